"""What the release with format 3 stored still opens. make.py tells how format-3.zip was made."""

import json
import shutil
from pathlib import Path

import pytest

import iccd_pico
from app_client import finished, running, unzipped
from servers import serving
from support import cli, files_in, slow

REMOVED, KEPT = "0999000002-0", "0999000005-0"


@pytest.fixture
def released(tmp_path):
    shutil.unpack_archive(Path(__file__).parent / "format-3.zip", tmp_path)
    return tmp_path


def test_the_store_says_the_same_before_and_after_its_migration(released):
    store = released / "store"

    def said():
        with serving(store) as site:
            assert site.get(f"/record/{REMOVED}").status_code == 410
            listing = site.get("/oai?verb=ListRecords&metadataPrefix=pico").text
            paths = "/search.csv?sort=title", f"/record/{KEPT}", f"/record/{KEPT}.arco.ttl", "/?image=yes"
            pages = [site.get(path).text.replace(site.url, "") for path in paths]
        counted = iccd_pico.query(
            "SELECT ?p (COUNT(*) AS ?n) { ?r a ip:Record ; ?p ?o } GROUP BY ?p ORDER BY ?p", store
        )
        return listing[listing.index("<ListRecords>") :], pages, counted

    before = said()
    assert before[1][0].count("\n") == 25 and before[1][3].count("<img") >= 9
    assert cli("compact", "--store", store).returncode == 0
    assert said() == before


@slow
def test_the_store_remembers_its_options(released, one):
    assert "--withhold RSTN --images" in cli("load", one(), "--store", released / "store").out


@slow
def test_the_site_is_written_again_without_a_withdrawn_record(released):
    store, site = released / "store", released / "site"
    iccd_pico.remove(KEPT, store)
    assert iccd_pico.write_site(store, site, lang="en").records == 23
    iccd_pico.write_site(store, released / "fresh", lang="en")
    assert files_in(site).keys() == files_in(released / "fresh").keys()


@slow
def test_the_app_takes_up_its_kept_folder(released):
    with running(released / "tmp") as app:
        finished(app, "keep", folder=str(released / "kept"))
        assert "find.xml" in app.get("files").text and 'withhold = ["INVN"]' in app.get("museo.toml").text
        finished(app, "publish/site")
        assert "record/0999000030-0/index.html" in unzipped(app.get("download/sito.zip").content)


@slow
def test_a_kept_folder_that_a_wrong_answer_had_locked_opens(released):
    path = released / "kept/catalogue.json"
    state = json.loads(path.read_text())
    state["answers"]["given"] |= {"withhold": ["CDGS", "inventario"], "public_url": "museo lucca"}
    path.write_text(json.dumps(state))
    with running(released / "tmp") as app:
        verdict = finished(app, "keep", folder=str(released / "kept"))
        assert sorted(verdict.xpath("//p[@role='alert']/@id")) == ["fault-public_url", "fault-withhold"]
        assert 'withhold = ["CDGS"]' in app.get("museo.toml").text


def test_a_load_that_fails_leaves_the_store_in_its_format(released, write):
    before = (released / "store/store.json").read_bytes()
    assert cli("load", write("<schede/>"), "--store", released / "store").returncode == 2
    assert (released / "store/store.json").read_bytes() == before
