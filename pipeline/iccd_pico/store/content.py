"""A description as the index stores it: JSON, with each link's value spelled as a Turtle term."""

import json
import zlib
from typing import Any

from iccd_pico.graph.triples import term_of
from iccd_pico.model.description import BOOLEAN, DECIMAL, INTEGER, IRI, NAME, TEXT, Description, Kind, Link, Statement
from iccd_pico.model.names import plain


def encoded(description: Description) -> bytes:
    links = [[link.predicate, term_of(link), list(map(_fact, link.about))] for link in description.links]
    content = description.uid, description.type, description.level, description.statements, links
    images = [description.images] if description.images else []
    return json.dumps([*content, *images], ensure_ascii=False, separators=(",", ":")).encode()


def _fact(link: Link) -> list[str]:
    return ["a" if link.predicate == "rdf:type" else link.predicate, term_of(link)]


def decoded(compressed: bytes) -> Description:
    uid, type_, level, statements, links, *images = json.loads(zlib.decompress(compressed))
    said = tuple(_statement(*each) for each in statements), tuple(_link(*each) for each in links)
    return Description(uid, type_, level, *said, *map(tuple, images))


def _statement(element: str, scheme: str, lang: str, text: str, fields: Any, value: str, kind: int) -> Statement:
    return Statement(element, scheme, lang, text, tuple(map(tuple, fields)), value, Kind(kind))


def _link(predicate: str, term: str, about: Any = ()) -> Link:
    if term[0] == '"':
        kind = TEXT if term[-1] == '"' else DECIMAL
    else:
        kind = IRI if term[0] == "<" else NAME if ":" in term else BOOLEAN if term == "true" else INTEGER
    return Link("rdf:type" if predicate == "a" else predicate, plain(term), kind, tuple(_link(*e) for e in about))
