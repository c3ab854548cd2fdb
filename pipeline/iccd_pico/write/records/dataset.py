"""The dataset describes itself in VoID and in DCAT-AP_IT, the profile that Italian public bodies must use."""

from collections.abc import Mapping
from datetime import date
from urllib.parse import quote

from iccd_pico.graph.triples import Node
from iccd_pico.graph.turtle import Rendered, turtle_of
from iccd_pico.model.dataset import DUMP, Dataset, licence_of
from iccd_pico.model.names import PREFIXES, literal, turtle_prefixes
from iccd_pico.model.summary import Tally
from iccd_pico.write.records.format import Context, Format, Written

_EU = "http://publications.europa.eu/resource/authority/"
_PREFIXES = {name: PREFIXES[name] for name in ("xsd", "dcterms", "ip")} | {
    "dcat": "http://www.w3.org/ns/dcat#",
    "dcatapit": "http://dati.gov.it/onto/dcatapit#",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "vcard": "http://www.w3.org/2006/vcard/ns#",
    "void": "http://rdfs.org/ns/void#",
}


def description(dataset: Dataset, base: str, records_by_type: Mapping[str, int], modified: str) -> bytes:
    """Return the Turtle. What the institution has not given is left out, never made up."""
    site, total = dataset.site, sum(records_by_type.values())
    node = f"{site}.well-known/void#" if site else f"{base}dataset#"
    holder = f"<{node}holder>" if dataset.holder else ""
    terms = licence_of(dataset.licence)
    licence = terms.iri and f"<{terms.iri}>"
    is_served = site and dataset.is_served
    shared = {
        "dcterms:title": dataset.title and literal(dataset.title, "it"),
        "dcterms:description": f'"Schede ICCD di beni culturali in PICO e RDF: {total}."@it, '
        f'"ICCD records of cultural heritage in PICO and RDF: {total}."@en',
        "dcterms:publisher": holder,
        "dcterms:modified": f'"{modified}"^^xsd:date',
        "dcterms:language": f"<{_EU}language/ITA>",
    }
    classes = {"Record": total} | {type_: count for type_, count in sorted(records_by_type.items()) if type_}
    offers = {"dump": (DUMP, "RDF_TURTLE")} if site else {}
    if is_served:
        offers |= {"sparql": ("sparql", "SPARQLQ"), "oai": ("oai", "XML")}
    nodes = {
        "catalog": {
            "a": "dcatapit:Catalog, dcat:Catalog",
            **shared,
            "foaf:homepage": site and f"<{site}>",
            "dcat:themeTaxonomy": f"<{_EU}data-theme>",
            "dcat:dataset": f"<{node}dataset>",
        },
        "dataset": {
            "a": "dcatapit:Dataset, dcat:Dataset, void:Dataset",
            "dcterms:identifier": dataset.ipa_code and literal(f"{dataset.ipa_code}:schede-iccd"),
            **shared,
            "dcterms:rightsHolder": holder,
            "dcterms:license": licence,
            "dcterms:accrualPeriodicity": f"<{_EU}frequency/{dataset.frequency.upper()}>",
            "dcat:theme": f"<{_EU}data-theme/EDUC>",
            "dcat:keyword": '"beni culturali"@it, "catalogo"@it, "ICCD"@it',
            "dcat:contactPoint": dataset.email and holder and f"<{node}contact>",
            "dcat:landingPage": site and f"<{site}>",
            "dcat:distribution": ", ".join(f"<{node}{name}>" for name in offers),
            "void:uriSpace": literal(base),
            "void:vocabulary": ", ".join(f"<{PREFIXES[name]}>" for name in ("ip", "pico", "dc", "dcterms", "skos")),
            "void:entities": str(total),
            "void:classPartition": ", ".join(f"<{node}class-{quote(name)}>" for name in classes),
            "void:dataDump": site and f"<{site}{DUMP}>",
            "void:sparqlEndpoint": f"<{site}sparql>" if is_served else "",
        },
    }
    if holder:
        code = dataset.ipa_code and literal(dataset.ipa_code)
        nodes["holder"] = {
            "a": "dcatapit:Agent, foaf:Agent",
            "dcterms:identifier": code,
            "foaf:name": literal(dataset.holder, "it"),
        }
    if holder and dataset.email:
        nodes["contact"] = {
            "a": "dcatapit:Organization, vcard:Kind, vcard:Organization",
            "vcard:fn": literal(dataset.holder),
            "vcard:hasEmail": f"<mailto:{quote(dataset.email, safe='@+')}>",
            "vcard:hasURL": site and f"<{site}>",
        }
    for name, (path, file_type) in offers.items():
        nodes[name] = {
            "a": "dcatapit:Distribution, dcat:Distribution",
            "dcterms:title": literal({"dump": "Turtle (gzip)", "sparql": "SPARQL", "oai": "OAI-PMH"}[name]),
            "dcterms:description": shared["dcterms:description"],
            "dcterms:modified": shared["dcterms:modified"],
            "dcterms:format": f"<{_EU}file-type/{file_type}>",
            "dcterms:license": licence,
            "dcat:accessURL": f"<{site}{path}>",
            "dcat:downloadURL": f"<{site}{path}>" if path == DUMP else "",
        }
    for name, count in classes.items():
        nodes[f"class-{quote(name)}"] = {"void:class": f"ip:{name}", "void:entities": str(count)}
    written = [Node.of(f"{node}{name}", facts.items()) for name, facts in nodes.items()]
    if licence:
        about = {
            "a": "dcatapit:LicenseDocument, dcterms:LicenseDocument",
            "dcterms:type": ", ".join(f"<http://purl.org/adms/licencetype/{name}>" for name in terms.types),
            "foaf:name": terms.name and literal(terms.name, "it"),
            "owl:versionInfo": terms.version and literal(terms.version),
        }
        written.append(Node.of(terms.iri, about.items()))
    return turtle_prefixes(_PREFIXES).encode() + turtle_of(written)


def _count(records: list[Rendered], context: Context) -> Written:
    notices = list(filter(None, [context.dataset.incomplete]))
    return Written([], counts=[{"written_types": [each.description.type], "notices": notices} for each in records])


def _closing(context: Context, tally: Tally) -> bytes:
    return description(context.dataset, context.base, tally.written_types, date.today().isoformat())


FORMAT = Format("VoID, DCAT-AP_IT", _count, output="dataset.ttl", of_the_run=_closing)
