"""Whose record it is, and which delivery holds."""

import json
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import rdflib
from lxml import etree, html

import build
import iccd_pico
from servers import serving
from support import BASE, ENVIRONMENT, ROOT, cli, needs_linux, options, sample, slow

HELD = """SELECT ?r ?title ?source ?street {
  ?r a ip:Record ; rdfs:label ?title
  OPTIONAL { ?r ip:source/rdfs:label ?source } OPTIONAL { ?r st:spatial/field:LDCU ?street } }"""


def uid(number):
    return f"09{number:08}-0"


def export(write, *numbers, **fields):
    return write(build.document(*(build.record(each, **fields) for each in numbers)))


class Model:
    """The rule of sources, for records that are a title, a source and a profile."""

    def __init__(self):
        self.held = {}

    def deliver(self, source, records, prune, force, take_over):
        before = sum(each[1] == source for each in self.held.values())
        for number, (title, profile) in records.items():
            earlier = self.held.get(number)
            if earlier and earlier[1] not in (None, source) and not take_over:
                continue
            if title:
                self.held[number] = title, source, profile
            elif earlier and profile > earlier[2]:
                del self.held[number]
        absent = [number for number, each in self.held.items() if each[1] == source and number not in records]
        for number in absent if prune and (force or len(absent) <= before / 5) else ():
            del self.held[number]

    def rows(self):
        return {
            (BASE + uid(n), title, of, "via Esempi" if profile == 1 else None)
            for n, (title, of, profile) in self.held.items()
        }


@slow
@pytest.mark.filterwarnings("ignore:No record in this store")
@pytest.mark.parametrize("seed", sample(range(12), 4))
def test_the_store_follows_the_rule_through_any_deliveries(seed, write, tmp_path):
    chance, model, store = random.Random(seed), Model(), tmp_path / "store"
    for step in range(16):
        source = chance.choice([None, "lucca", "lucca", "pisa"])
        if step and chance.random() < 0.1:
            iccd_pico.remove_source(source or "default", store)
            model.held = {number: each for number, each in model.held.items() if each[1] != source}
        else:
            numbers = chance.sample(range(1, 11), chance.choice([2, 5, 9]))
            records = {
                n: (chance.choice(["calice", "calice", "piatto", None]), chance.choice([1, 1, 3])) for n in numbers
            }
            made = (build.record(n, OGTD=title, ADSP=adsp, LDCU="via Esempi") for n, (title, adsp) in records.items())
            how = {"prune": chance.random() < 0.5, "force": chance.random() < 0.5, "take_over": chance.random() < 0.2}
            iccd_pico.load(write(build.document(*made)), store, options(source=source), **how)
            model.deliver(source, records, **how)
        assert {tuple(row.values()) for row in iccd_pico.query(HELD, store)} == model.rows()
        counts = {each["source"]: each["records"] for each in iccd_pico.status(store) if each["records"]}
        names = [each[1] or "default" for each in model.held.values()]
        assert counts == {name: names.count(name) for name in names}
        dated = iccd_pico.query(
            "SELECT ?name { ?s prov:generatedAtTime ?time OPTIONAL { ?s rdfs:label ?name } }", store
        )
        assert sorted(row["name"] for row in dated) == sorted(set(names) - {"default"})


@slow
def test_a_clash_names_both_sources_and_a_record_that_opens_is_named(write, tmp_path):
    store = "--store", tmp_path / "store"
    cli("load", export(write, 1, ADSP=2), *store, "--source", "lucca")
    done = cli("load", export(write, 1, ADSP=3), *store, "--source", "pisa", "-f", "json")
    (clash,) = [each for each in json.loads(done.out)["results"] if each["severity"] == "Violation"]
    assert done.returncode == 1 and clash["code"] == "source-clash-stricter"
    assert "held by lucca, and was sent by pisa" in clash["message"]
    assert f"more open than before: {uid(1)}" in cli("load", export(write, 1), *store, "--source", "lucca").out
    assert cli("remove", uid(1), *store, "--source", "pisa").returncode == 1
    assert cli("remove", *store).returncode == 2 and "removed: 1" in cli("remove", *store, "--source", "lucca").out


@slow
def test_each_source_has_its_own_options_and_its_own_edm(write, tmp_path):
    store, site = tmp_path / "store", {"provider": "CI", "public_url": "https://a.example"}
    iccd_pico.load(export(write, 1, INVN="n1"), store, options(data_provider="Stato", rights="PDM", **site))
    lucca = {
        "data_provider": "Museo civico",
        "rights": "CC0",
        "withhold": ["INVN"],
        "preview_url": "https://l.example/{UID}",
    }
    iccd_pico.load(export(write, 2), store, options(source="lucca", **lucca))
    iccd_pico.load(export(write, 3, INVN="n3"), store, options(source="pisa"))
    iccd_pico.load(export(write, 2, INVN="n2"), store, options(source="lucca"))
    assert {row["n"] for row in iccd_pico.query("SELECT ?n { ?r ip:inventoryNumber ?n }", store)} == {"n1", "n3"}
    assert len(iccd_pico.query("SELECT ?r { ?r pico:preview ?url }", store)) == 1
    with serving(store) as served:
        edm = etree.fromstring(served.get("/oai?verb=ListRecords&metadataPrefix=edm").content)
        assert [each.text for each in edm.iterfind(".//{*}dataProvider")] == ["Stato", "Museo civico"]
        listed = served.get("/oai?verb=ListIdentifiers&metadataPrefix=pico&set=source:pisa").text
        assert re.findall(r"\d{10}-0", listed) == [uid(3)] and "source:lucca" in served.get("/oai?verb=ListSets").text
        assert uid(2) in served.get("/record/source/lucca").text and uid(2) not in served.get("/?source=pisa").text
        assert ["zero/1.0" in served.get(f"/record/{uid(n)}").text for n in (1, 2, 3)] == [False, True, False]
    assert (
        "Load these sources again: lucca, pisa"
        in cli("load", export(write, 1), "--store", store, "--withhold", "CDGS").out
    )
    iccd_pico.load(export(write, 3, CDGS="Segreto"), store, options(source="pisa"))
    assert not iccd_pico.query('ASK { ?s ?p "Segreto" }', store)


