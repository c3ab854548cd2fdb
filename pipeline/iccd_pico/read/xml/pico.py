"""One `pico:record` element becomes a Published record."""

import re

from lxml import etree

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.identity import read_uid
from iccd_pico.model.names import PREFIXES, XSI, Namespaces, is_iri
from iccd_pico.model.record import Element, Published
from iccd_pico.read.odd_elements import UNDECLARED, without_odd_elements
from iccd_pico.read.values import value_too_long
from iccd_pico.read.xml.iccd import entity_refused
from iccd_pico.read.xml.stream import line_of

_XML = "http://www.w3.org/XML/1998/namespace"
_XML_LANG = f"{{{_XML}}}lang"
_XSI_TYPE = f"{{{XSI}}}type"
_RESTRICTED = f"{{{PREFIXES['ip']}}}restricted"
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
        namespace, _, local = str(child.tag).lstrip("{").rpartition("}")
        name = namespaces.name(UNDECLARED if ":" in local else _usable(namespace), local)
        if len(text) > limits.VALUE_CHARACTERS:
            raise value_too_long(name, line_of(child))
        if text or namespace == PREFIXES["rdf"]:  # rdf:Description says things without any text
            elements.append(Element(name, _scheme(child, namespaces), _language(child), text, line_of(child)))
    found = Published(tuple(elements), file, line_of(record), is_restricted=_RESTRICTED in record.attrib)
    return without_odd_elements(found, namespaces)


def uid_in(record: etree._Element) -> str:
    """Return the UID of a record that cannot be read as a whole."""
    identifiers = record.iterchildren(f"{{{PREFIXES['dc']}}}identifier")
    return next((read_uid(clean(e.text or "")) for e in identifiers if e.get(_XSI_TYPE, "").endswith(":UID")), "")


def _usable(namespace: str | None) -> str:
    return namespace if namespace and is_iri(namespace) else _NO_NAMESPACE


def _scheme(element: etree._Element, namespaces: Namespaces) -> str:
    written = clean(element.get(_XSI_TYPE, ""))
    if not written:
        return ""
    name = _QUALIFIED_NAME.fullmatch(written)
    namespace = (element.nsmap | {"xml": _XML}).get(name[1]) if name else None
    if not name or (name[1] and not namespace):
        return namespaces.name(UNDECLARED, written.replace("}", ""))
    return namespaces.name(_usable(namespace), name[2])


def _language(element: etree._Element) -> str:
    """Return the language in force, which XML lets an ancestor set, or "und" for a tag that is none."""
    holder: etree._Element | None = element
    while holder is not None and holder.get(_XML_LANG) is None:
        holder = holder.getparent()
    tag = "" if holder is None else holder.get(_XML_LANG, "").strip().lower().replace("_", "-")
    return tag if not tag or _LANGUAGE_TAG.fullmatch(tag) else "und"
