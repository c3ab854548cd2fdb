"""The dataset's description and its dump."""

import gzip

import pytest
import rdflib
from rdflib import DCTERMS, FOAF, RDF, VOID
from rdflib.compare import isomorphic

import build
import iccd_pico
from servers import serving
from support import cli, options, slow, term

DCAT = rdflib.Namespace("http://www.w3.org/ns/dcat#")
IT = rdflib.Namespace("http://dati.gov.it/onto/dcatapit#")
GIVEN = [
    "--dataset-title", 'Il "catalogo" \\ del museo', "--data-provider", "Comune di Prova", "--ipa-code", "c_z999",
    "--data-licence", "CC BY 4.0", "--public-url", "https://museo.example/catalogo",
]  # fmt: skip
# These are the properties that AgID's guidelines mark as mandatory.
REQUIRED = {
    IT.Catalog: [DCTERMS.title, DCTERMS.description, DCTERMS.publisher, DCTERMS.modified, DCAT.dataset],
    IT.Dataset: [
        DCTERMS.identifier, DCTERMS.title, DCTERMS.description, DCTERMS.modified, DCAT.theme, DCTERMS.rightsHolder,
        DCTERMS.accrualPeriodicity, DCAT.distribution,
    ],
    IT.Distribution: [DCTERMS["format"], DCAT.accessURL, DCTERMS.license],
    IT.Agent: [DCTERMS.identifier, FOAF.name],
}  # fmt: skip


def counts(graph):
    return {
        graph.value(part, VOID["class"]): int(graph.value(part, VOID.entities))
        for part in graph.objects(None, VOID.classPartition)
    }


def assert_complete(graph):
    for class_, properties in REQUIRED.items():
        nodes = list(graph.subjects(RDF.type, class_))
        assert nodes and all(graph.value(node, each) for node in nodes for each in properties)
    assert [str(each) for each in graph.objects(None, VOID.dataDump)] == ["https://museo.example/catalogo/dump.ttl.gz"]


@slow
def test_convert_describes_what_it_wrote_and_names_what_it_was_not_told(one, out):
    inputs = one(1), one(2, "RA"), one(3, OGTD=None)
    assert "DCAT" not in cli("convert", *inputs, "-o", out, "-f", "dataset", *GIVEN).text
    graph = rdflib.Graph().parse(out / "dataset.ttl")
    assert_complete(graph)
    assert counts(graph) == {term("ip:Record"): 2, term("ip:OA"): 1, term("ip:RA"): 1}
    said = cli("convert", *inputs, "-o", out, "-f", "dataset", *GIVEN[:4]).text
    assert "It needs --ipa-code, --data-licence, --public-url" in said
    assert not {DCTERMS.license, DCTERMS.identifier, VOID.dataDump} & set(
        rdflib.Graph().parse(out / "dataset.ttl").predicates()
    )


@pytest.mark.parametrize("wrong", [["--data-licence", "libera"], ["--update-frequency", "spesso"]])
def test_a_wrong_detail_is_refused(wrong, one, out):
    done = cli("convert", one(), "-o", out, "-f", "dataset", *wrong)
    assert done.returncode == 2 and wrong[0] in done.text


@slow
def test_the_site_describes_and_dumps_what_the_store_holds_now(write, tmp_path):
    store = tmp_path / "store"
    cli("load", write(build.many(502, AUTN="Pialla Ugo")), "--store", store, *GIVEN)
    with serving(store) as site:
        iccd_pico.remove("0900000002-0", store, options())
        described = rdflib.Graph().parse(data=site.get("/.well-known/void").text)
        dumped = rdflib.Graph().parse(data=gzip.decompress(site.get("/dump.ttl.gz").content))
    assert_complete(described)
    assert counts(described)[term("ip:Record")] == 501 and (None, VOID.sparqlEndpoint, None) in described
    assert isomorphic(dumped, iccd_pico.query("CONSTRUCT WHERE { ?s ?p ?o }", store))


@slow
def test_a_licence_is_that_of_the_national_vocabulary_and_a_site_of_files_has_a_contact_and_no_services(store, out):
    cli("site", "--store", store, "-o", out, *GIVEN, "--admin-email", "info@museo.example")
    graph, licence = rdflib.Graph().parse(out / "dataset.ttl"), "https://creativecommons.org/licenses/by/4.0/"
    assert set(map(str, graph.objects(None, DCTERMS.license))) == {licence}
    assert {str(each) for each in graph.objects(rdflib.URIRef(licence))} >= {
        "http://purl.org/adms/licencetype/Attribution",
        "Creative Commons Attribuzione 4.0 Internazionale (CC BY 4.0)",
    }
    (contact,) = graph.objects(None, DCAT.contactPoint)
    assert rdflib.URIRef("mailto:info@museo.example") in graph.objects(contact)
    assert not [each for each in graph.objects() if each.endswith(("/sparql", "/oai"))]
