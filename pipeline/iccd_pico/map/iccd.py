"""An ICCD record becomes statements, by the rows of its table."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from iccd_pico.map.phases import of_the_making
from iccd_pico.map.readable import Formatter, formatter_of, recorded
from iccd_pico.map.statements import bare, plain, structured
from iccd_pico.map.urls import UrlTemplate
from iccd_pico.model import dcsv
from iccd_pico.model.description import Statement, element_order, part_statement
from iccd_pico.model.identity import mother_of, nct_of
from iccd_pico.model.record import Group, found_at
from iccd_pico.model.terms import DC, PICO
from iccd_pico.tables.mapping import URL_SOURCES, Choice, Mapping, Row, Runs
from iccd_pico.tables.meaning import Meaning


class RecordToMap(NamedTuple):
    """The record being mapped, with the occurrences of each code, whatever their depth."""

    uid: str
    by_code: Group
    image_file: str
    urls: dict[str, str]  # by a row's source, for where the user's template gives none

    def first(self, code: str) -> str:
        for occurrence in self.by_code.get(code, ()):
            if isinstance(occurrence, str):
                return occurrence
        return ""

    def url_value(self, name: str) -> str:
        own = {"UID": self.uid, "NCT": nct_of(self.uid), "FILE": self.image_file}
        return own[name] if name in own else self.first(name)


Rule = Callable[[RecordToMap], list[Statement]]


class Mapper:
    """A mapper is one table, compiled."""

    def __init__(self, mapping: Mapping, templates: dict[str, UrlTemplate]) -> None:
        self._templates = templates
        self._mapping = mapping
        rows = sorted(mapping.rows, key=lambda row: element_order(row.element))
        self._rules = [(row, self._compile(row)) for row in rows]

    def map(self, subject: RecordToMap) -> tuple[Statement, ...]:
        statements: list[Statement] = []
        for row, rule in self._rules:
            applies = row.source in subject.by_code or not row.path
            if applies and not (row.fallback and statements and statements[-1].element == row.element):
                made = rule(subject)
                if row.element == DC.title:
                    made = [each for each in made if each.value]
                statements += made[:1] if row.first else made
        return _each_once(statements)

    def _compile(self, row: Row) -> Rule:
        if row.source in URL_SOURCES:
            return partial(self._link, row)
        if row.source == "@uid":
            return lambda subject: [bare(row.element, row.scheme, row.lang, subject.uid)]
        if row.source == "@mother":
            return lambda subject: [part_statement(row.element, uid)] if (uid := mother_of(subject.uid)) else []
        if row.source == "@children":
            return lambda _: []  # known only when the whole input has been read
        show = formatter_of(row.show, self._mapping.meaning)
        if row.address:
            return partial(_address, row, show, bool(self._mapping.core))
        if self._mapping.core and not row.scheme:
            is_dating = row.show == "date" and not self._mapping.dates_collecting
            return partial(_phases, row, show, self._mapping.meaning) if is_dating else partial(_plain, row, show)
        if row.source:
            return partial(_groups if row.labels else _fields, row, show)
        return partial(self._constant, row)

    def _constant(self, row: Row, subject: RecordToMap) -> list[Statement]:
        choice = chosen(self._mapping, subject.by_code)
        value = choice and (choice.concept if row.scheme == PICO.Thesaurus else choice.dcmi_type)
        return [bare(row.element, row.scheme, row.lang, value or row.value)]

    def _link(self, row: Row, subject: RecordToMap) -> list[Statement]:
        template = self._templates.get(row.source)
        url = template.fill(subject.url_value) if template else ""
        url = url or subject.urls.get(row.source, "")
        if not url:
            return []
        if row.scheme != PICO.Anchor:
            return [bare(row.element, row.scheme, row.lang, url)]
        components = ("title", row.value), (dcsv.URL_LABEL, url.replace(";", "%3B"))
        return [structured(row.element, row.scheme, row.lang, components, None)]


def chosen(mapping: Mapping, by_code: Group) -> Choice | None:
    for choice in mapping.choices:
        if any(choice.holds in each.lower() for each in found_at(by_code, choice.path) if isinstance(each, str)):
            return choice
    return None


def _each_once(statements: list[Statement]) -> tuple[Statement, ...]:
    """Equal elements are written once, with the fields of all."""
    once: dict[tuple[str, ...], Statement] = {}
    for statement in statements:
        if (earlier := once.setdefault(statement.as_published, statement)) is not statement:
            fields = tuple(dict.fromkeys(earlier.fields + statement.fields))
            once[statement.as_published] = earlier._replace(fields=fields)
    return tuple(once.values())


def _fields(row: Row, show: Formatter | None, subject: RecordToMap) -> list[Statement]:
    if row.needs and not any(code in subject.by_code for code in row.needs):
        return []
    values = [value for value in found_at(subject.by_code, row.path) if isinstance(value, str)]
    if row.label:
        return [structured(row.element, row.scheme, row.lang, [(row.label, value)], show) for value in values]
    return [bare(row.element, row.scheme, row.lang, value, row.source) for value in values]


def _occurrences(row: Row, subject: RecordToMap) -> list[Group]:
    found = found_at(subject.by_code, row.path) if row.path else [subject.by_code]
    groups = [group for group in found if not isinstance(group, str)]
    for code, text in row.unless:
        groups = [group for group in groups if not any(text in str(each).lower() for each in group.get(code, ()))]
    return [group for group in groups if any(code in group for code in row.needs)] if row.needs else groups


def _components(group: Group, runs: Runs) -> list[tuple[str, str]]:
    return [
        (label, value)
        for path, labels in runs
        for part in (found_at(group, path) if path else [group])
        if not isinstance(part, str)
        for label, code in labels
        for value in part.get(code, ())
        if isinstance(value, str)
    ]


def _groups(row: Row, show: Formatter | None, subject: RecordToMap) -> list[Statement]:
    statements = []
    for group in _occurrences(row, subject):
        if components := _components(group, row.runs):
            also = _components(group, row.also_runs) if row.also else ()
            statements.append(structured(row.element, row.scheme, row.lang, components, show, also))
    return statements


def _plain(row: Row, show: Formatter | None, subject: RecordToMap) -> list[Statement]:
    if row.labels:
        found = [_components(group, row.runs + row.also_runs) for group in _occurrences(row, subject)]
    else:
        found = [list(each.fields) for each in _fields(row, None, subject)]
    return [statement for each in found if (statement := plain(row.element, row.lang, each, show)).text]


def _phases(row: Row, show: Formatter | None, meaning: Meaning, subject: RecordToMap) -> list[Statement]:
    """Map the datings. One that is not of the making gives a dc:date."""
    dated = _plain(row, show, subject)
    source = next(each for each in meaning.sources["dating"] if each.path == row.path)
    phases = list(zip(dated, of_the_making([source.among(dict(each.fields)) for each in dated]), strict=True))
    later = [each._replace(element=DC.date) for each, is_making in phases if not is_making]
    return [each for each, is_making in phases if is_making] + later


def _address(row: Row, show: Formatter | None, is_plain: bool, subject: RecordToMap) -> list[Statement]:
    firsts = [(label, next(filter(None, map(subject.first, codes)), "")) for label, codes in row.address]
    components = [(label, value) for label, value in (recorded(firsts) if is_plain else firsts) if value]
    return [structured(row.element, row.scheme, row.lang, components, show)] if components else []
