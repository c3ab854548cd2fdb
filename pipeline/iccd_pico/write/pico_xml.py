"""A record's PICO document."""

import re
from functools import lru_cache

from iccd_pico.model.description import Description
from iccd_pico.model.names import PREFIXES, XSI, Namespaces

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
SCHEMAS = "http://www.culturaitalia.it/pico/schemas/"

_ALWAYS = ("pico", "dc", "dcterms", "iccd")
_ICCD_FAMILY = re.compile(r"http://purl\.org/pico/iccd/[0-9.]+/([a-wyz][a-z]*)/")


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def pico_document(description: Description, namespaces: Namespaces) -> bytes:
    return (DECLARATION + pico_record(description, namespaces)).encode()


def pico_record(description: Description, namespaces: Namespaces) -> str:
    """The `pico:record` element. Written as text, since a tree builder would drop the prefixes that only
    `xsi:type` values use."""
    statements = description.statements
    kinds = [statement[:3] for statement in statements]
    start, tags = _frame(tuple(dict.fromkeys(kinds)), namespaces)
    lines = [start]
    for statement, kind in zip(statements, kinds, strict=True):
        opening, closing = tags[kind]
        text = statement.text
        lines += opening, escape(text) if "&" in text or "<" in text or ">" in text else text, closing
    lines.append("</pico:record>\n")
    return "".join(lines)


_Kind = tuple[str, ...]  # element, scheme, language


@lru_cache(maxsize=512)
def _frame(kinds: tuple[_Kind, ...], namespaces: Namespaces) -> tuple[str, dict[_Kind, tuple[str, str]]]:
    """The root's start tag, and each kind's tags."""
    prefixes = {namespaces.prefixes[prefix]: prefix for prefix in _ALWAYS}
    known = {iri: prefix for prefix, iri in namespaces.prefixes.items()}

    def qualified(name: str) -> str:
        if name[0] != "{":
            prefix = name.partition(":")[0]
            prefixes.setdefault(namespaces.prefixes[prefix], prefix)
            return name
        namespace, local = namespaces.split(name)
        if namespace not in prefixes:
            family = _ICCD_FAMILY.fullmatch(namespace)
            free = family and family[1] not in namespaces.prefixes and family[1] not in prefixes.values()
            prefixes[namespace] = known.get(namespace) or (family[1] if family and free else f"ns{len(prefixes)}")
        return f"{prefixes[namespace]}:{local}"

    tags = {}
    for kind in kinds:
        element, scheme, lang = kind
        name = qualified(element)
        attributes = (f' xml:lang="{lang}"' if lang else "") + (f' xsi:type="{qualified(scheme)}"' if scheme else "")
        tags[kind] = f"  <{name}{attributes}>", f"</{name}>\n"
    declared = "".join(f'\n    xmlns:{prefix}="{escape(iri)}"' for iri, prefix in prefixes.items())
    locations = "\n        ".join(
        f"{escape(iri)} {SCHEMAS}{'1.0' if prefix == 'pico' else 'iccd/3.00'}/{prefix}.xsd"
        for iri, prefix in prefixes.items()
        if prefix in ("pico", "iccd") or (iri in known and prefix not in PREFIXES)
    )
    return f'<pico:record{declared}\n    xmlns:xsi="{XSI}"\n    xsi:schemaLocation="{locations}">\n', tags
