"""The events, citations and originals of RDF input become facts, as if a record's fields had given them."""

from collections.abc import Callable

from iccd_pico.model.cleaning import clean, slug
from iccd_pico.model.names import iri_of, plain
from iccd_pico.model.terms import IP, RDF, RDFS
from iccd_pico.model.work import Role
from iccd_pico.read.rdf.triples import Triples
from iccd_pico.tables.relations import EVENTS, RELATIONS

_AFTER = RELATIONS[Role.AFTER]
_BY_CLASS = {f"<{iri_of(each.class_)}>": each for each in EVENTS.values()}

TO_HISTORY = (IP.event, IP.citation, IP.comparison, _AFTER.predicate)


def fact_of(link: str, node: str, triples: Triples) -> list[tuple[str, dict[str, str]]]:
    """Return the fact that one of those links gives, or none if its node is of no known class."""

    def terms(subject: str, name: str) -> list[str]:
        return [term for predicate, term, _ in triples.about(subject) if predicate[1:-1] == iri_of(name)]

    def text(subject: str, name: str) -> str:
        return clean(plain(min(terms(subject, name), default='""')))

    if link == _AFTER.predicate:
        fact, parts = _AFTER.fact, {"name": text(node, RDFS.label), "dates": text(node, IP.dates), "stage": "copia"}
    elif link != IP.event:
        fact = "citation"
        parts = {"text": text(node, RDFS.label), "year": text(node, IP.citationYear), "pages": text(node, IP.pages)}
        parts["kind"] = "di confronto" if link == IP.comparison else ""
    elif kind := next(filter(None, map(_BY_CLASS.get, terms(node, RDF.type))), None):
        fact, parts = kind.fact, _event(node, terms, text)
        parts["label"] = "" if parts["label"] == kind.label.it.lower() else parts["label"]
    else:
        return []
    return [(fact, {part: value for part, value in parts.items() if value})]


def _event(node: str, terms: Callable[[str, str], list[str]], text: Callable[[str, str], str]) -> dict[str, str]:
    years = {"start": text(node, IP.eventStart), "end": text(node, IP.eventEnd)}
    parts = {side: f"{year[1:]} a.C." if year.startswith("-") else year for side, year in years.items()}
    parts["label"] = text(node, RDFS.label)
    for agent in terms(node, IP.eventAgent)[:1]:
        parts |= {"name": text(agent, RDFS.label), "dates": text(agent, IP.dates)}
    for town in terms(node, IP.eventPlace)[:1]:
        written = (name for name in map(plain, terms(town, IP.placeName)) if f"/{slug(name)}" in town)
        label = text(town, RDFS.label)
        name = label if f"/{slug(label)}" in town else clean(next(written, label))  # as its IRI has it
        parts |= {"municipality": name, "province": text(town, IP.province)}
    sites = (text(site, RDFS.label) for site in terms(node, IP.eventSite))
    return parts | dict(zip(("building", "collection"), sites, strict=False))
