import base64
import json
import re

import pytest
import rdflib
from rdflib.plugins.sparql import prepareQuery

import iccd_pico
from servers import scripted
from support import REGISTRY, ROOT, cli, slow


@pytest.fixture
def ask(example_store):
    return lambda *arguments: cli("query", *arguments, "--store", example_store)


@slow
def test_a_parameter_is_a_term_and_never_query_text(ask):
    hostile = '" } ?s ?p ?o . VALUES ?x { "\\'
    answer = json.loads(ask("SELECT ?name { }", "--param", f"name={hostile}", "-f", "json").out)
    assert answer["results"]["bindings"] == [{"name": {"type": "literal", "value": hostile}}]
    assert ask("search-titles", "--param", f"text={hostile}", "-f", "csv").out == "record,title\r\n"


def test_parameters_replace_the_librarys_defaults(ask):
    assert "Tomba delle Rondini" in ask("works-between-years", "--param", "from=-600", "--param", "to=-500").out
    assert ask("works-in-municipality", "--param", "municipality=GUBBIO", "-f", "csv").out.count("gubbio_pg") == 4


def test_a_query_comes_from_a_file_and_csv_runs_no_formula(ask, write):
    assert ask(write('SELECT ("=1+1" AS ?a) (-5 AS ?b) {}', "q.rq"), "-f", "csv").out == "a,b\r\n'=1+1,-5\r\n"


@pytest.mark.parametrize(
    "arguments",
    [["works-by-nobody"], ["SELECT ?s { ?s"], ["DELETE WHERE { ?s ?p ?o }"], ["count-by-type", "--param", "x=1"],
     ["works-between-years", "--param", "from=ieri"]],
)  # fmt: skip
def test_a_wrong_query_is_explained(arguments, ask):
    done = ask(*arguments)
    assert done.returncode == 2 and done.text.startswith("iccd-pico: ")


@pytest.mark.parametrize("text", [".*", "S.n", "(san|x)", "san\\", "CONTAINS(LCASE(?title), LCASE(?text)) x", "[a-z]"])
def test_a_name_is_never_a_pattern(text, example_store):
    found = iccd_pico.query("search-titles", example_store, {"text": f"zz {text}"})
    assert found == [] and iccd_pico.query("search-titles", example_store, {"text": "S*n"}) == []


@pytest.mark.parametrize("path", sorted(ROOT.glob("sparql/*.rq")), ids=lambda path: path.stem)
def test_a_library_query_is_short_and_folds_no_text(path):
    lines = [line for line in path.read_text("utf-8").splitlines() if not re.match(r"\s*(#|PREFIX|$)", line)]
    assert len(lines) <= 20 and "".join(lines).count("REPLACE") <= 1


@slow
def test_fields_are_found_by_their_meaning_in_either_language():
    for word in "mostre", "exhibition":
        listed = cli("fields", word, "--lang", "it").out
        assert re.search(r"MSTT +Titolo \(mostre\) +sempre +ip:Exhibition, field:MSTT \(--all-fields\) .* OA ", listed)
    assert re.search(r"ACQN +Giver or seller +never +[A-Z]", cli("fields", "acquisizione", "--lang", "en").out)
    assert cli("fields", "zzz").returncode == 1


def test_every_field_of_the_default_graph_has_an_english_label():
    labels = rdflib.Graph().parse(ROOT / "vocab/fields.ttl")
    english = {field.fragment for field, label in labels.subject_objects(rdflib.RDFS.label) if label.language == "en"}
    tables = [*REGISTRY.mappings, *REGISTRY.plain_tables]
    shown = {
        code
        for table in tables
        for row in table.rows
        for code in (*row.codes, *row.also)
        if code in table.fields and not table.fields[code].is_group
    }
    assert shown - english == set() and "ICCD field" not in labels.serialize()


def test_the_library_is_listed_with_its_parameters():
    assert 'author="Maestro del Melograno"' in cli("query", "--list").out


