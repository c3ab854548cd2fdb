"""The triples of a statement, as Turtle terms with a slot in place of each text."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from iccd_pico.model.description import ELEMENTS, IRI, TEXT
from iccd_pico.model.names import PREFIXES, literal, local_name, name_term

SLOT = "\uffff"  # no name or IRI can hold it

Triples = dict[str, list[str]]
"""The terms of each predicate."""

_Object = TypeVar("_Object")


class Node(NamedTuple):
    """A statement's own node. Its slots take the record's IRI, the statement's text, then its fields."""

    link: str  # the predicate from the record
    iri: str
    class_: str
    triples: tuple[tuple[str, str], ...]
    field_order: tuple[int, ...]  # the values of a repeated field come together


def fragments_of(elements: Iterable[str]) -> list[str]:
    """What each statement adds to the record's IRI, such as #subject-2."""
    counts: dict[str, int] = {}
    fragments = []
    for local in map(local_name, elements):
        counts[local] = counts.get(local, 0) + 1
        fragments.append(f"#{local}-{counts[local]}")
    return fragments


@lru_cache(maxsize=4096)
def node_of(fragment: str, element: str, scheme: str, lang: str, codes: tuple[str, ...]) -> Node:
    triples = [("rdf:value", literal(SLOT, lang))]
    if element not in ELEMENTS:  # the link cannot tell such an element
        triples.append(("ip:element", name_term(element)))
    order = [at for places in by_predicate(zip(codes, range(len(codes)), strict=True)).values() for at in places]
    triples += [(f"field:{codes[at]}", literal(SLOT)) for at in order]
    class_ = name_term(scheme) if scheme else "ip:PlainText"
    return Node(_link(element), SLOT + fragment, class_, tuple(triples), tuple(order))


def _link(element: str) -> str:
    local = local_name(element)
    is_simple = local.replace("_", "").isalnum() and local[0].isalpha()
    return f"st:{local}" if is_simple else f"<{PREFIXES['st']}{local}>"


@lru_cache(maxsize=1024)
def direct_triple(element: str, scheme: str, lang: str, kind: int, base: str) -> tuple[str, str, bool]:
    """The predicate, the term, and whether its slot takes the statement's text in place of its value."""
    if kind == IRI and scheme == "dcterms:DCMIType":
        return name_term(element), "dcmitype:" + SLOT, True
    term = literal(SLOT, lang) if kind == TEXT else f"<{SLOT}>" if kind == IRI else f"<{base}{SLOT}>"
    return name_term(element), term, False


def by_predicate(pairs: Iterable[tuple[str, _Object]]) -> dict[str, list[_Object]]:
    grouped: dict[str, list[_Object]] = {}
    for predicate, term in pairs:
        grouped.setdefault(predicate, []).append(term)
    return grouped
