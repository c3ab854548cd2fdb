"""A Work becomes the derived triples that docs/graph.md describes."""

from collections.abc import Iterator

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import DECIMAL, INTEGER, IRI, NAME, Link
from iccd_pico.model.terms import GEO, IP, RDF, RDFS, SKOS
from iccd_pico.model.work import Agent, Municipality, PlaceRole, Point, Role, Work

AGENT_LINKS = {
    Role.MAKER: IP.author,
    Role.ASSOCIATED: IP.associatedAuthor,
    Role.MAKER_OF_WORK_SHOWN: IP.depictedAuthor,
    Role.ASSOCIATED_WITH_WORK_SHOWN: IP.associatedDepictedAuthor,
}


def links_of(work: Work, base: str) -> list[Link]:
    return list(dict.fromkeys(_links(work, base)))


def _links(work: Work, base: str) -> Iterator[Link]:
    for each in work.attributed(*AGENT_LINKS):
        yield Link(AGENT_LINKS[each.role], agent_iri(each.agent, base), IRI, _about_agent(each.agent))
    yield from (Link(IP.iconclass, iri, IRI) for iri in work.iconclass)
    yield from (Link(IP.related, base + uid, IRI) for uid in work.related)
    if town := work.municipality:
        yield Link(IP.municipality, municipality_iri(town, base), IRI, _about_municipality(town))
    for place in work.other_places:
        if place.region and place.role not in (PlaceRole.SHOWN, PlaceRole.COLLECTED):
            yield _region(IP.formerRegion, place.region, base)
    if work.region:
        yield _region(IP.region, work.region, base)
    start, end = work.years
    yield from _integers((IP.startYear, start), (IP.century, work.century), (IP.endYear, end))
    yield from _coordinates(work.point)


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
