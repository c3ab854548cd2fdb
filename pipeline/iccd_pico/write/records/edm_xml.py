"""EDM is written as text, since Europeana's schema takes one layout of RDF/XML, which no RDF library writes."""

from iccd_pico.check.edm import edm_faults
from iccd_pico.check.tiers import estimate
from iccd_pico.graph.edm import edm_of
from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.edm import EDM_PREFIXES, EDM_SCHEMA, Edm, Value
from iccd_pico.model.finding import INFO, WARNING, Finding
from iccd_pico.model.messages import Message
from iccd_pico.model.names import XSI
from iccd_pico.model.summary import Counts
from iccd_pico.write.records.format import Context, Format, OaiSchema, Written
from iccd_pico.write.records.pico_xml import DECLARATION, escape
from iccd_pico.write.reports.europeana import tier_and_cure, tier_name

_DECLARED = "".join(f'\n    xmlns:{prefix}="{iri}"' for prefix, iri in (EDM_PREFIXES | {"xsi": XSI}).items())
_ROOT = f'<rdf:RDF{_DECLARED}\n    xsi:schemaLocation="{EDM_PREFIXES["rdf"]} {EDM_SCHEMA}">\n'
_NO_RIGHTS = Message(
    "edm-invalid", "Left out of EDM: its source has no --rights", "Esclusa da EDM: la sua fonte non ha --rights"
)


def _write(records: list[Rendered], context: Context) -> Written:
    """Write the records that are valid EDM, each with its likely tier, and say why the others are left out."""
    publishers = [context.publisher_of(each.description) for each in records]
    made = [
        publisher and edm_of(each.description, publisher) for each, publisher in zip(records, publishers, strict=True)
    ]
    checked = iter(edm_faults(list(filter(None, made)), context.engine))
    pieces, findings, counts = [], [], list[Counts]()
    for record, edm in zip(records, made, strict=True):
        faults = next(checked) if edm else [_NO_RIGHTS]
        uid = record.description.uid
        pieces.append(edm_record(edm).encode() if edm and not faults else b"")
        findings += [Finding(WARNING, fault, fault, "", uid=uid) for fault in dict.fromkeys(faults)]
        counts.append({})
        if edm and not faults:
            tier, lacks = estimate(edm, record.description.work.image_pixels)
            findings.append(Finding(INFO, tier_name(tier, lacks), tier_and_cure(tier, lacks), "", uid=uid))
            counts[-1] = {"tiers": [tier], "lacks": list(lacks)}
    return Written(pieces, findings, counts)


def edm_record(edm: Edm) -> str:
    resources = (
        f"  <{kind} rdf:about={_quoted(iri)}>\n{''.join(map(_element, values))}  </{kind}>\n"
        for kind, iri, values in edm.resources
    )
    return f"{_ROOT}{''.join(resources)}</rdf:RDF>\n"


def _quoted(iri: str) -> str:
    return '"' + escape(iri).replace('"', "&quot;") + '"'


def _element(value: Value) -> str:
    if value.is_link:
        return f"    <{value.property} rdf:resource={_quoted(value.text)}/>\n"
    lang = f' xml:lang="{value.lang}"' if value.lang else ""
    return f"    <{value.property}{lang}>{escape(value.text)}</{value.property}>\n"


FORMAT = Format(
    "EDM (Europeana)",
    _write,
    lambda _: DECLARATION,
    output="edm/",
    oai=OaiSchema(EDM_SCHEMA, EDM_PREFIXES["rdf"]),
    needs_publisher=True,
)
