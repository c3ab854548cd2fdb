"""load, query and serve: python -m benchmarks.store [RECORDS | STORE]"""

import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from statistics import median

import httpx
from pyoxigraph import QueryBoolean

from benchmarks.measuring import BULK_LOAD, ICCD_PICO, figure, heading, measure
from benchmarks.records import author, municipality, write_one_file
from iccd_pico.model.options import Destination
from iccd_pico.store.embedded.catalogue import reading
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.query.ask import answer, library, query_text

_CHANGED = 5000
_SEARCHES = [
    "",
    "q=angelo",
    "q=angelo+altare+corona",
    "q=con",
    "type=OA",
    "region=lazio&century=17&q=fiori",
    "page=4000",
    "province=RM&sort=date",
    "sort=title",
    "q=calici+argento",
    'q="foglie+d\'acanto"',
    "q=dipinti+seicento",
    "q=angello",
]


def timed(actions: Iterable[Callable[[], object]]) -> list[float]:
    """Milliseconds for each."""
    times = []
    for action in actions:
        start = time.perf_counter()
        action()
        times.append(1000 * (time.perf_counter() - start))
    return times


def shown(times: list[float]) -> str:
    return f"{median(times):.0f} ms (at most {max(times):.0f})"


def load(folder: Path, count: int) -> Path:
    """Beside convert, and Oxigraph's bare bulk load of the Turtle that convert wrote."""
    store, output = folder / "store", folder / "out"
    records = write_one_file(folder / "records.xml", count)
    converting = measure(*ICCD_PICO, "convert", records, "-o", output).seconds
    bare = measure(*BULK_LOAD, folder / "bare", output / "records.ttl", watch_memory=True)
    figure("convert; bare bulk load", f"{converting:.0f} s; {bare.seconds:.0f} s, {bare.peak_megabytes:.0f} MB")
    seconds, megabytes = measure(*ICCD_PICO, "load", records, "--store", store, watch_memory=True)
    figure(f"load {count} records", f"{seconds:.0f} s, {megabytes:.0f} MB of memory")
    figure("  over convert plus the bare load", f"{seconds / (converting + bare.seconds):.2f}")
    figure("disk", f"{sum(path.stat().st_size for path in store.rglob('*')) / count / 1000:.1f} KB a record")
    return store


def query(store: Path) -> None:
    with reading(StoreFolder(store)) as catalogue:
        mothers = catalogue.index.db.execute("SELECT DISTINCT mother FROM record WHERE mother NOT NULL LIMIT 3")
        uids = [uid for (uid,) in mothers]
    parameters = {
        "one-record": [{"uid": uid} for uid in uids],
        "object-with-parts": [{"uid": uid} for uid in uids],
        "works-by-author": [{"author": author(number)} for number in range(3)],
        "works-in-municipality": [{"municipality": municipality(number)} for number in range(3)],
        "works-in-collection": [{"collection": f"Raccolta {name}"} for name in ("Bababa", "Cebaba", "Dibaba")],
        "works-by-culture": [{"culture": f"ambito {name}no"} for name in ("bababa", "cebaba", "dibaba")],
        "works-by-owner": [{"owner": f"Parrocchia di {municipality(number)}"} for number in range(3)],
        "works-by-object-type": [{"kind": name} for name in ("calice", "statua", "dipinto")],
        "works-by-technique": [{"technique": name} for name in ("olio", "intaglio", "sbalzo")],
        "inscriptions-with-word": [{"word": word} for word in ("aquila", "città", "corona")],
        "arco-works-by-author": [{"author": author(number)} for number in range(3)],
        "arco-works-in-town": [{"town": municipality(number)} for number in range(3)],
    }
    for name in library():
        times = [_answering(query_text(name, each), store) for each in parameters.get(name, [{}] * 3)]
        first, last, rows = map(median, zip(*times, strict=True))
        figure(f"query {name}", f"first row {first:.0f} ms, all {rows:.0f} in {last:.0f} ms")


