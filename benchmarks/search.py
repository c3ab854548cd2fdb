"""How well the served and the static site search real records: python -m benchmarks.search FOLDER_OF_RECORDS

The folder has holdings/, real/ and types/. searches.tsv says which records each search should find.
"""

import csv
import json
import re
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import fmean
from urllib.parse import urlencode

from lxml import etree
from playwright.sync_api import sync_playwright

import iccd_pico
from benchmarks.measuring import figure, heading
from iccd_pico.model.identity import read_uid, uid_by_key
from iccd_pico.store.embedded.catalogue import reading
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.embedded.search import Matches, Search
from iccd_pico.store.words import WORD, folded

Columns = dict[str, str]

# The columns and fields of the sources that a visitor reads on a record's page.
_KINDS = {
    "author": "AUTORE Autore autore AUTN AUFN",
    "dating": "DATAZIONE Datazione epoca DTZG DTSI DTSF RELS REVS",
    "inventory": "Inventario INVN",
    "kind": "TSK BENE_CULTURALE Titolo-soggetto definizione denominazione OGTD",
    "text": """AUTORE Autore autore AUTN AUFN BENE_CULTURALE TITOLO SOGGETTO Titolo-soggetto denominazione definizione
        AMBITO_CULTURALE Ambito_culturale MATERIA_TECNICA Materiali materia descrizione notiziestoriche DATI_ANALITICI
        COMUNE comune CONTENITORE INDIRIZZO indirizzo OGTD OGD OGTT OGTN SGTI SGTT SGLA ATBD MTC MTCM DESO DESS DES NSC
        ISRI PVCC LDCN LDCM""",
}


def sources(folder: Path) -> Iterator[tuple[str, Columns]]:
    for path in sorted(folder.glob("holdings/openiccd*.csv")):
        for row in csv.DictReader(path.open(encoding="utf-8-sig"), delimiter=";"):
            yield read_uid(re.sub(r"\s", "", row["CODICE_UNIVOCO"])), row
    for row in csv.DictReader((folder / "holdings/lombardia.csv").open(encoding="utf-8-sig")):
        yield uid_by_key("lombardia", row["idbene"]), row
    for row in json.loads((folder / "holdings/torino-madama.json").read_bytes()):
        yield uid_by_key("madama", row.get("Inventario") or "?"), {k.replace(" ", "_"): v for k, v in row.items()}
    for record in iccd_pico.iter_records([folder / "real", folder / "types"]):
        fields: Columns = {}
        for each in etree.parse(record.file).iter("{*}*"):
            fields[str(each.tag)] = f"{fields.get(str(each.tag), '')} {each.text or ''}"
        yield record.uid, fields


def load(folder: Path, store: Path) -> None:
    public = partial(iccd_pico.Options, assume_profile=1)
    iccd_pico.load([*sorted(folder.glob("holdings/openiccd*")), folder / "real", folder / "types"], store, public())
    iccd_pico.load(folder / "holdings/lombardia.csv", store, public(source="lombardia", key="idbene"))
    iccd_pico.load(folder / "holdings/torino-madama.json", store, public(source="madama", type="OA"))


def labelled(folder: Path, held: set[str]) -> dict[str, set[str]]:
    """Return each search with the records that it should find, by their sources alone."""
    texts = {
        uid: {
            kind: " ".join(WORD.findall(folded(" ".join(str(row.get(name) or "") for name in names.split()))))
            for kind, names in _KINDS.items()
        }
        for uid, row in sources(folder)
        if uid in held
    }
    wanted = {}
    for line in Path(__file__).with_name("searches.tsv").read_text("utf-8").splitlines()[2:]:
        typed, *rules = line.split("\t")
        tests = [(kind, re.compile(rf"\b(?:{words})\b")) for kind, words in (rule.split("=", 1) for rule in rules)]
        wanted[typed] = {uid for uid, each in texts.items() if all(test.search(each[kind]) for kind, test in tests)}
    return wanted


def report(name: str, wanted: dict[str, set[str]], search: Callable[[str], list[str]]) -> None:
    precisions, recalls = {}, {}
    for typed, meant in wanted.items():
        found = search(typed)
        if found:
            precisions[typed] = len(meant.intersection(found[:10])) / len(found[:10])
        if meant:
            recalls[typed] = len(meant.intersection(found)) / len(meant)
    for measure, scores in ("precision in the first ten", precisions), ("recall", recalls):
        figure(f"{name}: {measure}", f"{fmean(scores.values()):.1%}, over {len(scores)} searches")
        figure("  under 80%", ", ".join(f"{typed} {score:.0%}" for typed, score in scores.items() if score < 0.8))


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


def in_a_browser(site: Path, wanted: dict[str, set[str]]) -> None:
    every = """async () => Promise.all((await search(termsIn(asked.get("q")), [])).map(
        async id => (await file(`cards-${Math.floor(id / catalogue.cardsAFile)}`))[id][1]))"""
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=site)) as server,
        sync_playwright() as browsers,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = browsers.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.route(re.compile(r"^(?!http://127\.0\.0\.1)"), lambda route: route.abort())  # the records' images

        def search(typed: str) -> list[str]:
            page.goto(f"http://127.0.0.1:{server.server_port}/search.html?{urlencode({'q': typed})}")
            page.locator("#results").wait_for()
            return list(page.evaluate(every))

        report("static", wanted, search)
        server.shutdown()


def main(folder: Path, scratch: Path) -> None:
    load(folder, store := scratch / "store")
    with reading(StoreFolder(store)) as catalogue:
        wanted = labelled(folder, set(catalogue.index.uids("1")))
        figure("searches; records", f"{len(wanted)}; {catalogue.index.count()}")
        report("served", wanted, lambda typed: Matches(catalogue, Search(typed, ())).uids("relevance"))
    iccd_pico.write_site(store, scratch / "site", lang="it", repository_name="Musei")
    in_a_browser(scratch / "site", wanted)


if __name__ == "__main__":
    heading()
    with tempfile.TemporaryDirectory() as made:
        main(Path(sys.argv[1]), Path(sys.argv[2] if sys.argv[2:] else made))
