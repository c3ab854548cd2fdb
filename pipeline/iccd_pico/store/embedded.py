"""Changes to the embedded store: first in the index, then in Oxigraph."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager

import pyoxigraph
from pyoxigraph import RdfFormat

from iccd_pico.graph.turtle import rendered
from iccd_pico.model.description import Description
from iccd_pico.model.identity import mother_of
from iccd_pico.model.messages import SetupError, system_error
from iccd_pico.model.names import turtle_prefixes
from iccd_pico.store import updates
from iccd_pico.store.index import ADD, FAMILY, REPLACE, SHARED_NODE, UNFINISHED, Index
from iccd_pico.store.layout import Settings, StoreFolder
from iccd_pico.system import resources

_RECORDS_A_WRITE = 2000
_BYTES_A_WRITE = 20 << 20
_WORTH_A_BULK_LOAD = 50


@contextmanager
def embedded_store(folder: StoreFolder, wanted: Settings) -> Iterator["EmbeddedStore"]:
    with folder.writing():
        try:
            stored = folder.settings()
            if stored is None:
                folder.save(wanted)
            with closing(Index(folder.index, writable=True)) as index:
                if stored and wanted != stored:
                    folder.save(_merged(folder, stored, wanted) if index.count("1") else wanted)
                with closing(EmbeddedStore(folder, index)) as store:
                    yield store
        except (sqlite3.Error, RuntimeError) as error:  # Oxigraph raises RuntimeError for damaged files
            raise system_error(folder.path, error) from None


def _merged(folder: StoreFolder, stored: Settings, wanted: Settings) -> Settings:
    changed = [iri for prefix, iri in stored.prefixes.items() if wanted.prefixes.get(prefix, iri) != iri]
    if changed or wanted.base != stored.base:
        option, value = ("--namespace", changed[0]) if changed else ("--base", stored.base)
        raise SetupError(
            f"{folder.path}: the store was made with {option} {value}. Keep that, or load into a new folder",
            f"{folder.path}: l'archivio è stato creato con {option} {value}. Mantenerlo, o usare una cartella nuova",
        )
    return Settings(stored.base, stored.prefixes | wanted.prefixes)


class EmbeddedStore:
    def __init__(self, folder: StoreFolder, index: Index) -> None:
        self._index = index
        self._base, prefixes = folder.require()
        self._prefixes = turtle_prefixes(prefixes).encode()
        for leftover in folder.graph.glob("bulk-*.sst"):
            leftover.unlink()
        self._graph = pyoxigraph.Store(folder.graph)
        self._turtle: dict[str, bytes] = {}  # not yet in the graph, by UID
        self._size = 0
        self._written = 0
        self._complete_interrupted()

    def close(self) -> None:
        del self._graph  # Oxigraph has no close: it lets go of the folder with its last reference

    def holds(self, uids: list[str]) -> list[str]:
        return [uid for uid in uids if self._index.holds(uid)]

    def put(self, descriptions: Iterable[Description]) -> None:
        for description in descriptions:
            if description.level == "0":
                description = description.with_parts({*description.parts, *self._index.children(description.uid)})
            if (mother := mother_of(description.uid)) and not self._index.holds(description.uid):
                self._index.owe(FAMILY, mother)
            self._change(description)

    def remove(self, uids: list[str]) -> None:
        mothers = {mother_of(uid) for uid in uids}
        for uid in uids:
            self._index.remove(uid)
        for mother in map(self._index.get, sorted(mothers)):
            if mother:
                self._index.put(mother.with_parts(set(mother.parts) - set(uids)))
        self._index.db.commit()
        self._complete_interrupted()

    def finish(self) -> None:
        for mother in map(self._index.get, self._index.todo(FAMILY)):
            if mother and mother.level == "0":
                self._change(mother.with_parts({*mother.parts, *self._index.children(mother.uid)}))
        self._write()
        for iris in updates.slices(self._index.todo(SHARED_NODE)):
            self._graph.update(updates.delete_if_unused(iris))
        for vocabulary in resources.vocabulary():
            self._graph.load(vocabulary, RdfFormat.TURTLE)
        self._graph.flush()
        self._index.drop_unused_terms()
        self._index.done(FAMILY, SHARED_NODE, UNFINISHED)
        if self._written > max(_RECORDS_A_WRITE, self._index.count() // 10):
            self._graph.optimize()

    def _change(self, description: Description) -> None:
        if self._index.put(description):
            if not self._turtle and not self._written:
                self._index.db.commit()  # from its first change, an interrupted load shows as one
            self._turtle[description.uid] = rendered(description, self._base).turtle
            self._size += len(self._turtle[description.uid])
            if len(self._turtle) >= _RECORDS_A_WRITE or self._size > _BYTES_A_WRITE:
                self._write()

    def _complete_interrupted(self) -> None:
        """Whatever part of these reached the graph is taken out, and they are written again."""
        for uid in self._index.todo(ADD) + self._index.todo(REPLACE):
            self._index.owe(REPLACE, uid)
            description = self._index.get(uid)
            self._turtle[uid] = rendered(description, self._base).turtle if description else b""
        self._write()

    def _write(self) -> None:
        if not self._turtle:
            return
        self._index.owe(UNFINISHED)
        self._index.db.commit()
        for uids in updates.slices(self._index.todo(REPLACE)):
            self._graph.update(";".join(updates.delete_records([self._base + uid for uid in uids])))
        data = b"".join([self._prefixes, *self._turtle.values()])
        if len(self._turtle) >= _WORTH_A_BULK_LOAD:
            self._graph.bulk_load(data, RdfFormat.TURTLE)
        else:
            self._graph.load(data, RdfFormat.TURTLE)
        self._index.done(ADD, REPLACE)
        self._written += len(self._turtle)
        self._turtle, self._size = {}, 0
