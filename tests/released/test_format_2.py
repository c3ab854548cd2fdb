"""What the release with format 2 stored still opens. make.py tells how format-2.zip was made."""

import json
import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from lxml import html

import iccd_pico
from servers import scripted, serving
from support import cli, slow


@slow
def test_the_store_its_images_its_token_and_a_harvest_open(tmp_path, one):
    shutil.unpack_archive(Path(__file__).parent / "format-2.zip", tmp_path)
    store, harvest = tmp_path / "store", tmp_path / "harvest"
    with serving(store) as site, scripted(lambda r: (200, site.get(r.path).content, {})) as (url, asked):
        images = html.fromstring(site.get("/").text).xpath("//img/@src")
        assert len(images) == 9 and all(site.get(each[1:]).content[:2] == b"\xff\xd8" for each in images)
        assert site.get("/record/0999000002-0").status_code == 410
        with closing(sqlite3.connect(harvest / ".iccd-pico-harvest/state.sqlite")) as db, db:
            (selection,) = db.execute("SELECT selection FROM progress").fetchone()
            db.execute("UPDATE progress SET selection = ?", (re.sub(r"http://[0-9.:]+", url, selection),))  # its port
        assert "24 records, 1 deleted" in cli("harvest", url + "/oai", "-o", harvest).out
        assert (tmp_path / "token.txt").read_text() in next(each.path for each in asked if "ListRecords" in each.path)
    assert iccd_pico.load(one(), store).added == 1
    assert sum(row["records"] for row in iccd_pico.query("count-by-type", store)) == 25


def test_the_first_change_migrates_the_store_whole_and_keeps_its_datestamps(tmp_path):
    shutil.unpack_archive(Path(__file__).parent / "format-2.zip", tmp_path)
    store = tmp_path / "store"

    def said():
        with serving(store) as site:
            listing = site.get("/oai?verb=ListRecords&metadataPrefix=pico").text
            return listing[listing.index("<ListRecords>") :], site.get("/search.csv?sort=title").text.replace(
                site.url, ""
            )

    before = said()
    assert '"Maestro del Melograno"' in before[1] and '"Lucca (LU)"' in before[1]
    assert cli("compact", "--store", store).returncode == 0
    assert json.loads((store / "store.json").read_text())["format"] == 4
    assert said() == before
    with serving(store) as site:
        assert len(html.fromstring(site.get("/?material=marmo").text).xpath("//main//ol/li")) == 1
