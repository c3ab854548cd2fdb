"""What the release with format 1 stored still opens. make.py tells how format-1.zip was made."""

import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import rdflib
from lxml import etree
from sickle import Sickle

import build
import iccd_pico
from servers import scripted, serving
from support import cli, elements, files_in, needs_linux, options, pico, read, read_only, slow, start, wait_for

REMOVED = "0999000002-0"


@pytest.fixture
def released(tmp_path):
    shutil.unpack_archive(Path(__file__).parent / "format-1.zip", tmp_path / "released")
    return tmp_path / "released"


def released_pico(released):
    return {name.removesuffix(".xml"): text for name, text in files_in(released / "output/pico").items()}


def datestamps(released):
    with closing(sqlite3.connect(released / "store/index.sqlite")) as db:
        return dict(db.execute("SELECT uid, changed FROM record"))


@pytest.fixture(params=["as it was", "migrated", "killed while migrating"])
def in_each_state(request, released, write):
    """Yields the released datestamps, and what to put before a command."""
    store, dated = released / "store", datestamps(released)
    if request.param == "as it was":
        with read_only(store) as prefix:
            yield dated, prefix
        return
    if request.param == "migrated":
        assert cli("compact", "--store", store).returncode == 0
        assert sorted(path.name for path in (store / "graph").iterdir()) == ["1", "1.lock"]
    else:
        with start("load", write(build.many(400)), "--store", store) as process:
            wait_for((store / "graph/1").exists)
            process.kill()
    yield dated, ()


@needs_linux
def test_the_store_is_served_whole(released, in_each_state):
    documents, (dated, prefix) = released_pico(released), in_each_state
    graph = rdflib.Graph().parse(released / "output/records.ttl")
    with serving(released / "store", prefix=prefix) as site:
        headers = {
            h.identifier.rpartition(":")[2]: h for h in Sickle(site.url + "/oai").ListIdentifiers(metadataPrefix="pico")
        }
        assert {uid: header.datestamp for uid, header in headers.items()} == dated
        assert [uid for uid, header in headers.items() if header.deleted] == [REMOVED]
        for uid in documents.keys() - {REMOVED}:
            assert site.get(f"/record/{uid}.xml").content == documents[uid]
            assert set(rdflib.Graph().parse(data=site.get(f"/record/{uid}.ttl").text)) < set(graph)
            assert site.get(f"/record/{uid}").is_success
        assert "7 records" in site.get("/?q=maestro+melograno").text
    assert cli("query", "works-by-author", "--store", released / "store", "-f", "csv").out.count("\n") == 7


@slow
def test_the_store_takes_changes_and_keeps_the_rest(released, one):
    before = datestamps(released)
    assert cli("load", one(), "--store", released / "store").returncode == 0
    assert cli("remove", "0999000005-0", "--store", released / "store").returncode == 0
    after = datestamps(released)
    assert all(after[uid] == before[uid] for uid in before.keys() - {"0999000005-0"})
    assert "OA,11" in cli("query", "count-by-type", "--store", released / "store", "-f", "csv").out


@slow
def test_a_store_is_migrated_while_it_is_served(released, write):
    gone = '<record><header status="deleted"><identifier>oai:a:0999000005-0</identifier></header></record>'
    ask = {"query": "ASK { <0999000005-0> ?p ?o }"}
    with serving(released / "store") as site:
        assert site.get("/sparql", params=ask).json()["boolean"]
        assert iccd_pico.load(write(gone), released / "store").removed == 1
        assert site.get("/record/0999000005-0").status_code == 410
        assert not site.get("/sparql", params=ask).json()["boolean"]


