"""This module holds ICCD's fields for one record type and version."""

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lxml import etree

from iccd_pico.model.messages import SetupError

FOLDER = Path(__file__).parent / "fields"
COLUMNS = "path\tlabel\trepeatable\tmandatory\tvisibility\n"
STRICTNESS = [None, 1, 3, 2, 0]  # ICCD's visibility levels, from the most open

_XS = "{http://www.w3.org/2001/XMLSchema}"


class Field(NamedTuple):
    path: tuple[str, ...]
    label: str
    repeatable: bool
    mandatory: bool  # within its group
    visibility: int | None  # None for a group

    @property
    def code(self) -> str:
        return self.path[-1]

    @property
    def is_group(self) -> bool:
        return self.visibility is None


Dictionary: TypeAlias = dict[tuple[str, ...], Field]


@cache
def shipped_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.tsv"))


@cache
def shipped(name: str) -> Dictionary:
    fields = []
    for line in (FOLDER / f"{name}.tsv").read_text("utf-8").splitlines()[1:]:
        path, label, repeatable, mandatory, level = line.split("\t")
        visibility = None if level == "-" else int(level)
        fields.append(Field(tuple(path.split("/")), label, repeatable == "y", mandatory == "y", visibility))
    return {field.path: field for field in fields}


@cache
def of_family(is_4: bool) -> Dictionary:
    """Return every path of a family, at the strictest level and never mandatory, for a version with no schema."""
    fields: Dictionary = {}
    for name in sorted(shipped_names(), key=lambda name: not name.startswith(("OA-3", "PST-4"))):  # for the labels
        for path, field in shipped(name).items() if name.endswith("-4.00") == is_4 and "SCAN" not in name else ():
            known = fields.setdefault(path, field._replace(mandatory=False))
            level = max(known.visibility, field.visibility, key=STRICTNESS.index)
            fields[path] = known._replace(visibility=level, repeatable=known.repeatable or field.repeatable)
    return fields


def to_tsv(dictionary: Dictionary) -> str:
    return COLUMNS + "".join(
        f"{'/'.join(f.path)}\t{f.label}\t{'y' if f.repeatable else 'n'}\t{'y' if f.mandatory else 'n'}\t"
        f"{'-' if f.is_group else f.visibility}\n"
        for f in dictionary.values()
    )


def by_code(dictionaries: Iterable[Dictionary]) -> dict[str, Field]:
    """Return each code's field in the first dictionary that has it."""
    found: dict[str, Field] = {}
    for dictionary in dictionaries:
        for field in dictionary.values():
            found.setdefault(field.code, field)
    return found


def from_xsd(path: Path) -> Dictionary:
    try:
        schema = etree.fromstring(path.read_bytes(), etree.XMLParser(resolve_entities=False))
        record = schema.find(f"{_XS}element[@name='scheda']")
        fields = [] if record is None else list(_fields_below(record, ()))
    except (OSError, ValueError, etree.XMLSyntaxError) as error:
        raise SetupError(f"{path}: cannot be read: {error}", f"{path}: non leggibile: {error}") from None
    if not fields:
        raise SetupError(f"{path}: not an ICCD record schema", f"{path}: non è lo schema di una scheda ICCD")
    return {field.path: field for field in fields}


def _fields_below(parent: etree._Element, above: tuple[str, ...]) -> Iterator[Field]:
    for element in parent.iterfind(f"{_XS}complexType/{_XS}sequence/{_XS}element"):
        value = element.find(f"{_XS}complexType/{_XS}simpleContent/{_XS}extension")
        holder = "." if value is not None else f"{_XS}complexType"
        attributes = (element if value is None else value).iterfind(f"{holder}/{_XS}attribute")
        facts = {attribute.get("name"): attribute.get("fixed", "") for attribute in attributes}
        path = (*above, element.get("name", ""))
        yield Field(
            path,
            " ".join(facts.get("alias", "").split()),
            element.get("maxOccurs", "1") != "1",
            element.get("minOccurs") != "0",
            None if value is None else int(facts.get("node_visibility") or 0),
        )
        yield from _fields_below(element, path)
