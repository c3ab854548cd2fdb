"""A field is as visible as the strictest of ICCD's schemas says, or as our own stricter levels do."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from iccd_pico.system.resources import parse_toml, read_text
from iccd_pico.tables.dictionary import FOLDER, STRICTNESS, Dictionary, Field

NEVER = 9
"""This is the level of a field that no profile publishes."""

EVERY_TYPE = "*"


@cache
def _rules() -> dict[str, Any]:
    return parse_toml(read_text(FOLDER / "stricter.toml"), FOLDER)


def stricter_paths(type_: str) -> list[tuple[str, int]]:
    """Return each path that we withhold in this type beyond its schema, with its level."""
    return [
        (path, NEVER if level == "never" else int(level))
        for entry in _rules()["levels"]
        if {type_, EVERY_TYPE}.intersection(entry["types"].split())
        for level, paths in entry.items()
        if level != "types"
        for path in paths.split()
    ]


def stricter_levels(types: Iterable[str], dictionary: Dictionary) -> list[tuple[str, int]]:
    """Return the codes that we withhold beyond the schema in any of these types, each with its level."""
    leaves_with: dict[str, list[Field]] = {}
    for field in dictionary.values():
        for code in () if field.is_group else field.path:
            leaves_with.setdefault(code, []).append(field)
    return [
        (field.code, level)
        for path, level in {pair for type_ in types for pair in stricter_paths(type_)}
        for field in leaves_with.get(path.rpartition("/")[2], ())
        if f"/{path}/" in f"/{'/'.join(field.path)}/"
    ]


def with_strictest_levels(dictionaries: Mapping[str, Dictionary]) -> dict[str, Dictionary]:
    """Give each field the strictest level that its code has, with the same meaning, in any of these schemas."""
    strictest: dict[tuple[str, ...], int | None] = {}
    for name, fields in dictionaries.items():
        for field in fields.values():
            sense = _sense(name, field)
            strictest[sense] = max(strictest.get(sense), field.visibility, key=STRICTNESS.index)
    return {
        name: {
            path: field if field.is_group else field._replace(visibility=strictest[_sense(name, field)])
            for path, field in fields.items()
        }
        for name, fields in dictionaries.items()
    }


def _sense(schema: str, field: Field) -> tuple[str, ...]:
    """Return what fields of one meaning share: their code and their group, unless they are listed as exceptions."""
    return (schema, *field.path) if (schema.partition("-")[0], field.code) in _exceptions() else field.path[-2:]


@cache
def _exceptions() -> set[tuple[str, str]]:
    entries = _rules()["exceptions"]
    return {(type_, code) for entry in entries for type_ in entry["types"].split() for code in entry["codes"].split()}
