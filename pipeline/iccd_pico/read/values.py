"""What every ICCD reader does with a code and a value."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.model.record import Group, Record, Rejected
from iccd_pico.tables.dictionary import ALIASES

_PLACEHOLDERS = frozenset(
    line.lower()
    for line in (Path(__file__).parent / "placeholders.txt").read_text("utf-8").splitlines()
    if line and not line.startswith("#")
)
_ORDINARY_LENGTHS = frozenset(range(1, 4000)) - set(map(len, _PLACEHOLDERS))  # one test settles most values
_UNREADABLE = Text("The record could not be read", "La scheda non è leggibile")


def _code_of(name: object) -> str:
    """The ICCD code in a tag or header, whatever its namespace and letter case."""
    code = str(name).rpartition("}")[2].rpartition(":")[2].upper()
    return ALIASES.get(code, code)


code_of: Callable[[Any], str] = lru_cache(maxsize=4096)(_code_of)


def rejected(error: BadInput, file: str, line: int) -> Rejected:
    return Rejected(Finding(VIOLATION, _UNREADABLE, error.text, file, error.line or line))


def value_too_long(code: str, line: int) -> BadInput:
    return BadInput(
        f"{code} is longer than the limit of {limits.VALUE_CHARACTERS} characters",
        f"{code} supera il limite di {limits.VALUE_CHARACTERS} caratteri",
        line,
    )


@lru_cache(maxsize=1024)
def names_below(path: str) -> dict[Any, tuple[str, str]]:
    """The code and path for each tag met so far inside one group; `name_of` fills it."""
    return {}


def name_of(tag: str, above: str) -> tuple[str, str]:
    code = code_of(tag)
    name = code, f"{above}/{code}" if above else code
    if len(known := names_below(above)) < 200:
        known[tag] = name
    return name


class Values:
    """Takes one record's values, and remembers where each stood."""

    def __init__(self) -> None:
        self._paths: list[str] = []
        self._lines: list[int] = []
        self._placeholders = 0

    def add(self, group: Group, code: str, path: str, value: str, line: int) -> None:
        value = clean(value)
        if len(value) not in _ORDINARY_LENGTHS:
            if len(value) > limits.VALUE_CHARACTERS:
                raise value_too_long(code, line)
            if not value:
                return
            if value.lower() in _PLACEHOLDERS:
                self._placeholders += 1
                return
        if code in group:
            group[code].append(value)
        else:
            group[code] = [value]
        self._paths.append(path)
        self._lines.append(line)

    def record(self, fields: Group, file: str, line: int, version: str = "") -> Record:
        return Record(fields, file, line, version, tuple(self._paths), tuple(self._lines), self._placeholders)


def without_empty_groups(group: Group) -> Group:
    kept: Group = {}
    for code, occurrences in group.items():
        filled = [o if isinstance(o, str) else without_empty_groups(o) for o in occurrences]
        if any(filled):
            kept[code] = [occurrence for occurrence in filled if occurrence]
    return kept
