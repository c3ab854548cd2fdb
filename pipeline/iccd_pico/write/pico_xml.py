"""A record's PICO document."""

import re
from functools import lru_cache

from iccd_pico.model.description import Description
from iccd_pico.model.names import PREFIXES, XSI, Namespaces

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
SCHEMAS = "http://www.culturaitalia.it/pico/schemas/"

_MOST_KEPT = 200  # elements in a template; a larger one seldom comes twice
_ALWAYS = ("pico", "dc", "dcterms", "iccd")
_ICCD_FAMILY = re.compile(r"http://purl\.org/pico/iccd/[0-9.]+/([a-wyz][a-z]*)/")


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def pico_document(description: Description, namespaces: Namespaces) -> bytes:
    return DECLARATION.encode() + pico_record(description, namespaces)


def pico_record(description: Description, namespaces: Namespaces) -> bytes:
    """The `pico:record` element. Written as text, since a tree builder would drop the prefixes that only
    `xsi:type` values use."""
    elements, schemes, langs, texts, *_ = description.columns
    joined = "".join(texts)
    safe = texts if len(escape(joined)) == len(joined) else map(escape, texts)
    lay_out = _kept_template if len(texts) <= _MOST_KEPT else _template
    return lay_out(elements, schemes, langs, namespaces) % tuple(map(str.encode, safe))


def _template(
    elements: tuple[str, ...], schemes: tuple[str, ...], langs: tuple[str, ...], namespaces: Namespaces
) -> bytes:
    """A format string with a place for each text."""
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

    lines = []
    for element, scheme, lang in zip(elements, schemes, langs, strict=True):
        name = qualified(element)
        attributes = (f' xml:lang="{lang}"' if lang else "") + (f' xsi:type="{qualified(scheme)}"' if scheme else "")
        lines.append(f"  <{name}{attributes}>%b</{name}>\n")
    declared = "".join(f'\n    xmlns:{prefix}="{escape(iri)}"' for iri, prefix in prefixes.items())
    locations = "\n        ".join(
        f"{escape(iri)} {SCHEMAS}{'1.0' if prefix == 'pico' else 'iccd/3.00'}/{prefix}.xsd"
        for iri, prefix in prefixes.items()
        if prefix in ("pico", "iccd") or (iri in known and prefix not in PREFIXES)
    )
    root = f'<pico:record{declared}\n    xmlns:xsi="{XSI}"\n    xsi:schemaLocation="{locations}">\n'
    return "".join([root.replace("%", "%%"), *lines, "</pico:record>\n"]).encode()


_kept_template = lru_cache(maxsize=1024)(_template)
