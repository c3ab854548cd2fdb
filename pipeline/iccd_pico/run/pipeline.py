"""Every command that takes records runs this one pipeline."""

import os
from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from functools import cached_property, lru_cache
from itertools import chain, islice

from iccd_pico.check.engines import choose_engine
from iccd_pico.check.source.across import Claims, without_mother
from iccd_pico.derive.user_links import UNUSED
from iccd_pico.identify.admission import Admission
from iccd_pico.identify.job import Job
from iccd_pico.identify.ledger import Ledger
from iccd_pico.identify.profiles import in_family
from iccd_pico.model.finding import Finding
from iccd_pico.model.identity import wholes_above
from iccd_pico.model.limits import MEGABYTE
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import Inputs
from iccd_pico.model.profile import STRICTEST
from iccd_pico.model.record import Item, Notice, Published, Record, Rejected, Skipped
from iccd_pico.model.summary import Summary
from iccd_pico.read.authorities import Authorities
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.read.forms import Reader
from iccd_pico.read.images import Images
from iccd_pico.read.survey import survey
from iccd_pico.run.batch import BatchWork, start_in_worker
from iccd_pico.run.outcome import Hooks, Outcome
from iccd_pico.run.setup import Setup
from iccd_pico.system.disk import DiskError
from iccd_pico.system.log import logger
from iccd_pico.system.workers import Worker, in_order
from iccd_pico.withhold.notices import profile_notices

BATCH_RECORDS = 200
BATCH_BYTES = MEGABYTE
BATCH_IMAGES = 8
BATCHES_WITHOUT_WORKERS = 3  # fewer are done before workers could start

Progress = Callable[[Summary], None]
Listener = Callable[[list[Finding]], None]


class NoRecords(SetupError):
    """The input holds no catalogue record; `summary` tells what it does hold."""

    def __init__(self, summary: Summary) -> None:
        super().__init__("no catalogue record in the input", "nessuna scheda di catalogo nei dati in ingresso")
        self.summary = summary