def test_an_endpoint_gets_credentials_when_it_asks_and_is_tried_again():
    statuses = iter([503])

    def answer(request):
        if request.headers["authorization"] != "Basic " + base64.b64encode(b"utente:parola").decode():
            return 401, b"", {"WWW-Authenticate": "Basic"}
        return (
            next(statuses, 200),
            b'{"head": {}, "boolean": true}',
            {"Content-Type": "application/sparql-results+json"},
        )

    with scripted(answer) as (url, _):
        assert "ICCD_PICO_USER" in cli("query", "ASK {}", "--endpoint", url).text
        done = cli(
            "query", "ASK {}", "--endpoint", url, env={"ICCD_PICO_USER": "utente", "ICCD_PICO_PASSWORD": "parola"}
        )
    assert done.text == "true\n"


@slow
def test_retries_are_bounded(one):
    with scripted(lambda _: (503, b"", {})) as (url, requests):
        done = cli("load", one(), "--endpoint", url)
    assert (done.returncode, len(requests)) == (2, 5) and "gave up" in done.text


def test_a_large_store_answers_a_listing_unsorted(store, monkeypatch):
    in_order = iccd_pico.query("works-by-material", store, {"material": "a"})
    monkeypatch.setattr("iccd_pico.store.query.sparql_text.LARGE_STORE", 10)
    as_found = iccd_pico.query("works-by-material", store, {"material": "a"})
    assert as_found != in_order and sorted(map(str, as_found)) == sorted(map(str, in_order))


@slow
@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("SELECT ?s\nWHRE { ?s ?p ?o }", "line 2, column 1: 'WHRE' is not expected"),
        ('SELECT ?s { ?s rdfs:label "àà" ?x ?y }\nLIMIT 3', "line 1, column 32: '?x' is not expected"),
        ("# nota\nSELECT ?s {\n  ?s a ?o  # nota\n  ?s ?p ?o }", "line 4, column 3: '?s'"),
        ("SELECT ?s {\n ?s wdt:P31 ?o }", "line 2, column 5: the prefix wdt: is not declared"),
        ("SELECT ?s { ?s a ip:Record", "line 1, column 27: it ends too early"),
        ("SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }", "must be in GROUP BY"),
        ("SELECT * { ?s ip:heigth ?o }", "no term ip:heigth; the nearest is ip:height"),
        ("SELECT * { ?s a ip:Record OPTIONAL { ?s field:ogtd ?o } }", "the nearest is field:OGTD"),
        ("PREFIX x: <https://w3id.org/iccd-pico/ns#> ASK { ?s x:OGTD ?o }", "the nearest is field:OGTD"),
        ("SELECT (COUNT(*) AS ?n) { ?s field:RSTN ?who }", "has field:RSTN. Most ICCD fields"),
        ('SELECT * { ?s skos:prefLabel "dipinto"@it }', 'has "dipinto", and not "dipinto"@it: a language tag'),
        ('SELECT * { ?s rdfs:label "calice" }', 'has "calice"@it, and not "calice"'),
        ("ASK { ?s ip:weight ?o }", "has ip:weight. The records do not say it"),
    ],
)
def test_a_query_that_cannot_be_answered_says_why(query, said, ask):
    assert said in ask(query).stderr.decode()


@pytest.mark.parametrize("query", ["restorations", "count-by-type", "SELECT * { ?s ip:height 9999 }"])
def test_an_answer_that_needs_no_excuse_gets_none(query, ask):
    assert ask(query).stderr == b""


def test_the_tour_is_in_the_manual_and_its_local_steps_find_something(example_store):
    *local, federated = sorted(ROOT.glob("sparql/tour/*.rq"))
    assert all(iccd_pico.query(path.stem, example_store) for path in local)
    assert prepareQuery(federated.read_text("utf-8")).algebra.name == "SelectQuery"
    manual = (ROOT / "docs/graph.md").read_text("utf-8")
    assert all(path.read_text("utf-8").partition("\n\n")[2] in manual for path in [*local, federated])


@slow
@pytest.mark.filterwarnings("ignore:No record")
def test_the_picture_of_the_model_shows_only_terms_that_exist(example_store):
    shown = set(re.findall(r"ip:\w+", (ROOT / "pipeline/iccd_pico/pages/templates/model.svg").read_text("utf-8")))
    assert len(shown) > 40 and all(iccd_pico.query(f"DESCRIBE {name}", example_store) for name in shown)
