"""The values behind each fact, taken from where the table says that they are."""

from collections.abc import Sequence
from typing import TypeAlias

from iccd_pico.model.description import Statement
from iccd_pico.model.record import Group, found_at
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.mapping import ROLES, Row
from iccd_pico.tables.meaning import Meaning, Source

Parts: TypeAlias = dict[str, str]
"""One occurrence of a fact. A fact that is a single field has the part "value"."""

Facts: TypeAlias = dict[str, list[Parts]]

COUNTRY_UNTOLD = "country untold"
"""A part of a place that was read from a postal address."""

_ADDRESS = Source((), {"municipality": (("city",),), "province": (("province",),)})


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
            if values := [
                value for value in found_at(occurrence, path) if type(value) is str and not is_not_recorded(value)
            ]:
                parts[part] = ", ".join(values)
                break
    return parts


def in_statements(statements: Sequence[Statement], meaning: Meaning, is_plain: bool) -> Facts:
    fields = [_by_code(statement) for statement in statements]
    facts = {
        fact: [_parts(flat, each) for flat in map(_by_codes_alone, sources) for each in fields if _has_any(flat, each)]
        for fact, sources in meaning.sources.items()
    }
    facts["iconclass"] = [{"value": each.text} for each in statements if each.scheme == "pico:Iconclass"]
    if is_plain and not facts["place"]:  # plain PICO names no field, but its postal address has labels
        addresses = [
            each for statement, each in zip(statements, fields, strict=True) if statement.scheme == "pico:PostalAddress"
        ]
        facts["place"] = [_parts(_ADDRESS, each) | {COUNTRY_UNTOLD: "yes"} for each in addresses]
    return facts


def _by_code(statement: Statement) -> Group:
    fields: Group = {}
    for code, value in statement.fields:
        fields.setdefault(code, []).append(value)
    return fields


def _by_codes_alone(source: Source) -> Source:
    """A statement keeps its fields' codes but not their paths."""
    return Source((), {part: tuple(path[-1:] for path in paths) for part, paths in source.parts.items()})


def _has_any(source: Source, fields: Group) -> bool:
    return not fields.keys().isdisjoint([path[0] for paths in source.parts.values() for path in paths])


def add_agents_of_rows(facts: Facts, statements: Sequence[Statement], rows: Sequence[Row]) -> None:
    """A row with a `role` makes its readable value an agent, unless that is only a list of other fields."""
    for row in rows:
        for statement in statements:
            fields = dict(statement.fields)
            if statement.scheme == row.scheme and any(code in row.show for code in fields):
                qualifier = fields.get(row.source + "S", "")  # AUTS for AUT, AUFS for AUF
                agent = {"name": statement.value, "dates": fields.get(row.dates, ""), "qualifier": qualifier}
                facts[ROLES[row.role]].append(agent)
