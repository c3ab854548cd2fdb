from pathlib import Path

import pyshacl
import pytest
import rdflib
from rdflib import SH

import iccd_pico
from iccd_pico.tables.rules import rules
from support import ROOT, cli, options, read, slow, term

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


@slow
def test_the_shapes_work_in_plain_pyshacl(shapes, converted):
    data = rdflib.Graph().parse(converted / "records.ttl")
    conforms, report, _ = pyshacl.validate(data, shacl_graph=shapes, allow_warnings=True)
    ours = rdflib.Graph().parse(converted / "report.ttl")
    assert conforms
    assert sorted(report.objects(None, SH.sourceShape)) == sorted(ours.objects(None, SH.sourceShape)) != []


def test_the_shapes_pass_meta_shacl(shapes):
    shacl = pytest.importorskip("shacl", reason="pyshacl takes minutes over this, and the Rust engine is not here")
    meta = shacl.Shapes.from_turtle((Path(pyshacl.__file__).parent / "assets/shacl-shacl.ttl").read_text("utf-8"))
    text = shapes.serialize(format="nt")
    assert meta.validate_turtle(text).conforms
    assert not meta.validate_turtle(text.replace("shacl#path>", "shacl#minCount>", 1)).conforms


def test_every_rule_speaks_both_languages_and_is_in_the_docs(shapes):
    of_edm = rdflib.Graph().parse(ROOT / "shapes/edm.ttl")  # these all give the one finding edm-invalid
    for shape in {each for each in shapes.subjects(rdflib.RDF.type) if (each, SH.property, None) not in shapes}:
        assert {message.language for message in shapes.objects(shape, SH.message)} == {"it", "en"}
        if (shape, None, None) in of_edm:
            continue
        severity = shapes.value(shape, SH.severity, default=SH.Violation).fragment
        code = shapes.value(shape, term("ip:code"))
        assert severity in rules()[str(code)].severity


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


@slow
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


PREFIXES = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ip: <https://w3id.org/iccd-pico/ns#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . """
SELECT = 'sh:select "SELECT ?this { ?this a <https://w3id.org/iccd-pico/ns#OA> }"'
ON_TITLE = "[] sh:targetClass ip:OA ; sh:path <http://purl.org/dc/elements/1.1/title> ; "


@slow
@pytest.mark.parametrize("engine", ["auto", "pyshacl"])
@pytest.mark.parametrize(
    "rule",
    [
        f"[] sh:target [ a sh:SPARQLTarget ; {SELECT} ] ; sh:property [ sh:path <urn:none> ; sh:minCount 1 ] .",
        f"[] sh:target [ {SELECT} ] ; sh:nodeKind sh:Literal .",
        "ip:OA a owl:Class, sh:NodeShape ; sh:nodeKind sh:Literal .",
        ON_TITLE + 'sh:pattern "^(?!calice)" .',
    ],
)
def test_a_rule_that_an_engine_might_skip_is_run(rule, engine, one, write):
    summary = iccd_pico.validate(one(), options(shapes=write(PREFIXES + rule, "own.ttl"), engine=engine))
    assert summary.violations == 1


@pytest.mark.parametrize(
    ("rule", "feature"),
    [
        (ON_TITLE + "sh:minCont 2 .", "sh:minCont"),
        (ON_TITLE + "sh:node <urn:elsewhere> .", "urn:elsewhere"),
        (ON_TITLE + "sh:or ( <urn:elsewhere> ) .", "urn:elsewhere"),
        (ON_TITLE + "sh:minCount 1 . <urn:o> owl:imports <urn:other> .", "owl:imports"),
        (ON_TITLE + 'sh:pattern "\\\\p{Lu}" .', "p.Lu. in sh:pattern"),
        (ON_TITLE + 'sh:pattern "[a-z-[aeiou]]" .', "in sh:pattern"),
        (ON_TITLE + f"sh:sparql [ sh:severity sh:Warning ; {SELECT} ] .", "sh:severity"),
        (ON_TITLE + "sh:rule [ a sh:TripleRule ] .", "sh:rule"),
    ],
)
def test_a_rule_that_the_engines_would_not_share_is_refused_by_name(rule, feature, one, write):
    with pytest.raises(iccd_pico.SetupError, match=f"own.ttl: refused.*{feature}"):
        iccd_pico.validate(one(), options(shapes=write(PREFIXES + rule, "own.ttl")))


def test_a_results_message_is_exactly_its_shapes(shapes, one, write, out):
    rule = write(PREFIXES + ON_TITLE + 'sh:minLength 99 ; sh:message "Corto", "Kurz"@de .', "own.ttl")
    iccd_pico.convert(one(MISA="ca. 8"), out, options(shapes=rule))
    report = rdflib.Graph().parse(out / "report.ttl")
    said = {
        shape: set(report.objects(result, SH.resultMessage)) for result, shape in report.subject_objects(SH.sourceShape)
    }
    own = [messages for shape, messages in said.items() if messages != set(shapes.objects(shape, SH.message))]
    assert own == [{rdflib.Literal("Corto"), rdflib.Literal("Kurz", lang="de")}] and len(said) > 5
