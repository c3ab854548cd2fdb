"""Compact JSON-LD, a node a line."""

import json
from collections.abc import Iterable, Mapping
from functools import lru_cache

from iccd_pico.graph.triples import (
    by_predicate,
    class_of,
    classes_of,
    direct_term,
    elements_of,
    is_foreign,
    layout_of,
)
from iccd_pico.model.description import Description, Link, Statement
from iccd_pico.model.memo import remembered
from iccd_pico.model.names import name_term, quoted
from iccd_pico.read.forms import STREAMABLE_JSON_LD

SEPARATOR = ",\n"
CLOSING = "\n]}\n"

_QUOTE = '"'


def context(prefixes: Mapping[str, str]) -> str:
    return STREAMABLE_JSON_LD + ",".join(f'\n  "{prefix}": {quoted(iri)}' for prefix, iri in prefixes.items()) + "\n}"


def opening(prefixes: Mapping[str, str]) -> str:
    return context(prefixes) + ',\n"@graph": [\n'


def json_nodes(description: Description, base: str) -> str:
    """The same triples as the Turtle. Keys come in the order that lets a parser stream: @type, @id, the rest."""
    iri = base + description.uid
    elements = elements_of(description)
    layout = layout_of(elements)
    pieces = [_statement(statement, base) for statement in description.statements]
    direct = [piece[0] for piece in pieces]
    members = [f'{{"@type": {json.dumps(classes_of(description))}, "@id": "{iri}"']
    if "dc:title" in elements[:1]:
        members.append('"rdfs:label": ' + direct[0])
    for predicate, span in layout.spans:
        values = direct[span]
        members.append(f'"{predicate.strip("<>")}": {values[0] if len(values) == 1 else _listed(values)}')
    for predicate, terms in by_predicate([link[:2] for link in description.links]).items():
        members.append(f'"{predicate}": {json_value(terms[0]) if len(terms) == 1 else _listed(map(json_value, terms))}')
    nodes = [", ".join(members) + iri.join(_links(elements))]
    nodes += [
        f"{start}{iri}{fragment}{end}" for fragment, (_, start, end) in zip(layout.fragments, pieces, strict=True)
    ]
    nodes += [_shared(link) for link in description.links if link.about]
    return "},\n".join(nodes) + "}"


def _listed(values: Iterable[str]) -> str:
    distinct = dict.fromkeys(values)
    return ", ".join(distinct) if len(distinct) == 1 else f"[{', '.join(distinct)}]"


@remembered
def _statement(statement: Statement, base: str) -> tuple[str, str, str]:
    """Its direct value, and its node before and after its IRI."""
    element, _, lang, text, fields, _, _ = statement
    end = (
        f'", "rdf:value": {{"@value": {quoted(text)}, "@language": "{lang}"}}'
        if lang
        else f'", "rdf:value": {quoted(text)}'
    )
    if len(fields) > 1 and len(dict(fields)) < len(fields):
        for code, values in by_predicate(fields).items():
            end += f', "field:{code}": {_listed(map(quoted, values))}'
    else:
        for code, value in fields:
            end += f', "field:{code}": {quoted(value)}'
    if is_foreign(element):
        end += f', "ip:element": {json_value(name_term(element))}'
    return (
        json_value(direct_term(statement, base)),
        f'{{"@type": "{class_of(statement).strip("<>")}", "@id": "',
        end,
    )


@lru_cache(maxsize=1024)
def _links(elements: tuple[str, ...]) -> list[str]:
    """The record's st: members, cut wherever its IRI goes."""
    members = (
        f', "{link.strip("<>")}": ' + _listed(f'{{"@id": "\0{each}"}}' for each in fragments)
        for link, fragments in layout_of(elements).links
    )
    return "".join(members).split("\0")


@remembered
def _shared(link: Link) -> str:
    (_, class_), *facts = link.about
    members = "".join([f', "{predicate}": {json_value(term)}' for predicate, term in facts])
    return f'{{"@type": "{class_}", "@id": "{link.term[1:-1]}"{members}'


def json_value(term: str) -> str:
    """A Turtle term as JSON-LD."""
    first = term[0]
    if first == "<":
        return f'{{"@id": "{term[1:-1]}"}}'
    if first != _QUOTE:
        return term if term[-1].isdigit() and ":" not in term else f'{{"@id": "{term}"}}'
    text, _, suffix = term.rpartition(_QUOTE)
    if not suffix:
        return term
    if suffix[0] == "@":
        return f'{{"@value": {text}", "@language": "{suffix[1:]}"}}'
    return f'{{"@type": "{suffix[2:].strip("<>")}", "@value": {text}"}}'