def _answering(text: str, store: Path) -> tuple[float, float, int]:
    start = time.perf_counter()
    with answer(text, Destination(store)) as answered:
        assert not isinstance(answered.result, QueryBoolean)
        count = len(list(islice(answered.result, 1)))
        first = time.perf_counter()
        count += sum(1 for _ in answered.result)
    return 1000 * (first - start), 1000 * (time.perf_counter() - start), count


def during_a_load(client: httpx.Client, uids: list[str], store: Path, folder: Path) -> None:
    records = write_one_file(folder / "changed.xml", _CHANGED)
    command = [*ICCD_PICO, "load", str(records), "--store", str(store), "--record-url", "https://museo.example/{UID}"]
    command.append("--take-over")  # the store may have named sources
    times: dict[str, list[float]] = {"/record/{}": [], "/?q={}": []}
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as loading:
        for number, uid in enumerate(cycle(uids)):
            if loading.poll() is not None:
                break
            for (path, each), value in zip(times.items(), (uid, municipality(number)), strict=True):
                each += timed([partial(_get, client, path.format(value))])
            time.sleep(0.1)
    if loading.returncode:
        sys.exit("the load failed")
    figure(f"a load that changes {_CHANGED} records", f"{time.perf_counter() - start:.0f} s")
    figure("  meanwhile, a record's page; a search", "; ".join(map(shown, times.values())))


def _get(client: httpx.Client, path: str) -> None:
    client.get(path).raise_for_status()


def harvest(client: httpx.Client) -> list[str]:
    uids, times = [], []
    arguments = {"metadataPrefix": "pico"}
    while arguments:
        start = time.perf_counter()
        page = client.get("/oai", params={"verb": "ListRecords", **arguments}).raise_for_status().text
        times.append(1000 * (time.perf_counter() - start))
        uids += re.findall(r"<identifier>oai:[^:]*:([^<]*)", page)
        token = re.search(r">([^<>]+)</resumptionToken>", page[-500:])
        arguments = {"resumptionToken": token[1]} if token else {}
    figure("OAI-PMH: the first ten pages, then the last ten", f"{shown(times[:10])}, {shown(times[-10:])}")
    return uids


def serve(store: Path, folder: Path) -> None:
    command = [*ICCD_PICO, "serve", "--store", str(store), "--port", "0", "--admin-email", "a@example.org"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            url = re.findall(r"http://[0-9.:]+", server.stdout.readline())[0]
            with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
                uids = harvest(client)
                seconds = measure(*ICCD_PICO, "harvest", url + "/oai", "-o", folder / "harvest").seconds
                figure("a full harvest, by iccd-pico harvest", f"{len(uids) / seconds:.0f} records/s")
                some = uids[:: max(1, len(uids) // 200)]
                visit(client, some)
                during_a_load(client, some, store, folder)
        finally:
            server.terminate()


def visit(client: httpx.Client, uids: list[str]) -> None:
    def pages(paths: Iterable[str]) -> str:
        return shown(timed(partial(_get, client, path) for path in paths))

    figure("a record's page", pages(f"/record/{uid}" for uid in uids))
    figure("a search with its map, not asked before", pages(f"/?{search}" for search in _SEARCHES))
    paths = [
        path
        for number, uid in enumerate(uids)
        for path in (
            f"/record/{uid}",
            f"/?q={municipality(number)}",
            "/oai?verb=ListRecords&metadataPrefix=pico",
            f'/sparql?query=SELECT * {{ ?record dc:identifier "{uid}" }}',
        )
    ]
    with ThreadPoolExecutor(20) as clients:
        errors = sum(not response.is_success for response in clients.map(client.get, paths))
    figure("20 clients at once", f"{errors} errors in {len(paths)} requests")


if __name__ == "__main__":
    heading()
    given = sys.argv[1] if sys.argv[1:] else "100000"
    with tempfile.TemporaryDirectory() as scratch:
        loaded = load(Path(scratch), int(given)) if given.isdecimal() else Path(given)
        query(loaded)
        serve(loaded, Path(scratch))
