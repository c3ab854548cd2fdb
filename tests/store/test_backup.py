"""A backup, and what harvesters hear after it is restored."""

import sqlite3
import time
from contextlib import closing

import pytest
from sickle import Sickle

import iccd_pico
from iccd_pico.store.embedded.layout import now
from servers import serving
from support import cli, files_in, largest_file, needs_linux, options, sample, slow

EVERYTHING = "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o"
CHALICE, REMOVED_EARLIER, REMOVED_LATER, ADDED = "0999000002-0", "0999000003-0", "0999000005-0", "0900000001-0"


@slow
@pytest.mark.parametrize("is_lost", sample([False, True], 2))
def test_after_a_restore_harvesters_get_what_changed_back(is_lost, store, one, out, tmp_path):
    iccd_pico.remove(REMOVED_EARLIER, store)
    assert cli("backup", "--store", store, "-o", out).returncode == 0
    before, saved = iccd_pico.query(EVERYTHING, store), files_in(out)
    iccd_pico.load([one(), one(99000002)], store, options())
    iccd_pico.remove(REMOVED_LATER, store)
    time.sleep(1)  # datestamps count in seconds
    last_harvest, target = now(), tmp_path / "new" if is_lost else store
    assert cli("restore", out, "--store", target).returncode == 0
    assert iccd_pico.query(EVERYTHING, target) == before and files_in(out) == saved
    with serving(target) as site:
        headers = Sickle(site.url + "/oai").ListIdentifiers(metadataPrefix="pico", **{"from": last_harvest})
        heard = {header.identifier[-12:]: header.deleted for header in headers}
        assert site.get("/?image=yes").text.count("<img") == 10
    if is_lost:
        assert len(heard) == 25 and [uid for uid, deleted in heard.items() if deleted] == [REMOVED_EARLIER]
    else:
        assert heard == {CHALICE: False, REMOVED_LATER: False, ADDED: True}
        assert "--images" in cli("load", one(), "--store", store).out


@slow
def test_a_backup_replaces_nothing_and_a_restricted_one_is_not_served(store, one, out, tmp_path):
    iccd_pico.load(one(ADSP=3), tmp_path / "internal", options(include_restricted=True))
    assert "not empty" in cli("backup", "--store", tmp_path / "internal", "-o", store).text
    assert cli("backup", "--store", tmp_path / "internal", "-o", out).returncode == 0
    with serving(store):
        assert "being served" in cli("restore", out, "--store", store).text


def shows(store, text):
    return iccd_pico.query(f'ASK {{ ?s ?p ?o FILTER CONTAINS(STR(?o), "{text}") }}', store)


@pytest.mark.parametrize(
    ("later", "given"),
    [({}, {"withhold": "LDC"}), ({"ADSP": 2}, {}), ({"ADSP": 2, "OGTD": None}, {})],
    ids=["withheld", "restricted", "withdrawn"],
)
def test_a_restore_never_brings_back_what_the_store_now_withholds(later, given, one, out, tmp_path):
    store, street = tmp_path / "store", {"LDCU": "via Segreta"}
    iccd_pico.load([one(**street), one(2, SGTI="prima")], store, options())
    cli("backup", "--store", store, "-o", out)
    iccd_pico.load([one(**street, **later), one(2, SGTI="dopo")], store, options(**given))
    done = cli("restore", out, "--store", store)
    assert done.returncode == 1 and "0900000001-0" in done.text and "Load them from their source" in done.text
    assert not shows(store, "Segreta") and shows(store, "dopo" if given else "prima")


@slow
def test_a_damaged_backup_is_named_and_changes_nothing(store, out):
    cli("backup", "--store", store, "-o", out)
    with closing(sqlite3.connect(out / "index.sqlite")) as db, db:
        db.execute("UPDATE description SET content = x'00' WHERE id = 3")
    before, whole = iccd_pico.query(EVERYTHING, store), (out / "index.sqlite").read_bytes()
    for content in whole, whole[:50000], whole[:20000] + bytes(40000) + whole[60000:]:
        (out / "index.sqlite").write_bytes(content)
        done = cli("restore", out, "--store", store)
        assert done.returncode == 2 and str(out) in done.text and str(store) not in done.text
    assert iccd_pico.query(EVERYTHING, store) == before


@needs_linux
def test_a_backup_that_fills_its_disk_names_its_own_folder_and_can_be_run_again(store, out):
    done = cli("backup", "--store", store, "-o", out, preexec_fn=largest_file(100_000))
    assert done.returncode == 2 and str(out) in done.text and str(store) not in done.text
    assert cli("backup", "--store", store, "-o", out).returncode == 0
