"""One set of promises, held by the embedded store, an Oxigraph server, Virtuoso and Jena."""

import csv
import itertools
import json
import re

import pytest
import rdflib

import build
import iccd_pico
import servers
from support import BASE, EXAMPLES, ROOT, cli, options

ACCOUNT = {"ICCD_PICO_USER": "dba", "ICCD_PICO_PASSWORD": "dba"}  # a new Virtuoso database's own
GRAPHS = (f"urn:x-test:{number}" for number in itertools.count())
RECORDS = f'CONSTRUCT {{ ?s ?p ?o }} WHERE {{ ?s ?p ?o FILTER STRSTARTS(STR(?s), "{BASE}") }}'

# Worked out from examples/: the first column of each answer, or the first two of a count.
ANSWERS = {
    "count-by-type": "OA 12 F 3 A 1 BNP 1 CA 1 D 1 MA 1 MI 1 NU 1 RA 1 S 1 SMO 1",
    "count-by-region": "Toscana 13 Veneto 5 Umbria 4 Lazio 3",
    "count-by-province": "LU 10 PG 4 PD 3 PI 3 VT 3 VE 1 VR 1",
    "works-near": "1-0 1-1 1-2 1-3 2-0 5-0 6-2 7-0 8-0 14-0 3-0 4-0 22-0",
    "count-by-century": "-6 2 13 1 15 2 16 6 17 3 18 4 19 2 20 3",
    "works-by-author": "1-0 1-1 1-2 1-3 3-0 5-0",
    "works-in-municipality": "1-0 1-1 1-2 1-3 2-0 5-0 6-2 7-0 8-0 14-0",
    "works-between-years": "1-0 1-1 1-2 1-3 11-0 16-0 23-0 5-0 4-0",
    "works-by-material": "2-0 4-0 22-0",
    "works-by-iconclass": "1-2 1-3",
    "works-by-owner": "5-0 6-2 7-0 8-0",
    "object-with-parts": "1-0 1-1 1-2 1-3",
    "children-without-mother": "6-2",
    "from-another-region": "5-0",
    "poor-condition": "1-2 4-0 8-0 13-0",
    "records-without-images": "9-0 10-0 11-0 24-0 25-0 1-0 1-1 1-2 1-3 2-0 3-0 4-0 5-0 6-2 7-0 8-0 "
    "14-0 22-0 15-0 16-0 17-0 23-0 12-0 13-0 21-0",
    "restorations": "5-0 21-0",
    "works-commissioned-by": "5-0",
    "works-from-site": "5-0",
    "works-from-town": "5-0",
    "places-of-a-work": "1640",
    "restored-after": "23-0 21-0",
    "works-in-exhibition": "5-0",
    "most-exhibited": "5-0",
    "citations-of-a-work": "Guida del museo, 1998",
    "most-cited": "Guida del museo, 1998",
    "works-once-given-to": "5-0",
    "works-after": "10-0",
    "gifts-and-bequests": "5-0",
    "works-of-period": "13-0",
    "inscriptions-with-word": "25-0",
    "works-found-in": "21-0",
    "works-by-technique": "1-0 1-1 1-2 1-3 3-0",
    "works-by-culture": "16-0 17-0",
    "works-by-object-type": "21-0",
    "works-by-size": "15-0 16-0 1-2 1-3 1-1",
    "works-in-collection": "5-0 6-2 7-0 8-0",
    "tall-works-by-collection": "2-0",
    "count-by-collection": "Museo civico degli Esempi Lucca 4 Gabinetto degli Esempi Padova 3 "
    "Museo Immaginario Pisa 1 Museo Immaginario Tarquinia 1 Museo Immaginario Venezia 1 Museo Immaginario Verona 1",
    "search-titles": "1-0 1-2 1-3 16-0",
}
IN_ARCO = {
    "arco-works-by-author": "0999000001-0 0999000001-1 0999000001-2 0999000001-3 0999000003-0",
    "arco-works-in-town": "1099000015-0 1099000016-0 1099000017-0 1099000023-0",
    "arco-count-by-object": "dipinto positivo abitato",
    "arco-poor-condition": "0999000001-2 0999000004-0 0999000008-0 1299000013-0",
    "arco-measurements": "0999000002-0 0999000002-0",
}


