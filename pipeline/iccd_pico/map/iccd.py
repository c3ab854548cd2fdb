"""An ICCD record becomes statements, by the rows of its table."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from iccd_pico.map.readable import Formatter, formatter_of
from iccd_pico.map.statements import bare, structured
from iccd_pico.map.urls import UrlTemplate
from iccd_pico.model import dcsv
from iccd_pico.model.description import Statement, element_order, part_statement
from iccd_pico.model.identity import mother_of
from iccd_pico.model.record import Group, found_at
from iccd_pico.tables.mapping import URL_SOURCES, Mapping, Row


class Subject(NamedTuple):
    """The record being mapped, with the occurrences of each code, whatever their depth."""

    uid: str
    by_code: Group
    image_file: str
    image_url: str

    def first(self, code: str) -> str:
        for occurrence in self.by_code.get(code, ()):
            if isinstance(occurrence, str):
                return occurrence
        return ""

    def url_value(self, name: str) -> str:
        own = {"UID": self.uid, "NCT": self.uid.partition("-")[0], "FILE": self.image_file}
        return own[name] if name in own else self.first(name)


Rule = Callable[[Subject], list[Statement]]


class Mapper:
    """One table, compiled."""

    def __init__(self, mapping: Mapping, templates: dict[str, UrlTemplate]) -> None:
        self._templates = templates
        self._meaning = mapping.meaning
        rows = sorted(mapping.rows, key=lambda row: element_order(row.element))
        self._rules = [(row, self._compile(row)) for row in rows]

    def map(self, subject: Subject) -> tuple[Statement, ...]:
        statements: list[Statement] = []
        for row, rule in self._rules:
            applies = row.source in subject.by_code or not row.source.isalpha()
            if applies and not (row.fallback and statements and statements[-1].element == row.element):
                statements += rule(subject)
        return tuple({statement.as_published: statement for statement in statements}.values())

    def _compile(self, row: Row) -> Rule:
        if row.source in URL_SOURCES:
            return partial(self._link, row)
        if row.source == "@uid":
            return lambda subject: [bare(row.element, row.scheme, row.lang, subject.uid)]
        if row.source == "@mother":
            return lambda subject: [part_statement(row.element, uid)] if (uid := mother_of(subject.uid)) else []
        if row.source == "@children":
            return lambda _: []  # known only when the whole input has been read
        if row.address or row.labels:
            return partial(_address if row.address else _groups, row, formatter_of(row.show, self._meaning))
        if row.source:
            return partial(_fields, row)
        constant = [bare(row.element, row.scheme, row.lang, row.value)]
        return lambda _: constant

    def _link(self, row: Row, subject: Subject) -> list[Statement]:
        template = self._templates.get(row.source)
        url = template.fill(subject.url_value) if template else ""
        if not url and row.source == "@image-url":
            url = subject.image_url
        if not url:
            return []
        if row.scheme != "pico:Anchor":
            return [bare(row.element, row.scheme, row.lang, url)]
        components = ("title", row.value), (dcsv.URL_LABEL, url.replace(";", "%3B"))
        return [structured(row.element, row.scheme, row.lang, components, None)]


def _fields(row: Row, subject: Subject) -> list[Statement]:
    if row.needs and not any(code in subject.by_code for code in row.needs):
        return []
    statements = []
    for value in subject.by_code[row.source]:
        if isinstance(value, str):
            statements.append(bare(row.element, row.scheme, row.lang, value, row.source))
    return statements[:1] if row.first else statements


def _groups(row: Row, show: Formatter, subject: Subject) -> list[Statement]:
    statements = []
    for group in subject.by_code[row.source]:
        if isinstance(group, str) or (row.needs and not any(code in group for code in row.needs)):
            continue
        components = [
            (label, value)
            for path, labels in row.runs
            for part in (found_at(group, path) if path else [group])
            if not isinstance(part, str)
            for label, code in labels
            for value in part.get(code, ())
            if isinstance(value, str)
        ]
        if components:
            statements.append(structured(row.element, row.scheme, row.lang, components, show))
    return statements[:1] if row.first else statements


def _address(row: Row, show: Formatter, subject: Subject) -> list[Statement]:
    firsts = {label: next(filter(None, map(subject.first, codes)), "") for label, codes in row.address}
    components = [(label, value) for label, value in firsts.items() if value]
    return [structured(row.element, row.scheme, row.lang, components, show)] if components else []
