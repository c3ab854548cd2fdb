"""Public queries run in a pool of processes. Oxigraph cannot be interrupted, so a late one is killed."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from iccd_pico.model.messages import SetupError, Text
from iccd_pico.pages.site import Site
from iccd_pico.serve.sparql.work import Document, QueryRequest, QueryWork, Refusal, Table
from iccd_pico.store.embedded.catalogue import reading
from iccd_pico.system.workers import Worker, WorkerDied

AT_ONCE = 8
WAITING = 100

_BUSY = Text("Too many queries are waiting. Try again shortly", "Troppe query in attesa. Riprovare tra poco")
_EXHAUSTED = Text(
    "The query was stopped: it needs too much memory", "La query è stata fermata: richiede troppa memoria"
)


class QueryPool:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._threads = ThreadPoolExecutor(AT_ONCE)  # its own, so that pages never wait behind queries
        self._idle: list[Worker] = []
        self._all: set[Worker] = set()
        self._pending = 0
        self._closed = threading.Event()
        self._watcher = threading.Thread(target=self._retire_after_changes, daemon=True)
        self._watcher.start()

    def _retire_after_changes(self) -> None:
        """End the workers of an older graph, since an idle one keeps its files open, and with them their disk space."""
        known = None
        while not self._closed.wait(1):
            with suppress(SetupError, IndexError), reading(self._site.folder) as catalogue:
                earlier, known = known, catalogue.generation
                while earlier not in (None, known):
                    worker = self._idle.pop()
                    self._all.discard(worker)
                    worker.close()

    def close(self) -> None:
        self._closed.set()
        self._watcher.join()
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in list(self._all):
            worker.kill()
        self._threads.shutdown()
        for worker in self._all:
            worker.close()

    async def ask(self, question: QueryRequest) -> Document | Table | Refusal:
        if self._pending >= AT_ONCE + WAITING:
            return Refusal(503, _BUSY)
        self._pending += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self._threads, self._run, question)
        finally:
            self._pending -= 1

    def _run(self, question: QueryRequest) -> Document | Table | Refusal:
        try:
            worker = self._take()
        except (SetupError, OSError):
            return Refusal(503, _BUSY)
        seconds = self._site.options.query_timeout
        late = threading.Event()

        def stop() -> None:
            late.set()
            worker.kill()

        timer = threading.Timer(seconds, stop)
        timer.start()
        try:
            worker.send(question)
            answer: Document | Table | Refusal = worker.receive()
        except WorkerDied:
            text = Text(
                f"The query was stopped at the time limit of {seconds} s",
                f"La query è stata fermata al limite di tempo di {seconds} s",
            )
            answer = Refusal(422, text if late.is_set() else _EXHAUSTED)
        timer.cancel()
        self._idle.append(worker)
        return answer

    def _take(self) -> Worker:
        """Take a worker that has just answered, so that neither its start nor its death counts against the query."""
        site = self._site
        while True:
            try:
                worker, is_new = self._idle.pop(), False
            except IndexError:
                worker = Worker(QueryWork, site.folder, site.options)
                is_new = True
                self._all.add(worker)
            try:
                worker.send(QueryRequest("ASK {}", None))
                worker.receive()
            except WorkerDied:
                self._all.discard(worker)
                worker.close()
                if is_new:
                    raise
            else:
                return worker
