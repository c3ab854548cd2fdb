import json
import re
import shutil
import signal
import sqlite3
from contextlib import closing

import pytest

import build
import iccd_pico
from benchmarks.records import write_one_file
from servers import serving
from support import EXAMPLES, cli, needs_linux, options, read_only, sample, slow, start, wait_for

COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"


def changes(store):
    with closing(sqlite3.connect(store / "index.sqlite")) as db:
        return dict(db.execute("SELECT uid, changed FROM record"))


@pytest.mark.parametrize("command", [["load", EXAMPLES], ["query", "count-by-type"], ["remove", "1"], ["serve"]])
def test_an_unknown_format_version_is_refused(command, store):
    settings = json.loads((store / "store.json").read_bytes())
    (store / "store.json").write_text(json.dumps(settings | {"format": 99}))
    done = cli(*command, "--store", store)
    assert done.returncode == 2 and "format version is 99" in done.text


def test_a_folder_that_is_no_store_is_left_alone(one):
    folder = one().parent
    assert cli("load", EXAMPLES, "--store", folder).returncode == cli("query", COUNT, "--store", folder).returncode == 2
    assert [path.name for path in folder.iterdir()] == ["1.xml"]


def test_a_store_keeps_its_base(one, out):
    cli("load", one(), "--store", out, "--base", "https://a.example/")
    cli("load", one(2), "--store", out)
    assert cli("query", "records-without-images", "--store", out).out.count("https://a.example/") == 2
    assert "was made with --base" in cli("load", one(3), "--store", out, "--base", "https://b.example/").text


def test_a_rejected_new_version_is_pointed_out(one, out):
    cli("load", one(), "--store", out)
    done = cli("load", one(OGTD=None), "--store", out)
    assert done.returncode == 1 and "earlier versions are still in the store" in done.out


def counts(store):
    return iccd_pico.query(COUNT, store), iccd_pico.query("count-by-type", store)


def bytes_in(store):
    return b"".join(path.read_bytes() for path in sorted(store.rglob("*")) if path.is_file())


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    return write_one_file(tmp_path_factory.mktemp("many") / "records.xml", 700)


@needs_linux
@pytest.mark.parametrize("under_way", sample(["index.sqlite-wal", "graph/2/CURRENT"], 2))
def test_a_killed_load_leaves_the_old_catalogue(under_way, many, store):
    before = counts(store), changes(store)
    with start("load", many, "--store", store) as process:
        wait_for(lambda: (store / "graph/2.lock").exists() and (store / under_way).exists())
        process.send_signal(signal.SIGSTOP)  # so that the load is surely still running
        second = cli("remove", "1", "--store", store)
        meanwhile = counts(store)
        process.kill()
    assert second.returncode == 2 and "in use" in second.text
    assert iccd_pico.remove("0900000009", store) == []
    assert (counts(store), changes(store)) == before and meanwhile == before[0]
    assert iccd_pico.load(many, store).added == 700
    assert sum(row["records"] for row in counts(store)[1]) == 725
    assert sorted(path.name for path in (store / "graph").iterdir()) == ["2", "2.lock"]


@needs_linux
@slow
def test_a_killed_first_load_leaves_nothing_to_serve(many, out):
    with start("load", many, "--store", out) as process:
        wait_for((out / "graph/1").exists)
        process.kill()
    for command in (["remove", "1"], ["serve", "--port", 0]):
        assert "no store here" in cli(*command, "--store", out).text


@needs_linux
@pytest.mark.parametrize("largest_file", [100_000, 2_500_000])
@slow
def test_a_load_that_runs_out_of_disk_leaves_the_old_catalogue(largest_file, many, store):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file))

    before = counts(store), changes(store)
    assert cli("load", many, "--store", store, preexec_fn=limit).returncode == 2
    assert (counts(store), changes(store)) == before


@pytest.mark.parametrize("damage", ["missing", "emptied", "cut"])
def test_the_next_load_rebuilds_the_graph(damage, store):
    before = counts(store), changes(store)
    if damage == "missing":
        shutil.rmtree(store / "graph")
    for path in store.glob("graph/*/*.sst"):
        path.unlink() if damage == "emptied" else path.write_bytes(path.read_bytes()[:100])
    assert "missing or damaged" in cli("query", COUNT, "--store", store).text
    assert "was rebuilt" in cli("load", EXAMPLES / "other-types.xml", "--store", store).out
    assert (counts(store), changes(store)) == before


def test_compact_leaves_no_replaced_or_removed_value_in_any_file(one, store):
    iccd_pico.load([one(LDCU="via Qwzxkj"), one(2, SGTI="Jkxzwq", AUTN="Wqjxkz")], store)
    iccd_pico.load(one(LDCU="via Qwzxkj", ADSP=2), store)
    iccd_pico.remove("0900000002", store)
    before, secrets = (counts(store), changes(store)), re.compile(b"wzxkj|kxzwq|qjxkz")
    assert secrets.search(bytes_in(store))
    with serving(store) as site:
        assert site.get("/sparql", params={"query": COUNT}).is_success
        assert cli("compact", "--store", store).returncode == 0
        assert "8 records" in site.get("/?q=maestro+melograno").text
    assert not secrets.search(bytes_in(store)) and (counts(store), changes(store)) == before


def test_a_dry_run_writes_nothing(one, store, out):
    before = {path: path.read_bytes() for path in store.rglob("*") if path.is_file() and "-shm" not in path.name}
    assert iccd_pico.load(one(), store, dry_run=True, prune=True, force=True).removed == 25
    assert before == {path: path.read_bytes() for path in before}
    assert iccd_pico.load(one(), out, dry_run=True).added == 1 and not out.exists()


def test_the_same_records_again_change_nothing(store):
    summary = iccd_pico.load(EXAMPLES, store, images=True)
    assert (summary.written, summary.added, summary.changed, summary.removed) == (25, 0, 0, 0)


def test_answers_in_python(store):
    assert iccd_pico.query("count-by-type", store)[0] == {"type": "OA", "records": 12}
    assert len(iccd_pico.query("works-between-years", store, {"from": 1900, "to": 1999})) == 3
    assert iccd_pico.query("ASK { <0999000001-0> a ip:OA }", store) is True
    assert len(iccd_pico.query("one-record", store)) > 50
    with pytest.raises(iccd_pico.SetupError, match="syntax error at line 1"):
        iccd_pico.query("SELECT {", store)


@needs_linux
@pytest.mark.parametrize("with_log", [True, False])
def test_reading_needs_no_write_access(with_log, store):
    for log in [] if with_log else store.glob("index.sqlite-*"):
        log.unlink()
    with read_only(store) as prefix, serving(store, prefix=prefix) as site:
        assert "25 records" in site.get("/").text and site.get("/sparql", params={"query": COUNT}).is_success


def test_nothing_is_pruned_when_one_input_has_no_record(write, tmp_path):
    store, empty, most = tmp_path / "store", tmp_path / "b", write(build.many(9))
    empty.mkdir()
    iccd_pico.load(write(build.many(10)), store, options())
    for nothing in empty, write("<schede/>"):
        done = cli("load", most, nothing, "--store", store, "--prune")
        assert done.returncode == 1 and "0 removed" in done.text
    authority = write("<scheda><CD><TSK>AUT</TSK></CD></scheda>")
    assert iccd_pico.load([most, authority], store, options(), prune=True, dry_run=True).removed == 1
    assert iccd_pico.load([most, empty], store, options(), prune=True, force=True).removed == 1
