"""The public names, and converted records as Python objects."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from iccd_pico.graph.turtle import rendered
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import Inputs, Options
from iccd_pico.model.summary import Summary
from iccd_pico.run.batch import RECORDS
from iccd_pico.run.convert import convert
from iccd_pico.run.outcome import Accepted
from iccd_pico.run.pipeline import Run
from iccd_pico.run.setup import Setup
from iccd_pico.run.validate import validate
from iccd_pico.write.records.pico_xml import pico_document
from iccd_pico.write.reports.text import finding_line

if TYPE_CHECKING:
    import rdflib

__all__ = [
    "Finding",
    "Options",
    "PicoRecord",
    "SetupError",
    "Summary",
    "convert",
    "iter_records",
    "to_graph",
    "validate",
]


class PicoRecord:
    """A record after withholding, mapping and checking. `iter_records` makes these."""

    def __init__(self, accepted: Accepted, setup: Setup) -> None:
        self._description = accepted.description
        self._setup = setup
        self.uid: str = accepted.description.uid
        self.iri: str = setup.base + self.uid
        self.type: str = accepted.description.type
        self.title: str = accepted.description.title
        self.file: str = accepted.file
        self.line: int = accepted.line
        self.findings: tuple[Finding, ...] = accepted.findings

    def __repr__(self) -> str:
        return f"<PicoRecord {self.uid} {self.title!r}>"

    def pico_xml(self) -> bytes:
        """The same bytes as `pico/<UID>.xml`."""
        return pico_document(self._description, self._setup.namespaces)

    def graph(self) -> "rdflib.Graph":
        return _graph([self])

    def _turtle(self) -> bytes:
        return self._setup.namespaces.turtle.encode() + rendered(self._description, self._setup.base).turtle


def iter_records(
    inputs: Inputs, options: Options | None = None, *, on_finding: Callable[[Finding], None] | None = None
) -> Iterator[PicoRecord]:
    """The records that `convert` would write, mothers last.

    `on_finding` gets every finding, those of rejected records and unreadable files too. Without it, each
    Violation is a Python warning, so that no record goes missing unseen.
    """
    setup = Setup(options or Options())
    for outcome in Run(setup, inputs).outcomes([RECORDS]):
        for finding in outcome.findings:
            if on_finding:
                on_finding(finding)
            elif finding.severity == VIOLATION:
                warnings.warn(finding_line(finding, setup.options.lang), stacklevel=2)
        yield from (PicoRecord(accepted, setup) for accepted in outcome.records)


def to_graph(
    inputs: Inputs, options: Options | None = None, *, on_finding: Callable[[Finding], None] | None = None
) -> "rdflib.Graph":
    """All the records in one graph, in memory."""
    return _graph(iter_records(inputs, options, on_finding=on_finding))


def _graph(records: Iterable[PicoRecord]) -> "rdflib.Graph":
    import rdflib

    graph = rdflib.Graph(bind_namespaces="core")
    for record in records:
        graph.parse(data=record._turtle(), format="turtle")
    return graph
