"""What an output format consists of. formats.py has the list."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from iccd_pico.graph.edm import Publisher
from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.dataset import Dataset
from iccd_pico.model.description import Description
from iccd_pico.model.finding import Finding
from iccd_pico.model.names import DEFAULT_BASE, Namespaces
from iccd_pico.model.summary import Counts, Tally


class Context(NamedTuple):
    """A format may need these things beside the records."""

    namespaces: Namespaces
    publisher: Publisher | None = None
    engine: str = "auto"
    base: str = DEFAULT_BASE
    dataset: Dataset = Dataset()
    by_source: Mapping[str, Publisher | None] = {}  # where the records have several sources

    def publisher_of(self, record: Description) -> Publisher | None:
        return self.by_source.get(record.work.source, self.publisher)


class Written(NamedTuple):
    pieces: list[bytes]  # for documents, one for each record, which is empty if the format cannot take it
    findings: Sequence[Finding] = ()  # each has its record's UID, and no file yet
    counts: Sequence[Counts] = ()  # if any, then for each record


class OaiSchema(NamedTuple):
    schema: str
    namespace: str


class Format(NamedTuple):
    """A file is the opening, then the pieces with the separator between them, then the closing."""

    label: str
    write: Callable[[list[Rendered], Context], Written]
    opening: Callable[[Context], str] = lambda _: ""
    separator: str = ""
    closing: str = ""
    output: str = ""  # the file that convert writes; with a final slash, a folder of one document for each record
    suffix: str = ""  # if given, the site offers each record as record/<UID>.<suffix>
    media_type: str = ""
    oai: OaiSchema | None = None  # if given, OAI-PMH offers it
    needs_publisher: bool = False  # such a format also has rules of its own, and may leave a record out
    is_for: Callable[[Description], bool] = lambda _: True
    of_the_run: Callable[[Context, Tally], bytes] = lambda *_: b""  # what can be written only after the last record

    @property
    def folder(self) -> str:
        return self.output[:-1] if self.output.endswith("/") else ""

    def is_possible(self, context: Context) -> bool:
        return bool(context.publisher) or any(context.by_source.values()) or not self.needs_publisher

    def document(self, record: Rendered, context: Context) -> bytes:
        """Return a whole file that holds this one record."""
        (piece,) = self.write([record], context).pieces
        return self.opening(context).encode() + piece + self.closing.encode()
