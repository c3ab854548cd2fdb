"""Records go into a store, or come out of it."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import Destination, Inputs, LoadOptions, Options
from iccd_pico.model.summary import Summary
from iccd_pico.run.outcome import WorkerHooks
from iccd_pico.run.pipeline import Progress
from iccd_pico.run.reporting import NO_REPORT, WantedReport
from iccd_pico.run.setup import Setup
from iccd_pico.store import saved_options
from iccd_pico.store.delivering import Delivering
from iccd_pico.store.embedded.catalogue import require_whole, saved_options_of
from iccd_pico.store.embedded.change import IndexWriter, dry_run_store, embedded_store
from iccd_pico.store.embedded.index import is_image_held
from iccd_pico.store.embedded.layout import Settings, StoreFolder
from iccd_pico.store.entry import incoming_record
from iccd_pico.store.history import history_of
from iccd_pico.store.saved_options import SavedOptions
from iccd_pico.system.workers import fewer_garbage_collections

if TYPE_CHECKING:
    from iccd_pico.store.external.change import ExternalStore
    from iccd_pico.store.external.endpoint import Endpoint


def folder_of(destination: Destination) -> StoreFolder | None:
    """Return the embedded store, or None for an external one."""
    return None if destination.store is None else StoreFolder(destination.store)


@fewer_garbage_collections()
def load(
    inputs: Inputs,
    destination: Destination,
    options: Options,
    load_options: LoadOptions,
    progress: Progress | None = None,
    report: WantedReport = NO_REPORT,
) -> Summary:
    if load_options.images and destination.store is None:
        raise SetupError("--images goes with --store", "--images si usa con --store")
    options = replace(options, check_source=True) if report.output else options
    summary = None
    while summary is None:
        summary = _load(inputs, destination, options, load_options, progress, report)
    return summary


def _load(
    inputs: Inputs,
    destination: Destination,
    options: Options,
    load_options: LoadOptions,
    progress: Progress | None,
    wanted: WantedReport,
) -> Summary | None:
    """Load with the saved options, or return None if the store has others by the time that it is locked."""
    folder, saved = folder_of(destination), _saved_options(destination)
    in_force, supplied, to_save = saved_options.merged(saved, vars(options) | vars(load_options), load_options.forget)
    load_options, options = saved_options.applied(load_options, in_force), saved_options.applied(options, in_force)
    setup = _setup(options, folder)
    in_workers = WorkerHooks(
        partial(incoming_record, load_options.arco, setup.namespaces),
        partial(is_image_held, folder.index) if folder and load_options.images else None,
        history_of(folder.index, setup, load_options) if folder else None,
    )
    run = wanted.guarded_run(setup, inputs, exclude=[str(folder.path)] if folder else [])
    if supplied:
        run.summary.add_notice(saved_options.about(supplied))
    with _opened(destination, setup, load_options.dry_run) as store:
        if store.saved_options() != saved:
            return None
        with wanted.writing(run.summary, options.lang) as report:
            store.save_options(to_save, options.source or "")
            delivering = Delivering(run, store, options, load_options)
            delivering.deliver(in_workers, [report.add], progress)
            if set(in_force.get("withhold", ())) - set(
                saved_options.of_source(saved, options.source).get("withhold", ())
            ):
                delivering.name_sources_to_load_again()
            delivering.finish()
    return run.summary


def remove(uids: Sequence[str], destination: Destination, options: Options) -> tuple[list[str], list[str]]:
    """Return the UIDs that were removed, and those that the store, or the source that is named, did not hold."""
    wanted = list(dict.fromkeys(read_uid(uid.strip()) or uid for uid in uids))
    with _opened_to_remove(destination, options) as store:
        held = store.profiles([uid for uid in wanted if read_uid(uid) or (uid.isascii() and uid.isidentifier())])
        removed = sorted(uid for uid in held if not options.source or store.source_of(uid) == options.source)
        store.remove(removed)
        store.finish()
    return removed, sorted(set(wanted) - set(removed))


def remove_source(destination: Destination, options: Options) -> list[str]:
    """Take a whole source out, with its deliveries, and return the UIDs of its records."""
    source = options.source or ""
    with _opened_to_remove(destination, options) as store:
        removed = sorted(store.uids(source))
        store.remove(removed)
        store.forget_deliveries(source)
        store.save_options(saved_options.without_source(store.saved_options(), source))
        store.finish()
    return removed


def _opened_to_remove(
    destination: Destination, options: Options
) -> AbstractContextManager["IndexWriter | ExternalStore"]:
    if folder := folder_of(destination):
        require_whole(folder)
    return _opened(destination, _setup(options, folder))


def compact(folder: StoreFolder) -> bool:
    """Compact a store, and return False if a reader kept an old file from being removed."""
    require_whole(folder)
    with embedded_store(folder, folder.require()) as store:
        return store.compact()


def _saved_options(destination: Destination) -> SavedOptions:
    if folder := folder_of(destination):
        return saved_options_of(folder)
    from iccd_pico.store.external import change as external

    with closing(_endpoint(destination)) as endpoint:
        return external.saved_options_of(endpoint)


def _endpoint(destination: Destination) -> "Endpoint":
    from iccd_pico.store.external.endpoint import Endpoint

    if destination.graphs[1:]:
        raise SetupError("only a query takes several --graph", "solo una query accetta più --graph")
    return Endpoint(str(destination.endpoint), destination.graphs, destination.update_url, destination.graph_store_url)


def _setup(options: Options, folder: StoreFolder | None) -> Setup:
    """Set a run up with the store's own base and namespaces, so that later loads need not repeat them."""
    stored = folder.settings() if folder else None
    setup = Setup(replace(options, base=options.base or stored.base) if stored else options)
    own = {mapping.prefix: mapping.namespace for mapping in setup.registry.mappings}
    kept = {prefix: iri for prefix, iri in stored.prefixes.items() if own.get(prefix, iri) != iri} if stored else {}
    return Setup(replace(setup.options, namespace=kept | dict(options.namespace))) if kept else setup


@contextmanager
def _opened(destination: Destination, setup: Setup, dry_run: bool = False) -> Iterator["IndexWriter | ExternalStore"]:
    if folder := folder_of(destination):
        settings = Settings(setup.base, setup.namespaces.prefixes)
        is_private = setup.options.include_restricted and not dry_run
        with (
            (dry_run_store if dry_run else embedded_store)(folder, settings) as store,
            folder.kept_from_the_public() if is_private else nullcontext(),
        ):
            yield store
        return
    from iccd_pico.store.external.change import ExternalStore

    with closing(_endpoint(destination)) as endpoint:
        yield ExternalStore(endpoint, setup.base, setup.namespaces, dry_run)
