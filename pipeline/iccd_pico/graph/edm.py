"""A description becomes EDM, by tables/mappings/edm.toml."""

import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from msgspec.structs import astuple

from iccd_pico.graph.derived import agent_iri, concept_iri, municipality_iri
from iccd_pico.graph.dublin_core import in_words
from iccd_pico.graph.triples import Node
from iccd_pico.graph.turtle import turtle_of
from iccd_pico.model.description import RECORD, Description
from iccd_pico.model.edm import Edm, Resource, Value
from iccd_pico.model.europeana import ProviderDetails
from iccd_pico.model.image import image_path, manifest_path
from iccd_pico.model.names import literal
from iccd_pico.model.terms import DC, DCTERMS, EDM, ORE, OWL, RDA, SKOS, WGS84
from iccd_pico.model.work import Event, PlaceRole, Point, Work
from iccd_pico.tables.concepts import concepts
from iccd_pico.tables.relations import RELATIONS


class Publisher(NamedTuple):
    details: ProviderDetails
    base: str
    site: str  # the root of its public site, or ""


class _Linked(NamedTuple):
    property: str
    resource: Resource


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((files("iccd_pico.tables") / "mappings/edm.toml").read_text("utf-8"))


def edm_of(record: Description, publisher: Publisher) -> Edm:
    base, work = publisher.base, record.work
    iri = base + record.uid
    linked = [
        *_agents(work, base),
        *_time_span(work, iri),
        *_subjects(work),
        *_concepts(work, base),
        *_places(work, base),
    ]
    values = [
        *_details(work),
        *(_link(each.element, base + each.value) for each in record.statements if each.kind == RECORD),
        *(_words(name, text) for name, text in in_words(work)),
        *(_words(DC.creator, each.text) for each in work.makers if each.qualifier),
        *(_link(DC.subject, notation) for notation in work.iconclass),
        *(_link(name, resource.iri) for name, resource in linked),
        Value(EDM.type, work.media_kind.upper()),
    ]
    views = _views(record, iri, publisher.site)
    web = _web_resources(record, views, publisher.site)
    details = publisher.details
    offer = [
        _link(EDM.aggregatedCHO, iri),
        Value(EDM.dataProvider, details.data_provider),
        *views,
        Value(EDM.provider, details.provider),
        _link(EDM.rights, details.rights),
    ]
    return Edm(
        Resource(EDM.ProvidedCHO, iri, list(dict.fromkeys(values))),
        web + list({resource.iri: resource for _, resource in linked}.values()),
        Resource(ORE.Aggregation, iri + "#aggregation", offer),
    )


def _link(name: str, iri: str) -> Value:
    return Value(name, iri, is_link=True)


def _words(name: str, text: str, lang: str = "") -> Value:
    return Value(name, text, "" if name in _table()["untagged"] else lang or _table()["language"])


def _filled(values: Iterable[Value]) -> list[Value]:
    return [each for each in values if each.text]


def _details(work: Work) -> Iterator[Value]:
    has_title = False
    for each in work.details:
        if name := _table()["properties"].get(each.element):  # Europeana wants one title a language
            yield _words(DCTERMS.alternative if has_title and name == DC.title else name, each.text, each.lang)
            has_title = has_title or name == DC.title


def _agents(work: Work, base: str) -> Iterator[_Linked]:
    for agent in (each.agent for each in work.makers):
        values = [
            _words(SKOS.prefLabel, agent.name),
            *(_words(SKOS.altLabel, name) for name in agent.variants),
            _words(RDA.biographicalInformation, agent.dates),
            Value(RDA.dateOfBirth, _iso_year(agent.birth)),
            Value(RDA.dateOfDeath, _iso_year(agent.death)),
            *(_link(OWL.sameAs, iri) for iri in agent.matches),
        ]
        yield _Linked(DC.creator, Resource(EDM.Agent, agent_iri(agent, base), _filled(values)))


