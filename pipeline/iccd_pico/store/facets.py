"""This is the one list of facets. The index files each record under them, and the site offers them in this order."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from iccd_pico.derive.municipalities import provinces
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import Description
from iccd_pico.model.messages import Text
from iccd_pico.model.work import Agent, ConceptKind, Role, Work

ASSOCIATED = "associated"
"""This kind is not offered. It counts the records of an author that are not of that author's own hand."""

_LONGEST_KEY = 100

_Values = Iterable[tuple[str, str]]


class Facet(NamedTuple):
    name: Text
    values: Callable[[Description], _Values]  # each key with its label
    node: str = ""  # if each value has a page of its own, the folder of its IRI


class Term(NamedTuple):
    kind: str
    key: str
    label: str


def _named(names: Iterable[str]) -> _Values:
    return [(key, name) for name in names if (key := slug(name)[:_LONGEST_KEY])]


def agent_label(agent: Agent) -> str:
    return f"{agent.name} ({agent.dates})" if agent.dates else agent.name


def _agents(work: Work, *roles: Role) -> _Values:
    return [(each.agent.key, agent_label(each.agent)) for each in work.attributed(*roles)]


def _image(record: Description) -> _Values:
    return [("yes", "")] if record.images or record.work.addresses.preview or record.work.addresses.image else []


def _century(record: Description) -> _Values:
    return [(str(century), str(century))] if (century := record.work.century) else []


def _province(record: Description) -> _Values:
    town = record.work.municipality
    return [(plate, plate)] if town and (plate := town.current_province or town.province) in provinces() else []


def _collection(record: Description) -> _Values:
    collection, town = record.work.collection, record.work.municipality
    return [(collection.key, f"{collection.name}, {town.name}" if town else collection.name)] if collection else []


def _concepts(kind: ConceptKind) -> Callable[[Description], _Values]:
    return lambda record: [(each.key, each.label) for each in record.work.concepts(kind)]


def _municipality(record: Description) -> _Values:
    return [(town.key, town.text)] if (town := record.work.municipality) else []


FACETS = {
    "image": Facet(Text("Images", "Immagini"), _image),
    "object": Facet(
        Text("Object", "Oggetto"), lambda record: _named(map(str.lower, record.work.terms(ConceptKind.OBJECT_TYPE)))
    ),
    "material": Facet(Text("Material", "Materia"), lambda record: _named(record.work.terms(ConceptKind.MATERIAL))),
    "technique": Facet(Text("Technique", "Tecnica"), _concepts(ConceptKind.TECHNIQUE), "technique"),
    "author": Facet(
        Text("Author", "Autore"), lambda record: _agents(record.work, Role.MAKER, Role.ASSOCIATED), "agent"
    ),
    "culture": Facet(Text("Cultural context", "Ambito culturale"), _concepts(ConceptKind.CULTURE), "culture"),
    "collection": Facet(Text("Collection", "Raccolta"), _collection, "collection"),
    "century": Facet(Text("Century", "Secolo"), _century),
    "region": Facet(Text("Region", "Regione"), lambda record: _named([record.work.region]), "region"),
    "province": Facet(Text("Province", "Provincia"), _province),
    "municipality": Facet(Text("Municipality", "Comune"), _municipality, "municipality"),
    "type": Facet(Text("Type", "Tipo"), lambda record: [(record.type, record.type)]),
}


def terms_of(record: Description) -> Iterator[Term]:
    """Yield what the record is filed under, with one label for each key."""
    for kind, facet in FACETS.items():
        yield from (Term(kind, *pair) for pair in dict(facet.values(record)).items())
    own = dict(_agents(record.work, Role.MAKER))
    yield from (
        Term(ASSOCIATED, *pair) for pair in dict(_agents(record.work, Role.ASSOCIATED)).items() if pair[0] not in own
    )
