"""An element of foreign PICO that could not be written again is left out, with a finding of its own."""

import re

from iccd_pico.model.finding import WARNING, Finding, with_value
from iccd_pico.model.messages import Message
from iccd_pico.model.names import OURS, PREFIXES, SH, XSI, Namespaces
from iccd_pico.model.record import Element, Published

UNDECLARED = "urn:x-undeclared:"
"""This stands for the namespace of a name whose prefix is not declared, or that is no name at all."""

_LOCAL_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
# As an element or a scheme, a name from these would change what the XML or the graph means.
_RESERVED = (
    "http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/", XSI, SH, OURS,
    PREFIXES["rdf"], PREFIXES["rdfs"], PREFIXES["geo"],
)  # fmt: skip
_NO_NAME = Message(
    "name-unusable",
    "The element or its scheme (xsi:type) has a prefix that is not declared, or is no usable name. It is left out",
    "L'elemento o il suo schema (xsi:type) ha un prefisso non dichiarato, o non è un nome utilizzabile. È omesso",
)
_NO_PICO = Message(
    "name-reserved",
    "The element or its scheme (xsi:type) belongs to XML or RDF itself, not to PICO. It is left out",
    "L'elemento o il suo schema (xsi:type) appartiene a XML o a RDF, non a PICO. È omesso",
)


def without_odd_elements(record: Published, namespaces: Namespaces) -> Published:
    findings = {element: found for element in record.elements if (found := _fault(element, record.file, namespaces))}
    kept = tuple(element for element in record.elements if element not in findings)
    return record._replace(elements=kept, findings=(*record.findings, *findings.values()))


def _fault(element: Element, file: str, namespaces: Namespaces) -> Finding | None:
    for name in filter(None, (element.name, element.scheme)):
        namespace, local = namespaces.split(name)
        if namespace == UNDECLARED or not _LOCAL_NAME.fullmatch(local):
            kind, value = _NO_NAME, local
        elif namespace.startswith(_RESERVED):
            kind, value = _NO_PICO, name
        else:
            continue
        field = element.name.rpartition("}")[2]
        return Finding(WARNING, kind, with_value(kind, value), file, element.line, field=field, value=value)
    return None
