"""A record in Turtle for a SHACL engine to read, with no layout and no shared node."""

from collections.abc import Callable
from functools import lru_cache

from iccd_pico.graph.templates import UNUSED, Outline, Outlined
from iccd_pico.graph.triples import SLOT, Node


def abridged_turtle(predicates: frozenset[str]) -> Callable[[Outlined], bytes]:
    """A writer of every statement, but of the direct and derived triples only those with these predicates."""

    def lay_out(outline: Outline) -> tuple[str, str]:
        direct = [
            f";{predicate} {','.join(terms)}" if predicate in predicates else UNUSED * len(terms)
            for predicate, terms in outline.direct.items()
        ]
        links = [f";{predicate} {','.join(terms)}" for predicate, terms in outline.links.items()]
        return (
            "".join([f"<{SLOT}> a {','.join(outline.classes)}", *direct]),
            "".join([*links, *map(_statement, outline.nodes), " .\n"]),
        )

    def write(record: Outlined) -> bytes:
        direct, statements = record.fill(lay_out)
        derived = [f";{name} {term}" for name, term, _ in record.description.links if name in predicates]
        return b"".join([direct, "".join(derived).encode(), statements])

    return write


@lru_cache(maxsize=4096)
def _statement(node: Node) -> str:
    return ";".join([f" .<{node.iri}> a {node.class_}", *map(" ".join, node.triples)])
