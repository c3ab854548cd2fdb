"""Each agent, place, collection and concept has a page at its IRI, with what is known of it and with its works."""

from collections.abc import Callable, Iterator
from itertools import groupby, islice
from operator import itemgetter
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

import pyoxigraph
from pyoxigraph import RdfFormat

from iccd_pico.derive.shared_nodes import current_key, node_key
from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import Text
from iccd_pico.model.names import PROV, iri_of, is_web_address
from iccd_pico.model.terms import IP, RDFS, SKOS
from iccd_pico.pages.cards import Card
from iccd_pico.pages.fields import Line
from iccd_pico.pages.page import Page
from iccd_pico.store.embedded import nodes
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.facets import LINKED, concept_label
from iccd_pico.tables.relations import BY_PREDICATE, NODE_KINDS

WORKS_A_PAGE = 60

_FACTS = {
    IP.dates: Text("Dates", "Date"),
    SKOS.altLabel: Text("Other names", "Altri nomi"),
    IP.municipality: Text("Municipality", "Comune"),
    IP.eventPlace: Text("Place", "Luogo"),
    IP.eventStart: Text("Year", "Anno"),
    IP.currentProvince: Text("Province", "Provincia"),
    IP.istatCode: Text("ISTAT code", "Codice ISTAT"),
    PROV + "generatedAtTime": Text("Last delivery", "Ultima consegna"),
    SKOS.broader: Text("Broader term", "Termine più generale"),
    SKOS.exactMatch: Text("Elsewhere", "Altrove"),
    SKOS.closeMatch: Text("See also", "Vedi anche"),
}
_HEADINGS = {predicate: each.reverse for predicate, each in BY_PREDICATE.items()}
_HEADINGS |= {
    SKOS.broader: Text("Under narrower terms", "Sotto termini più specifici"),
    IP.event: Text("Works shown", "Opere esposte"),
    IP.eventAgent: Text("Commissions and restorations", "Committenze e restauri"),
    IP.eventSite: Text("Formerly here", "Un tempo qui"),
    IP.eventPlace: Text("Here for a time", "Qui per qualche tempo"),
}
_SITES = {
    "wikidata.org": "Wikidata", "viaf.org": "VIAF", "getty.edu": "Getty", "geonames.org": "GeoNames",
    "w3id.org/italia": "Schema.gov.it", "beniculturali.it": "ICCD",
}  # fmt: skip


class Section(NamedTuple):
    heading: Text
    records: int
    cards: list[Card]


class NodePage:
    def __init__(self, catalogue: Catalogue, path: str) -> None:
        self._catalogue, self._path = catalogue, path
        self.triples = self._read(path)
        counts = nodes.counts_by_link(catalogue, path)
        self._counts = {name: counts[name] for name in _HEADINGS if name in counts}
        self.pages = max(1, -(-sum(counts.values()) // WORKS_A_PAGE))

    def _read(self, path: str) -> list[pyoxigraph.Triple]:
        turtle = self._catalogue.namespaces.turtle.encode() + nodes.turtle_of(self._catalogue, path)
        return list(dict.fromkeys(quad.triple for quad in pyoxigraph.parse(turtle, RdfFormat.TURTLE)))

    @property
    def name(self) -> str:
        """Return the node's label, or a concept's as the first of its records writes it."""
        folder, _, key = self._path.partition("/")
        is_concept = NODE_KINDS[folder].class_ == SKOS.Concept
        for record in filter(None, (self._catalogue.index.get(uid) for _, uid in islice(self.works(0, 1), is_concept))):
            for concept in (each for each in record.work.concepts(folder) if each.key == key):
                return concept_label(concept, record.work)
        return _name(self.triples)

    def earlier_paths(self) -> set[str]:
        """Return the paths that earlier releases gave to this node, when they kept a saint's title as written."""
        folder, _, key = self._path.partition("/")
        keys = {node_key(slug(name), unquote(key.partition("_")[2])) for name in _values(self.triples, RDFS.label)}
        return {f"{folder}/{each}" for each in keys if each != key and current_key(each) == key}

    def rdf(self, syntax: RdfFormat) -> bytes:
        return pyoxigraph.serialize(self.triples, format=syntax, prefixes=self._catalogue.namespaces.prefixes) or b""

    def html(self, page: Page, works: Iterator[tuple[str, str]], card: Callable[[str], Card]) -> str:
        """Return the page with the next of these works."""
        facts = {label.say(page.lang): _values(self.triples, name) for name, label in _FACTS.items()}
        return page.html(
            "node.html",
            kind=NODE_KINDS[self._path.partition("/")[0]].name.say(page.lang),
            name=self.name,
            facts={label: [self._line(page, value) for value in values] for label, values in facts.items() if values},
            sections=list(self._sections(list(islice(works, WORKS_A_PAGE)), card)),
            search={LINKED: self._path},
            path=f"record/{self._path}",
            arguments={},
            pages=self.pages,
        )

    def _line(self, page: Page, value: str) -> Line:
        path = value.removeprefix(self._catalogue.base)
        if path != value and (triples := self._read(path)):
            return Line("", "", _name(triples), page.link(f"record/{path}"))
        if not is_web_address(value):
            return Line("", "", value)
        site = next((name for host, name in _SITES.items() if host in value), urlsplit(value).netloc)
        return Line("", "", f"{site} {value.rstrip('/').rpartition('/')[2]}", value)

    def works(self, start: int = 0, count: int = -1) -> Iterator[tuple[str, str]]:
        """Yield the predicate and the UID of each work, by how it is linked to the node and then by its title."""
        for predicate, linked in self._counts.items():
            if start < linked:
                yield from (
                    (predicate, uid) for uid in nodes.linked_uids(self._catalogue, self._path, predicate, start, count)
                )
            start = max(0, start - linked)

    def _sections(self, works: list[tuple[str, str]], card: Callable[[str], Card]) -> Iterator[Section]:
        for predicate, linked in groupby(works, key=itemgetter(0)):
            yield Section(_HEADINGS[predicate], self._counts[predicate], [card(uid) for _, uid in linked])


def node_name(catalogue: Catalogue, path: str) -> str:
    node = NodePage(catalogue, path) if path and nodes.has_nodes(catalogue.index) else None
    return node.name if node and node.triples else path


def _values(triples: list[pyoxigraph.Triple], predicate: str) -> list[str]:
    return [
        getattr(each.object, "value", "")
        for each in triples
        if each.predicate.value == (predicate if "/" in predicate else iri_of(predicate))
    ]


def _name(triples: list[pyoxigraph.Triple]) -> str:
    return min(_values(triples, RDFS.label) + _values(triples, SKOS.prefLabel))
