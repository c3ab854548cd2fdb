"""Records go into a store, or come out of it."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import Destination, Inputs, LoadOptions, Options
from iccd_pico.model.summary import Summary
from iccd_pico.read.files.sources import holds_images
from iccd_pico.run.outcome import Hooks, WorkerHooks
from iccd_pico.run.pipeline import NoRecords, Progress, Run
from iccd_pico.run.setup import Setup
from iccd_pico.store import saved_options
from iccd_pico.store.embedded.catalogue import require_whole, saved_options_of
from iccd_pico.store.embedded.change import IndexWriter, dry_run_store, embedded_store
from iccd_pico.store.embedded.index import is_image_held
from iccd_pico.store.embedded.layout import Settings, StoreFolder
from iccd_pico.store.entry import incoming_record
from iccd_pico.store.history import history_of
from iccd_pico.store.saved_options import SavedOptions
from iccd_pico.store.withdrawal import Withdrawals
from iccd_pico.system.log import logger
from iccd_pico.system.workers import fewer_garbage_collections
from iccd_pico.write.records.formats import WITH_OWN_RULES

if TYPE_CHECKING:
    from iccd_pico.store.external.change import ExternalStore
    from iccd_pico.store.external.endpoint import Endpoint

_GONE = Text("Removed", "Rimosse")
_TO_GO = Text("Would be removed", "Sarebbero rimosse")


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
) -> Summary:
    folder = folder_of(destination)
    if load_options.images and folder is None:
        raise SetupError("--images goes with --store", "--images si usa con --store")
    summary = None
    while summary is None:
        summary = _load(inputs, destination, options, load_options, progress, _saved_options(destination))
    return summary


def _load(
    inputs: Inputs,
    destination: Destination,
    options: Options,
    load_options: LoadOptions,
    progress: Progress | None,
    saved: SavedOptions,
) -> Summary | None:
    """Load with these saved options, or return None if the store has others by the time that it is locked."""
    folder = folder_of(destination)
    in_force, supplied = saved_options.merged(saved, vars(options) | vars(load_options), load_options.forget)
    load_options, options = saved_options.applied(load_options, in_force), saved_options.applied(options, in_force)
    setup = _setup(options, folder)
    in_workers = WorkerHooks(
        partial(incoming_record, load_options.arco, setup.namespaces),
        partial(is_image_held, folder.index) if folder and load_options.images else None,
        history_of(folder.index, setup, load_options) if folder else None,
    )
    run = Run(setup, inputs, exclude=[str(folder.path)] if folder else [])
    summary = run.summary
    if supplied:
        summary.add_notice(saved_options.about(supplied))
    with (
        _opened(destination, setup, load_options.dry_run) as store,
        closing(Withdrawals(store, summary, options.assume_profile)) as withdrawals,
    ):
        if store.saved_options() != saved:
            return None
        held_before = store.count() if load_options.prune else 0
        store.save_options(in_force)
        shown = _put_all(run, store, withdrawals, in_workers, progress)
        if load_options.images:
            summary.add_notice(_about_images(shown, options))
        going = withdrawals.deleted_at_source() | withdrawals.too_open()
        if load_options.prune:
            empty = [path for path in run.empty_inputs if not (load_options.images and holds_images(path))]
            going |= withdrawals.absent(held_before, load_options.force, going, empty)
        if load_options.mirror:
            going |= withdrawals.not_accepted()
        withdrawals.name_looser_children(going)
        store.remove(sorted(going))
        withholds_more = set(in_force.get("withhold", ())) - set(saved.get("withhold", ()))
        if withholds_more and store.count() > summary.written:
            summary.add_notice(saved_options.PARTLY_WITHHELD)
        summary.added, summary.changed, summary.removed = store.finish()
        for notice in store.notices:
            summary.add_notice(notice)
        for uid in sorted(going):
            summary.add_notice(_TO_GO if load_options.dry_run else _GONE, uid)
    return summary


def _put_all(
    run: Run,
    store: "IndexWriter | ExternalStore",
    withdrawals: Withdrawals,
    in_workers: WorkerHooks,
    progress: Progress | None,
) -> int:
    """Put all the records in, and return how many have an image."""

    def stated_profile(uid: str) -> int | None:
        return next((profile.stated for profile in store.profiles([uid]).values()), None)

    hooks = Hooks(in_workers, withdrawals.left_out, stated_profile=stated_profile)
    with_image = 0
    try:
        with closing(run.outcomes(WITH_OWN_RULES, progress=progress, hooks=hooks)) as outcomes:
            for outcome in outcomes:
                store.put(outcome.prepared)
                withdrawals.accepted(outcome.memos or outcome.prepared)
                if isinstance(store, IndexWriter):
                    store.put_images(outcome.images)
                    store.put_memos(outcome.memos)
                    with_image += store.count_with_images(outcome.uids) if in_workers.is_image_held else 0
                logger.info("%d of these were unchanged, and were skipped", len(outcome.uids) - len(outcome.prepared))
    except NoRecords:
        if not withdrawals.has_deleted_headers:
            raise
    return with_image


def _about_images(count: int, options: Options) -> Text:
    en, it = f"Records with an image: {count}", f"Schede con immagine: {count}"
    if count and not (options.public_url or options.preview_url):
        en += ". The site shows them; give --public-url, so that harvesters get them too"
        it += ". Il sito le mostra; usare --public-url perché le ricevano anche gli harvester"
    return Text(en, it)


def remove(uids: Sequence[str], destination: Destination, options: Options) -> tuple[list[str], list[str]]:
    """Return the UIDs that were removed, and those that the store did not hold."""
    folder = folder_of(destination)
    if folder:
        require_whole(folder)
    wanted = list(dict.fromkeys(read_uid(uid.strip()) or uid for uid in uids))
    with _opened(destination, _setup(options, folder)) as store:
        held = sorted(
            store.profiles([uid for uid in wanted if read_uid(uid) or (uid.isascii() and uid.isidentifier())])
        )
        store.remove(held)
        store.finish()
    return held, sorted(set(wanted) - set(held))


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

    return Endpoint(str(destination.endpoint), destination.graph, destination.update_url, destination.graph_store_url)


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
