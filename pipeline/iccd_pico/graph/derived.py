"""A Work becomes the derived triples that docs/graph.md describes."""

from collections.abc import Iterator

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import DECIMAL, INTEGER, IRI, NAME, Link
from iccd_pico.model.names import local_name
from iccd_pico.model.terms import GEO, IP, RDF, RDFS, SKOS
from iccd_pico.model.work import Agent, Concept, ConceptKind, Event, Municipality, PlaceRole, Point, Role, Work

AGENT_LINKS = {
    Role.MAKER: IP.author,
    Role.ASSOCIATED: IP.associatedAuthor,
    Role.MAKER_OF_WORK_SHOWN: IP.depictedAuthor,
    Role.ASSOCIATED_WITH_WORK_SHOWN: IP.associatedDepictedAuthor,
}
CONCEPT_LINKS = {
    ConceptKind.OBJECT_TYPE: IP.objectType,
    ConceptKind.MATERIAL: IP.material,
    ConceptKind.TECHNIQUE: IP.technique,
    ConceptKind.CULTURE: IP.culture,
}
PLACE_LINKS = {
    PlaceRole.KEPT_FORMERLY: IP.formerMunicipality,
    PlaceRole.FOUND: IP.foundIn,
    PlaceRole.MADE: IP.madeIn,
    PlaceRole.COLLECTED: IP.collectedIn,
    PlaceRole.SHOWN: IP.placeShown,
}
_YEAR_LINKS = {Event.COLLECTED: IP.collectedYear, Event.RESTORED: IP.restoredYear}


def links_of(work: Work, base: str) -> list[Link]:
    return list(dict.fromkeys([*_links(work, base), *_things(work, base), *_values(work)]))


def _links(work: Work, base: str) -> Iterator[Link]:
    for each in work.attributed(*AGENT_LINKS):
        yield Link(AGENT_LINKS[each.role], agent_iri(each.agent, base), IRI, _about_agent(each.agent))
    yield from (Link(IP.iconclass, iri, IRI) for iri in work.iconclass)
    yield from (Link(IP.related, base + uid, IRI) for uid in work.related)
    if town := work.municipality:
        yield _municipality(IP.municipality, town, base)
    for place in work.other_places:
        if place.municipality and place.role in PLACE_LINKS:
            yield _municipality(PLACE_LINKS[place.role], place.municipality, base)
        if place.region and place.role not in (PlaceRole.SHOWN, PlaceRole.COLLECTED):
            yield _region(IP.formerRegion, place.region, base)
    if work.region:
        yield _region(IP.region, work.region, base)
    start, end = work.years
    yield from _integers((IP.startYear, start), (IP.century, work.century), (IP.endYear, end))
    yield from _coordinates(work.point)


def _things(work: Work, base: str) -> Iterator[Link]:
    for lineage in work.lineages:
        yield _concept(CONCEPT_LINKS[lineage[0].kind], lineage, base)
    within = [_municipality(IP.municipality, work.municipality, base)] if work.municipality else []
    for predicate, class_, thing, more in (
        (IP.collection, IP.Collection, work.collection, within),
        (IP.building, IP.Building, work.building, within),
        *((IP.owner, IP.Owner, owner, []) for owner in work.owners),
    ):
        if thing:
            yield Link(
                predicate, f"{base}{local_name(predicate)}/{thing.key}", IRI, (*_node(class_, thing.name), *more)
            )


def _values(work: Work) -> Iterator[Link]:
    yield from (Link(f"ip:{size.dimension}", size.value, DECIMAL) for size in work.sizes)
    for event, predicate in _YEAR_LINKS.items():
        yield from _integers(*((predicate, year) for each in work.dated(event) for year in each.written_years))
    yield from (Link(IP.inventoryNumber, number) for number in work.inventory_numbers)
    yield from (Link(IP.inscription, text) for text in work.inscriptions)
    yield from (Link(IP.note, text) for text in work.notes)


def concept_iri(concept: Concept, base: str) -> str:
    return f"{base}{concept.kind}/{concept.key}"


@cached
def _concept(predicate: str, lineage: tuple[Concept, ...], base: str) -> Link:
    """Link to the first of these concepts, each of which is narrower than the next."""
    about = [Link(RDF.type, SKOS.Concept, NAME), Link(SKOS.prefLabel, lineage[0].label), *_matches(lineage[0].matches)]
    if lineage[1:]:
        about.append(_concept(SKOS.broader, lineage[1:], base))
    return Link(predicate, concept_iri(lineage[0], base), IRI, tuple(about))


def _matches(iris: tuple[str, ...]) -> list[Link]:
    return [Link(SKOS.exactMatch, iri, IRI) for iri in iris]


def _municipality(predicate: str, town: Municipality, base: str) -> Link:
    return Link(predicate, municipality_iri(town, base), IRI, _about_municipality(town))


def agent_iri(agent: Agent, base: str) -> str:
    return f"{base}agent/{agent.key}"


def municipality_iri(town: Municipality, base: str) -> str:
    return f"{base}municipality/{town.key}"


def _node(class_: str, label: str) -> tuple[Link, Link]:
    return Link(RDF.type, class_, NAME), Link(RDFS.label, label)


def _about_agent(agent: Agent) -> tuple[Link, ...]:
    texts = _texts((IP.agentName, agent.name.lower()), (IP.dates, agent.dates))
    return (
        *_node(IP.Agent, agent.name),
        *texts,
        *_integers((IP.birthYear, agent.birth), (IP.deathYear, agent.death)),
        *(Link(SKOS.altLabel, name) for name in agent.variants),
        *_matches(agent.matches),
    )


@cached
def _about_municipality(town: Municipality) -> tuple[Link, ...]:
    names = ((IP.placeName, name) for name in dict.fromkeys([town.written_name.lower(), town.name.lower()]))
    codes = (
        (IP.province, town.province),
        (IP.istatCode, town.istat_code),
        (IP.currentProvince, town.current_province),
    )
    matches = (SKOS.exactMatch, town.national_iri), (SKOS.closeMatch, town.geonames_iri)
    return (
        *_node(IP.Municipality, town.name),
        *_texts(*names, *codes),
        *_coordinates(town.point),
        *(Link(predicate, iri, IRI) for predicate, iri in matches if iri),
    )


@cached
def _region(predicate: str, name: str, base: str) -> Link:
    return Link(predicate, f"{base}region/{slug(name)}", IRI, _node(IP.Region, name))


def _texts(*pairs: tuple[str, str]) -> list[Link]:
    return [Link(predicate, text) for predicate, text in pairs if text]


def _integers(*pairs: tuple[str, int | None]) -> list[Link]:
    return [Link(predicate, str(number), INTEGER) for predicate, number in pairs if number is not None]


def _coordinates(point: Point | None) -> list[Link]:
    return [Link(GEO.lat, point.latitude, DECIMAL), Link(GEO.long, point.longitude, DECIMAL)] if point else []
