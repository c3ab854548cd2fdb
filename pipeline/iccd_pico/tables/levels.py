"""How visible each field is: by its schema, or by our stricter levels."""

from functools import cache

from iccd_pico.system.resources import parse_toml, read_text
from iccd_pico.tables.dictionary import FOLDER, Dictionary

NEVER = 9
"""The level of a field that no profile publishes."""


@cache
def _stricter() -> list[tuple[list[str], int, list[str]]]:
    """Types, with a level and the paths that have it."""
    return [
        (entry["types"].split(), NEVER if level == "never" else int(level), paths.split())
        for entry in parse_toml(read_text(FOLDER / "stricter.toml"), FOLDER)["levels"]
        for level, paths in entry.items()
        if level != "types"
    ]


def stricter_paths(type_: str) -> dict[str, int]:
    return {path: level for types, level, paths in _stricter() if type_ in types for path in paths}


def stricter_levels(type_: str, dictionary: Dictionary) -> list[tuple[str, int]]:
    """The codes that we withhold beyond the type's schema, each with its level."""
    return [
        (field.code, level)
        for path, level in stricter_paths(type_).items()
        for field in dictionary.values()
        if not field.is_group and f"/{path}/" in f"/{'/'.join(field.path)}/"
    ]
