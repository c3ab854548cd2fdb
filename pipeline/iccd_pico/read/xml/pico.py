"""One `pico:record` element becomes a Published record."""

import re

from lxml import etree

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import BadInput
from iccd_pico.model.names import XSI, Namespaces, is_iri
from iccd_pico.model.record import Element, Published
from iccd_pico.read.values import value_too_long
from iccd_pico.read.xml.iccd import entity_refused
from iccd_pico.read.xml.stream import line_of

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|[0-9]{3}))?")
_QUALIFIED_NAME = re.compile(r"(?:([\w.-]+):)?([A-Za-z_][A-Za-z0-9_.-]*)")
_NO_NAMESPACE = "urn:x-no-namespace:"


def read_record(record: etree._Element, file: str, namespaces: Namespaces) -> Published:
    for entity in record.iter(etree.Entity):
        parent = entity.getparent()
        raise entity_refused(record if parent is None else parent)
    elements = []
    for child in record:
        text = clean("".join(child.itertext()) if len(child) else child.text or "")
        if not text:
            continue
        line = line_of(child)
        namespace, _, local = str(child.tag).lstrip("{").rpartition("}")
        if not _QUALIFIED_NAME.fullmatch(local) or ":" in local:
            raise BadInput(
                f"the element '{local}' has an undeclared prefix or a name that is not ASCII",
                f"l'elemento '{local}' ha un prefisso non dichiarato o un nome non ASCII",
                line,
            )
        name = namespaces.name(_usable(namespace), local)
        if len(text) > limits.VALUE_CHARACTERS:
            raise value_too_long(name, line)
        elements.append(Element(name, _scheme(child, namespaces), _language(child), text, line))
    return Published(tuple(elements), file, line_of(record))


def _usable(namespace: str | None) -> str:
    return namespace if namespace and is_iri(namespace) else _NO_NAMESPACE


def _scheme(element: etree._Element, namespaces: Namespaces) -> str:
    written = clean(element.get(f"{{{XSI}}}type", ""))
    if not written:
        return ""
    name = _QUALIFIED_NAME.fullmatch(written)
    namespace = element.nsmap.get(name[1]) if name else None
    if not name or (name[1] and not namespace):
        raise BadInput(
            f"xsi:type '{written}' is no name, or its prefix is not declared",
            f"xsi:type '{written}' non è un nome, o il suo prefisso non è dichiarato",
            line_of(element),
        )
    return namespaces.name(_usable(namespace), name[2])


def _language(element: etree._Element) -> str:
    """The language in force, which XML lets an ancestor set; "und" for a tag that is none."""
    holder: etree._Element | None = element
    while holder is not None and holder.get(_XML_LANG) is None:
        holder = holder.getparent()
    tag = "" if holder is None else holder.get(_XML_LANG, "").strip().lower().replace("_", "-")
    return tag if not tag or _LANGUAGE_TAG.fullmatch(tag) else "und"
