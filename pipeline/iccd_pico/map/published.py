"""PICO that others wrote becomes statements: respelled our way where it is sound, else kept as it is."""

import re
from typing import NamedTuple

from iccd_pico.map.readable import Formatter, formatter_of, listed
from iccd_pico.map.statements import bare, structured
from iccd_pico.model import dcsv
from iccd_pico.model.codes import ALIASES
from iccd_pico.model.description import Statement, in_document_order, part_statement
from iccd_pico.model.identity import read_uid
from iccd_pico.model.record import Element, Published
from iccd_pico.model.terms import DCTERMS, ICCD
from iccd_pico.tables.mapping import Mapping, leaf
from iccd_pico.tables.registry import Registry


class _Scheme(NamedTuple):
    labels: dict[str, str]  # our spelling, by any accepted spelling in upper case
    show: Formatter | None
    also: frozenset[str]  # the codes that RDF may give beside the DCSV
    code: str  # for a bare value


class PublishedMapper:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._schemes: dict[tuple[str, Mapping | None], _Scheme | None] = {}

    def map(self, record: Published, mapping: Mapping | None) -> tuple[Statement, ...]:
        statements = list(dict.fromkeys(self.statement(element, mapping) for element in record.elements))
        if mapping and not mapping.core:
            statements = _with_plain_fields(statements, mapping)
        return in_document_order(statements)

    def statement(self, element: Element, mapping: Mapping | None) -> Statement:
        name, scheme, lang, text = element.name, element.scheme, element.lang, element.text
        if scheme == ICCD.UID and (uid := read_uid(text)):
            if name in (DCTERMS.hasPart, DCTERMS.isPartOf):
                return part_statement(name, uid)._replace(lang=lang)
            text = uid
        known = self._scheme(scheme, mapping)
        if known and not known.labels:
            statement = bare(name, scheme, lang, text, known.code)
            return statement._replace(fields=element.fields) if mapping and mapping.core else statement
        if not scheme:
            return bare(name, scheme, lang, text)._replace(fields=element.fields)
        given, sound = dcsv.decode(text)
        if not known:
            return Statement(name, scheme, lang, text, (), listed(given) if sound else text)
        components = [(known.labels[label.upper()], value) for label, value in given if label.upper() in known.labels]
        if not components:
            return Statement(name, scheme, lang, text, (), listed(given) or text)
        also = [(code, value) for code, value in element.fields if code in known.also]
        statement = structured(name, scheme, lang, components, known.show, also)
        return statement if sound and len(components) == len(given) else statement._replace(text=text)

    def _scheme(self, scheme: str, mapping: Mapping | None) -> _Scheme | None:
        if scheme not in self._registry.schemes:
            return None
        if (scheme, mapping) not in self._schemes:
            users = self._registry.schemes[scheme]
            rows = [row for user, row in users if user is mapping] or [row for _, row in users]
            labels = {label.upper(): label for label in self._registry.labels_of(scheme)}
            labels |= {alias: code for alias, code in ALIASES.items() if code in labels}
            code = rows[0].source if rows[0].is_bare_field else ""
            show = formatter_of(_joined_show([row.show for row in rows]), (mapping or users[0][0]).meaning)
            self._schemes[scheme, mapping] = _Scheme(
                labels, show, frozenset(leaf(each) for row in rows for each in row.also), code
            )
        return self._schemes[scheme, mapping]


def _joined_show(shows: list[str]) -> str:
    """Join the templates of rows that share a scheme as alternatives: "{A|B}" and "{C}" read as "{A|B|C}"."""
    shows = list(dict.fromkeys(shows))
    if len(shows) > 1 and all(re.fullmatch(r"\{[^{}!]*\}", show) for show in shows):
        return "{" + "|".join(show[1:-1] for show in shows) + "}"
    return shows[0]


def _with_plain_fields(statements: list[Statement], mapping: Mapping) -> list[Statement]:
    """Give each element with no scheme the field that it came from, where the rest of the record tells."""
    plain_rows = [row for row in mapping.rows if not row.scheme and row.is_bare_field]
    elsewhere = {code for row in mapping.rows if row.scheme for code in row.codes}
    stated = {field for statement in statements for field in statement.fields}
    result = []
    for statement in statements:
        if not statement.scheme and not statement.fields:
            codes = [row.source for row in plain_rows if row.element == statement.element]
            likely = [code for code in codes if (code, statement.text) in stated]
            likely += (code for code in codes if code not in elsewhere)
            if likely:
                statement = statement._replace(fields=((likely[0], statement.text),))
        result.append(statement)
    return result