@pytest.fixture(scope="module", params=["embedded", "oxigraph", "virtuoso", "jena"])
def new_store(request, tmp_path_factory):
    """Makes a function that runs a command on a store that starts empty."""

    def runner(*flags):
        def run(*arguments, status=0):
            done = cli(*arguments, *flags, env=ACCOUNT)
            assert done.returncode == status, done.text
            return done.out

        return run

    if request.param == "embedded":
        yield lambda: runner("--store", tmp_path_factory.mktemp("store"))
    else:
        with getattr(servers, request.param)(tmp_path_factory.mktemp("server")) as url:
            yield lambda: runner("--endpoint", url, "--graph", next(GRAPHS))


@pytest.fixture(scope="module")
def examples(new_store):
    run = new_store()
    run("load", EXAMPLES, "--arco")  # which must change none of the other answers
    return run


@pytest.fixture(scope="module")
def accented(new_store, tmp_path_factory):
    fields = {"AUTN": "D'Abate Niccolò", "PVCC": "Forlì", "LDCM": "Museo della Città", "MTC": "bambù"}
    fields |= {
        "CDGS": "Università Sant'Anna",
        "ATBD": "ambito ceco",
        "SGTI": "Sant'Anna e Pietà",
        "ISRI": "Nicolò fecit",
    }
    other = dict.fromkeys(fields, "Anna d'Altro")
    path, run = tmp_path_factory.mktemp("in") / "records.xml", new_store()
    path.write_text(build.document(build.record(**fields), build.record(2, **other)), "utf-8")
    run("load", path)
    return run


@pytest.fixture(scope="module")
def in_rdflib():
    return iccd_pico.to_graph(EXAMPLES, options())


def comparable(graph):
    """Stores may respell a decimal."""
    return {
        (s, p, float(o) if getattr(o, "datatype", "") in (rdflib.XSD.decimal, rdflib.XSD.integer) else o)
        for s, p, o in graph
    }


def held(run):
    return comparable(rdflib.Graph().parse(data=run("query", RECORDS)))


def expected(*inputs):
    return comparable(iccd_pico.to_graph(inputs, options()))


@pytest.mark.parametrize("name", ANSWERS)
def test_each_query_gives_the_worked_answer_here_and_in_rdflib(name, examples, in_rdflib):
    answer = json.loads(examples("query", name, "-f", "json"))
    rows = [
        [row.get(column, {"value": "None"})["value"] for column in answer["head"]["vars"]]
        for row in answer["results"]["bindings"]
    ]
    brief = [" ".join(row) if name.startswith("count") else re.sub(f"^{BASE}....0*", "", row[0]) for row in rows]
    assert " ".join(brief) == ANSWERS[name]
    assert rows == [list(map(str, row)) for row in in_rdflib.query((ROOT / f"sparql/{name}.rq").read_text("utf-8"))]


@pytest.mark.parametrize(
    ("name", "parameter", "as_written", "loosely"),
    [
        ("works-by-author", "author", "d'abate niccolò", "NICCOLO d’Abate"),
        ("works-in-municipality", "municipality", "forlì", "FORLI'"),
        ("works-in-collection", "collection", "della città", "citta museo"),
        ("works-by-owner", "owner", "università", "Sant’Anna universita"),
        ("works-by-material", "material", "bambù", "BAMBU"),
        ("works-by-culture", "culture", "ceco", "Čeco Ambito"),
        ("search-titles", "text", "pietà", "pieta sant’anna"),
        ("inscriptions-with-word", "word", "nicolò", "FECIT nicolo"),
    ],
)
def test_a_name_is_found_in_any_order_case_and_accents(name, parameter, as_written, loosely, accented):
    for value in as_written, loosely:
        rows = accented("query", name, "--param", f"{parameter}={value}", "-f", "csv").splitlines()[1:]
        assert [row.partition(",")[0] for row in rows] == [BASE + build.UID]


