"""Oxigraph allows no reader beside a writer, so each change makes a new generation of the graph."""

import hashlib
import shutil
import time
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, suppress
from pathlib import Path

import pyoxigraph
from pyoxigraph import RdfFormat

from iccd_pico.model.messages import Text
from iccd_pico.model.names import turtle_prefixes
from iccd_pico.store import updates
from iccd_pico.store.embedded.index import Generation
from iccd_pico.store.embedded.layout import Settings, StoreFolder
from iccd_pico.system import resources
from iccd_pico.system.locks import Busy, locked

_BYTES_A_WRITE = 8 << 20  # the bulk loader needs about fifteen times as much memory
_WRITES_AT_ONCE = 2  # one alone leaves a core idle, and takes a quarter longer
_WORTH_OPTIMIZING = 1 / 20  # new Turtle over the graph's files: about one record in eight
_WORTH_A_BULK_LOAD = 1 << 19
_IN_USE = Text("the graph is in use", "il grafo è in uso")


class Graphs:
    def __init__(self, folder: StoreFolder) -> None:
        self._root = folder.graph

    def path(self, number: int) -> Path:
        """Return a generation's folder. Format 1 kept its one graph in the root itself."""
        return self._root / str(number) if number else self._root

    def _lock(self, number: int) -> Path:
        return self._root / f"{number}.lock"

    def held(self, number: int) -> AbstractContextManager[None]:
        """Keep a generation from being dropped while it is read."""
        return locked(self._lock(number), _IN_USE, shared=True, seconds=30)

    def fingerprint(self, number: int) -> str:
        """Digest a generation's files and the vocabulary. A generation never changes, so a difference is damage."""
        files = sorted((each.name, each.stat().st_size, int(each.stat().st_mtime)) for each in self._files(number))
        return hashlib.sha256(b"".join([repr(files).encode(), *resources.vocabulary()])).hexdigest()

    def is_sound(self, generation: Generation) -> bool:
        return self.fingerprint(generation.number) == generation.graph_files

    def _files(self, number: int) -> list[Path]:
        return [each for each in self.path(number).glob("*") if each.is_file() and each.suffix != ".lock"]

    def prepare(self, current: int) -> None:
        """Clear away what a killed change left."""
        if self._root.is_file():
            self._root.unlink()
        self._root.mkdir(exist_ok=True)
        self.discard(current + 1)
        for number in (current, current + 1):
            if not self._lock(number).exists() or self._lock(number).stat().st_size:
                self._lock(number).write_bytes(b"")

    def rebuild(self, number: int, records: Iterable[bytes]) -> None:
        self.discard(number)
        graph = pyoxigraph.Store(self.path(number))
        for vocabulary in resources.vocabulary():
            graph.load(vocabulary, RdfFormat.TURTLE)
        _add(graph, records)
        graph.flush()
        graph.optimize()

    def derive(
        self,
        number: int,
        outdated: list[str],
        nodes: dict[str, bytes],
        fresh: Iterable[bytes],
        settings: Settings,
    ) -> None:
        """Make a generation from the one before, whose files it shares by hard links."""
        pyoxigraph.Store.read_only(str(self.path(number - 1))).backup(self.path(number))
        graph = pyoxigraph.Store(self.path(number))
        for uids in updates.slices(outdated):
            graph.update(
                ";".join(each.update for each in updates.delete_records([settings.base + uid for uid in uids]))
            )
        for iris in updates.slices(list(nodes)):
            graph.update(updates.delete_nodes(iris).update)
        graph.load(turtle_prefixes(settings.prefixes).encode() + b"".join(nodes.values()), RdfFormat.TURTLE)
        added = _add(graph, fresh)
        graph.flush()
        # Optimizing halves the time of a long query, but rewrites every file.
        if added > _WORTH_OPTIMIZING * sum(each.stat().st_size for each in self._files(number - 1)):
            graph.optimize()

    def discard(self, number: int) -> None:
        if number:
            shutil.rmtree(self.path(number), ignore_errors=True)
        else:
            for file in self._files(0):
                file.unlink()

    def drop_all_but(self, current: int, seconds: float = 0) -> bool:
        """Drop the generations that no reader holds, or lets go of in this time. Return whether all are gone."""
        deadline = time.monotonic() + seconds
        # Windows cannot remove the files of a graph that an idle query process still has open.
        while not (are_gone := self._drop_others(current)) and time.monotonic() < deadline:
            time.sleep(0.1)
        return are_gone

    def _drop_others(self, current: int) -> bool:
        numbers = {
            int(each.stem) for each in self._root.iterdir() if each.stem.isdecimal() and each.suffix in ("", ".lock")
        }
        for number in sorted((numbers | {0}) - {current}):
            with suppress(Busy, OSError):
                with locked(self._lock(number), _IN_USE):
                    self.discard(number)
                self._lock(number).unlink()
        return {each.name for each in self._root.iterdir() if each.suffix != ".lock"} == {str(current)}


def _add(graph: pyoxigraph.Store, records: Iterable[bytes]) -> int:
    """Add the records' Turtle, and return its size. Oxigraph loads one piece while the next is written."""
    size = 0
    with ThreadPoolExecutor(_WRITES_AT_ONCE) as loaders:
        loading = deque[Future[None]]()
        for piece in _pieces(records):
            if len(loading) == _WRITES_AT_ONCE:
                loading.popleft().result()
            load = graph.bulk_load if len(piece) > _WORTH_A_BULK_LOAD else graph.load
            loading.append(loaders.submit(load, piece, RdfFormat.TURTLE))
            size += len(piece)
        for each in loading:
            each.result()
    return size


def _pieces(records: Iterable[bytes]) -> Iterator[bytes]:
    piece = bytearray()
    for turtle in records:
        piece += turtle
        if len(piece) > _BYTES_A_WRITE:
            yield bytes(piece)
            piece.clear()
    if piece:
        yield bytes(piece)
