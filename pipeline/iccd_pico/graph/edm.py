"""A description becomes EDM, by tables/mappings/edm.toml."""

import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from iccd_pico.derive import gist
from iccd_pico.model.description import IRI, RECORD, Description, Link
from iccd_pico.model.edm import Edm, Resource, Value
from iccd_pico.model.europeana import ProviderDetails
from iccd_pico.model.image import image_path
from iccd_pico.model.names import literal
from iccd_pico.tables.concepts import concepts

_ATTRIBUTION = "altra attribuzione: "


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
    iri, makers = publisher.base + record.uid, gist.makers_of(record)
    linked = [*_agents(makers), *_time_span(record, iri), *_concepts(record), *_places(record)]
    values = [
        *_said(record, publisher.base),
        *_attributions(record, makers),
        *(_link("dc:subject", each.value) for each in record.links if each.predicate == "ip:iconclass"),
        *(_link(name, resource.iri) for name, resource in linked),
        Value("edm:type", _table()["type"]),
    ]
    views = _views(record, publisher.site)
    web = [Resource("edm:WebResource", url, []) for url in dict.fromkeys(each.text for each in views)]
    details = publisher.details
    offer = [
        _link("edm:aggregatedCHO", iri),
        Value("edm:dataProvider", details.data_provider),
        *views,
        Value("edm:provider", details.provider),
        _link("edm:rights", details.rights),
    ]
    return Edm(
        Resource("edm:ProvidedCHO", iri, list(dict.fromkeys(values))),
        web + list({resource.iri: resource for _, resource in linked}.values()),
        Resource("ore:Aggregation", iri + "#aggregation", offer),
    )


def _link(name: str, iri: str) -> Value:
    return Value(name, iri, is_link=True)


def _words(name: str, text: str, lang: str = "") -> Value:
    return Value(name, text, "" if name in _table()["untagged"] else lang or _table()["language"])


def _filled(values: Iterable[Value]) -> list[Value]:
    return [each for each in values if each.text]


def _said(record: Description, base: str) -> Iterator[Value]:
    table, has_title = _table(), False
    for each in record.statements:
        name = table["properties"].get(each.element)
        if not (name and each.value) or each.kind == IRI or gist.begins_with(each, tuple(table["left_out"])):
            continue
        if each.kind == RECORD:
            yield _link(name, base + each.value)
        elif name == "dc:title":  # Europeana wants one a language
            yield _words("dcterms:alternative" if has_title else name, each.value, each.lang)
            has_title = True
        elif not gist.repeats_the_location(each, record):
            yield _words(name, each.value, each.lang)


def _attributions(record: Description, makers: list[gist.Maker]) -> Iterator[Value]:
    """In words, wherever an agent alone would say too much or too little."""
    for maker in makers:
        if maker.is_associated:
            yield _words("dc:contributor", maker.text)
        elif maker.agent is None or maker.qualifier:
            yield _words("dc:creator", maker.text)
    for each in record.statements:
        if each.value and gist.is_other_attribution(each):
            yield _words("dc:description", _ATTRIBUTION + each.value.removeprefix(_ATTRIBUTION))


def _agents(makers: list[gist.Maker]) -> Iterator[_Linked]:
    for agent in (each.agent for each in makers if each.agent and not each.is_associated):
        facts = gist.facts_about(agent)
        values = [
            _words("skos:prefLabel", facts["rdfs:label"]),
            _words("rdaGr2:biographicalInformation", facts.get("ip:dates", "")),
            Value("rdaGr2:dateOfBirth", facts.get("ip:birthYear", "")),
            Value("rdaGr2:dateOfDeath", facts.get("ip:deathYear", "")),
        ]
        yield _Linked("dc:creator", Resource("edm:Agent", agent.value, _filled(values)))


def _time_span(record: Description, iri: str) -> Iterator[_Linked]:
    begin, end = (gist.first_link(record, name) for name in ("ip:startYear", "ip:endYear"))
    if begin or end:
        label = "–".join(dict.fromkeys(map(_year, (begin, end))))
        years = [Value(name, link.value) for name, link in (("edm:begin", begin), ("edm:end", end)) if link]
        span = Resource("edm:TimeSpan", iri + "#time", [_words("skos:prefLabel", label), *years])
        yield _Linked("dcterms:created", span)


def _year(link: Link | None) -> str:
    return "?" if link is None else link.value.removeprefix("-") + " a.C." * link.value.startswith("-")


def _concepts(record: Description) -> Iterator[_Linked]:
    for each in record.statements:
        if each.element == "dc:subject" and each.kind == IRI and (concept := concepts().get(each.value)):
            values = [Value("skos:prefLabel", label, lang) for lang, label in concept.labels.items()]
            values += [_link(*link) for link in concept.links]
            yield _Linked("dc:subject", Resource("skos:Concept", each.value, values))


def _places(record: Description) -> Iterator[_Linked]:
    """The municipality, with its own point and never the object's."""
    places = []
    for link in (each for each in record.links if each.predicate == "ip:municipality"):
        facts = gist.facts_about(link)
        values = [
            Value("wgs84_pos:lat", facts.get("geo:lat", "")),
            Value("wgs84_pos:long", facts.get("geo:long", "")),
            _words("skos:prefLabel", facts["rdfs:label"]),
            *(_link("owl:sameAs", facts.get(match, "")) for match in ("skos:exactMatch", "skos:closeMatch")),
        ]
        places.append(Resource("edm:Place", link.value, _filled(values)))
    yield from (_Linked("dcterms:spatial", place) for place in places)
    yield from (_Linked("edm:currentLocation", place) for place in places[:1])


def _views(record: Description, site: str) -> list[Value]:
    """The record's own links, or else those of the publisher's site."""
    preview, image, page = gist.addresses_of(record)
    own = [site + image_path(key) for key in record.images] if site else []
    shown = image or next(iter(own), preview)
    return _filled(
        [
            *(_link("edm:hasView", url) for url in own[1:]),
            _link("edm:isShownAt", page or (site and f"{site}record/{record.uid}")),
            _link("edm:isShownBy", shown),
            _link("edm:object", preview or shown),
        ]
    )


def edm_turtle(edm: Edm) -> bytes:
    """For the shapes."""
    lines = []
    for kind, iri, values in edm.resources:
        lines.append(f"<{iri}> a {kind}")
        lines += [f" ; {v.property} {f'<{v.text}>' if v.is_link else literal(v.text, v.lang)}" for v in values]
        lines.append(" .\n")
    return "".join(lines).encode()
