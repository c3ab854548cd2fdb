"""load, query and serve: python -m benchmarks.store [RECORDS | STORE]"""

import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median

import httpx

from benchmarks.measuring import ICCD_PICO, figure, heading, measure
from benchmarks.records import author, municipality, write_one_file
from iccd_pico.store.index import Index
from iccd_pico.store.layout import StoreFolder
from iccd_pico.store.query import library, open_graph, query_text

_SEARCHES = [
    "",
    "q=angelo",
    "q=angelo+altare+corona",
    "q=con",
    "type=OA",
    "region=lazio&century=17&q=fiori",
    "page=4000",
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
    store = folder / "store"
    records = write_one_file(folder / "records.xml", count)
    seconds, megabytes = measure(*ICCD_PICO, "load", records, "--store", store, watch_memory=True)
    size = sum(path.stat().st_size for path in store.rglob("*"))
    figure(f"load {count} records", f"{count / seconds:.0f} records/s, {megabytes:.0f} MB of memory")
    figure("disk", f"{size / count / 1000:.1f} KB a record")
    return store


def query(store: Path) -> None:
    graph = open_graph(StoreFolder(store))
    with closing(Index(StoreFolder(store).index, writable=False)) as index:
        uids = [uid for (uid,) in index.db.execute("SELECT DISTINCT mother FROM record WHERE mother NOT NULL LIMIT 9")]
    parameters = {
        "one-record": [{"uid": uid} for uid in uids],
        "object-with-parts": [{"uid": uid} for uid in uids],
        "works-by-author": [{"author": author(number)} for number in range(9)],
        "works-in-municipality": [{"municipality": municipality(number)} for number in range(9)],
    }
    rows: list[object] = []
    for name in library():
        rows.clear()
        texts = [query_text(name, each) for each in parameters.get(name, [{}] * 3)]
        times = timed(partial(lambda text: rows.extend(graph.query(text)), text) for text in texts)  # type: ignore[arg-type]
        figure(f"query {name}", f"{shown(times)}, {len(rows) // len(texts)} rows")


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
                visit(client, uids[:: max(1, len(uids) // 200)])
        finally:
            server.terminate()


def visit(client: httpx.Client, uids: list[str]) -> None:
    def pages(paths: Iterable[str]) -> str:
        return shown(timed(partial(lambda path: client.get(path).raise_for_status(), path) for path in paths))

    figure("a record's page", pages(f"/record/{uid}" for uid in uids))
    figure("a search, not asked before", pages(f"/?{search}" for search in _SEARCHES))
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
