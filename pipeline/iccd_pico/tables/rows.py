"""One row of a mapping file is read and checked here."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from iccd_pico.model.description import ELEMENTS
from iccd_pico.model.messages import SetupError, require_choice
from iccd_pico.model.names import absolute_iri
from iccd_pico.model.terms import DCTERMS, ICCD, PICO
from iccd_pico.system.resources import check_keys
from iccd_pico.tables.dictionary import Dictionary, Field
from iccd_pico.tables.mapping import FORMATTERS, ROLES, SOURCES, Mapping, Row, leaf

_KEYS = {
    "element": str, "scheme": str, "lang": str, "from": str, "fields": str, "value": str, "address": dict,
    "fallback": bool, "first": bool, "needs": str, "show": str, "role": str, "dates": str,
}  # fmt: skip
_ADDRESS_LABELS = ("name", "placename", "city", "province")
_SCHEME_FOR = {"@preview-url": DCTERMS.URI, "@image-url": PICO.Anchor, "@record-url": PICO.Anchor}


def parse_row(table: object) -> Row:
    if not isinstance(table, dict):
        raise SetupError("a row must be a table in { }", "una riga deve essere una tabella tra { }")
    check_keys(table, _KEYS)
    address = table.get("address", {})
    check_keys(address, dict.fromkeys(_ADDRESS_LABELS, str))
    simple = {key: table[key] for key in table.keys() - {"element", "from", "fields", "needs", "address"}}
    return Row(
        element=table.get("element", ""),
        source=table.get("from", ""),
        labels=tuple(table.get("fields", "").split()),
        needs=tuple(table.get("needs", "").split()),
        address=tuple((label, tuple(codes.split("|"))) for label, codes in address.items()),
        **simple,
    )


def check_row(row: Row, fields: dict[str, Field], paths: set[str], prefixes: Collection[str]) -> None:
    """Check a row. `paths` has each field's dotted path from each group above it."""
    require_choice("element", row.element, ELEMENTS)
    if row.lang:
        require_choice("lang", row.lang, ("it",))
    if row.role:
        require_choice("role", row.role, list(ROLES))
    if not (row.source or row.value or row.address):
        raise SetupError("give 'from', 'value' or 'address'", "indicare 'from', 'value' o 'address'")
    _check_scheme(row, prefixes)
    if row.source.startswith("@"):
        require_choice("from", row.source, SOURCES)
        require_choice("scheme", row.scheme, (_SCHEME_FOR.get(row.source, ICCD.UID),))
    elif row.source or row.labels:
        _check_source(row, fields, paths)
    for code in (*row.needs, *(code for _, codes in row.address for code in codes)):
        _require_field(code, fields)
    shown = shown_codes(row.show)
    if row.show and not shown:
        require_choice("show", row.show, (*FORMATTERS, "{FIELD} ({FIELD})"))
    for code in (*shown, *row.dates.split()):
        require_choice("dates" if code == row.dates else "show", code, list(map(leaf, row.dcsv_labels + row.also)))


def shown_codes(show: str) -> list[str]:
    return [code for piece in re.findall(r"\{~?([^{}]*?)!?\}", show) for code in re.split(r"[|+]", piece)]


def labels_below(path: tuple[str, ...], wanted: Iterable[str], dictionary: Dictionary) -> tuple[str, ...]:
    """Return the dotted path, from the group, of each code or dotted path that the schema has a field for."""
    below = [
        ".".join(field.path[len(path) :])
        for field in dictionary.values()
        if field.path[: len(path)] == path and not field.is_group
    ]
    found = (next((label for label in below if f".{label}".endswith(f".{each}")), "") for each in wanted)
    return tuple(dict.fromkeys(filter(None, found)))


def with_shown_fields(row: Row, mapping: Mapping) -> Row:
    """Add the fields that the readable value shows and PICO leaves out, such as an attribution's qualifier."""
    if not row.labels or row.source not in mapping.fields:
        return row
    datings = [each for each in mapping.meaning.sources["dating"] if each.path[-1] == row.source]
    wanted = datings[0].labels if row.show == "date" and datings else shown_codes(row.show)
    if row.show == "measure":
        wanted = mapping.meaning.measure.note.split()
    found = labels_below(mapping.fields[row.source].path, wanted, mapping.dictionary(""))
    return replace(row, also=tuple(label for label in found if leaf(label) not in row.codes))


def _check_scheme(row: Row, prefixes: Collection[str]) -> None:
    if row.scheme or row.labels or row.address:
        name = re.fullmatch(r"(\w+):[A-Za-z][A-Za-z0-9_]*", row.scheme)
        if not name or name[1] not in prefixes:
            known = ", ".join(sorted(prefixes))
            raise SetupError(
                f"'scheme' must be prefix:NAME, with one of the prefixes {known}; found '{row.scheme}'",
                f"'scheme' deve essere prefisso:NOME, con uno dei prefissi {known}; trovato '{row.scheme}'",
            )
    if row.scheme == PICO.Thesaurus and row.value and not absolute_iri(row.value):
        raise SetupError("a Thesaurus concept must be a full IRI", "un concetto deve essere un IRI completo")
    if row.scheme == PICO.Anchor and not row.value:
        raise SetupError("give the link's title as 'value'", "indicare il titolo del link in 'value'")


def _check_source(row: Row, fields: dict[str, Field], paths: set[str]) -> None:
    if _require_field(row.source, fields).is_group and not row.labels:
        raise SetupError(
            f"{row.source} is a group: list its 'fields'", f"{row.source} è un gruppo: indicarne i 'fields'"
        )
    for label in row.labels:
        if f"{row.source}.{label}" not in paths:
            raise SetupError(
                f"{label} is not the path of a field below {row.source}",
                f"{label} non è il percorso di un campo sotto {row.source}",
            )


def _require_field(code: str, fields: dict[str, Field]) -> Field:
    if code not in fields:
        raise SetupError(f"'{code}' is not in the field dictionary", f"'{code}' non è nel dizionario dei campi")
    return fields[code]