def test_one_record_whole(examples, in_rdflib):
    whole = {triple for triple in in_rdflib if str(triple[0]).partition("#")[0] == BASE + "0999000001-0"}
    assert comparable(rdflib.Graph().parse(data=examples("query", "one-record"))) == comparable(whole)
    assert set(in_rdflib.query((ROOT / "sparql/one-record.rq").read_text("utf-8"))) == whole
    assert {path.stem for path in ROOT.glob("sparql/*.rq")} == {*ANSWERS, *IN_ARCO, "one-record"}


def test_arco_comes_and_goes_with_its_record(new_store, one, out):
    run, stays = new_store(), one(AUTN="Pialla Ugo", STCC="buono")
    run("load", stays, one(2, STCC="cattivo", AUTN="Lente Ada"), one(3, LDCU="via Segreta", PVCC="Pisa"), "--arco")
    run("load", stricter := one(3, LDCU="via Segreta", PVCC="Pisa", ADSP=3))
    run("remove", "0900000002-0")
    iccd_pico.convert([stays, stricter], out, options(), formats="arco")
    in_arco = comparable(rdflib.Graph().parse(out / "records.arco.ttl"))
    assert held(run) == expected(stays, stricter) | {each for each in in_arco if each[0].startswith(BASE)}
    assert [run("query", f"ASK {{ a-dd:{state}ConservationStatus ?p ?o }}") for state in ("Good", "Bad")] == [
        "true\n",
        "false\n",
    ]
    run("load", stays, stricter, "--forget", "arco")
    assert held(run) == expected(stays, stricter)


@pytest.mark.parametrize("name", IN_ARCO)
def test_each_query_in_arcos_terms_gives_the_worked_answer(name, examples):
    rows = list(csv.reader(examples("query", name, "-f", "csv").splitlines()))[1:]
    assert " ".join(row[0].removeprefix(BASE).removesuffix("#property") for row in rows).startswith(IN_ARCO[name])


def test_the_store_holds_the_graph_and_the_vocabulary_and_a_second_load_changes_nothing(new_store):
    examples, count = new_store(), "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"
    examples("load", EXAMPLES)
    before = examples("query", count)
    examples("load", EXAMPLES)
    assert held(examples) == expected(EXAMPLES) and examples("query", count) == before
    assert "Municipality" in examples("query", "SELECT ?label { field:PVCC rdfs:label ?label }")


def test_a_record_that_became_stricter_loses_its_address(new_store, one):
    run, stricter = new_store(), one(ADSP=3, LDCU="via Segreta", PVCC="Pisa")
    history = {"PRCD": "Villa Segreta", "PRVC": "Siena", "MSTT": "Ori", "MSTL": "Arona", "CMMN": "Ada", "BIBA": "Ugo"}
    run("load", one(LDCU="via Segreta", AUTN="Maestro Uno", PVCC="Lucca", **history), other := one(2, PVCC="Lucca"))
    assert "Segreta" in run("query", RECORDS)
    run("load", stricter)
    assert held(run) == expected(stricter, other) and "Segreta" not in run("query", RECORDS)


def test_an_agents_spelling_goes_with_its_last_record(new_store, one):
    run, stays = new_store(), one(AUTN="Da Prova Lia")
    run("load", stays, one(2, AUTN="Da Pròva, Lia"))
    assert "Pròva" in run("query", RECORDS)
    run("remove", "0900000002-0")
    assert held(run) == expected(stays)


@pytest.mark.parametrize("order", [(2, 0, 10), (10, 2, 0)])
def test_parts_do_not_depend_on_the_order_of_loading_and_go_when_removed(order, new_store, one):
    run, files = new_store(), {level: one(RVEL=level) for level in order}
    for path in files.values():
        run("load", path)
    assert held(run) == expected(*files.values())
    assert "Records removed: 1" in run("remove", "0900000001-2", "0900000009-0", status=1)
    assert held(run) == expected(files[0], files[10])


