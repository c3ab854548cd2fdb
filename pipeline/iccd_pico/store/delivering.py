"""One load, from its first record to its commit."""

import hashlib
from collections.abc import Sequence
from contextlib import closing, suppress
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from iccd_pico.model.delivery import Delivery
from iccd_pico.model.identity import DEFAULT_SOURCE
from iccd_pico.model.messages import Text
from iccd_pico.model.options import LoadOptions, Options
from iccd_pico.read.files.inputs import File
from iccd_pico.read.files.sources import holds_images
from iccd_pico.run.outcome import Hooks, WorkerHooks
from iccd_pico.run.pipeline import Listener, NoRecords, Progress, Run
from iccd_pico.store.embedded.change import IndexWriter
from iccd_pico.store.entry import IncomingRecord
from iccd_pico.store.ownership import Ownership
from iccd_pico.store.saved_options import PARTLY_WITHHELD
from iccd_pico.store.withdrawal import Withdrawals
from iccd_pico.system.log import logger
from iccd_pico.write.records.formats import WITH_OWN_RULES

if TYPE_CHECKING:
    from iccd_pico.store.external.change import ExternalStore

MORE_OPEN = Text("These records are now more open than before", "Queste schede sono ora più aperte di prima")

_GONE = Text("Removed", "Rimosse")
_TO_GO = Text("Would be removed", "Sarebbero rimosse")
_MOST_FILES = 1000  # of one delivery, that are kept by name


class Delivering:
    def __init__(
        self, run: Run, store: "IndexWriter | ExternalStore", options: Options, load_options: LoadOptions
    ) -> None:
        self._run, self._store, self._options, self._load_options = run, store, options, load_options
        self._summary = run.summary
        self._ownership = Ownership(store, options, load_options.take_over)
        self._files: list[tuple[str, str]] = []

    def deliver(self, in_workers: WorkerHooks, listeners: Sequence[Listener], progress: Progress | None) -> None:
        """Put the records in, and take out those that must go."""
        store, summary, asked = self._store, self._summary, self._load_options
        with closing(Withdrawals(store, self._ownership, summary, self._run.profile_assumed_in)) as withdrawals:
            held_before = store.count(self._ownership.source) if asked.prune else 0
            self._put_all(withdrawals, in_workers, listeners, progress)
            going = withdrawals.deleted_at_source() | withdrawals.too_open()
            if asked.prune:
                empty = [path for path in self._run.empty_inputs if not (asked.images and holds_images(path))]
                going |= withdrawals.absent(held_before, asked.force, going, empty)
            if asked.mirror:
                going |= withdrawals.not_accepted()
            withdrawals.name_looser_children(going)
        store.remove(sorted(going))
        for uid in sorted(going):
            summary.add_notice(_TO_GO if asked.dry_run else _GONE, uid)

    def name_sources_to_load_again(self) -> None:
        """Name the sources that have records which do not withhold all that this load did."""
        own = self._ownership.source
        for source, count in sorted(self._store.sources().items()):
            if count > self._summary.written if source == own else not own:
                self._summary.add_notice(PARTLY_WITHHELD, source or DEFAULT_SOURCE)

    def finish(self) -> None:
        summary = self._summary
        delivery = Delivery(
            datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"), self._files, summary.read, summary.written,
            summary.rejected, 0, 0, 0, summary.violations, summary.warnings, dict(sorted(summary.codes.items())), {},
        )  # fmt: skip
        summary.added, summary.changed, summary.removed = self._store.finish(self._ownership.source, delivery)
        for notice in self._store.notices:
            summary.add_notice(notice)

    def _put_all(
        self,
        withdrawals: Withdrawals,
        in_workers: WorkerHooks,
        listeners: Sequence[Listener],
        progress: Progress | None,
    ) -> None:
        store, with_image = self._store, 0
        hooks = Hooks(
            in_workers,
            withdrawals.left_out,
            admitted=self._ownership.admitted,
            opened=self._note_file,
            stated_profile=self._stated_profile,
        )
        try:
            with closing(self._run.outcomes(WITH_OWN_RULES, listeners, progress, hooks)) as outcomes:
                for outcome in outcomes:
                    self._compare_profiles(outcome.prepared)
                    store.put(outcome.prepared)
                    withdrawals.accepted(outcome.memos or outcome.prepared)
                    if isinstance(store, IndexWriter):
                        store.put_images(outcome.images)
                        store.put_memos(outcome.memos)
                        with_image += store.count_with_images(outcome.uids) if self._load_options.images else 0
                    logger.info(
                        "%d of these were unchanged, and were skipped", len(outcome.uids) - len(outcome.prepared)
                    )
        except NoRecords:
            if not withdrawals.has_deleted_headers:
                raise
        if self._load_options.images:
            self._summary.add_notice(_about_images(with_image, self._options))

    def _stated_profile(self, uid: str) -> int | None:
        return next((profile.stated for profile in self._store.profiles([uid]).values()), None)

    def _compare_profiles(self, incoming: list[IncomingRecord]) -> None:
        before = self._store.profiles([each.uid for each in incoming])
        for each in (each for each in incoming if each.uid in before):
            self._summary.more_restricted += each.profile.applied > before[each.uid].applied
            if each.profile.applied < before[each.uid].applied:
                self._summary.more_open += 1
                self._summary.add_notice(MORE_OPEN, each.uid)

    def _note_file(self, file: File) -> None:
        if len(self._files) < _MOST_FILES:
            with suppress(OSError), file.open() as stream:  # the reader reports a file that cannot be opened
                self._files.append((file.name, hashlib.file_digest(stream, "sha256").hexdigest()))  # type: ignore[call-overload]


def _about_images(count: int, options: Options) -> Text:
    en, it = f"Records with an image: {count}", f"Schede con immagine: {count}"
    if count and not (options.public_url or options.preview_url):
        en += ". The site shows them; give --public-url, so that harvesters get them too"
        it += ". Il sito le mostra; usare --public-url perché le ricevano anche gli harvester"
    return Text(en, it)
