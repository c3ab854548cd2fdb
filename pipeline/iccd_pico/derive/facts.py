"""The values behind each fact, taken from where the table says that they are."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from iccd_pico.model.description import Statement
from iccd_pico.model.record import Group, found_at
from iccd_pico.tables.mapping import ROLES, Row
from iccd_pico.tables.meaning import Meaning, Source

Parts: TypeAlias = dict[str, str]
"""One occurrence of a fact. A fact that is a single field has the part "value"."""

Facts: TypeAlias = dict[str, list[Parts]]


def in_record(by_code: Group, meaning: Meaning) -> Facts:
    return {
        fact: [_parts(source, occurrence) for source in sources for occurrence in found_at(by_code, source.path)]
        for fact, sources in meaning.sources.items()
    }


def _parts(source: Source, occurrence: str | Group) -> Parts:
    if isinstance(occurrence, str):
        return {"value": occurrence}
    parts = {}
    for part, paths in source.parts.items():
        for path in paths:
            if values := [value for value in found_at(occurrence, path) if isinstance(value, str)]:
                parts[part] = ", ".join(values)
                break
    return parts


def in_statements(statements: Sequence[Statement], meaning: Meaning) -> Facts:
    return {
        fact: [parts for source in sources for parts in _stated(source, statements)]
        for fact, sources in meaning.sources.items()
    } | {"iconclass": [{"value": each.text} for each in statements if each.scheme == "pico:Iconclass"]}


def _stated(source: Source, statements: Sequence[Statement]) -> Iterator[Parts]:
    """A statement keeps its fields' codes but not their paths."""
    flat = Source((), {part: tuple(path[-1:] for path in paths) for part, paths in source.parts.items()})
    for statement in statements:
        fields: Group = {}
        for code, value in statement.fields:
            fields.setdefault(code, []).append(value)
        if parts := _parts(flat, fields):
            yield parts


def add_agents_of_rows(facts: Facts, statements: Sequence[Statement], rows: Sequence[Row]) -> None:
    """A row with a `role` makes its readable value an agent, unless that is only a list of other fields."""
    for row in rows:
        for statement in statements:
            fields = dict(statement.fields)
            if statement.scheme == row.scheme and any(code in row.show for code in fields):
                facts[ROLES[row.role]].append({"name": statement.value, "dates": fields.get(row.dates, "")})
