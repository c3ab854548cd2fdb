"""Compact JSON-LD, a node a line."""

from collections.abc import Mapping
from functools import lru_cache

from iccd_pico.graph.templates import Outline, Outlined
from iccd_pico.graph.triples import SLOT, Node, Triples, by_predicate
from iccd_pico.model.description import Link
from iccd_pico.model.names import quoted
from iccd_pico.read.forms import STREAMABLE_JSON_LD

SEPARATOR = ",\n"
CLOSING = "\n]}\n"

_END = "}" + SEPARATOR
_QUOTE = '"'


def context(prefixes: Mapping[str, str]) -> str:
    return STREAMABLE_JSON_LD + ",".join(f'\n  "{prefix}": {quoted(iri)}' for prefix, iri in prefixes.items()) + "\n}"


def opening(prefixes: Mapping[str, str]) -> str:
    return context(prefixes) + ',\n"@graph": [\n'


def json_nodes(record: Outlined) -> bytes:
    """The same triples as the Turtle."""
    direct, statements = record.fill(_lay_out)
    links = record.description.links
    derived = _members(by_predicate([link[:2] for link in links]))
    shared = "".join([_shared(link) for link in links if link.about])
    return b"".join([direct, derived.encode(), statements, shared.encode(), b"}"])


def _lay_out(outline: Outline) -> tuple[str, str]:
    return (
        _open_node(outline.classes, SLOT, outline.direct),
        _END.join([_members(outline.links), *map(_statement, outline.nodes)]),
    )


@lru_cache(maxsize=4096)
def _statement(node: Node) -> str:
    return _open_node([node.class_], node.iri, by_predicate(node.triples))


@lru_cache(maxsize=8192)
def _shared(link: Link) -> str:
    (_, class_), *facts = link.about
    return _END + _open_node([class_], link.term[1:-1], by_predicate(facts))


def _open_node(classes: list[str], iri: str, triples: Triples) -> str:
    """Keys come in the order that lets a parser stream: @type, @id, the rest."""
    return f'{{"@type": {_listed([quoted(each.strip("<>")) for each in classes])}, "@id": "{iri}"{_members(triples)}'


def _members(triples: Triples) -> str:
    return "".join(
        [f', "{key.strip("<>")}": {_listed(list(map(_kept_value, terms)))}' for key, terms in triples.items()]
    )


def _listed(values: list[str]) -> str:
    return values[0] if len(values) == 1 else f"[{', '.join(values)}]"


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


_kept_value = lru_cache(maxsize=4096)(json_value)
