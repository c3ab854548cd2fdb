"""A mapping as a table for people, in the terminal and in the docs."""

from iccd_pico.model.messages import Text
from iccd_pico.tables.mapping import Mapping, Row

HEADER = Text("ICCD fields|PICO element|Scheme|xml:lang|When", "Campi ICCD|Elemento PICO|Schema|xml:lang|Quando")

_SOURCES = {
    "@uid": Text("NCT and RVEL", "NCT e RVEL"),
    "@children": Text("each child's UID", "UID di ogni scheda figlia"),
    "@mother": Text("the mother's UID", "UID della scheda madre"),
}


def heading(mapping: Mapping, lang: str) -> str:
    title = f"{'/'.join(mapping.types)} {', '.join(mapping.dictionaries)}: {mapping.name.say(lang)}"
    if not mapping.derived_from:
        return title
    return Text(
        f"{title} (derived from {mapping.derived_from}; not checked against ICCD's own table for this type)",
        f"{title} (derivata da {mapping.derived_from}; non verificata sulla tabella ICCD di questo tipo)",
    ).say(lang)


def cells(row: Row, lang: str) -> list[str]:
    if row.source.startswith("@"):
        source = _SOURCES[row.source].say(lang) if row.source in _SOURCES else f"--{row.source[1:]}"
    elif row.address:
        source = ", ".join(f"{label}={'/'.join(codes)}" for label, codes in row.address)
    else:
        source = f"{row.source}: {', '.join(row.labels)}" if row.labels else row.source or f'"{row.value}"'
    conditions = [
        Text("if no row above gave one", "se manca nelle righe sopra") if row.fallback else None,
        Text("first only", "solo il primo") if row.first else None,
        Text(f"only with {' or '.join(row.needs)}", f"solo con {' o '.join(row.needs)}") if row.needs else None,
    ]
    return [
        source,
        row.element,
        row.scheme,
        row.lang,
        "; ".join(each.say(lang) for each in conditions if each),
    ]
