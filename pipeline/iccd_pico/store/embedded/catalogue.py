"""A catalogue is a store as a reader sees it: whole, at one moment, whatever a load is doing."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import pyoxigraph

from iccd_pico.model.messages import SetupError, Text, system_cause, system_error
from iccd_pico.model.names import Namespaces
from iccd_pico.store.embedded.graphs import Graphs
from iccd_pico.store.embedded.index import Generation, Index, read_only
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.saved_options import SavedOptions

UNFINISHED = Text(
    "the last load was interrupted, so the store is incomplete: run the same load again",
    "l'ultimo caricamento è stato interrotto e l'archivio è incompleto: ripetere lo stesso load",
)


class Catalogue:
    """Two catalogues are equal if they show the same generation, so that answers can be cached by it."""

    def __init__(self, folder: StoreFolder, index: Index, complete_until: str) -> None:
        self.index = index
        self.complete_until = complete_until
        self.generation = index.generation
        self.base, prefixes = folder.require()
        self.namespaces = _namespaces(tuple(prefixes.items()))
        self._identity = folder.path, self.generation

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Catalogue) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)


@lru_cache(maxsize=2)
def _namespaces(prefixes: tuple[tuple[str, str], ...]) -> Namespaces:
    return Namespaces(dict(prefixes))


@lru_cache(maxsize=2)
def restricted_records(catalogue: Catalogue) -> int:
    return catalogue.index.count("restricted")


@lru_cache(maxsize=2)
def _records(catalogue: Catalogue) -> int:
    return catalogue.index.count()


@contextmanager
def reading(folder: StoreFolder) -> Iterator[Catalogue]:
    if not folder.index.is_file():
        raise folder.no_store()
    try:
        complete_until = folder.complete_until()
        with closing(Index(read_only(folder.index))) as index:
            if not index.has_table("record"):  # its first load has not ended
                raise folder.no_store()
            yield Catalogue(folder, index, complete_until)
    except sqlite3.Error as error:
        raise system_error(folder.index, error) from None


def require_whole(folder: StoreFolder) -> None:
    """Refuse a store that a load left unfinished, which only another load may complete."""
    with reading(folder) as catalogue:
        if catalogue.index.is_unfinished:
            raise SetupError(*UNFINISHED.after(str(folder.path)))


def require_withheld(folder: StoreFolder, codes: Sequence[str]) -> None:
    """Refuse a store whose records were not loaded with these fields withheld, since only a load can withhold."""
    with reading(folder) as catalogue:
        if count := catalogue.index.count_not_withholding(codes):
            flag = f"--withhold {','.join(codes)}"
            raise SetupError(
                f"{folder.path}: the configuration has {flag}, but {count} records were loaded without it. "
                "Load them again with this configuration",
                f"{folder.path}: la configurazione ha {flag}, ma {count} schede sono state caricate senza. "
                "Ricaricarle con questa configurazione",
            )


def saved_options_of(folder: StoreFolder) -> SavedOptions:
    """Return the options that the store remembers, or none if there is no store yet."""
    if not (folder.settings() and folder.index.is_file()):
        return {}
    try:
        with closing(Index(read_only(folder.index))) as index:
            return index.saved_options()
    except sqlite3.Error as error:
        raise system_error(folder.index, error) from None


class HeldGraph(NamedTuple):
    path: Path
    generation: Generation
    is_unfinished: bool
    restricted_records: int
    records: int

    def open(self) -> pyoxigraph.Store:
        try:
            return pyoxigraph.Store.read_only(str(self.path))
        except (OSError, RuntimeError) as error:
            cause = system_cause(error)
            raise SetupError(
                f"{self.path}: the graph is missing or damaged; the next load or compact rebuilds it ({cause.en})",
                f"{self.path}: il grafo manca o è danneggiato; lo ricostruisce il prossimo load o compact ({cause.it})",
            ) from None


@contextmanager
def holding_graph(folder: StoreFolder) -> Iterator[HeldGraph]:
    """Hold the current generation. It may be dropped just before it is held, so the index is asked again after."""
    graphs, number = Graphs(folder), -1
    while True:
        with graphs.held(number):
            with reading(folder) as catalogue:
                generation, is_unfinished = catalogue.generation, catalogue.index.is_unfinished
                counts = restricted_records(catalogue), _records(catalogue)
            if generation.number == number:
                yield HeldGraph(graphs.path(number), generation, is_unfinished, *counts)
                return
        number = generation.number
