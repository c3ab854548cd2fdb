"""Workers make each record ready for the index, so that the one process that writes has little to do."""

import copy
import hashlib
import zlib
from typing import NamedTuple

from iccd_pico.graph.triples import links_to_described
from iccd_pico.graph.turtle import Rendered, shared_nodes
from iccd_pico.identify.job import Job, Reading
from iccd_pico.model.description import RESTRICTED, Description
from iccd_pico.model.names import Namespaces
from iccd_pico.model.profile import OPEN, stated_profile
from iccd_pico.model.record import Header
from iccd_pico.model.terms import ICCD, IP, SKOS
from iccd_pico.store.content import encoded
from iccd_pico.store.facets import Term, terms_of
from iccd_pico.store.triples import stored_turtle
from iccd_pico.store.words import indexed, sort_key, span_of

_LEADING_ON = (SKOS.broader, IP.eventAgent, IP.eventSite)


class Profile(NamedTuple):
    stated: int  # or 0
    applied: int

    @classmethod
    def shown(cls, values: list[str]) -> "Profile":
        """Make a profile where only the published ADSP is known. A record with none may have been loaded as open."""
        stated = stated_profile(values)
        return cls(stated, stated or OPEN)


class Entry(NamedTuple):
    uid: str
    type: str
    level: str
    title: str
    year: int | None
    is_restricted: bool
    digest: bytes
    content: bytes
    words: list[str]  # the names, the numbers and the other texts
    span: tuple[int, int] | None
    links: list[tuple[str, str]]
    terms: list[Term]
    shared_nodes: list[tuple[str, bytes]]  # the IRI of each, with what this record says of it
    images: tuple[str, ...]
    sort_key: str


class IncomingRecord(NamedTuple):
    """An entry, with its triples and with what the input said beside the record."""

    entry: Entry
    turtle: bytes  # a whole document, compressed
    profile: Profile
    header: Header | None

    @property
    def uid(self) -> str:
        return self.entry.uid


class Memo(NamedTuple):
    """A memo lets the next load know that a record has not changed."""

    uid: str
    profile: Profile
    header: Header | None
    digest: bytes
    assessment: bytes | None  # None if the record is unchanged, and the store has this already
    reading: Reading | None


def incoming_record(with_arco: bool, namespaces: Namespaces, record: Rendered, job: Job) -> IncomingRecord:
    if with_arco:
        record = copy.copy(record)  # with the Turtle that it has made already
        record.description = record.description._replace(with_arco=True)
    turtle = zlib.compress(stored_turtle([record], namespaces), 1)
    return IncomingRecord(entry_of(record.description), turtle, profile_of(job), job.header)


def profile_of(job: Job) -> Profile:
    return Profile(job.profile, job.applied_profile)


def entry_of(description: Description) -> Entry:
    content = encoded(description)
    return Entry(
        description.uid,
        description.type,
        description.level,
        description.title,
        description.work.years[0],
        RESTRICTED in description.links,
        hashlib.sha256(content).digest()[:16],
        zlib.compress(content, 1),
        indexed(description),
        span_of(description),
        links_to_nodes(description),
        terms_of(description),
        shared_nodes(description),
        description.images,
        f"{sort_key(description.title)}\n{sort_key(description.uid)}",
    )


def links_to_nodes(description: Description) -> list[tuple[str, str]]:
    """Return each shared node that the record leads to, with the last predicate on the way."""
    direct = [(each.value, each.predicate) for each in description.links if each.is_to_shared_node]
    nodes = {iri for iri, _ in direct}
    further = [
        (each.value, each.predicate)
        for each in links_to_described(description.links)
        if each.predicate in _LEADING_ON or (each.predicate == IP.eventPlace and each.value not in nodes)
    ]
    return list(dict.fromkeys(direct + further))


def profile_shown_by(description: Description) -> Profile:
    fields = (field for each in description.statements if each.scheme == ICCD.ADS for field in each.fields)
    return Profile.shown([value for code, value in fields if code == "ADSP"])
