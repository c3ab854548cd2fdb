"""A record is held against its own schema: what is required, what may repeat, where, how long and in what form."""

import difflib
import re
from typing import NamedTuple

from iccd_pico.check.source.subject import Path, Subject
from iccd_pico.check.source.terms import closed_lists, nearest_term
from iccd_pico.model.caching import cached
from iccd_pico.model.finding import INFO, WARNING
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Group, found_at
from iccd_pico.tables.dictionary import Field
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.mapping import Mapping

COMPLETE, INCOMPLETE, ABSENT = "complete", "incomplete", "absent"


class _Rules(NamedTuple):
    """The rules for the inside of one group."""

    fields: dict[str, Field]
    required: list[Field]
    alternatives: list[Field]
    plain: dict[str, int]  # the greatest length of each field that has no other rule for its value


_NO_RULES = _Rules({}, [], [], {})


@cached
def _rules(mapping: Mapping, version: str) -> dict[Path, _Rules]:
    rules: dict[Path, _Rules] = {}
    for path, field in mapping.dictionary(version).items():
        inside = rules.setdefault(path[:-1], _Rules({}, [], [], {}))
        inside.fields[field.code] = field
        if not (field.is_group or field.pattern or field.closed_list in closed_lists()):
            inside.plain[field.code] = field.longest
        if field.mandatory:
            inside.required.append(field)
        if field.alternatives:
            inside.alternatives.append(field)
    return rules


class StructureCheck:
    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._rules = _rules(subject.mapping, subject.record.version)
        self._incomplete: set[str] = set()

    def run(self) -> list[tuple[str, str, str]]:
        """Add the findings, and return the code, the label and the state of each of the schema's paragraphs."""
        fields = self._subject.record.fields
        self._group(fields, ())
        return [
            (code, field.label, INCOMPLETE if code in self._incomplete else COMPLETE if code in fields else ABSENT)
            for code, field in self._rules[()].fields.items()
        ]

    def _group(self, group: Group, path: Path) -> None:
        fields, required, alternatives, plain = self._rules.get(path, _NO_RULES)
        for code, occurrences in group.items():
            first = occurrences[0]
            if len(occurrences) == 1 and type(first) is str and len(first) <= plain.get(code, 0):
                continue
            field = fields.get(code)
            if field is None:
                self._stray(group, path, code)
                continue
            if len(occurrences) > 1 and not field.repeatable:
                self._add(_repeated(field), group, field, 1)
            for number, occurrence in enumerate(occurrences):
                if isinstance(occurrence, str) == field.is_group:
                    self._add(_misshapen(field), group, field, number)
                elif not isinstance(occurrence, str):
                    self._group(occurrence, field.path)
                else:
                    self._value(occurrence, group, field, number)
        for field in required:
            if field.code not in group and not self._is_placeholder(field.path):
                self._lacks(_missing(field), group, field)
        for field in alternatives:
            if not any(all(self._has(group, path, each) for each in branch) for branch in _branches(field)):
                self._lacks(_no_alternative(field), group, field)

    def _has(self, group: Group, path: Path, below: Path) -> bool:
        return bool(found_at(group, below)) or self._is_placeholder(path + below)

    def _is_placeholder(self, path: Path) -> bool:
        """Tell whether the record has "NR (recupero pregresso)" or the like there, which ICCD takes as filled."""
        start = "/".join(path) + "/"
        return any(f"{each}/".startswith(start) for each in self._subject.record.placeholders)

    def _lacks(self, kind: Message, group: Group, field: Field) -> None:
        self._incomplete.add(field.path[0])
        # ICCD's own published copies leave out what the profile withholds, so that is only a note.
        severity = INFO if self._subject.withholds(field) else WARNING
        self._subject.add(kind, field.code, self._subject.line_in(group, field.path[:-1]), severity=severity)

    def _add(
        self, kind: Message, group: Group, field: Field, number: int, detail: Text | None = None, **more: str
    ) -> None:
        line = self._subject.line_in(group, field.path[:-1], field.code, number)
        self._subject.add(kind, field.code, line, detail, **more)

    def _value(self, value: str, group: Group, field: Field, number: int) -> None:
        shown = value[:200] if self._subject.may_quote(field) else ""
        if 0 < field.longest < len(value):
            self._add(_too_long(field), group, field, number, Text(f"it has {len(value)}", f"ne ha {len(value)}"))
        elif field.pattern and not _matches(field.pattern, value):
            self._add(_malformed(field), group, field, number, _found(shown), value=shown)
        if field.closed_list in closed_lists() and (near := nearest_term(field.closed_list, value)) is not None:
            severity = INFO if closed_lists()[field.closed_list].is_note else WARNING
            self._add(_not_listed(field), group, field, number, _found(shown, near), value=shown, severity=severity)

    def _stray(self, group: Group, path: Path, code: str) -> None:
        subject = self._subject
        kind = _stray(subject.mapping, subject.record.version, path, code[:40])
        subject.add(kind, code[:40], subject.line_in(group, path, code))


