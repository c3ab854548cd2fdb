"""A Work becomes the derived triples that docs/graph.md describes."""

from collections.abc import Iterator

from iccd_pico.graph.related import Thing, related_to
from iccd_pico.model.caching import cached
from iccd_pico.model.description import DECIMAL, INTEGER, IRI, NAME, Link
from iccd_pico.model.identity import DEFAULT_SOURCE
from iccd_pico.model.terms import DCTERMS, GEO, IP, RDF, RDFS, SKOS
from iccd_pico.model.work import Agent, Concept, Episode, Event, Municipality, PlaceRole, Point, Work
from iccd_pico.tables.relations import BUILDING, COLLECTION, EVENTS, EXHIBITION, RELATIONS, SITE, SOURCE, Relation

_YEAR_LINKS = {Event.COLLECTED: IP.collectedYear, Event.RESTORED: IP.restoredYear}


def links_of(work: Work, base: str, uid: str) -> list[Link]:
    town = work.municipality
    nodes = [_link(relation, thing, town, base) for relation, thing in related_to(work) if relation.predicate]
    return list(dict.fromkeys([*nodes, *_values(work, base), *_history(work, base, base + uid)]))


def _link(relation: Relation, thing: Thing, town: Municipality | None, base: str) -> Link:
    if isinstance(thing, tuple):
        return _concept(relation.predicate, thing, base)
    if isinstance(thing, Agent):
        about = _about_agent(thing)
    elif isinstance(thing, Municipality):
        about = _about_municipality(thing)
    else:
        about = _node(relation.to.class_, thing.name)
        if town and relation.to in (COLLECTION, BUILDING):
            about += (_link(RELATIONS[PlaceRole.KEPT], town, None, base),)
    return Link(relation.predicate, f"{base}{relation.to.folder}/{thing.key}", IRI, about)


def _values(work: Work, base: str) -> Iterator[Link]:
    yield from (Link(DCTERMS.creator, agent_iri(each.agent, base), IRI) for each in work.makers)
    yield from (Link(IP.iconclass, iri, IRI) for iri in work.iconclass)
    yield from (Link(IP.related, base + uid, IRI) for uid in work.related)
    start, end = work.years
    yield from _integers((IP.startYear, start), (IP.century, work.century), (IP.endYear, end))
    yield from _coordinates(work.point)
    yield from (Link(f"ip:{size.dimension}", size.value, DECIMAL) for size in work.sizes)
    yield from (Link(IP.withoutUnit, f"ip:{dimension}", NAME) for dimension in work.without_unit)
    for event, predicate in _YEAR_LINKS.items():
        yield from _integers(*((predicate, year) for each in work.dated(event) for year in each.written_years))
    yield from (Link(IP.inventoryNumber, number) for number in work.inventory_numbers)
    yield from (Link(IP.inscription, text) for text in work.inscriptions)
    yield from (Link(IP.note, text) for text in work.notes)


def _history(work: Work, base: str, record_iri: str) -> Iterator[Link]:
    for number, each in enumerate(work.episodes, 1):
        iri = f"{base}{EXHIBITION.folder}/{each.key}" if each.key else f"{record_iri}#event-{number}"
        yield Link(IP.event, iri, IRI, tuple(_about_episode(each, base)))
    for number, cited in enumerate(work.citations, 1):
        facts = *_integers((IP.citationYear, cited.year)), *_texts((IP.pages, cited.pages))
        predicate = IP.comparison if cited.is_comparison else IP.citation
        yield Link(predicate, f"{record_iri}#citation-{number}", IRI, _node(IP.Citation, cited.label) + facts)


def _about_episode(episode: Episode, base: str) -> Iterator[Link]:
    kind = EVENTS[episode.kind]
    yield from _node(kind.class_, episode.label or kind.label.it.lower())
    yield from _integers((IP.eventStart, episode.start), (IP.eventEnd, episode.end))
    if agent := episode.agent:
        yield Link(IP.eventAgent, agent_iri(agent, base), IRI, _about_agent(agent))
    if town := episode.town:
        yield Link(IP.eventPlace, municipality_iri(town, base), IRI, _about_municipality(town))
    for site in episode.sites:
        yield Link(IP.eventSite, f"{base}{SITE.folder}/{site.key}", IRI, _node(SITE.class_, site.name))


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


def agent_iri(agent: Agent, base: str) -> str:
    return f"{base}agent/{agent.key}"


def municipality_iri(town: Municipality, base: str) -> str:
    return f"{base}municipality/{town.key}"


def _node(class_: str, label: str) -> tuple[Link, ...]:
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


def _texts(*pairs: tuple[str, str]) -> list[Link]:
    return [Link(predicate, text) for predicate, text in pairs if text]


def _integers(*pairs: tuple[str, int | None]) -> list[Link]:
    return [Link(predicate, str(number), INTEGER) for predicate, number in pairs if number is not None]


def _coordinates(point: Point | None) -> list[Link]:
    return [Link(GEO.lat, point.latitude, DECIMAL), Link(GEO.long, point.longitude, DECIMAL)] if point else []


def source_iri(name: str, base: str) -> str:
    return f"{base}{SOURCE.folder}/{name or DEFAULT_SOURCE}"
