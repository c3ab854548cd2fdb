"""A description is a record as PICO describes it."""

from enum import IntEnum
from typing import NamedTuple

from iccd_pico.model.identity import level_order
from iccd_pico.model.terms import DC, DCTERMS, ICCD, IP, PICO
from iccd_pico.model.work import Work


class Kind(IntEnum):
    """A kind says what sort of RDF term a value is."""

    TEXT = 0
    IRI = 1
    RECORD = 2  # another record's UID
    NAME = 3  # a prefixed name, such as field:DESI
    INTEGER = 4
    DECIMAL = 5
    BOOLEAN = 6


TEXT, IRI, RECORD, NAME, INTEGER, DECIMAL, BOOLEAN = Kind


class Statement(NamedTuple):
    """A statement is one PICO element. Names are prefixed, or `{namespace}name` where we have no prefix."""

    element: str
    scheme: str
    lang: str
    text: str
    fields: tuple[tuple[str, str], ...]
    value: str  # for the direct triple; "" where nothing readable was recorded
    kind: Kind = TEXT

    @property
    def as_published(self) -> tuple[str, str, str, str]:
        """Return all that PICO XML shows of it."""
        return self.element, self.scheme, self.lang, self.text


class Link(NamedTuple):
    """A link is a triple that is no PICO statement. If it leads to a node of ours, `about` describes that node."""

    predicate: str
    value: str
    kind: Kind = TEXT
    about: tuple["Link", ...] = ()

    @property
    def is_to_shared_node(self) -> bool:
        """Tell whether other records may describe the node too. A record's own nodes are fragments of its IRI."""
        return bool(self.about) and "#" not in self.value


GROUP = IP.group
"""This property leads to a node of the record's own, with the fields of one paragraph or structured field."""

PLAIN = Link(IP.plainPico, "true", BOOLEAN)
"""This link marks a record that is described by one of our own tables, with no scheme of its type."""

RESTRICTED = Link(IP.restricted, "true", BOOLEAN)
"""This link marks a record that was made with its access profile ignored."""


class Description(NamedTuple):
    uid: str
    type: str
    level: str  # RVEL, or "" where the record has none
    statements: tuple[Statement, ...]
    links: tuple[Link, ...] = ()
    images: tuple[str, ...] = ()  # the keys of those that a store holds for it
    work: Work = Work()
    with_arco: bool = False  # a store's graph has it in ArCo's terms too

    @property
    def title(self) -> str:
        return next((s.value for s in self.statements if s.element == DC.title and s.value), self.uid)

    @property
    def version(self) -> str:
        return next((link.value for link in self.links if link.predicate == IP.version), "")

    @property
    def group_fields(self) -> list[tuple[str, str]]:
        """Return each code and value that --all-fields put in."""
        facts = (each for link in self.links if link.predicate == GROUP for each in link.about)
        return [
            (each.predicate.removeprefix("field:"), each.value) for each in facts if each.predicate.startswith("field:")
        ]

    @property
    def parts(self) -> list[str]:
        return [s.value for s in self.statements if _is_part(s)]

    def with_parts(self, uids: set[str]) -> "Description":
        """Return the same record with exactly these children, in numeric order."""
        parts = [part_statement(DCTERMS.hasPart, uid) for uid in sorted(uids, key=level_order)]
        others = [s for s in self.statements if not _is_part(s)]
        return self._replace(statements=in_document_order(parts + others))


def part_statement(element: str, uid: str) -> Statement:
    return Statement(element, ICCD.UID, "", uid, (), uid, RECORD)


def _is_part(statement: Statement) -> bool:
    return statement.kind == RECORD and statement.element == DCTERMS.hasPart


ELEMENTS = (
    DC.title, DCTERMS.alternative, PICO.author, DC.creator, PICO.commissioner, PICO.producer,
    PICO.editor, DC.contributor, DC.subject, DC.description, DCTERMS.created, DC.date, DCTERMS.temporal,
    DC.type, PICO.materialAndTechnique, DCTERMS.extent,
    DC.identifier, DCTERMS.hasPart, DCTERMS.isPartOf, DC.relation,
    DCTERMS.hasVersion, DCTERMS.isReferencedBy, DCTERMS.spatial, DCTERMS.provenance, DC.rights,
    DCTERMS.license, DCTERMS.accessRights, DCTERMS.rightsHolder, PICO.preview,
)  # fmt: skip
"""These are the elements of the tables, in the order of a PICO document."""

_RANK = {element: rank for rank, element in enumerate(ELEMENTS)}


def element_order(element: str) -> tuple[int, str]:
    return _RANK.get(element, len(_RANK)), element


def in_document_order(statements: list[Statement]) -> tuple[Statement, ...]:
    return tuple(sorted(statements, key=lambda statement: element_order(statement.element)))