def _found(value: str, near: str = "") -> Text | None:
    en, it = (f". Did you mean '{near}'?", f". Forse si intende '{near}'?") if near else ("", "")
    return Text(f"found '{value}'{en}", f"trovato '{value}'{it}") if value else None


def _matches(pattern: str, value: str) -> bool:
    """Match a value, unless it is "NR" or the like. A long one is not tried, since some patterns are slow to fail."""
    return bool(is_not_recorded(value) or (len(value) < 40 and re.fullmatch(pattern, value)))


@cached
def _branches(field: Field) -> list[list[Path]]:
    return [[tuple(each.split("/")) for each in branch.split("+")] for branch in field.alternatives.split("|")]


def _named(field: Field) -> str:
    return f"{field.code} ({field.label.capitalize() if field.label.isupper() else field.label})"


@cached
def _missing(field: Field) -> Message:
    group = "".join(field.path[-2:-1])
    en, it = (f" wherever {group} is filled in", f" quando {group} è compilato") if group else ("", "")
    named = _named(field)
    return Message(
        "field-missing", f"{named} is missing; ICCD requires it{en}", f"Manca {named}, obbligatorio per l'ICCD{it}"
    )


@cached
def _no_alternative(field: Field) -> Message:
    listed, group = field.alternatives.replace("|", ", ").replace("+", " + "), "".join(field.path[-2:-1])
    return Message(
        "alternative-missing",
        f"{group or 'The record'} needs at least one of these: {listed}",
        f"{group or 'La scheda'} richiede almeno uno tra: {listed}",
    )


def _repeated(field: Field) -> Message:
    return Message("field-repeated", f"{_named(field)} may be given only once", f"{_named(field)} non è ripetibile")


def _misshapen(field: Field) -> Message:
    named = _named(field)
    if field.is_group:
        return Message(
            "field-misplaced", f"{named} must hold fields, not text", f"{named} deve contenere campi, non testo"
        )
    return Message("field-misplaced", f"{named} must hold text, not fields", f"{named} deve contenere testo, non campi")


def _too_long(field: Field) -> Message:
    return Message(
        "field-too-long",
        f"{_named(field)} may have at most {field.longest} characters",
        f"{_named(field)} può avere al massimo {field.longest} caratteri",
    )


def _malformed(field: Field) -> Message:
    named = _named(field)
    if field.pattern == "([0-9]{4})":
        return Message(
            "field-malformed",
            f"{named} should be a year of four digits",
            f"{named} dovrebbe essere un anno di quattro cifre",
        )
    return Message(
        "field-malformed",
        f"{named} should be in figures, with a point before any decimals",
        f"{named} dovrebbe essere in cifre, con il punto prima dei decimali",
    )


def _not_listed(field: Field) -> Message:
    return Message(
        "term-unknown",
        f"{_named(field)} should be a term of ICCD's closed list",
        f"{_named(field)} dovrebbe essere un termine del vocabolario chiuso dell'ICCD",
    )


@cached
def _stray(mapping: Mapping, version: str, path: Path, code: str) -> Message:
    """Word the finding for a code that its group does not have."""
    dictionary, here = mapping.dictionary(version), "/".join(path)
    if homes := ["/".join(each[:-1]) for each in dictionary if each[-1] == code]:
        return Message(
            "field-misplaced",
            f"{code} belongs in {homes[0] or 'the record itself'}, not in {here or 'the record itself'}",
            f"{code} va in {homes[0] or 'cima alla scheda'}, non in {here or 'cima alla scheda'}",
        )
    en, it = (
        f"{code} is no field of this type in version {version}",
        f"{code} non è un campo di questo tipo nella versione {version}",
    )
    others = [each for each, fields in mapping.dictionaries.items() if (*path, code) in fields]
    neighbours = [each[-1] for each in dictionary if each[:-1] == path]
    near = _alike(code, neighbours) or _alike(code, [each[-1] for each in dictionary])
    if others:
        en, it = f"{en}, but it is one in {others[0]}", f"{it}, ma lo è nella {others[0]}"
    elif near:
        en, it = f"{en}; the nearest is {near}", f"{it}; il più simile è {near}"
    return Message("field-unknown", en, it)


def _alike(code: str, known: list[str]) -> str:
    """Return the code with the same letters in another order, or else the most alike."""
    swapped = [each for each in known if sorted(each) == sorted(code)]
    return next(iter(swapped or difflib.get_close_matches(code, known, 1)), "")
