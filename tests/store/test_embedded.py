import json
import signal
import sqlite3
from contextlib import closing

import pytest

from benchmarks.records import write_one_file
from support import EXAMPLES, cli, needs_linux, start, wait_for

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


@needs_linux
def test_a_load_that_is_killed_is_completed_by_the_same_command(tmp_path):
    records, killed, whole = write_one_file(tmp_path / "records.xml", 2600), tmp_path / "killed", tmp_path / "whole"
    with start("load", records, "--store", killed) as process:
        wait_for(lambda: any(killed.glob("graph/*.sst")) and (killed / "index.sqlite").stat().st_size > 3 << 20)
        process.send_signal(signal.SIGSTOP)  # so that the load is surely still running
        in_use = cli("query", COUNT, "--store", killed)
        process.kill()
    assert in_use.returncode == 2 and "in use" in in_use.text
    assert "interrupted" in cli("query", COUNT, "--store", killed).text
    assert "interrupted" in cli("serve", "--store", killed).text
    for store in (killed, whole):
        assert cli("load", records, "--store", store).returncode == 0
    assert cli("query", COUNT, "--store", killed).text == cli("query", COUNT, "--store", whole).text
    assert changes(killed).keys() == changes(whole).keys()
