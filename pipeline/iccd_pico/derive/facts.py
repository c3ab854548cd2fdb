"""The values behind each fact, taken from where the table says that they are."""

import re
from collections import defaultdict
from collections.abc import Container, Sequence
from typing import TypeAlias

from iccd_pico.model import dcsv
from iccd_pico.model.description import TEXT, Statement
from iccd_pico.model.record import Group, found_at
from iccd_pico.model.terms import DC, DCTERMS, PICO
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.mapping import ROLES, Row, leaf
from iccd_pico.tables.meaning import Meaning, Source
from iccd_pico.tables.relations import RELATIONS

Parts: TypeAlias = dict[str, str]
"""Parts are one occurrence of a fact. A fact that is a single field has the part "value"."""

Facts: TypeAlias = dict[str, list[Parts]]

COUNTRY_UNTOLD = "country untold"
"""This part marks a place that was read from a postal address, which names no country."""

HEADINGS = {each.heading: each.fact for each in RELATIONS.values() if each.heading}
TYPED_ELEMENTS = {each.element: each.fact for each in RELATIONS.values() if each.element} | {
    DC.creator: "author",
    DCTERMS.created: "dating",
}
_ELEMENTS = TYPED_ELEMENTS | {DC.type: "object_type", PICO.materialAndTechnique: "medium"}
_ONE_EACH = {"owner": "name"}  # where this part is repeated, each of its values gives a fact
_QUALIFIED = re.compile(r"(?P<name>.+) \((?P<qualifier>[a-z][^()0-9]*)\)")
_ADDRESS = Source((), {"municipality": (("city",),), "province": (("province",),)})


def in_record(by_code: Group, meaning: Meaning, only: Container[str] = (), with_arco_texts: bool = False) -> Facts:
    facts: Facts = defaultdict(list)
    for fact, source in meaning.every_source(with_arco_texts):
        if source.path[0] in by_code and (not only or fact in only):
            for occurrence in found_at(by_code, source.path):
                facts[fact] += _found(fact, source, occurrence)
    return facts


def _found(fact: str, source: Source, occurrence: str | Group) -> list[Parts]:
    if fact in _ONE_EACH and not isinstance(occurrence, str):
        code = next((path[0] for path in source.parts.get(_ONE_EACH[fact], ()) if path[0] in occurrence), "")
        if code:
            return [parts for value in occurrence[code] if (parts := _parts(source, occurrence | {code: [value]}))]
    return [parts] if (parts := _parts(source, occurrence)) else []


def _parts(source: Source, occurrence: str | Group) -> Parts:
    if isinstance(occurrence, str):
        return {} if is_not_recorded(occurrence) else {"value": occurrence}
    parts = {}
    for part, paths in source.parts.items():
        for path in paths:
            if path[0] in occurrence and (text := _text_at(occurrence, path)):
                parts[part] = text
                break
    return parts


def _text_at(group: Group, path: Sequence[str]) -> str:
    text = ""
    for value in found_at(group, path):
        if type(value) is str and not is_not_recorded(value):
            text = f"{text}, {value}" if text else value
    return text


def in_statements(statements: Sequence[Statement], meaning: Meaning, is_plain: bool, has_phases: bool) -> Facts:
    """Find the facts of PICO input in its statements' fields, or in the elements themselves where they name none."""
    # A plain title may borrow a field, such as the town, without the others of its group.
    fields = [{} if is_plain and each.element == DC.title else _by_code(each) for each in statements]
    facts = {
        fact: [parts for flat in map(_by_codes_alone, sources) for each in fields for parts in _found(fact, flat, each)]
        for fact, sources in meaning.sources.items()
    }
    facts["iconclass"] = [{"value": each.text} for each in statements if each.scheme == PICO.Iconclass]
    for statement, known in zip(statements, fields, strict=True):
        if statement.scheme == PICO.PostalAddress:
            if is_plain and not facts["place"]:
                facts["place"] = [_parts(_ADDRESS, known) | {COUNTRY_UNTOLD: "yes"}]
        elif not known and statement.value and statement.kind == TEXT:
            is_phase = has_phases and statement.element == DC.date
            _add_unnamed(facts, statement._replace(element=DCTERMS.created) if is_phase else statement, is_plain)
    return facts


def _add_unnamed(facts: Facts, statement: Statement, is_plain: bool) -> None:
    heading, _, rest = statement.value.partition(": ")
    fact, text = (
        (HEADINGS[heading], rest) if heading in HEADINGS else (_ELEMENTS.get(statement.element), statement.value)
    )
    if fact == "author" and is_plain and statement.element == DC.creator:
        fact = "culture"  # as output folders of format 1 may have it
    if fact == "dating":
        facts[fact].append({"text": text, "name": heading if rest else ""})
    elif fact == "author" and (qualified := _QUALIFIED.fullmatch(text)):
        facts[fact].append(qualified.groupdict())
    elif fact:
        facts[fact].append({"value": text})


def _by_code(statement: Statement) -> Group:
    """Return a statement's fields. A scheme of a table that we lack still names them in its DCSV."""
    components, is_sound = dcsv.decode(statement.text) if statement.scheme and not statement.fields else ([], False)
    fields: Group = {}
    for label, value in components if is_sound else statement.fields:
        fields.setdefault(leaf(label), []).append(value)
    return fields


def _by_codes_alone(source: Source) -> Source:
    """Return the source as it reads a statement, which keeps its fields' codes but not their paths."""
    parts = {part: tuple(path[-1:] for path in paths) for part, paths in source.parts.items()}
    return Source((), parts | {"value": (*parts.get("value", ()), source.path[-1:])})


def add_agents_of_rows(facts: Facts, statements: Sequence[Statement], rows: Sequence[Row]) -> None:
    """Add the readable value of each row with a `role` as an agent, unless it is only a list of other fields."""
    for row in rows:
        for statement in statements:
            fields = dict(statement.fields)
            if statement.scheme == row.scheme and any(code in row.show for code in fields):
                qualifier = fields.get(row.source + "S", "")  # AUTS for AUT, AUFS for AUF
                agent = {"name": statement.value, "dates": fields.get(row.dates, ""), "qualifier": qualifier}
                facts[ROLES[row.role]].append(agent)
