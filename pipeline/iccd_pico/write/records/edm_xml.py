"""A record's EDM document. Europeana's schema takes one layout of RDF/XML, which no RDF library writes."""

from xml.sax.saxutils import quoteattr

from iccd_pico.model.edm import EDM_PREFIXES, EDM_SCHEMA, Edm, Value
from iccd_pico.model.names import XSI
from iccd_pico.write.records.pico_xml import DECLARATION, escape

_DECLARED = "".join(f'\n    xmlns:{prefix}="{iri}"' for prefix, iri in (EDM_PREFIXES | {"xsi": XSI}).items())
_ROOT = f'<rdf:RDF{_DECLARED}\n    xsi:schemaLocation="{EDM_PREFIXES["rdf"]} {EDM_SCHEMA}">\n'


def edm_document(edm: Edm) -> bytes:
    return (DECLARATION + edm_record(edm)).encode()


def edm_record(edm: Edm) -> str:
    resources = (
        f"  <{kind} rdf:about={quoteattr(iri)}>\n{''.join(map(_element, values))}  </{kind}>\n"
        for kind, iri, values in edm.resources
    )
    return f"{_ROOT}{''.join(resources)}</rdf:RDF>\n"


def _element(value: Value) -> str:
    if value.is_link:
        return f"    <{value.property} rdf:resource={quoteattr(value.text)}/>\n"
    lang = f' xml:lang="{value.lang}"' if value.lang else ""
    return f"    <{value.property}{lang}>{escape(value.text)}</{value.property}>\n"