def test_many_batches_with_families_and_a_rejected_record(new_store, write):
    records = [build.record(number // 7 + 1, RVEL=number % 7, SGTI='"; DROP ALL \\') for number in range(280)]
    run, good = new_store(), write(build.document(*records))
    run("load", good, write(build.record(99, OGTD=None)), status=1)
    assert held(run) == expected(good)


def uids(run):
    rows = run("query", "SELECT ?record { ?record a ip:Record } ORDER BY ?record", "-f", "csv").split()[1:]
    return " ".join(row.removeprefix(BASE + "09").lstrip("0") for row in rows)


def test_prune_removes_what_is_absent_unless_the_input_looks_incomplete(new_store, write, one):
    run, four = new_store(), write(build.many(4))
    run("load", write(build.many(6)))
    assert "could not be read" in run("load", four, write("<schede><"), "--prune", "--force", status=1)
    assert "has no UID" in run("load", write(build.many(5)), one(NCTN="?"), "--prune", status=1)
    assert "lacks 2 of the 6" in run("load", four, "--prune", status=1)
    tonight = four, one(5, OGTD=None), one(7), "--prune"
    told = re.search(r"1 added, \d changed, 1 removed", run("load", *tonight, "--dry-run", status=1))[0]
    assert uids(run) == "1-0 2-0 3-0 4-0 5-0 6-0"
    assert told in run("load", *tonight, status=1) and uids(run) == "1-0 2-0 3-0 4-0 5-0 7-0"
    run("load", one(), "--prune", "--force")
    assert held(run) == expected(one())


def test_a_deleted_header_removes_what_was_loaded_under_its_identifier(new_store, write):
    def harvested(identifier, number=None, day=1):
        header = f"<identifier>oai:a:{identifier}</identifier><datestamp>2026-01-0{day}</datestamp></header>"
        content = (
            f"<header>{header}<metadata>{build.record(number)}</metadata>"
            if number
            else f'<header status="deleted">{header}'
        )
        return f"<record>{content}</record>"

    run = new_store()
    run("load", write(build.document(*(harvested(name, number) for number, name in enumerate("wxyz", 1)))))
    run("load", write(build.document(harvested("w"), harvested("0900000002-0"))))
    assert uids(run) == "2-0 3-0 4-0"
    later = (
        harvested("x", 2, day=2),
        harvested("x"),
        harvested("new y", 3),
        harvested("y"),
        harvested("z", 4),
        harvested("z", day=2),
    )
    run("load", write(build.document(*later)))
    assert uids(run) == "2-0 3-0"


def test_a_rejected_version_that_may_be_stricter_withdraws_the_stored_one(new_store, write):
    run = new_store()
    run("load", write(build.document(*(build.record(number, ADSP=2) for number in range(1, 6)))))
    rejected = [build.record(number, OGTD=None, ADSP=profile) for number, profile in enumerate([1, 2, 3, "?"], 1)]
    said = run("load", write(build.document(*rejected, build.record(5).replace("calice", "&x;"))), status=1)
    assert uids(run) == "1-0 2-0" and re.search("withdrawn.*0900000003-0, 0900000004-0, 0900000005-0", said)


def test_a_stricter_mother_names_her_children_who_then_take_her_profile(new_store, one):
    run, child = new_store(), one(RVEL=1, LDCU="via Segreta")
    run("load", one(RVEL=0), child, one(RVEL=2, ADSP=3))
    assert re.search("less restricted than their mother.*: 0900000001-1\n", run("load", one(RVEL=0, ADSP=2)))
    run("load", child)
    assert "Segreta" not in run("query", RECORDS)


def test_a_store_remembers_what_it_withholds_until_told_to_forget(new_store, one):
    run, path = new_store(), one(LDCU="via Segreta", INVN="inv-7", OSS="notizia")
    run("load", one(2))
    assert "loaded earlier still show" in run("load", path, "--withhold", "ldcu", "--all-fields")
    assert "--withhold LDCU --all-fields. Give one" in run("load", path, "--withhold", "INVN")
    run("load", path, "--forget", "withhold", "--dry-run")
    assert "--withhold INVN,LDCU" in run("load", path)
    assert [word in run("query", RECORDS) for word in ("Segreta", "inv-7", "notizia")] == [False, False, True]
    assert "remembers" not in run("load", path, "--forget", "withhold,all-fields", "--withhold", "INVN")
    assert [word in run("query", RECORDS) for word in ("Segreta", "inv-7", "notizia")] == [True, False, False]
