"""The shapes of the derived graph, the house rules to copy, and the warning about a term that no record has."""

import pytest
import rdflib
from rdflib import RDF, RDFS, SH

import build
import iccd_pico
from iccd_pico.tables import dictionary
from support import BASE, EXAMPLES, ROOT, SHARED, cli, needs_shared, options, read, slow, term

# The fields of a record that passes, and of one that fails.
RULES = {
    "painting-has-size": ({"OGTD": "dipinto", "MISA": 70, "MISU": "cm"}, {"OGTD": "dipinto"}),
    "image-has-rights": ({"FTAN": "F 1", "FTAE": "Museo"}, {"FTAN": "F 1"}),
    "has-inventory-number": ({"INVN": "12"}, {}),
    "inventory-number-form": ({"INVN": "12/b"}, {"INVN": "vecchio 12"}),
    "has-years": ({"DTZG": "sec. XVI"}, {"DTZG": "antico"}),
    "has-author-or-culture": ({"ATBD": "ambito umbro"}, {"AUTN": "Anonimo"}),
    "plausible-height": ({"MISA": 1200, "MISU": "mm"}, {"MISA": 1200, "MISU": "cm"}),
    "size-has-unit": ({"MISA": 12, "MISU": "cm"}, {"MISA": 12}),
    "in-our-province": ({"PVCC": "Lucca", "PVCP": "LU"}, {"PVCC": "Pisa", "PVCP": "PI"}),
    "material-from-list": ({"MTC": "legno/ intaglio"}, {"MTC": "avorio"}),
    "restoration-has-year": ({"RSTD": "1990"}, {"RSTE": "Soprintendenza"}),
    "made-in-lifetime": tuple({"AUTN": "Pialla Ugo", "AUTA": "1510/ 1570", "DTSI": year} for year in (1550, 1650)),
}


@pytest.mark.parametrize("path", sorted(ROOT.glob("shapes/examples/*.ttl")), ids=lambda path: path.stem)
def test_a_house_rule_passes_one_record_and_fails_another(path, write):
    records = write(build.document(*(build.record(at, **each) for at, each in enumerate(RULES[path.stem], 1))))
    findings = read(records, shapes=[path], all_fields="--all-fields" in path.read_text("utf-8"))[1]
    own = [each for each in findings if each.code == "own-shape"]
    assert [each.uid for each in own] == ["0900000002-0"] and own[0].kind.en in path.read_text("utf-8")


@slow
@pytest.mark.parametrize(
    ("path", "said"),
    [("ip:hieght", "There is no term ip:hieght; the nearest is ip:height"), ("field:RSTN", "only with --all-fields")],
)
def test_a_term_that_no_record_can_have_is_named(path, said, one, write):
    rule = f"[] <{SH.targetClass}> <{term('ip:Record')}> ; <{SH.path}> <{term(path)}> ; <{SH.minCount}> 1 ."
    shapes = write(rule, "rules.ttl")
    assert said in cli("validate", one(), "--shapes", shapes).text
    assert "--all-fields" not in cli("validate", one(), "--shapes", shapes, "--all-fields").text


def derived_findings(path):
    return [each for each in read(path, keep_invalid=True)[1] if each.code == "derived-malformed"]


@slow
def test_our_own_triples_hold_for_every_schema(write, out):
    values = {"MISU": "cm", "RSTI": "1990", "RSTF": "1980", "PRDI": "1900", "PRDU": "1800", "ROFF": "copia"}
    full = [
        build.schema_record(name, lambda field: values.get(field.code, "1901"), number, ADSP=1, ADP=1)
        for number, name in enumerate(dictionary.shipped_names(), 1)
    ]
    backwards = build.record(99, DTSI=1700, DTSF=1600, AUTN="Pialla Ugo", AUTA="1570/ 1510")
    inputs = [EXAMPLES, write(build.document(*full, backwards))]
    iccd_pico.convert(inputs, out, options(all_fields=True, keep_invalid=True), formats="ttl")
    assert derived_findings(out / "records.ttl") == []


@needs_shared
def test_our_own_triples_hold_for_the_real_records(out):
    inputs = [SHARED / "records" / name for name in ("real", "types", "tables", "other")]
    iccd_pico.convert(inputs, out, options(), formats="ttl")
    assert derived_findings(out / "records.ttl") == []


@pytest.mark.parametrize(
    ("triples", "field"),
    [
        ("ip:startYear 1900 ; ip:endYear 1800", "ip:startYear"),
        ('ip:author "Pialla Ugo"', "ip:author"),
        ("ip:event [ a ip:Stay ]", "rdfs:label"),
        ('ip:event [ a ip:Stay ; rdfs:label "deposito" ; ip:eventPlace "Lucca" ]', "ip:eventPlace"),
    ],
)
def test_rdf_from_others_is_held_to_the_shapes(triples, field, one, out, write):
    iccd_pico.convert(one(), out, options(), formats="ttl")
    broken = write((out / "records.ttl").read_text("utf-8") + f"<{BASE}{build.UID}> {triples} .", "broken.ttl")
    assert [each.field for each in derived_findings(broken)] == [field]


def test_every_derived_term_has_a_shape_with_a_name_and_a_description():
    shapes, ontology = (rdflib.Graph().parse(ROOT / name) for name in ("shapes/derived.ttl", "vocab/ontology.ttl"))
    described = [each for each in shapes.subjects(SH.name) if shapes.value(each, SH.description)]
    covered = {
        target for each in described for target in shapes.objects(each, SH.path | SH.targetClass | SH.targetObjectsOf)
    }
    terms = {each for kind in (RDF.Property, RDFS.Class) for each in ontology.subjects(RDF.type, kind)}
    of_reports_and_pico = {"code", "aboutField", "uid", "file", "line", "Record", "PlainText"}
    assert {each.fragment for each in terms - covered} == of_reports_and_pico
