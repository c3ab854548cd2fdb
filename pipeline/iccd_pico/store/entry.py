"""A record made ready for the index. The workers do this, so that the one process that writes has little to do."""

import hashlib
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.derive import gist
from iccd_pico.derive.municipalities import provinces
from iccd_pico.identify.job import Job
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import RESTRICTED, TEXT, Description, Link
from iccd_pico.model.options import Options
from iccd_pico.model.profile import OPEN, STRICTEST, stated_profile
from iccd_pico.model.record import Header
from iccd_pico.store.content import encoded

FACETS = {"ip:region": "region", "ip:municipality": "municipality", "ip:author": "author"}
FACETS["ip:associatedAuthor"] = "author"

_LONGEST_KEY = 100


class Profile(NamedTuple):
    stated: int  # or 0
    applied: int

    @classmethod
    def shown(cls, values: list[str]) -> "Profile":
        """Where only the published ADSP is known. A record with none may have been loaded as open."""
        stated = stated_profile(values)
        return cls(stated, stated or OPEN)


class Facet(NamedTuple):
    kind: str
    key: str
    label: str


class Entry(NamedTuple):
    uid: str
    type: str
    level: str
    title: str
    year: int | None
    is_restricted: bool
    digest: bytes
    content: bytes
    words: str
    facets: list[Facet]
    images: tuple[str, ...]


class IncomingRecord(NamedTuple):
    """An entry, with what the input said beside the record."""

    entry: Entry
    profile: Profile
    header: Header | None


def incoming_record(description: Description, job: Job, options: Options) -> IncomingRecord:
    profile = Profile(job.profile, job.profile or options.assume_profile or STRICTEST)
    return IncomingRecord(entry_of(description), profile, job.source.header)


def entry_of(description: Description) -> Entry:
    content = encoded(description)
    words = [statement.value for statement in description.statements if statement.kind == TEXT]
    return Entry(
        description.uid,
        description.type,
        description.level,
        description.title,
        next((int(link.value) for link in description.links if link.predicate == "ip:startYear"), None),
        RESTRICTED in description.links,
        hashlib.sha256(content).digest()[:16],
        zlib.compress(content, 1),
        " ".join([*words, *(value for _, value in description.group_fields)]),
        list(facets_of(description)),
        description.images,
    )


def profile_shown_by(description: Description) -> Profile:
    fields = (field for each in description.statements if each.scheme == "iccd:ADS" for field in each.fields)
    return Profile.shown([value for code, value in fields if code == "ADSP"])


def facets_of(description: Description) -> Iterator[Facet]:
    """What the record is browsed under."""
    yield Facet("type", description.type, description.type)
    for kind, names in ("object", [gist.object_of(description).lower()]), ("material", gist.materials_of(description)):
        yield from (Facet(kind, key, name) for name in names if (key := slug(name)[:_LONGEST_KEY]))
    if description.images or any(gist.addresses_of(description)[:2]):
        yield Facet("image", "yes", "")
    for link in description.links:
        if link.predicate == "ip:municipality":
            about = gist.facts_about(link)
            if (plate := about.get("ip:currentProvince") or about.get("ip:province", "")) in provinces():
                yield Facet("province", plate, plate)
        if link.predicate == "ip:century":
            yield Facet("century", link.value, link.value)
        elif link.predicate in FACETS:
            yield Facet(FACETS[link.predicate], *key_and_label(link))
        if link.predicate == "ip:associatedAuthor":
            yield Facet("associated", *key_and_label(link))


def key_and_label(link: Link) -> tuple[str, str]:
    about = gist.facts_about(link)
    detail = about.get("ip:dates") or about.get("ip:province")
    return link.value.rpartition("/")[2], about["rdfs:label"] + (f" ({detail})" if detail else "")
