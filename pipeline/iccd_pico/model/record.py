"""What readers yield."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from iccd_pico.model.description import Link
from iccd_pico.model.finding import Finding
from iccd_pico.model.messages import Text

Group: TypeAlias = dict[str, list["str | Group"]]
"""A paragraph or structured field: each code with its occurrences, in the record's order."""


class Record(NamedTuple):
    """An ICCD tree, cleaned, with its place in the input."""

    fields: Group
    file: str
    line: int
    version: str = ""
    paths: tuple[str, ...] = ()  # of each value, in the order read, such as LC/PVC/PVCC
    lines: tuple[int, ...] = ()  # likewise
    placeholders: int = 0
    coordinates: tuple[str, str] | None = None  # latitude, longitude
    image_file: str = ""
    image_url: str = ""


class Element(NamedTuple):
    """A PICO element as someone published it."""

    name: str
    scheme: str
    lang: str
    text: str
    line: int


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


class Skipped(NamedTuple):
    """A document that is no catalogue record."""

    reason: Text
    image: tuple[str, str] | None = None  # a multimedia record's FTAN and URL


MULTIMEDIA = Text("multimedia record", "scheda multimediale")


class Rejected(NamedTuple):
    finding: Finding


class Unreadable(NamedTuple):
    finding: Finding


class Notice(NamedTuple):
    """Something to say once a run; `place` is where it applies."""

    text: Text
    place: str = ""


Item: TypeAlias = Record | Published | Skipped | Rejected | Unreadable | Notice


def leaves(group: Group) -> Iterator[tuple[str, str]]:
    """Every code and value at any depth."""
    for code, occurrences in group.items():
        for occurrence in occurrences:
            if isinstance(occurrence, str):
                yield code, occurrence
            else:
                yield from leaves(occurrence)


def values_in(fields: Group, paragraph: str) -> dict[str, list[str]]:
    """The values of each code in one paragraph, at any depth."""
    found: dict[str, list[str]] = {}
    groups = [group for group in fields.get(paragraph, ()) if type(group) is dict]
    for group in groups:
        for code, occurrences in group.items():
            for occurrence in occurrences:
                if isinstance(occurrence, str):
                    found.setdefault(code, []).append(occurrence)
                else:
                    groups.append(occurrence)
    return found
