"""The one list of facets. The index files each record under them, and the site offers them in this order."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from iccd_pico.cells.materials import plain_material
from iccd_pico.derive.municipalities import provinces
from iccd_pico.graph.related import Thing, key_of, related_to
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import Description
from iccd_pico.model.messages import Text
from iccd_pico.model.work import Agent, Concept, ConceptKind, Municipality, Role, Work
from iccd_pico.tables.relations import COLLECTION, MUNICIPALITY, RELATIONS, Relation

ASSOCIATED = "associated"
"""This kind is not offered. It counts the records of an author that are not of that author's own hand."""

LINKED = "linked"
"""A search may also ask for all that is linked to one node, in any way. The key is the end of its IRI."""

_LONGEST_KEY = 100

_Values = Iterable[tuple[str, str]]


class Facet(NamedTuple):
    name: Text
    values: Callable[[Description], _Values] = lambda _: ()  # each key with its label
    node: str = ""  # if each value has a page of its own, the folder of its IRI


class Term(NamedTuple):
    kind: str
    key: str
    label: str


def _named(names: Iterable[str]) -> _Values:
    return [(key, name) for name in names if (key := slug(name)[:_LONGEST_KEY])]


def as_label(term: str) -> str:
    """Spell a term for a list. It begins in lower case, and keeps the capitals of its names and numerals."""
    if term.isupper():
        return " ".join(word if re.fullmatch("[IVX]{2,}", word) else word.lower() for word in term.split())
    return term if term[:2].isupper() else term[:1].lower() + term[1:]


def concept_label(concept: Concept, work: Work) -> str:
    """Return a concept's label as the record writes it, since the graph's has no capitals and few accents."""
    return next((as_label(each.term) for each in work.classifications if each.concept == concept), concept.label)


def _materials(record: Description) -> _Values:
    terms = record.work.terms(ConceptKind.MATERIAL)
    return _named([*terms, *map(plain_material, terms)])


def agent_label(agent: Agent) -> str:
    return f"{agent.name} ({agent.dates})" if agent.dates else agent.name


def _image(record: Description) -> _Values:
    return [("yes", "")] if record.images or record.work.addresses.preview or record.work.addresses.image else []


def _century(record: Description) -> _Values:
    return [(str(century), str(century))] if (century := record.work.century) else []


def _province(record: Description) -> _Values:
    town = record.work.municipality
    return [(plate, plate)] if town and (plate := town.current_province or town.province) in provinces() else []


def _label(relation: Relation, thing: Thing, work: Work) -> str:
    if isinstance(thing, tuple):
        return concept_label(thing[0], work)
    if isinstance(thing, Agent):
        return agent_label(thing)
    if isinstance(thing, Municipality):
        return thing.text
    return f"{thing.name}, {work.municipality.name}" if work.municipality and relation.to == COLLECTION else thing.name


def _of_relations(kind: str) -> Facet:
    """Make the facet that the table of relations names. `terms_of` finds its values."""
    first = next(each for each in RELATIONS.values() if each.facet == kind)
    return Facet(first.to.name if first.to == MUNICIPALITY else first.label, node=first.to.folder)


FACETS = {
    "image": Facet(Text("Images", "Immagini"), _image),
    "object": Facet(
        Text("Object", "Oggetto"), lambda record: _named(map(as_label, record.work.terms(ConceptKind.OBJECT_TYPE)))
    ),
    "material": Facet(Text("Material", "Materia"), _materials),
    **{kind: _of_relations(kind) for kind in ("technique", "author", "culture", "collection")},
    "century": Facet(Text("Century", "Secolo"), _century),
    "region": _of_relations("region"),
    "province": Facet(Text("Province", "Provincia"), _province),
    **{each.facet: _of_relations(each.facet) for each in RELATIONS.values() if each.facet},
    "type": Facet(Text("Type", "Tipo"), lambda record: [(record.type, record.type)]),
}


def terms_of(record: Description) -> list[Term]:
    """Return what the record is filed under, with one label for each key."""
    work = record.work
    labels = {(kind, key): label for kind, facet in FACETS.items() for key, label in facet.values(record)}
    labels |= {(each.facet, key_of(thing)): _label(each, thing, work) for each, thing in related_to(work) if each.facet}
    own = {each.agent.key for each in work.makers}
    others = (each.agent for each in work.attributed(Role.ASSOCIATED) if each.agent.key not in own)
    labels |= {(ASSOCIATED, agent.key): agent_label(agent) for agent in others}
    return [Term(kind, key, label) for (kind, key), label in labels.items()]
