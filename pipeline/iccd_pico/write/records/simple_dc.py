"""Writing a record in simple Dublin Core, from its Work."""

from iccd_pico.graph.dublin_core import in_words
from iccd_pico.model.description import TEXT, Description
from iccd_pico.model.names import PREFIXES, XSI, local_name, quoted
from iccd_pico.model.terms import DC, DCTERMS
from iccd_pico.write.records.format import Format, OaiSchema, Written
from iccd_pico.write.records.pico_xml import escape

NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"

_NARROWER = {
    "title": "alternative",
    "creator": "",
    "subject": "",
    "description": "provenance abstract condition",
    "publisher": "",
    "contributor": "editor",
    "date": "created issued modified",
    "type": "",
    "format": "materialAndTechnique extent medium",
    "identifier": "",
    "source": "",
    "language": "",
    "relation": "hasPart isPartOf hasVersion isReferencedBy references preview object",
    "coverage": "spatial temporal",
    "rights": "license accessRights rightsHolder",
}
_SIMPLE = {name: simple for simple, narrower in _NARROWER.items() for name in (simple, *narrower.split())}
_START = (
    f'<oai_dc:dc xmlns:oai_dc="{NAMESPACE}" xmlns:dc="{PREFIXES["dc"]}" xmlns:xsi="{XSI}" '
    f'xsi:schemaLocation="{NAMESPACE} {SCHEMA}">\n'
)


def dc_record(description: Description) -> str:
    work = description.work
    values = [(each.element, each.lang, each.text) for each in work.details]
    values += [(DC.creator, "", each.text) for each in work.makers]
    values += [(name, "it", text) for name, text in in_words(work)]
    for each in description.statements:
        if each.kind != TEXT:
            values.append((each.element, "", each.text if each.scheme == DCTERMS.DCMIType else each.value))
    values += [(DC.subject, "", iri) for iri in work.iconclass]
    lines = []
    for name in _NARROWER:
        for element, lang, text in values:
            if _SIMPLE.get(local_name(element)) == name:
                lines.append(f"  <dc:{name}{lang and f' xml:lang={quoted(lang)}'}>{escape(text)}</dc:{name}>\n")
    return f"{_START}{''.join(dict.fromkeys(lines))}</oai_dc:dc>\n"


FORMAT = Format(
    "Dublin Core",
    lambda records, _: Written([dc_record(each.description).encode() for each in records]),
    oai=OaiSchema(SCHEMA, NAMESPACE),
)
