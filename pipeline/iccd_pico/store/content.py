"""The index stores a description as JSON, with each link's value spelled as a Turtle term."""

import json
import zlib
from collections.abc import Callable
from functools import cache
from typing import Any, cast, get_args, get_origin, get_type_hints

from iccd_pico.derive.work import derive
from iccd_pico.graph.triples import term_of
from iccd_pico.model.description import (
    BOOLEAN,
    DECIMAL,
    INTEGER,
    IRI,
    NAME,
    TEXT,
    Description,
    Kind,
    Link,
    Statement,
)
from iccd_pico.model.identity import read_uid
from iccd_pico.model.names import plain
from iccd_pico.model.terms import GEO, IP, RDF
from iccd_pico.model.work import Point, Work
from iccd_pico.tables.registry import Registry


def encoded(description: Description) -> bytes:
    links = list(map(_written, description.links))
    content = description.uid, description.type, description.level, description.statements, links
    return json.dumps(
        [*content, description.images, description.work, description.with_arco],
        ensure_ascii=False,
        separators=(",", ":"),
    ).encode()


def _written(link: Link) -> list[Any]:
    triple = ["a" if link.predicate == RDF.type else link.predicate, term_of(link)]
    return [*triple, list(map(_written, link.about))] if link.about else triple


def decoded(compressed: bytes) -> Description:
    uid, type_, level, statements, links, *later = json.loads(zlib.decompress(compressed))
    said = tuple(_statement(*each) for each in statements), tuple(_link(*each) for each in links)
    description = Description(uid, type_, level, *said, tuple(later[0]) if later else ())
    if len(later) < 2:
        return description._replace(work=_work_of_older(description))
    return description._replace(work=_reader(Work)(later[1]), with_arco=later[2])


@cache
def _reader(kind: Any) -> Callable[[Any], Any]:
    """Return the function that makes a value of this type from what JSON made of it."""
    if get_args(kind):  # a tuple of one type, or a type or None
        inner = _reader(get_args(kind)[0])
        if get_origin(kind) is tuple:
            return lambda items: tuple(map(inner, items))
        return lambda value: None if value is None else inner(value)
    if issubclass(kind, tuple):
        fields = list(map(_reader, get_type_hints(kind).values()))
        return lambda values: kind(*[read(value) for read, value in zip(fields, values, strict=False)])
    return cast(Callable[[Any], Any], kind)


def _work_of_older(description: Description) -> Work:
    """Make the Work of a record from format 1 or 2, which kept none, from its statements as for PICO input."""
    mapping = _shipped_tables().table(description.type, description.version)
    links = {link.predicate: link.value for link in description.links}
    related = (read_uid(link.value.rpartition("/")[2]) for link in description.links if link.predicate == IP.related)
    return derive(description.uid, description.statements, mapping).work._replace(
        point=Point(links[GEO.lat], links[GEO.long]) if GEO.long in links else None,
        related=tuple(filter(None, related)),
    )


@cache
def _shipped_tables() -> Registry:
    return Registry()


def _statement(element: str, scheme: str, lang: str, text: str, fields: Any, value: str, kind: int) -> Statement:
    return Statement(element, scheme, lang, text, tuple(map(tuple, fields)), value, Kind(kind))


def _link(predicate: str, term: str, about: Any = ()) -> Link:
    if term[0] == '"':
        kind = TEXT if term[-1] == '"' else DECIMAL
    else:
        kind = IRI if term[0] == "<" else NAME if ":" in term else BOOLEAN if term == "true" else INTEGER
    return Link(RDF.type if predicate == "a" else predicate, plain(term), kind, tuple(_link(*e) for e in about))
