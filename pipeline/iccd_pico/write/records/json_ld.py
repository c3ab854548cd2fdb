"""JSON-LD is written compact, with a node on each line."""

import json
from collections.abc import Iterable, Mapping

from iccd_pico.graph.triples import Node
from iccd_pico.model.names import quoted
from iccd_pico.write.records.format import Format, Written

SEPARATOR = ",\n"
CLOSING = "\n]}\n"


def context(prefixes: Mapping[str, str]) -> str:
    declared = "".join(f',\n  "{prefix}": {quoted(iri)}' for prefix, iri in prefixes.items())
    return f'{{"@context": {{\n  "@version": 1.1{declared}\n}}'


def opening(prefixes: Mapping[str, str]) -> str:
    return context(prefixes) + ',\n"@graph": [\n'


def json_nodes(nodes: Iterable[Node]) -> bytes:
    """Write the nodes, with their keys in the order that lets a parser stream: @type, @id, and then the rest."""
    pieces = []
    for iri, classes, facts in nodes:
        types = f'"{classes[0].strip("<>")}"' if len(classes) == 1 else json.dumps(classes)
        pieces.append(f'{{"@type": {types}, "@id": "{iri}"')
        for predicate, terms in facts.items():
            if len(terms) > 1:
                value = f"[{', '.join(map(json_value, terms))}]"
            elif (value := terms[0])[-1] != '"':
                value = json_value(value)
            pieces.append(f', "{predicate.strip("<>")}": {value}')
        pieces.append("}" + SEPARATOR)
    return "".join(pieces).removesuffix(SEPARATOR).encode()


def json_value(term: str) -> str:
    """Turn a Turtle term into JSON-LD."""
    if term[-1] == '"':
        return term
    if term[0] != '"':
        return term if term == "true" or term.lstrip("-").isdigit() else f'{{"@id": "{term.strip("<>")}"}}'
    text, _, suffix = term.rpartition('"')
    if suffix[0] == "@":
        return f'{{"@value": {text}", "@language": "{suffix[1:]}"}}'
    return f'{{"@type": "{suffix[2:].strip("<>")}", "@value": {text}"}}'


FORMAT = Format(
    "JSON-LD",
    lambda records, _: Written([json_nodes(each.nodes) for each in records]),
    lambda context: opening(context.namespaces.prefixes),
    SEPARATOR,
    CLOSING,
    output="records.jsonld",
    suffix="jsonld",
    media_type="application/ld+json",
)
