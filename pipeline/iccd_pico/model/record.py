"""What readers yield."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from iccd_pico.model.description import Link
from iccd_pico.model.finding import Finding
from iccd_pico.model.messages import Text
from iccd_pico.model.work import Point

Group: TypeAlias = dict[str, list["str | Group"]]
"""A group is a paragraph or structured field: each code with its occurrences, in the record's order."""


Value: TypeAlias = tuple[str, str, int]
"""A value is the path (LC/PVC/PVCC), the text and the line of one field."""


class Header(NamedTuple):
    """A header says what an OAI-PMH provider calls a record, and when it last changed there."""

    identifier: str
    datestamp: str


class ListRow(NamedTuple):
    """What a row of a list has beside its ICCD fields."""

    key: str | None = None  # None where the record needs an NCT
    is_of_words: bool = True  # then it is not asked for what only an ICCD record has
    image_url: str = ""
    image_names: tuple[str, ...] = ()  # of files beside the list
    page_url: str = ""


class Record(NamedTuple):
    """A record is an ICCD tree, cleaned, with its place in the input."""

    fields: Group
    file: str
    line: int
    version: str = ""
    values: Sequence[Value] = ()  # in the order read
    placeholders: Sequence[str] = ()  # the path of each
    coordinates: Point | None = None
    image_file: str = ""
    image_url: str = ""
    is_version_assumed: bool = False
    findings: tuple[Finding, ...] = ()  # from reading it, and still without its UID
    header: Header | None = None
    repairs: tuple[Text, ...] = ()  # what was mended in its text
    row: ListRow | None = None

    @property
    def is_of_a_list(self) -> bool:
        return bool(self.row and self.row.is_of_words)


class Element(NamedTuple):
    """A PICO element as someone published it."""

    name: str
    scheme: str
    lang: str
    text: str
    line: int
    fields: tuple[tuple[str, str], ...] = ()  # as RDF gives them


class Published(NamedTuple):
    """A record read from PICO XML or RDF."""

    elements: tuple[Element, ...]
    file: str
    line: int
    type: str = ""
    level: str = ""
    links: tuple[Link, ...] = ()  # those that the elements alone cannot give back
    triples: tuple[tuple[str, str, str], ...] = ()  # RDF is validated as it was given
    unmapped: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    version: str = ""
    is_restricted: bool = False  # written with --include-restricted
    header: Header | None = None
    point: Point | None = None
    facts: tuple[tuple[str, dict[str, str]], ...] = ()  # those of the Work that no element holds, with their parts


class Skipped(NamedTuple):
    """A document that is no catalogue record."""

    reason: Text
    photograph: str = ""  # the code that a multimedia record gives its image
    image_url: str = ""
    deleted: Header | None = None


NO_RECORD = Skipped(Text("XML that holds no catalogue record", "XML che non contiene schede di catalogo"))
NO_RECORD_IN_RDF = Skipped(Text("RDF that holds no record", "RDF che non contiene schede"))
MULTIMEDIA = Text("multimedia record", "scheda multimediale")


class Rejected(NamedTuple):
    finding: Finding
    profile: int = 3  # the one that it states, or 0; the strictest where that cannot be read
    is_profile_clear: bool = False
    record: Record | Published | None = None  # if it was read, and could get no UID of its own
    was_checked: bool = False  # it had a UID, and broke a rule


class Unreadable(NamedTuple):
    finding: Finding


class Notice(NamedTuple):
    """A notice is something to say once a run. `place` is where it applies."""

    text: Text
    place: str = ""


Item: TypeAlias = Record | Published | Skipped | Rejected | Unreadable | Notice


def values_in(fields: Group, paragraph: str) -> dict[str, list[str]]:
    """Return the values of each code in one paragraph, at any depth."""
    index = by_code({paragraph: fields.get(paragraph, [])})
    return {code: texts for code, found in index.items() if (texts := [each for each in found if type(each) is str])}


def by_code(fields: Group, index: Group | None = None) -> Group:
    """Return the occurrences of each code, whatever their depth, in the record's order."""
    index = {} if index is None else index
    for code, occurrences in fields.items():
        if code in index:
            index[code] += occurrences
        else:
            index[code] = occurrences[:]
        for occurrence in occurrences:
            if type(occurrence) is dict:
                by_code(occurrence, index)
    return index


def found_at(group: Group, path: Sequence[str]) -> list["str | Group"]:
    """Return the occurrences at the end of a path of codes."""
    found = group.get(path[0], [])
    if len(path) == 1:
        return found
    for code in path[1:]:
        found = [inner for outer in found if not isinstance(outer, str) for inner in outer.get(code, ())]
    return found
