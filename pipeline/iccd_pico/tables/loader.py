"""A mapping file becomes a Mapping, or an error that names its row."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from iccd_pico.model.messages import SetupError, Text, require_choice
from iccd_pico.model.names import PREFIXES, absolute_iri
from iccd_pico.model.terms import DC, ICCD, PICO
from iccd_pico.system.resources import check_keys, parse_toml, read_text
from iccd_pico.tables import dictionary
from iccd_pico.tables.levels import with_strictest_levels
from iccd_pico.tables.mapping import Mapping, Row
from iccd_pico.tables.meaning import usual_meaning
from iccd_pico.tables.rows import check_row, parse_row, with_shown_fields

FORMAT = 1

_KEYS = {
    "format": int, "types": list, "name": dict, "prefix": str, "namespace": str, "versions": dict,
    "extends": str, "concept": str, "stricter": str, "arco": str, "refine": str, "rows": list,
    "meaning": dict,
}  # fmt: skip
_ROW_START = re.compile(r"^[ \t]*(\{|\[\[rows\]\])", re.MULTILINE)
_RESERVED_PREFIXES = {*PREFIXES, "sh", "shape", "skos", "xsi", "xml", "xmlns", "http", "https", "urn"}
_ESSENTIAL = {DC.identifier: (ICCD.NCT, ICCD.UID), DC.type: (ICCD.CD,)}


def load_mapping(path: Path, earlier: Sequence[Mapping]) -> Mapping:
    text = read_text(path)
    table = parse_toml(text, path)
    try:
        mapping = _heading(table, path.parent, earlier)
        mapping = replace(mapping, rows=mapping.rows + _rows(table.get("rows", []), text, mapping, earlier))
        _require_essential_rows(mapping)
    except SetupError as error:
        raise SetupError(*error.text.after(str(path))) from None
    return mapping


def _heading(table: dict[str, Any], folder: Path, earlier: Sequence[Mapping]) -> Mapping:
    check_keys(table, _KEYS)
    require_choice("format", table.get("format", FORMAT), (FORMAT,))
    types = tuple(table.get("types", ()))
    if not types or not all(isinstance(t, str) and re.fullmatch(r"[A-Z][A-Za-z]{0,7}", t) for t in types):
        raise SetupError(
            "'types' must list TSK codes, such as [\"RA\"]", "'types' deve elencare codici TSK, come [\"RA\"]"
        )
    prefix = table.get("prefix", types[0].lower())
    if not re.fullmatch(r"[a-z]+", prefix) or prefix in _RESERVED_PREFIXES:
        raise SetupError(f"'{prefix}' cannot be a prefix", f"'{prefix}' non può essere un prefisso")
    name = table.get("name", {})
    check_keys(name, {"en": str, "it": str})
    parent = _parent(table["extends"], earlier) if "extends" in table else None
    versions = table.get("versions") or _default_versions(types[0])
    check_keys(versions, dict.fromkeys(versions, str))
    arco_class = table.get("arco", parent.arco_class if parent else "")
    if not re.fullmatch(r"[A-Za-z]*", arco_class):
        raise SetupError("'arco' must be a class name", "'arco' deve essere il nome di una classe")
    return Mapping(
        types=types,
        name=Text(name.get("en", types[0]), name.get("it", types[0])),
        prefix=prefix,
        namespace=checked_namespace(table.get("namespace", f"{PREFIXES['iccd']}{prefix}/")),
        dictionaries={version: _dictionary(source, folder) for version, source in versions.items()},
        rows=_inherited(parent, prefix, table.get("concept", "")) if parent else (),
        stricter=_dictionary(table["stricter"], folder) if "stricter" in table else {},
        arco_class=arco_class,
        refine=table.get("refine", ""),
        derived_from=table.get("extends", ""),
        meaning=(parent.meaning if parent else usual_meaning()).changed_by(table.get("meaning", {})),
        declares_meaning="meaning" in table or bool(parent and parent.declares_meaning),
    )


def checked_namespace(iri: str) -> str:
    if absolute_iri(iri) != iri or not iri.endswith(("/", "#")):
        raise SetupError(
            f"a namespace must be an absolute IRI that ends in / or #; found '{iri}'",
            f"un namespace deve essere un IRI assoluto che finisce con / o #; trovato '{iri}'",
        )
    return iri


def _parent(type_: str, earlier: Sequence[Mapping]) -> Mapping:
    known = {name: mapping for mapping in earlier for name in mapping.types}
    require_choice("extends", type_, list(known))
    return known[type_]


def _inherited(parent: Mapping, prefix: str, concept: str) -> tuple[Row, ...]:
    if concept and not absolute_iri(concept):
        raise SetupError("'concept' must be a full IRI", "'concept' deve essere un IRI completo")
    rows = []
    for row in parent.rows:
        if row.scheme.startswith(parent.prefix + ":"):
            row = replace(row, scheme=prefix + row.scheme.removeprefix(parent.prefix))
        elif row.scheme == PICO.Thesaurus and concept:
            row = replace(row, value=concept)
        rows.append(row)
    return tuple(rows)


def _default_versions(type_: str) -> dict[str, str]:
    names = [name for name in dictionary.shipped_names() if name.upper().startswith(type_.upper() + "-")]
    names = [name for name in names if not name.endswith("-4.00")] or names  # 4.00 gives old codes new meanings
    if not names:
        raise SetupError(
            f'name the field dictionary, as in versions = {{ "3.00" = "{type_}-3.00.xsd" }}',
            f'indicare il dizionario dei campi, come versions = {{ "3.00" = "{type_}-3.00.xsd" }}',
        )
    return {name.partition("-")[2]: name for name in reversed(names)}


def _dictionary(source: str, folder: Path) -> dictionary.Dictionary:
    if source.lower().endswith(".xsd"):
        shipped = {name: dictionary.shipped(name) for name in dictionary.shipped_names()}
        name = Path(source).stem + ".xsd"
        return with_strictest_levels(shipped | {name: dictionary.from_xsd(folder / source)})[name]
    require_choice("versions", source, [*dictionary.shipped_names(), "FILE.xsd"])
    return dictionary.shipped(source)


def _rows(tables: list[Any], text: str, mapping: Mapping, earlier: Sequence[Mapping]) -> tuple[Row, ...]:
    # Schemes are shared between tables, and some come before their own table is loaded.
    prefixes = {"pico", "iccd", "dcterms", "f", "s", mapping.prefix, *(other.prefix for other in earlier)}
    paths = {
        ".".join(field.path[start:])
        for fields in mapping.dictionaries.values()
        for field in fields.values()
        if not field.is_group
        for start in range(len(field.path))
    }
    rows = []
    for number, table in enumerate(tables, 1):
        try:
            rows.append(with_shown_fields(parse_row(table), mapping))
            check_row(rows[-1], mapping.fields, paths, prefixes)
        except SetupError as error:
            starts = [match.start() for match in _ROW_START.finditer(text)]
            line = text.count("\n", 0, starts[number - 1]) + 1 if len(starts) == len(tables) else 0
            en, it = (f" (line {line})", f" (linea {line})") if line else ("", "")
            raise SetupError(f"row {number}{en}: {error.text.en}", f"riga {number}{it}: {error.text.it}") from None
    return tuple(rows)


def _require_essential_rows(mapping: Mapping) -> None:
    present = {(row.element, row.scheme) for row in mapping.rows}
    missing = [f"{e} ({s})" for e, schemes in _ESSENTIAL.items() for s in schemes if (e, s) not in present]
    if all(element != DC.title for element, _ in present):
        missing.append(DC.title)
    if missing:
        raise SetupError(
            f"every record would be rejected: there is no row for {', '.join(missing)}",
            f"ogni scheda sarebbe scartata: manca una riga per {', '.join(missing)}",
        )
