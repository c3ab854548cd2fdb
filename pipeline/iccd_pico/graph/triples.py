"""The triples of a description, as Turtle terms, for the writers of each syntax."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from iccd_pico.model.description import ELEMENTS, IRI, TEXT, Description, Statement
from iccd_pico.model.names import PREFIXES, local_name, name_term, quoted

_ELEMENTS = frozenset(ELEMENTS)
_DCMITYPE = PREFIXES["dcmitype"]


class Layout(NamedTuple):
    """What follows from the run of elements alone, and so is the same for many records."""

    spans: tuple[tuple[str, slice], ...]  # each direct predicate, with its statements
    fragments: tuple[str, ...]  # what each statement adds to the record's IRI
    links: tuple[tuple[str, tuple[str, ...]], ...]  # each st: predicate, with its fragments


@lru_cache(maxsize=1024)
def layout_of(elements: tuple[str, ...]) -> Layout:
    spans, fragments = [], list[str]()
    links: dict[str, list[str]] = {}
    for element, run in groupby(elements):
        local = local_name(element)
        simple = local.replace("_", "").isalnum() and local[0].isalpha()
        siblings = links.setdefault(f"st:{local}" if simple else f"<{PREFIXES['st']}{local}>", [])
        start = len(fragments)
        for _ in run:
            siblings.append(f"#{local}-{len(siblings) + 1}")
            fragments.append(siblings[-1])
        spans.append((name_term(element), slice(start, len(fragments))))
    return Layout(tuple(spans), tuple(fragments), tuple((link, tuple(each)) for link, each in links.items()))


def elements_of(description: Description) -> tuple[str, ...]:
    return tuple([statement.element for statement in description.statements])


def classes_of(description: Description) -> list[str]:
    return ["ip:Record", f"ip:{description.type}"] if description.type else ["ip:Record"]


def class_of(scheme: str) -> str:
    return name_term(scheme) if scheme else "ip:PlainText"


def direct_term(statement: Statement, base: str) -> str:
    _, _, lang, text, _, value, kind = statement
    if kind == TEXT:
        return f"{quoted(value)}@{lang}" if lang else quoted(value)
    if kind == IRI:
        return "dcmitype:" + text if value == _DCMITYPE + text else f"<{value}>"
    return f"<{base}{value}>"


def is_foreign(element: str) -> bool:
    """The link to such a statement cannot tell its element, so `ip:element` does."""
    return element not in _ELEMENTS


def by_predicate(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    grouped: dict[str, list[str]] = {}
    for predicate, term in pairs:
        grouped.setdefault(predicate, []).append(term)
    return grouped
