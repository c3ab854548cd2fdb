"""ICCD's fields for one record type and version."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lxml import etree

from iccd_pico.model.messages import SetupError

FOLDER = Path(__file__).parent / "fields"
COLUMNS = "path\tlabel\trepeatable\tmandatory\tvisibility\tlongest\tpattern\tclosed_list\talternatives\n"
STRICTNESS = [None, 1, 3, 2, 0]  # ICCD's visibility levels, from the most open

_XS = "{http://www.w3.org/2001/XMLSchema}"


class Field(NamedTuple):
    path: tuple[str, ...]
    label: str
    repeatable: bool
    mandatory: bool  # within its group
    visibility: int | None  # None for a group
    longest: int = 0  # in characters
    pattern: str = ""
    closed_list: str = ""  # ICCD's name for it
    alternatives: str = ""  # one of these, beginning with this field, is required in its group: A|B+C|D/E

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
        path, label, repeatable, mandatory, level, *rules = line.split("\t")
        flags = repeatable == "y", mandatory == "y", None if level == "-" else int(level)
        longest, pattern, closed_list, alternatives = rules + [""] * (4 - len(rules))
        fields.append(
            Field(tuple(path.split("/")), label, *flags, int(longest or 0), pattern, closed_list, alternatives)
        )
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
    def row(f: Field) -> str:
        flags = "y" if f.repeatable else "n", "y" if f.mandatory else "n", "-" if f.is_group else str(f.visibility)
        rules = str(f.longest or ""), f.pattern, f.closed_list, f.alternatives
        return "\t".join(["/".join(f.path), f.label, *flags, *rules]).rstrip("\t") + "\n"

    return COLUMNS + "".join(map(row, dictionary.values()))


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
    asserted = [_alternatives(each.get("test", "")) for each in parent.iterfind(f"{_XS}complexType/{_XS}assert")]
    for element in parent.iterfind(f"{_XS}complexType/{_XS}sequence/{_XS}element"):
        value = element.find(f"{_XS}complexType/{_XS}simpleContent/{_XS}extension")
        holder = "." if value is not None else f"{_XS}complexType"
        attributes = (element if value is None else value).iterfind(f"{holder}/{_XS}attribute")
        facts = {attribute.get("name"): attribute.get("fixed", "") for attribute in attributes}
        path, closed_list = (*above, element.get("name", "")), facts.get("binding_thesId", "")
        yield Field(
            path,
            " ".join(facts.get("alias", "").split()),
            element.get("maxOccurs", "1") != "1",
            element.get("minOccurs") != "0",
            None if value is None else int(facts.get("node_visibility") or 0),
            int(facts.get("len", "").rpartition(",")[2] or 0),
            facts.get("regularExpr_pattern", ""),
            closed_list if closed_list.startswith("VC_") and facts.get("binding_levelExpr") == "$1" else "",
            next((each for each in asserted if re.split("[|+/]", each)[0] == path[-1]), ""),
        )
        yield from _fields_below(element, path)


def _alternatives(test: str) -> str:
    """Shorten an xs:assert, which in ICCD's schemas says only which fields must be filled."""
    branches = (re.findall(r"\b([A-Z][A-Z/]*+)(?!\[\. eq)", branch) for branch in re.split(r"\bor\b", test))
    return "|".join(map("+".join, branches))