@slow
def test_status_marks_a_source_that_got_worse_and_survives_backup_restore_and_compact(write, tmp_path):
    store, other = tmp_path / "store", tmp_path / "other"
    for source, number, materials in ("lucca", 1, ["oro", None]), ("pisa", 2, [None, "oro"]):
        for material in materials:
            iccd_pico.load(export(write, number, MTC=material), store, options(source=source))
    lucca, pisa = before = iccd_pico.status(store)
    assert (lucca["is_worse"], pisa["is_worse"], pisa["shares"]["material"], pisa["completeness"]) == (
        True,
        False,
        1,
        0.2,
    )
    assert len(lucca["deliveries"]) == 2 and len(lucca["deliveries"][0]["files"][0][1]) == 64
    assert json.loads(cli("status", "--store", store, "-f", "json").out)["sources"] == before
    assert [len(cli("status", "--store", store, *form).out.splitlines()) for form in ([], ["-f", "csv"])] == [3, 3]
    cli("status", "--store", store, "-o", tmp_path / "status.html")
    page = html.fromstring((tmp_path / "status.html").read_bytes())
    assert not page.xpath("//script") and len(page.xpath("//polyline")) == 6
    assert page.xpath("//th[b]/a/text()") == ["lucca"]
    iccd_pico.backup(store, tmp_path / "copy")
    assert iccd_pico.restore(tmp_path / "copy", other) == [] and cli("compact", "--store", other).returncode == 0
    assert iccd_pico.status(other) == before
    everything = [iccd_pico.query("CONSTRUCT WHERE { ?s ?p ?o }", each) for each in (store, other)]
    assert set(everything[0]) == set(everything[1]) and not [each for each in everything[0].objects() if ".xml" in each]


def test_a_backup_does_not_bring_back_what_one_source_now_withholds(write, tmp_path):
    store, path = tmp_path / "store", export(write, 1, INVN="n1")
    iccd_pico.load(path, store, options(source="lucca"))
    iccd_pico.backup(store, tmp_path / "copy")
    iccd_pico.load(path, store, options(source="lucca", withhold=["INVN"]))
    assert iccd_pico.restore(tmp_path / "copy", store) == [uid(1)]
    assert iccd_pico.load(path, store, options(source="lucca")).changed == 0


def test_a_load_writes_the_report_of_validate_and_can_be_strict_and_quiet(one, tmp_path):
    path, reports = one(), [tmp_path / "loaded.csv", tmp_path / "validated.csv"]
    done = cli("load", path, "--store", tmp_path / "store", "--report", reports[0], "--strict", "--quiet")
    cli("validate", path, "-o", reports[1])
    assert done.returncode == 1 and len(done.out.splitlines()) == 3 and "1 added" in done.out
    assert reports[0].read_bytes() == reports[1].read_bytes()
    assert cli("load", path, "--store", tmp_path / "store", "--report", path).returncode == 2


def test_n_quads_have_the_source_as_their_graph(one, out):
    iccd_pico.convert(one(DESO="finisce così .\nE continua"), out, options(source="lucca"), formats=["nq", "ttl"])
    graph = rdflib.Dataset().parse(out / "records.nq").graph(rdflib.URIRef(BASE + "source/lucca"))
    assert set(graph) == set(rdflib.Graph().parse(out / "records.ttl"))


def test_an_empty_answer_has_its_columns_and_a_harvest_is_a_function(store, out):
    assert iccd_pico.query("SELECT ?a ?b { ?a ip:height ?b FILTER (?b < 0) }", store).columns == ["a", "b"]
    with serving(store) as site:
        assert iccd_pico.harvest(f"{site.base_url}/oai", out).records == 25


@slow
@needs_linux
def test_the_manuals_nightly_job(tmp_path):
    job = re.search(r"```sh\n(#!.*?)```", (ROOT / "docs/aggregator.md").read_text("utf-8"), re.DOTALL)[1]
    for name, content in ("lucca", build.many(2)), ("pisa", build.many(3)):
        (tmp_path / "inbox" / name).mkdir(parents=True)
        (tmp_path / "inbox" / name / "export.xml").write_text(content, "utf-8")
    path = {"PATH": f"{Path(sys.executable).parent}:{ENVIRONMENT['PATH']}"}
    done = subprocess.run([shutil.which("sh"), "-c", job], cwd=tmp_path, env=ENVIRONMENT | path, capture_output=True)
    assert done.returncode == 1 and len(done.stdout.splitlines()) <= 8
    assert [each["records"] for each in iccd_pico.status(tmp_path / "store")] == [2, 1]
    assert "source-clash" in (tmp_path / "reports/pisa.html").read_text("utf-8")
    assert (tmp_path / "reports/status.html").exists()