@slow
def test_a_load_that_was_left_unfinished_is_completed_only_by_a_load(released):
    with closing(sqlite3.connect(released / "store/index.sqlite")) as db, db:
        db.execute("INSERT INTO todo VALUES ('unfinished', '')")
    for command in (["remove", "1"], ["compact"], ["serve", "--port", 0]):
        assert "interrupted" in cli(*command, "--store", released / "store").text
    assert cli("load", released / "examples", "--store", released / "store").returncode == 0
    assert "interrupted" not in cli("query", "count-by-type", "--store", released / "store").text


@slow
@needs_linux
def test_the_token_gives_the_rest_of_its_list(released, in_each_state):
    token, seen = (released / "token.txt").read_text(), []
    with serving(released / "store") as site:
        page = etree.fromstring(site.get("/oai", params={"verb": "ListRecords", "resumptionToken": token}).content)
        seen += [each.text.rpartition(":")[2] for each in page.iterfind(".//{*}header/{*}identifier")]
    first_page = [re.search(r"org_(.*?)\.[0-9a-f]{12}", name)[1] for name in files_in(released / "harvest")]
    assert sorted(first_page + seen) == sorted(released_pico(released))


@slow
def test_the_harvest_goes_on_from_its_token(released):
    with serving(released / "store") as site, scripted(lambda r: (200, site.get(r.path).content, {})) as (url, asked):
        with closing(sqlite3.connect(released / "harvest/.iccd-pico-harvest/state.sqlite")) as db, db:
            (selection,) = db.execute("SELECT selection FROM progress").fetchone()
            db.execute("UPDATE progress SET selection = ?", (re.sub(r"http://[0-9.:]+", url, selection),))  # its port
        done = cli("harvest", url + "/oai", "-o", released / "harvest")
    assert done.returncode == 0 and "19 records, 1 deleted" in done.out
    assert (released / "token.txt").read_text() in next(each.path for each in asked if "ListRecords" in each.path)
    assert pico(released / "harvest").keys() == released_pico(released).keys() - {REMOVED}


@pytest.mark.parametrize("source", ["pico", "records.ttl", "records.jsonld"])
def test_the_output_is_read_back(source, released):
    assert pico(released / "output" / source) == released_pico(released)


def test_the_output_folder_is_replaced_by_the_next_run(released, one):
    assert cli("convert", one(), "-o", released / "output", "-f", "pico").returncode == 0
    assert [name for name in files_in(released / "output") if "report" not in name and name != "summary.json"] == [
        "pico/0900000001-0.xml"
    ]


def test_the_examples_give_the_same_pico_by_our_table_and_by_the_released_file(released):
    assert pico(released / "examples") == released_pico(released)
    assert pico(released / "examples", mapping=released / "oa.toml") == released_pico(released)


def test_the_released_rows_with_a_role_still_give_agents(released):
    author = rdflib.URIRef("https://w3id.org/iccd-pico/ns#author")
    graph = iccd_pico.to_graph(released / "examples", options(mapping=released / "oa.toml"))
    expected = set(rdflib.Graph().parse(released / "output/records.ttl").subject_objects(author))
    assert set(graph.subject_objects(author)) == expected != set()


def test_the_released_mapping_for_finds_gives_what_it_gave(released, out):
    iccd_pico.convert(released / "find.xml", out, options(mapping=released / "ra.toml"))
    (document,) = files_in(released / "find-output/pico").values()
    assert list(files_in(out / "pico").values()) == [document] and len(elements(document)) == 9
    graph, earlier = (rdflib.Graph().parse(folder / "records.ttl") for folder in (out, released / "find-output"))
    assert set(earlier) <= set(graph) and "Figulo" not in graph.serialize()


@pytest.mark.parametrize("part", ["pico", "pico/0999000003-0.xml", "records.ttl", "zip"])
def test_restricted_output_with_no_mark_is_known_by_its_summary(part, released):
    folder = released / "restricted-output"
    source = shutil.make_archive(released / "copy", "zip", folder) if part == "zip" else folder / part
    documents, findings = read(source)
    assert documents == {} and "--include-restricted" in findings[0].message.en
    assert read(source, include_restricted=True)[0]
