"""Nodes are written as Turtle, which is also what the SHACL engines and the stores read."""

from collections.abc import Iterable
from functools import cached_property

from iccd_pico.graph.triples import Node, described_links, linked_node, nodes_of
from iccd_pico.model.description import Description


class Rendered:
    """A record with its triples, which are made once, and only if they are asked for."""

    def __init__(self, description: Description, base: str) -> None:
        self.description = description
        self.base = base

    @cached_property
    def nodes(self) -> list[Node]:
        return nodes_of(self.description, self.base)

    @cached_property
    def turtle(self) -> bytes:
        """Return the Turtle without its prefixes, so that records can follow one another."""
        return turtle_of(self.nodes)


def shared_nodes(description: Description) -> list[tuple[str, bytes]]:
    """Return the IRI and the Turtle of each node, such as an agent, that other records may describe too."""
    links = described_links(description.links)
    return [(link.value, turtle_of([linked_node(link)])) for link in links if link.is_to_shared_node]


def turtle_of(nodes: Iterable[Node]) -> bytes:
    """Write nodes as Turtle, without its prefixes."""
    pieces = []
    for iri, classes, facts in nodes:
        lines = [f"a {', '.join(classes)}"] if classes else []
        lines += [f"{name} {terms[0] if len(terms) == 1 else _several(name, terms)}" for name, terms in facts.items()]
        pieces.append(f"\n<{iri}> " + " ;\n    ".join(lines) + " .\n")
    return "".join(pieces).encode()


def _several(predicate: str, terms: list[str]) -> str:
    return (f" ;\n    {predicate} " if predicate.startswith(("field:", "ip:")) else ",\n        ").join(terms)
