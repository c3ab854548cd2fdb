"""What a Work is related to, by the table of relations. The triples, the facets and the pages all start here."""

from collections.abc import Iterator
from typing import TypeAlias

from iccd_pico.model.cleaning import slug
from iccd_pico.model.work import Agent, Concept, Municipality, Named, PlaceRole, Work
from iccd_pico.tables.relations import BUILDING, COLLECTION, FORMER_REGION, OWNER, REGION, RELATIONS, SOURCE, Relation

Thing: TypeAlias = Agent | Municipality | Named | tuple[Concept, ...]
"""A concept is followed by its broader ones."""


def related_to(work: Work) -> Iterator[tuple[Relation, Thing]]:
    yield from ((RELATIONS[each.role], each.agent) for each in work.attributions)
    if work.municipality:
        yield RELATIONS[PlaceRole.KEPT], work.municipality
    for place in work.other_places:
        if place.municipality:
            yield RELATIONS[place.role], place.municipality
        if place.region and place.role not in (PlaceRole.SHOWN, PlaceRole.COLLECTED):
            yield RELATIONS[FORMER_REGION], Named(slug(place.region), place.region)
    if work.region:
        yield RELATIONS[REGION.folder], Named(slug(work.region), work.region)
    yield from ((RELATIONS[lineage[0].kind], lineage) for lineage in work.lineages)
    if work.source:
        yield RELATIONS[SOURCE.folder], Named(work.source, work.source)
    for kind, things in (COLLECTION, [work.collection]), (BUILDING, [work.building]), (OWNER, work.owners):
        yield from ((RELATIONS[kind.folder], thing) for thing in things if thing)


def key_of(thing: Thing) -> str:
    return thing[0].key if isinstance(thing, tuple) else thing.key