class Run:
    def __init__(self, setup: Setup, inputs: Inputs, exclude: Collection[str] = ()) -> None:
        self.summary = Summary()
        self._setup = setup
        self.files = InputFiles(inputs, exclude)
        self._engine, notices = choose_engine(setup.options.engine, setup.own_shapes)
        for notice in notices:
            self.summary.add_notice(*notice)
        logger.info("checking with the %s SHACL engine", self._engine)
        self.reader = Reader(setup.registry, setup.options, setup.policy.may_withhold)
        self._workers: list[Worker] = []

    def outcomes(
        self,
        formats: Collection[str],
        listeners: Sequence[Listener] = (),
        progress: Progress | None = None,
        hooks: Hooks | None = None,
    ) -> Generator[Outcome, None, None]:
        """Yield batches in input order, but with children and then mothers last: only then is each family known."""
        self._formats, self._listeners, self._hooks = tuple(formats), listeners, hooks or Hooks()
        try:
            with ExitStack() as self._open:
                ledger = self._open.enter_context(closing(Ledger()))
                images = self._open.enter_context(closing(Images(bool(self._hooks.in_workers.is_image_held))))
                self._authorities = self._open.enter_context(closing(Authorities()))
                self._claims = self._open.enter_context(closing(Claims()))
                for source in (self._admitted(ledger, images), self._children(ledger), ledger.mothers()):
                    for outcome in self._work(source):
                        ledger.add_written(outcome.uids)
                        self._count(outcome)
                        yield outcome
                        if progress:
                            progress(self.summary)
        except DiskError as error:
            raise SetupError(
                f"cannot write to the temporary folder (TMPDIR): {error}",
                f"impossibile scrivere nella cartella temporanea (TMPDIR): {error}",
            ) from None
        for notice in profile_notices(self._setup.options, self.summary.tally):
            self.summary.add_notice(notice)
        for place in self._setup.links.unused(self.summary.tally.linked):
            self.summary.add_notice(UNUSED, place)
        if not self.summary.has_records:
            raise NoRecords(self.summary)

    def _items(self, images: Images) -> Iterator[Item]:
        with self.files as files, closing(self.reader) as reader:
            yield from survey(files, reader, images, self._authorities)
            yield from reader.read(files)

    def _admitted(self, ledger: Ledger, images: Images) -> Iterator[Job | Finding]:
        summary = self.summary
        admission = Admission(self._setup.registry, self._setup.options, ledger, summary)
        for read in self._items(images):
            item = _admit(read, admission) if isinstance(read, Record | Published) else read
            if isinstance(item, Rejected | Skipped | Notice):
                self._hooks.left_out(item)
            if isinstance(item, Job):
                item = _with_images(item, images)
                if isinstance(item.source, Record):
                    item = item._replace(authorities=self._authorities.cited_by(item.source))
                if item.level:
                    ledger.hold(item)
                else:
                    yield item
            elif isinstance(item, Skipped):
                summary.skipped += 1
                summary.skips[item.reason] += 1
            elif isinstance(item, Notice):
                summary.add_notice(*item)
            elif isinstance(item, Rejected):
                summary.rejected += 1
                if item.finding.uid:
                    ledger.refuse(item.finding.uid, item.profile)
                yield item.finding
            else:
                summary.unreadable += 1
                yield item.finding

    def _children(self, ledger: Ledger) -> Iterator[Job]:
        assumed = self._setup.options.assume_profile or STRICTEST

        @lru_cache(maxsize=64)  # a mother's children mostly follow one another, and a store may be far away
        def profile_of(uid: str) -> int | None:
            here = ledger.profile_of(uid)
            return self._hooks.stated_profile(uid) if here is None else here

        for child in ledger.children():
            above = list(map(profile_of, wholes_above(child.uid)))
            is_orphan = above[0] is None and self._setup.options.check_source
            yield in_family(without_mother(child) if is_orphan else child, above, assumed)

    def _work(self, source: Iterable[Job | Finding]) -> Iterator[Outcome]:
        batches = _batched(source, self._hooks.sent)
        count = self._setup.options.jobs or available_cores()
        first = list(islice(batches, BATCHES_WITHOUT_WORKERS if count > 1 else 0))
        if len(first) == BATCHES_WITHOUT_WORKERS and not self._workers:
            logger.info("starting %d workers", count)
            for _ in range(count):
                worker = Worker(
                    start_in_worker, self._setup.options, self._engine, self._formats, self._hooks.in_workers
                )
                self._workers.append(self._open.enter_context(closing(worker)))
        every = chain(iter(first), batches)  # the iterator lets go of `first` once past it
        return in_order(self._workers, every) if self._workers else map(self._here, every)

    @cached_property
    def _here(self) -> BatchWork:
        return BatchWork(self._setup, self._engine, self._formats, self._hooks.in_workers)

    def _count(self, outcome: Outcome) -> None:
        summary = self.summary
        summary.written += len(outcome.uids)
        summary.rejected += len(outcome.rejected)
        summary.tally.add(outcome.tally)
        logger.info("%d records accepted, %d rejected", summary.written, summary.rejected)
        for rejected in outcome.rejected:
            self._hooks.left_out(rejected)
        for notice in outcome.tally.notices:
            summary.add_notice(notice)
        outcome.findings += self._claims.findings(outcome.claims)
        summary.ignored.update(each.code for each in outcome.findings if self._setup.is_ignored(each))
        outcome.findings = [each for each in outcome.findings if not self._setup.is_ignored(each)]
        for finding in outcome.findings:
            summary.add_finding(finding)
        for listener in self._listeners:
            listener(outcome.findings)
        self._hooks.done(outcome)


def _admit(record: Record | Published, admission: Admission) -> Job | Rejected | Skipped:
    item = admission.admit(record)
    return item._replace(record=record) if isinstance(item, Rejected) else item


def _with_images(job: Job, images: Images) -> Job:
    if not (isinstance(job.source, Record) and (images.are_named or images.files)):
        return job
    files = images.files_of(job.source, job.uid)
    size = job.size + len(files) * BATCH_BYTES // BATCH_IMAGES
    return job._replace(source=images.attach(job.source, job.uid), images=files, size=size)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _batched(source: Iterable[Job | Finding], sent: Callable[[Job], None]) -> Iterator[list[Job | Finding]]:
    """Cut the jobs into batches. Findings from reading travel with them, so that reports keep the input's order."""
    batch: list[Job | Finding] = []
    size = 0
    for item in source:
        batch.append(item)
        if isinstance(item, Job):
            sent(item)
        size += item.size + 100 * len(item.children) if isinstance(item, Job) else len(item.value)
        if len(batch) == BATCH_RECORDS or size > BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
