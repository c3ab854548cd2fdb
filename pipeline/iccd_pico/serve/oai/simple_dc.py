"""A record in simple Dublin Core, from its readable values."""

from iccd_pico.model.description import Description
from iccd_pico.model.names import PREFIXES, XSI, local_name
from iccd_pico.write.records.pico_xml import escape

NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"

_NARROWER = {
    "title": "alternative",
    "creator": "author",
    "subject": "",
    "description": "provenance abstract",
    "publisher": "",
    "contributor": "commissioner producer editor",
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
    lines = []
    for statement in description.statements:
        if statement.value and (name := _SIMPLE.get(local_name(statement.element))):
            lang = f' xml:lang="{statement.lang}"' if statement.lang and statement.scheme != "pico:Anchor" else ""
            value = statement.text if statement.scheme == "dcterms:DCMIType" else statement.value
            lines.append(f"  <dc:{name}{lang}>{escape(value)}</dc:{name}>\n")
    return f"{_START}{''.join(dict.fromkeys(lines))}</oai_dc:dc>\n"
