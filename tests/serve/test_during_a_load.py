"""The server stays up, and shows one catalogue or the next."""

import os
import re
import signal
import time

from sickle import Sickle
from sickle.oaiexceptions import NoRecordsMatch

import build
import iccd_pico
from servers import serving
from support import cli, needs_linux, readable, start, wait_for

COUNT = {"query": "SELECT (COUNT(*) AS ?n) { ?record a ip:Record }"}


def sizes(site):
    answers = (
        site.get("/"),
        site.get("/oai?verb=ListIdentifiers&metadataPrefix=pico"),
        site.get("/sparql", params=COUNT),
    )
    page, headers, rows = (each.raise_for_status() for each in answers)
    return [
        int(re.search(r'id="total">([0-9]+)', page.text)[1]),
        headers.text.count("<header>"),
        int(rows.json()["results"]["bindings"][0]["n"]["value"]),
    ]


def test_every_route_goes_from_the_old_catalogue_to_the_new(store, write):
    with serving(store, "--page-size", 1000) as site:
        seen = sizes(site)
        with start("load", write(build.many(500)), "--store", store) as load:
            while load.poll() is None:
                seen += sizes(site)
        assert load.returncode == 0 and sizes(site) == [525] * 3
        assert set(seen) <= {25, 525} and seen == sorted(seen) and seen[0] == 25
        iccd_pico.remove(build.UID, store)
        assert sizes(site) == [524] * 3 and site.get(f"/record/{build.UID}").status_code == 410


def test_restricted_records_cannot_be_loaded_into_a_public_store(store, one):
    with serving(store) as site:
        done = cli("load", one(ADSP=2, LDCU="via Segreta"), "--store", store, "--include-restricted")
        assert done.returncode == 2 and "being served" in done.text and sizes(site) == [25] * 3
        if os.name == "nt":  # there the lock cannot be taken from under the server
            return
        (store / "served.lock").unlink()
        cli("load", one(ADSP=2, LDCU="via Segreta"), "--store", store, "--include-restricted")
        assert site.get(f"/record/{build.UID}").status_code == site.get("/sparql", params=COUNT).status_code == 503


class Mirror:
    """A harvester that passes its last responseDate as `from`."""

    def __init__(self, site):
        self.client, self.since, self.titles = Sickle(site.url + "/oai"), {}, {}
        ask = self.client.harvest

        def noting_the_date(**arguments):
            response = ask(**arguments)
            self.since = {"from": response.xml.findtext("{*}responseDate")}
            return response

        self.client.harvest = noting_the_date

    def update(self, after_the_first=lambda: None):
        try:
            for number, record in enumerate(self.client.ListRecords(metadataPrefix="oai_dc", **self.since)):
                self.titles[record.header.identifier[-12:]] = record.metadata["title"][0]
                if not number:
                    after_the_first()
        except NoRecordsMatch:
            pass


def test_a_change_behind_the_page_being_read_comes_next_time(out, write, one):
    def change():
        iccd_pico.load(one(SGTI="nuovo"), out)
        time.sleep(1.1)  # datestamps count seconds

    iccd_pico.load(write(build.many(5)), out)
    with serving(out, "--page-size", 2) as site:
        mirror = Mirror(site)
        mirror.update(change)
        assert mirror.titles[build.UID] == "soggetto 1"
        mirror.update()
    assert mirror.titles[build.UID] == "nuovo"


@needs_linux
def test_a_harvest_in_the_middle_of_a_load_misses_nothing(store, write):
    with serving(store) as site, start("load", write(build.many(500)), "--store", store) as load:
        mirror = Mirror(site)
        wait_for((store / "graph/2").exists)
        while load.poll() is None:  # the load moves only between requests, and each pause outlasts a datestamp
            load.send_signal(signal.SIGSTOP)
            time.sleep(1.05 if len(mirror.titles) < 525 else 0)
            mirror.update()
            load.send_signal(signal.SIGCONT)
            time.sleep(0.25)
        mirror.update()
    assert len(mirror.titles) == 525


def test_the_response_date_waits_for_a_commit_that_has_its_datestamp(store):
    (store / "committing").write_text("2026-01-01T00:00:00Z")
    with serving(store) as site:
        assert "<responseDate>2026-01-01T00:00:00Z<" in site.get("/oai?verb=Identify").text
        iccd_pico.remove("1", store)
        assert "<responseDate>2026-01-01T00:00:00Z<" not in site.get("/oai?verb=Identify").text


def test_a_download_shows_one_state_of_the_store(write, tmp_path):
    store = tmp_path / "store"
    iccd_pico.load(write(build.many(1100, OGTD="vecchio")), store)
    with serving(store) as site, start("load", write(build.many(1100, OGTD="nuovo")), "--store", store) as load:
        while load.poll() is None:
            for text in site.get("/search.csv").content, readable(site.get("/dump.ttl.gz").content):
                assert (b'"vecchio"' in text) != (b'"nuovo"' in text)
