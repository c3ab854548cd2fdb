"""A record in Turtle: the record, then its statements, then the nodes that it shares with others."""

from functools import lru_cache

from iccd_pico.graph.templates import Outline, Outlined
from iccd_pico.graph.triples import SLOT, Node, Triples
from iccd_pico.model.description import Description, Link

_NEXT = " ;\n    "
_ALSO = ",\n        "
_END = " .\n\n"


def turtle(record: Outlined) -> bytes:
    """Without the prefixes, so that records can follow one another."""
    direct, statements = record.fill(_lay_out)
    links = record.description.links
    derived = "".join([f"{_NEXT}{link.predicate} {link.term}" for link in links])
    shared = "".join([_shared(link) for link in links if link.about])
    return b"".join([direct, derived.encode(), statements, shared.encode(), b" .\n"])


def parts_turtle(mother: str, children: set[str], base: str) -> bytes:
    """A mother's hasPart triples alone."""
    return turtle(Outlined(Description(mother, "", "0", ()).with_parts(children), base)) if children else b""


def _lay_out(outline: Outline) -> tuple[str, str]:
    return (
        f"\n<{SLOT}> a {', '.join(outline.classes)}{_lines(outline.direct)}",
        _END.join([_lines(outline.links), *map(_statement, outline.nodes)]),
    )


def _lines(triples: Triples) -> str:
    return "".join([f"{_NEXT}{predicate} {_ALSO.join(terms)}" for predicate, terms in triples.items()])


@lru_cache(maxsize=4096)
def _statement(node: Node) -> str:
    return _NEXT.join([f"<{node.iri}> a {node.class_}", *map(" ".join, node.triples)])


@lru_cache(maxsize=8192)
def _shared(link: Link) -> str:
    return f"{_END}{link.term} " + _NEXT.join(map(" ".join, link.about))
