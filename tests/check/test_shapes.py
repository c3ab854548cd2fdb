import pyshacl
import pytest
import rdflib
from rdflib import SH

import iccd_pico
from support import ROOT, cli, options, read

OWN_RULE = """@prefix sh: <http://www.w3.org/ns/shacl#> .
[] a sh:NodeShape ; sh:targetClass <https://w3id.org/iccd-pico/ns#Record> ;
   sh:property [ sh:path <http://purl.org/pico/1.0/author> ; sh:minCount %s ; sh:message "Manca l'autore"@it ] .
"""


@pytest.fixture(scope="module")
def shapes():
    graph = rdflib.Graph()
    for path in ROOT.glob("shapes/*.ttl"):
        graph.parse(path)
    return graph


def test_the_shapes_pass_meta_shacl_and_work_in_plain_pyshacl(shapes, converted):
    data = rdflib.Graph().parse(converted / "records.ttl")
    conforms, report, _ = pyshacl.validate(data, shacl_graph=shapes, meta_shacl=True, allow_warnings=True)
    ours = rdflib.Graph().parse(converted / "report.ttl")
    assert conforms
    assert sorted(report.objects(None, SH.sourceShape)) == sorted(ours.objects(None, SH.sourceShape)) != []


def test_every_rule_speaks_both_languages_and_is_in_the_docs(shapes):
    page = (ROOT / "docs/rules.md").read_text("utf-8")
    for shape in {each for each in shapes.subjects(rdflib.RDF.type) if (each, SH.property, None) not in shapes}:
        assert {message.language for message in shapes.objects(shape, SH.message)} == {"it", "en"}
        severity = shapes.value(shape, SH.severity, default=SH.Violation).fragment
        assert f"| {shape.fragment} | {severity} |" in page


@pytest.mark.parametrize(
    "fields",
    [{"LIR": "X"}, {"ADSP": "7"}, {"NCTR": "42"}, {"MISA": "ca. 80"}, {"DESI": "un santo"}, {"RVEL": "bene individuo"}],
)
def test_a_doubtful_value_warns_and_the_record_is_written(fields, one):
    documents, findings = read(one(**fields))
    assert len(documents) == 1
    assert [(f.severity, f.field, f.value) for f in findings if f.value] == [("Warning", *next(iter(fields.items())))]


def test_a_required_field_is_missed_only_if_it_was_not_withheld(one):
    assert "FTAN" in [finding.field for finding in read(one())[1]]
    assert "FTAN" not in [finding.field for finding in read(one(ADSP=2, FTAN="1"))[1]]


def test_a_url_that_is_not_absolute_rejects_the_record(one):
    documents, findings = read(one(FTAN="1"), preview_url="img/{FTAN}.jpg", record_url="/scheda/{UID}")
    assert documents == {}
    assert {f.field for f in findings if f.severity == "Violation"} == {"pico:preview", "pico:Anchor"}


@pytest.mark.parametrize("engine", ["auto", "pyshacl"])
def test_an_institution_adds_its_own_rule(engine, one, write, out):
    rule = write(OWN_RULE % 1, "own.ttl")
    done = cli("convert", one(), one(2, AUTN="Maestro"), "-o", out, "--shapes", rule, "--engine", engine)
    assert done.returncode == 1 and "Manca l'autore" in done.out and "1 written, 1 rejected" in done.out


@pytest.mark.parametrize(
    ("text", "cause"), [(OWN_RULE % '"uno"', "not valid SHACL"), ("", "no shape"), ("<", "not valid Turtle")]
)
def test_extra_shapes_that_would_check_nothing_are_refused(text, cause, one, write):
    with pytest.raises(iccd_pico.SetupError, match=f"own.ttl: {cause}"):
        iccd_pico.validate(one(), options(shapes=write(text, "own.ttl")))
