"""Writing a record's PICO document."""

import re

from iccd_pico.model.caching import cached
from iccd_pico.model.description import RESTRICTED, Description
from iccd_pico.model.names import PREFIXES, XSI, Namespaces
from iccd_pico.write.records.format import Format, OaiSchema, Written

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
SCHEMAS = "http://www.culturaitalia.it/pico/schemas/"

_ALWAYS = ("pico", "dc", "dcterms", "iccd")
_ICCD_FAMILY = re.compile(r"http://purl\.org/pico/iccd/[0-9.]+/([a-wyz][a-z]*)/")


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def pico_document(description: Description, namespaces: Namespaces) -> bytes:
    return DECLARATION.encode() + pico_record(description, namespaces)


def pico_record(description: Description, namespaces: Namespaces) -> bytes:
    """Write the `pico:record` element as text, since a tree builder would drop the prefixes that only
    `xsi:type` values use."""
    statements = description.statements
    names = dict.fromkeys([name for each in statements for name in (each.element, each.scheme) if name])
    prefixes = {namespaces.prefixes[prefix]: prefix for prefix in _ALWAYS}
    qualified = {name: _qualified(name, prefixes, namespaces) for name in names}
    lines = [_root(tuple(prefixes.items()), namespaces, RESTRICTED in description.links)]
    for statement in statements:
        name = qualified[statement.element]
        lang = f' xml:lang="{statement.lang}"' if statement.lang else ""
        scheme = f' xsi:type="{qualified[statement.scheme]}"' if statement.scheme else ""
        lines.append(f"  <{name}{lang}{scheme}>{escape(statement.text)}</{name}>\n")
    return "".join([*lines, "</pico:record>\n"]).encode()


def _qualified(name: str, prefixes: dict[str, str], namespaces: Namespaces) -> str:
    """Add the name's namespace to those that the root declares."""
    if name[0] != "{":
        prefix = name.partition(":")[0]
        prefixes.setdefault(namespaces.prefixes[prefix], prefix)
        return name
    namespace, local = namespaces.split(name)
    if namespace not in prefixes:
        family = _ICCD_FAMILY.fullmatch(namespace)
        free = family and family[1] not in namespaces.prefixes and family[1] not in prefixes.values()
        prefixes[namespace] = namespaces.by_iri.get(namespace) or (
            family[1] if family and free else f"ns{len(prefixes)}"
        )
    return f"{prefixes[namespace]}:{local}"


@cached
def _root(prefixes: tuple[tuple[str, str], ...], namespaces: Namespaces, is_restricted: bool) -> str:
    declared = "".join(f'\n    xmlns:{prefix}="{escape(iri)}"' for iri, prefix in prefixes)
    locations = "\n        ".join(
        f"{escape(iri)} {SCHEMAS}{'1.0' if prefix == 'pico' else 'iccd/3.00'}/{prefix}.xsd"
        for iri, prefix in prefixes
        if prefix in ("pico", "iccd") or (iri in namespaces.by_iri and prefix not in PREFIXES)
    )
    if is_restricted:
        declared += f'\n    xmlns:ip="{PREFIXES["ip"]}" ip:restricted="true"'
    return f'<pico:record{declared}\n    xmlns:xsi="{XSI}"\n    xsi:schemaLocation="{locations}">\n'


FORMAT = Format(
    "PICO XML",
    lambda records, context: Written([pico_record(each.description, context.namespaces) for each in records]),
    lambda _: DECLARATION,
    output="pico/",
    suffix="xml",
    media_type="application/xml",
    oai=OaiSchema(SCHEMAS + "1.0/pico.xsd", PREFIXES["pico"]),
)
