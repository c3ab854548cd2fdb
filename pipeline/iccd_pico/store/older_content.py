"""Formats 1 to 3 stored a description by position, with each link's value spelled as a Turtle term."""

from collections.abc import Callable
from functools import cache
from typing import Any, cast, get_args, get_origin

from msgspec.structs import fields, replace

from iccd_pico.derive.concepts import concept_key
from iccd_pico.derive.work import Origin, derive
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
from iccd_pico.model.work import Fact, Point, Work
from iccd_pico.tables.registry import Registry

_FORMAT_3 = (
    "object_types", "attributions", "cultures", "datings", "materials", "techniques", "measurements", "location",
    "other_places", "region", "point", "collection", "building", "owner", "inventory_numbers", "inscriptions", "notes",
    "subjects", "iconclass", "related", "details", "addresses", "media_kind", "sizes", "classifications", "arco_texts",
    "photographs", "image_credits",
)  # fmt: skip
_WORK_TYPES = {field.name: field.type for field in fields(Work)}
_TERMS = {"object-type": "object_types", "material": "materials", "technique": "techniques", "culture": "cultures"}


def description_of_older(content: list[Any]) -> Description:
    uid, type_, level, statements, links, *later = content
    said = tuple(_statement(*each) for each in statements), tuple(_link(*each) for each in links)
    description = Description(uid, type_, level, *said, tuple(later[0]) if later else ())
    if len(later) < 2:
        return description._replace(work=_work_of_older(description))
    return description._replace(work=_work_of_format_3(dict(zip(_FORMAT_3, later[1], strict=True))), with_arco=later[2])


def _work_of_format_3(values: dict[str, Any]) -> Work:
    concepts = {tuple(concept[:2]): [concept, broader] for concept, broader in values["classifications"]}
    values["classifications"] = [
        [kind, term, *concepts.get((kind, concept_key(term)), ())]
        for kind, name in _TERMS.items()
        for term in values[name]
    ]
    values["owners"] = [values["owner"]] if values["owner"] else []
    return Work(**{name: _reader(kind)(values[name]) for name, kind in _WORK_TYPES.items() if name in values})


@cache
def _reader(kind: Any) -> Callable[[Any], Any]:
    """Return the function that makes a value of this type from its fields in their order."""
    if get_args(kind):  # a tuple of one type, or a type or None
        inner = _reader(get_args(kind)[0])
        if get_origin(kind) is tuple:
            return lambda items: tuple(map(inner, items))
        return lambda value: None if value is None else inner(value)
    if issubclass(kind, Fact):
        readers = [_reader(field.type) for field in fields(kind)]
        return lambda values: kind(*[read(value) for read, value in zip(readers, values, strict=False)])
    return cast(Callable[[Any], Any], kind)


def _work_of_older(description: Description) -> Work:
    """Make the Work of a record from format 1 or 2, which kept none, from its statements as for PICO input."""
    mapping = _shipped_tables().table(description.type, description.version)
    links = {link.predicate: link.value for link in description.links}
    related = (read_uid(link.value.rpartition("/")[2]) for link in description.links if link.predicate == IP.related)
    return replace(
        derive([Origin(description.uid, description.statements, mapping)])[0].work,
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
