"""PICO that others wrote becomes statements: respelled our way where it is sound, else kept as it is."""

from collections import Counter
from typing import NamedTuple

from iccd_pico.map.readable import readable
from iccd_pico.map.statements import bare, structured
from iccd_pico.model import dcsv
from iccd_pico.model.description import Statement, in_document_order, part_statement
from iccd_pico.model.identity import make_nct, make_uid, read_uid
from iccd_pico.model.record import Element, Published
from iccd_pico.tables.dictionary import ALIASES
from iccd_pico.tables.mapping import Mapping, leaf
from iccd_pico.tables.registry import Registry


class _Scheme(NamedTuple):
    labels: dict[str, str]  # our spelling, by any accepted spelling in upper case
    show: str
    code: str  # for a bare value


class PublishedMapper:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._schemes: dict[tuple[str, Mapping | None], _Scheme | None] = {}

    def identify(self, record: Published) -> tuple[str, str]:
        """The record's UID and type; each is "" where nothing tells."""
        uids = [read_uid(e.text) for e in record.elements if (e.name, e.scheme) == ("dc:identifier", "iccd:UID")]
        nct = _first_components(record, "iccd:NCT")
        from_nct = make_nct(*(nct.get(code, "") for code in ("NCTR", "NCTN", "NCTS")))
        uid = next(filter(None, uids), from_nct and make_uid(from_nct, record.level))
        stated = _first_components(record, "iccd:CD").get("TSK", "").upper()
        is_code = stated.isascii() and stated.isalpha() and len(stated) <= 8
        return uid, record.type or (stated if is_code else self._type_by_schemes(record))

    def _type_by_schemes(self, record: Published) -> str:
        votes = Counter(element.scheme.partition(":")[0] for element in record.elements)
        type_, mapping = max(self._registry.by_type.items(), key=lambda pair: votes[pair[1].prefix])
        return type_ if votes[mapping.prefix] else ""

    def map(self, record: Published, mapping: Mapping | None) -> tuple[Statement, ...]:
        statements = list(dict.fromkeys(self.statement(element, mapping) for element in record.elements))
        if mapping:
            statements = _with_plain_fields(statements, mapping)
        return in_document_order(statements)

    def statement(self, element: Element, mapping: Mapping | None) -> Statement:
        name, scheme, lang, text, _ = element
        if scheme == "iccd:UID" and (uid := read_uid(text)):
            if name in ("dcterms:hasPart", "dcterms:isPartOf"):
                return part_statement(name, uid)._replace(lang=lang)
            text = uid
        known = self._scheme(scheme, mapping)
        if known and not known.labels:
            return bare(name, scheme, lang, text, known.code)
        if not scheme:
            return bare(name, scheme, lang, text)
        given, sound = dcsv.decode(text)
        if not known:
            return Statement(name, scheme, lang, text, (), readable("", given) if sound else text)
        components = [(known.labels[label.upper()], value) for label, value in given if label.upper() in known.labels]
        if not components:
            return Statement(name, scheme, lang, text, (), readable("", given) or text)
        statement = structured(name, scheme, lang, tuple(components), known.show)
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
            self._schemes[scheme, mapping] = _Scheme(labels, _joined_show([row.show for row in rows]), code)
        return self._schemes[scheme, mapping]


def _joined_show(shows: list[str]) -> str:
    """Rows that share a scheme are alternatives: "{A|B}" and "{C}" read as "{A|B|C}"."""
    shows = list(dict.fromkeys(shows))
    if all(show.startswith("{") and show.endswith("}") and show.count("{") == 1 for show in shows):
        return "{" + "|".join(show[1:-1] for show in shows) + "}"
    return shows[0]


def _first_components(record: Published, scheme: str) -> dict[str, str]:
    text = next((element.text for element in record.elements if element.scheme == scheme), "")
    return {leaf(label).upper(): value for label, value in reversed(dcsv.decode(text)[0])}


def _with_plain_fields(statements: list[Statement], mapping: Mapping) -> list[Statement]:
    """An element with no scheme does not say which field it came from, but the rest of the record may."""
    plain_rows = [row for row in mapping.rows if not row.scheme and row.is_bare_field]
    elsewhere = {code for row in mapping.rows if row.scheme for code in row.codes}
    stated = {field for statement in statements for field in statement.fields}
    result = []
    for statement in statements:
        if not statement.scheme:
            codes = [row.source for row in plain_rows if row.element == statement.element]
            likely = [code for code in codes if (code, statement.text) in stated]
            likely += (code for code in codes if code not in elsewhere)
            if likely:
                statement = statement._replace(fields=((likely[0], statement.text),))
        result.append(statement)
    return result
