"""An ICCD record becomes statements, by the rows of its table."""

from collections.abc import Callable
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from iccd_pico.map.statements import bare, structured
from iccd_pico.map.urls import UrlTemplate
from iccd_pico.model import dcsv
from iccd_pico.model.description import Statement, element_order, part_statement
from iccd_pico.model.identity import mother_of
from iccd_pico.model.record import Group, Record
from iccd_pico.tables.mapping import URL_SOURCES, Mapping, Row


class Subject(NamedTuple):
    """The record being mapped, with the occurrences of each code that the table reads, whatever their depth."""

    uid: str
    record: Record
    by_code: Group

    def first(self, code: str) -> str:
        for occurrence in self.by_code.get(code, ()):
            if isinstance(occurrence, str):
                return occurrence
        return ""

    def url_value(self, name: str) -> str:
        own = {"UID": self.uid, "NCT": self.uid.partition("-")[0], "FILE": self.record.image_file}
        return own[name] if name in own else self.first(name)


Rule = Callable[[Subject], list[Statement]]

_AS_PUBLISHED = itemgetter(0, 1, 2, 3)  # element, scheme, language and text


class Mapper:
    """One table, compiled."""

    def __init__(self, mapping: Mapping, templates: dict[str, UrlTemplate]) -> None:
        self._templates = templates
        rows = sorted(mapping.rows, key=lambda row: element_order(row.element))
        # Each rule with the code that a record must have for it to apply; every record has CD.
        self._rules = [(row.source if row.source.isalpha() else "CD", row, self._compile(row)) for row in rows]
        self._wanted = {code for code, row, _ in self._rules for code in (code, *row.needs)}
        self._wanted.update(code for row in rows for _, codes in row.address for code in codes)
        self._wanted.update(name for template in templates.values() for name in template.names)

    def map(self, record: Record, uid: str) -> tuple[Statement, ...]:
        index: Group = {}
        _index(record.fields, self._wanted, index)
        subject = Subject(uid, record, index)
        statements: list[Statement] = []
        for code, row, rule in self._rules:
            if code in index and not (row.fallback and statements and statements[-1].element == row.element):
                statements += rule(subject)
        return tuple(dict(zip(map(_AS_PUBLISHED, statements), statements, strict=True)).values())

    def _compile(self, row: Row) -> Rule:
        if row.source in URL_SOURCES:
            return partial(self._link, row)
        if row.source == "@uid":
            return lambda subject: [bare(row.element, row.scheme, row.lang, subject.uid)]
        if row.source == "@mother":
            return lambda subject: [part_statement(row.element, uid)] if (uid := mother_of(subject.uid)) else []
        if row.source == "@children":
            return lambda _: []  # known only when the whole input has been read
        if row.address:
            return partial(_address, row)
        if row.source:
            return partial(_groups if row.labels else _fields, row)
        constant = [bare(row.element, row.scheme, row.lang, row.value)]
        return lambda _: constant

    def _link(self, row: Row, subject: Subject) -> list[Statement]:
        template = self._templates.get(row.source)
        url = template.fill(subject.url_value) if template else ""
        if not url and row.source == "@image-url":
            url = subject.record.image_url
        if not url:
            return []
        if row.scheme != "pico:Anchor":
            return [bare(row.element, row.scheme, row.lang, url)]
        components = ("title", row.value), (dcsv.URL_LABEL, url.replace(";", "%3B"))
        return [structured(row.element, row.scheme, row.lang, components, "")]


def _index(group: Group, wanted: set[str], index: Group) -> None:
    for code, occurrences in group.items():
        if code in wanted:
            index.setdefault(code, []).extend(occurrences)
        for occurrence in occurrences:
            if type(occurrence) is dict:
                _index(occurrence, wanted, index)


def _fields(row: Row, subject: Subject) -> list[Statement]:
    if row.needs and not any(code in subject.by_code for code in row.needs):
        return []
    statements = []
    for value in subject.by_code[row.source]:
        if type(value) is str:
            statements.append(bare(row.element, row.scheme, row.lang, value, row.source))
    return statements[:1] if row.first else statements


def _groups(row: Row, subject: Subject) -> list[Statement]:
    statements = []
    for group in subject.by_code[row.source]:
        if isinstance(group, str) or (row.needs and not any(code in group for code in row.needs)):
            continue
        components = []
        for path, labels in row.runs:
            for part in _subgroups(group, path) if path else (group,):
                for label, code in labels:
                    if code in part:
                        for value in part[code]:
                            if type(value) is str:
                                components.append((label, value))
        if components:
            statements.append(structured(row.element, row.scheme, row.lang, tuple(components), row.show))
    return statements[:1] if row.first else statements


def _subgroups(group: Group, path: str) -> list[Group]:
    groups = [group]
    for code in path.split("."):
        groups = [inner for outer in groups for inner in outer.get(code, ()) if not isinstance(inner, str)]
    return groups


def _address(row: Row, subject: Subject) -> list[Statement]:
    components = []
    for label, codes in row.address:
        for code in codes:
            if value := subject.first(code):
                components.append((label, value))
                break
    return [structured(row.element, row.scheme, row.lang, tuple(components), row.show)] if components else []
