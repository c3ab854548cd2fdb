"""A record in the Europeana Data Model is a few flat resources, with their values in the schema's order."""

from typing import NamedTuple

from iccd_pico.model.names import PREFIXES

EDM_PREFIXES = {
    **{prefix: PREFIXES[prefix] for prefix in ("rdf", "dc", "dcterms", "skos")},
    "edm": "http://www.europeana.eu/schemas/edm/",
    "ore": "http://www.openarchives.org/ore/terms/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdaGr2": "http://rdvocab.info/ElementsGr2/",
    "wgs84_pos": PREFIXES["geo"],
}
EDM_SCHEMA = "http://www.europeana.eu/schemas/edm/EDM.xsd"


class Value(NamedTuple):
    property: str
    text: str
    lang: str = ""
    is_link: bool = False


class Resource(NamedTuple):
    kind: str
    iri: str
    values: list[Value]


class Edm(NamedTuple):
    object: Resource
    context: list[Resource]  # web resources, agents, places, time spans and concepts
    aggregation: Resource

    @property
    def resources(self) -> list[Resource]:
        return [self.object, *self.context, self.aggregation]