def _time_span(work: Work, iri: str) -> Iterator[_Linked]:
    begin, end = work.years
    if begin or end:
        label = _words(SKOS.prefLabel, "–".join(dict.fromkeys(map(_year_in_words, (begin, end)))))
        values = _filled([label, Value(EDM.begin, _iso_year(begin)), Value(EDM.end, _iso_year(end))])
        name = DCTERMS.created if work.dated(Event.MAKING) else DCTERMS.temporal
        yield _Linked(name, Resource(EDM.TimeSpan, iri + "#time", values))


def _year_in_words(year: int | None) -> str:
    return "?" if year is None else f"{-year} a.C." if year < 0 else str(year)


def _iso_year(year: int | None) -> str:
    """Write a year as ISO 8601 does: in four digits, and with 1 BC as the year 0000."""
    return "" if year is None else f"{year + 1:05}" if year < -1 else f"{max(year, 0):04}"


def _concepts(work: Work, base: str) -> Iterator[_Linked]:
    for concept, *broader in work.lineages:
        values = [
            _words(SKOS.prefLabel, concept.label),
            *(_link(SKOS.broader, concept_iri(each, base)) for each in broader[:1]),
            *(_link(SKOS.exactMatch, iri) for iri in concept.matches),
        ]
        yield _Linked(RELATIONS[concept.kind].dublin_core, Resource(SKOS.Concept, concept_iri(concept, base), values))


def _subjects(work: Work) -> Iterator[_Linked]:
    for iri in work.subjects:
        if concept := concepts().get(iri):
            values = [Value(SKOS.prefLabel, label, lang) for lang, label in concept.labels.items()]
            values += [_link(*link) for link in concept.links]
            yield _Linked(DC.subject, Resource(SKOS.Concept, iri, values))


def _places(work: Work, base: str) -> Iterator[_Linked]:
    """Yield the municipality, with its own point and never the object's."""
    if work.location and (town := work.location.municipality):
        point = town.point or Point("", "")
        values = [
            Value(WGS84.lat, point.latitude),
            Value(WGS84.long, point.longitude),
            _words(SKOS.prefLabel, town.name),
            *(_link(OWL.sameAs, iri) for iri in (town.national_iri, town.geonames_iri)),
        ]
        place = Resource(EDM.Place, municipality_iri(town, base), _filled(values))
        yield _Linked(DCTERMS.spatial, place)
        if work.location.role == PlaceRole.KEPT:
            yield _Linked(EDM.currentLocation, place)


def _views(record: Description, iri: str, site: str) -> list[Value]:
    """Return the record's own links, or else those of the publisher's site."""
    preview, image, page = astuple(record.work.addresses)
    own = [site + image_path(key) for key in record.images] if site else []
    page = page or (site and f"{site}record/{record.uid}")
    if page == iri:  # one IRI must not be both the object and a web resource
        page += "#page"
    shown = image or next(iter(own), preview)
    return _filled(
        [
            *(_link(EDM.hasView, url) for url in own[1:]),
            _link(EDM.isShownAt, page),
            _link(EDM.isShownBy, shown),
            _link(EDM.object, preview or shown),
        ]
    )


def _web_resources(record: Description, views: list[Value], site: str) -> list[Resource]:
    """Describe each address. The images name the IIIF manifest that shows them all."""
    manifest = [_link(DCTERMS.isReferencedBy, site + manifest_path(record.uid))] if site and record.images else []
    images = {each.text for each in views if each.property in (EDM.isShownBy, EDM.hasView)}
    urls = dict.fromkeys(each.text for each in views)
    return [Resource(EDM.WebResource, url, manifest if url in images else []) for url in urls]


def edm_turtle(edm: Edm) -> bytes:
    """Write a record's EDM as Turtle, for the shapes."""
    return turtle_of(
        Node.of(
            iri, [("a", kind), *((v.property, f"<{v.text}>" if v.is_link else literal(v.text, v.lang)) for v in values)]
        )
        for kind, iri, values in edm.resources
    )
