"""A backup, and what harvesters hear after it is restored."""

import time

import pytest
from sickle import Sickle

import iccd_pico
from iccd_pico.store.embedded.layout import now
from servers import serving
from support import cli, files_in, options, sample

EVERYTHING = "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o"
CHALICE, REMOVED_EARLIER, REMOVED_LATER, ADDED = "0999000002-0", "0999000003-0", "0999000005-0", "0900000001-0"


@pytest.mark.parametrize("is_lost", sample([False, True], 2))
def test_after_a_restore_harvesters_get_what_changed_back(is_lost, store, one, out, tmp_path):
    iccd_pico.remove(REMOVED_EARLIER, store)
    assert cli("backup", "--store", store, "-o", out).returncode == 0
    before, saved = iccd_pico.query(EVERYTHING, store), files_in(out)
    iccd_pico.load([one(), one(99000002)], store, options(withhold="INVN"))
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
        assert "--withhold INVN --images" in cli("load", one(), "--store", store).out


def test_a_backup_replaces_nothing_and_a_restricted_one_is_not_served(store, one, out, tmp_path):
    iccd_pico.load(one(ADSP=3), tmp_path / "internal", options(include_restricted=True))
    assert "not empty" in cli("backup", "--store", tmp_path / "internal", "-o", store).text
    assert cli("backup", "--store", tmp_path / "internal", "-o", out).returncode == 0
    with serving(store):
        assert "being served" in cli("restore", out, "--store", store).text
