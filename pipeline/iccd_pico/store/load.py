"""Records go into a store, or come out of it."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import Inputs, Options, PathLike
from iccd_pico.model.summary import Summary
from iccd_pico.run.batch import RECORDS
from iccd_pico.run.pipeline import Progress, Run
from iccd_pico.run.setup import Setup
from iccd_pico.store.embedded import EmbeddedStore, embedded_store
from iccd_pico.store.layout import Settings, StoreFolder

if TYPE_CHECKING:
    from iccd_pico.store.external import ExternalStore

_STILL_THERE = Text(
    "These records were rejected, so their earlier versions are still in the store; remove them if they must go",
    "Queste schede sono state scartate, quindi nell'archivio resta la versione precedente; se serve, usare remove",
)


class Destination(NamedTuple):
    store: PathLike | None = None
    endpoint: str | None = None
    graph: str | None = None
    update_url: str | None = None
    graph_store_url: str | None = None

    def folder(self) -> StoreFolder | None:
        """The embedded store, or None for an external one."""
        if (self.store is None) == (self.endpoint is None):
            raise SetupError("give either --store DIR or --endpoint URL", "indicare --store DIR oppure --endpoint URL")
        if self.store is not None and self.graph:
            raise SetupError("--graph goes with --endpoint", "--graph si usa con --endpoint")
        return None if self.store is None else StoreFolder(self.store)


def load(inputs: Inputs, destination: Destination, options: Options, progress: Progress | None = None) -> Summary:
    folder = destination.folder()
    setup = _setup(options, folder)
    run = Run(setup, inputs, exclude=[str(folder.path)] if folder else [])
    with (
        _opened(destination, setup) as store,
        closing(run.outcomes([RECORDS], progress=progress)) as outcomes,
    ):
        for outcome in outcomes:
            store.put(record.description for record in outcome.records)
            for uid in store.holds(outcome.rejected):
                run.summary.add_notice(_STILL_THERE, uid)
        store.finish()
    return run.summary


def remove(uids: Sequence[str], destination: Destination, options: Options) -> tuple[list[str], list[str]]:
    """Returns the UIDs that were removed, and those that the store did not hold."""
    folder = destination.folder()
    if folder:
        folder.require()
    wanted = list(dict.fromkeys(read_uid(uid.strip()) or uid for uid in uids))
    with _opened(destination, _setup(options, folder)) as store:
        held = store.holds([uid for uid in wanted if read_uid(uid) or (uid.isascii() and uid.isidentifier())])
        store.remove(held)
        store.finish()
    return held, sorted(set(wanted) - set(held))


def _setup(options: Options, folder: StoreFolder | None) -> Setup:
    """A store remembers its base and namespaces, so that later loads need not repeat them."""
    stored = folder.settings() if folder else None
    setup = Setup(replace(options, base=options.base or stored.base) if stored else options)
    own = {mapping.prefix: mapping.namespace for mapping in setup.registry.mappings}
    kept = {prefix: iri for prefix, iri in stored.prefixes.items() if own.get(prefix, iri) != iri} if stored else {}
    return Setup(replace(setup.options, namespace=kept | dict(options.namespace))) if kept else setup


@contextmanager
def _opened(destination: Destination, setup: Setup) -> Iterator["EmbeddedStore | ExternalStore"]:
    if folder := destination.folder():
        settings = Settings(setup.base, setup.namespaces.prefixes)
        with embedded_store(folder, settings) as store:
            yield store
        return
    from iccd_pico.store.endpoint import Endpoint
    from iccd_pico.store.external import ExternalStore

    with closing(
        Endpoint(str(destination.endpoint), destination.graph, destination.update_url, destination.graph_store_url)
    ) as endpoint:
        yield ExternalStore(endpoint, setup.base, setup.namespaces)
