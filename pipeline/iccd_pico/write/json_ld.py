"""Compact JSON-LD, a node a line."""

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
from iccd_pico.model.description import TEXT, Description, Link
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
    direct, nodes = [], [""]
    for statement, fragment in zip(description.statements, layout.fragments, strict=True):
        element, scheme, lang, text, fields, value, kind = statement
        start, opening, closing, foreign = _frame(element, scheme, lang)
        node = f'{start}{iri}{fragment}", "rdf:value": {opening}{quoted(text)}{closing}{foreign}'
        if kind == TEXT:
            direct.append(f"{opening}{quoted(value)}{closing}")
        else:
            direct.append(json_value(direct_term(statement, base)))
        if len(fields) > 1 and len(dict(fields)) < len(fields):
            for code, values in by_predicate(fields).items():
                node += f', "field:{code}": {_listed(map(quoted, values))}'
        else:
            for code, value in fields:
                node += f', "field:{code}": {quoted(value)}'
        nodes.append(node)
    members = [f'{{"@type": {_listed(map(quoted, classes_of(description)))}, "@id": "{iri}"']
    if "dc:title" in elements[:1]:
        members.append('"rdfs:label": ' + direct[0])
    for predicate, span in layout.spans:
        values = direct[span]
        members.append(f'"{predicate.strip("<>")}": {values[0] if len(values) == 1 else _listed(values)}')
    for predicate, terms in by_predicate([link[:2] for link in description.links]).items():
        members.append(f'"{predicate}": {json_value(terms[0]) if len(terms) == 1 else _listed(map(json_value, terms))}')
    nodes[0] = ", ".join(members) + iri.join(_links(elements))
    nodes += [_shared(link) for link in description.links if link.about]
    return "},\n".join(nodes) + "}"


def _listed(values: Iterable[str]) -> str:
    distinct = dict.fromkeys(values)
    return ", ".join(distinct) if len(distinct) == 1 else f"[{', '.join(distinct)}]"


@lru_cache(maxsize=1024)
def _frame(element: str, scheme: str, lang: str) -> tuple[str, str, str, str]:
    """What stands before a statement's IRI, on either side of a text, and after the statement's text."""
    opening, closing = ('{"@value": ', f', "@language": "{lang}"}}') if lang else ("", "")
    foreign = f', "ip:element": {json_value(name_term(element))}' if is_foreign(element) else ""
    return f'{{"@type": "{class_of(scheme).strip("<>")}", "@id": "', opening, closing, foreign


@lru_cache(maxsize=1024)
def _links(elements: tuple[str, ...]) -> list[str]:
    """The record's st: members, cut wherever its IRI goes."""
    members = (
        f', "{link.strip("<>")}": ' + _listed(f'{{"@id": "\0{each}"}}' for each in fragments)
        for link, fragments in layout_of(elements).links
    )
    return "".join(members).split("\0")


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
