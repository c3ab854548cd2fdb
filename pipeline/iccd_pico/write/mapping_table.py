"""A mapping as a table for people, in the terminal and in the docs."""

from iccd_pico.model.messages import Text
from iccd_pico.tables.mapping import Mapping, Row
from iccd_pico.tables.registry import Registry, shipped_mappings

HEADER = Text("ICCD fields|PICO element|Scheme|xml:lang|When", "Campi ICCD|Elemento PICO|Schema|xml:lang|Quando")

LISTING = Text("Type|Name|Versions|Mapping", "Tipo|Nome|Versioni|Mappatura")

_SOURCES = {
    "@uid": Text("NCT and RVEL", "NCT e RVEL"),
    "@children": Text("each child's UID", "UID di ogni scheda figlia"),
    "@mother": Text("the mother's UID", "UID della scheda madre"),
}


ORIGINS = {
    "iccd": Text("ICCD's table", "tabella ICCD"),
    "derived": Text("derived", "derivata"),
    "plain": Text("ours, plain PICO", "nostra, PICO semplice"),
    "own": Text("your own file", "file proprio"),
}


def origin_of(mapping: Mapping) -> Text:
    if mapping.core or mapping not in shipped_mappings():
        return ORIGINS["plain" if mapping.core else "own"]
    return ORIGINS["derived" if mapping.derived_from else "iccd"]


def listing(registry: Registry, lang: str) -> list[list[str]]:
    """Return a line for each type and standing: its code, name, versions and standing."""
    lines = []
    for type_, name in sorted(registry.types.items()):
        versions: dict[Text, list[str]] = {}
        for version in sorted(registry.versions(type_)) or [""]:
            if table := registry.table(type_, version):
                versions.setdefault(origin_of(table), []).append(version or Text("no schema", "senza schema").say(lang))
        lines += [[type_, name.say(lang), ", ".join(each), kind.say(lang)] for kind, each in versions.items()]
    return lines


def heading(mapping: Mapping, lang: str) -> str:
    title = f"{'/'.join(mapping.types)} {', '.join(mapping.dictionaries)}: {mapping.name.say(lang)}"
    if mapping.core:
        return Text(
            f"{title} (ours, plain PICO; not ICCD's table, and not approved by ICCD)",
            f"{title} (nostra, PICO semplice; non è la tabella ICCD, né è approvata dall'ICCD)",
        ).say(lang)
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
        path = "/".join(row.path)
        source = f"{path}: {', '.join(row.labels)}".lstrip(": ") if row.labels else path or f'"{row.value}"'
    conditions = [
        Text("if no row above gave one", "se manca nelle righe sopra") if row.fallback else None,
        Text("first only", "solo il primo") if row.first else None,
        Text(f"only with {' or '.join(row.needs)}", f"solo con {' o '.join(row.needs)}") if row.needs else None,
        *(
            Text(f'not where {code} has "{text}"', f'non se {code} contiene "{text}"')
            if text
            else Text(f"not with {code}", f"non con {code}")
            for code, text in row.unless
        ),
    ]
    return [
        source,
        row.element,
        row.scheme,
        row.lang,
        "; ".join(each.say(lang) for each in conditions if each),
    ]
