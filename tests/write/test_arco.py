"""The output in ArCo's ontology, beside that ontology and beside what ArCo's own converter gives."""

import csv
import gzip

import pyoxigraph
import pytest
import rdflib
from lxml import etree
from rdflib import OWL, RDF, RDFS

import build
import iccd_pico
from iccd_pico.tables import dictionary
from servers import serving
from support import BASE, EXAMPLES, SHARED, cli, needs_shared, options, slow

ARCO = "https://w3id.org/arco/ontology/"
PUBLISHED = [SHARED / "records/real", SHARED / "records/types"]


def converted(inputs, out, **given):
    iccd_pico.convert(inputs, out, options(**given), formats="arco")
    store = pyoxigraph.Store()
    store.load(path=out / "records.arco.ttl")
    return store


def along(store, path, subject="?property"):
    prefixes = {"rdfs": str(RDFS), "lite": ARCO + "arco-lite/", "cd": ARCO + "context-description/"}
    rows = store.query(f"SELECT ?v {{ {subject} <{ARCO}core/isDescribedBy> ?r ; {path} ?v }}", prefixes=prefixes)
    return {" ".join(row["v"].value.split()) for row in rows if getattr(row["v"], "language", "") != "en"}


def test_values_are_the_records_own_and_a_workshop_is_not_its_master(one, out):
    store = converted(one(AUTN="Pialla Ugo", AUTS="bottega", CDGS="Comune di Mola di Bari"), out)
    assert along(store, "(lite:hasAuthor|cd:hasAuthor)") == set()
    assert along(store, "cd:hasResponsibility/cd:hasAgentWithResponsibility/rdfs:label") == {"Pialla Ugo (bottega)"}
    assert along(store, "lite:hasOwner/rdfs:label") == {"Comune di Mola di Bari"}
    assert along(store, f"<{OWL.sameAs}>", f"<{BASE}{build.UID}#property>") == {
        "https://w3id.org/arco/resource/HistoricOrArtisticProperty/0900000001"
    }


def test_a_name_that_repeats_a_withheld_building_is_left_out(one, out):
    fields = {"SGTI": "Madonna", "OGTN": "Madonna di Villa Segreta", "LDCN": "Villa Segreta"}
    assert along(converted(one(**fields), out), "lite:currentDesignation") == {fields["OGTN"]}
    assert along(converted(one(**fields, ADSP=3), out), "lite:currentDesignation") == set()


@slow
def test_a_records_page_offers_what_convert_writes(store, out):
    assert "--arco" in cli("query", "arco-count-by-object", "--store", store).text
    whole = converted(EXAMPLES, out)
    with serving(store) as site:
        assert 'href="0999000002-0.arco.ttl"' in site.get("/record/0999000002-0").text
        offered = list(pyoxigraph.parse(site.get("/record/0999000002-0.arco.ttl").text, pyoxigraph.RdfFormat.TURTLE))
    assert len(offered) > 100 and all(each in whole for each in offered)


@needs_shared
def test_the_values_that_arco_copies_are_ours_too(out):
    ours = converted(PUBLISHED, out)
    with (SHARED / "arco/paths.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    copied = [row for row in rows if row["in the reference"].startswith(("copy", "mostly copy"))]
    wanted, missed = 0, []
    for record in iccd_pico.iter_records(PUBLISHED, options()):
        if etree.parse(record.file).findtext(".//ADSP") != "1":
            continue
        theirs = pyoxigraph.Store()
        reference = SHARED / "arco/reference" / record.file.rpartition("/")[2].replace(".xml", ".nt.gz")
        theirs.bulk_load(gzip.decompress(reference.read_bytes()), pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)
        for row in copied:
            values = {each.lower() for each in along(theirs, row["path"]) if each and "Contenitore fisico" not in each}
            given = {each.lower() for each in along(ours, row["path"], f"<{record.iri}#property>")}
            wanted += len(values)
            missed += [(record.type, row["question"], each[:50]) for each in values - given]
    assert wanted > 400 and len(missed) <= 0.05 * wanted, missed


@pytest.fixture(scope="module")
def ontology():
    graph = rdflib.Graph()
    for path in SHARED.glob("arco/ontology/*.gz"):
        graph.parse(data=gzip.decompress(path.read_bytes()), format="xml")
    return graph


@needs_shared
def test_every_class_and_property_is_declared_and_keeps_to_its_domain_and_range(ontology, write, out):
    full = [
        build.schema_record(name, lambda field: "1" if field.code.startswith("MIS") else "buono", number, ADSP=1, ADP=1)
        for number, name in enumerate(dictionary.shipped_names(), 1)
    ]
    iccd_pico.convert([*PUBLISHED, EXAMPLES, write(build.document(*full))], out, options(), formats="arco")
    ours = rdflib.Graph().parse(out / "records.arco.ttl")

    def classes(node):
        stated = {*ours.objects(node, RDF.type), *ontology.objects(node, RDF.type)}
        return {above for each in stated for above in ontology.transitive_objects(each, RDFS.subClassOf)} | {OWL.Thing}

    used = {
        *ours.predicates(),
        *ours.objects(None, RDF.type),
        *ours.objects(None, rdflib.URIRef(ARCO + "core/hasType")),
    }
    undeclared = {str(each) for each in used if each.startswith(ARCO) and (each, RDF.type, None) not in ontology}
    assert undeclared == {ARCO + "arco-lite/hasMaterialOrTechnique"}  # ArCo's converter writes it too
    for subject, predicate, value in ours:
        assert set(ontology.objects(predicate, RDFS.domain)) <= classes(subject), (subject, predicate)
        if (predicate, RDF.type, OWL.DatatypeProperty) in ontology:
            assert isinstance(value, rdflib.Literal), predicate
        elif (predicate, RDF.type, OWL.ObjectProperty) in ontology and not (
            value.endswith("#property") and (value, None, None) not in ours
        ):
            assert set(ontology.objects(predicate, RDFS.range)) <= classes(value), (value, predicate)


def test_a_span_keeps_its_start_another_dating_is_marked_and_a_position_is_no_part(one, out):
    phase = "<RE><REN><RENS>costruzione</RENS></REN><REL><RELS>XVI</RELS></REL><REV><REVI>1930</REVI></REV></RE>"
    inputs = one(1, "A", phase), one(2, ADT="sec. XX"), one(3, "VeAC", MTCP="su tutto il capo", MTCF="seta")
    iccd_pico.convert(inputs, out, options(), formats=["arco"])
    text = (out / "records.arco.ttl").read_text("utf-8")
    assert 'dc:date "XVI-1930"' in text and "su tutto" not in text
    assert "a-cd:AlternativeDating" in text and '"Altra datazione: sec. XX"' in text
