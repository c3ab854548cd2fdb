"""Every command that takes records runs this one pipeline."""

from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from functools import cache, lru_cache
from itertools import chain
from typing import TypeVar

from iccd_pico.check.absent_terms import absent_terms
from iccd_pico.check.engines import choose_engine
from iccd_pico.check.source.across import Claims, without_mother
from iccd_pico.derive.user_links import UNUSED
from iccd_pico.identify.clashes import claim
from iccd_pico.identify.corrections import LOST, Corrections
from iccd_pico.identify.deliveries import Deliveries
from iccd_pico.identify.job import Job
from iccd_pico.identify.ledger import Ledger
from iccd_pico.identify.profiles import in_family
from iccd_pico.model.finding import Finding
from iccd_pico.model.identity import wholes_above
from iccd_pico.model.limits import MEGABYTE
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import Inputs
from iccd_pico.model.profile import STRICTEST
from iccd_pico.model.record import NO_RECORD, NO_RECORD_IN_RDF, Notice, Published, Record, Rejected, Skipped, Unreadable
from iccd_pico.model.summary import Summary
from iccd_pico.read.authorities import Authorities
from iccd_pico.read.files.inputs import File, InputFiles, with_answers
from iccd_pico.read.forms import Piece, Reader
from iccd_pico.read.images import Images
from iccd_pico.read.sheets.table import RowBatch
from iccd_pico.read.survey import survey
from iccd_pico.read.xml.slices import SLICE_BYTES, Slice, up_to_each_fault
from iccd_pico.run.outcome import Admitted, Hooks, Outcome
from iccd_pico.run.setup import Setup
from iccd_pico.run.stages import Document, StageRunner, Stages
from iccd_pico.system.disk import DiskError
from iccd_pico.system.log import logger
from iccd_pico.withhold.notices import profile_notices

BATCH_RECORDS = 200
BATCH_BYTES = MEGABYTE
BATCH_IMAGES = 8

Progress = Callable[[Summary], None]
Listener = Callable[[list[Finding]], None]
_Item = TypeVar("_Item")


class NoRecords(SetupError):
    """The input holds no catalogue record; `summary` tells what it does hold."""

    def __init__(self, summary: Summary) -> None:
        super().__init__("no catalogue record in the input", "nessuna scheda di catalogo nei dati in ingresso")
        self.summary = summary


class Run:
    def __init__(self, setup: Setup, inputs: Inputs, exclude: Collection[str] = ()) -> None:
        self.summary = Summary()
        self._setup = setup
        self.files = InputFiles(inputs, exclude, setup.options.corrections)
        self.empty_inputs = dict.fromkeys(self.files.paths)  # those that have given no record of any kind
        self._engine, notices = choose_engine(setup.options.engine, setup.own_shapes)
        for notice in notices:
            self.summary.add_notice(*notice)
        for absent in absent_terms(setup.own_shapes, setup.registry, setup.options.all_fields):
            self.summary.add_notice(absent)
        logger.info("checking with the %s SHACL engine", self._engine)
        self.reader = Reader(setup.registry, setup.options, setup.policy.may_withhold)
        self._reader_for = cache(lambda answers: self.reader.with_options(with_answers(setup.options, answers)))

    def profile_assumed_in(self, document: str) -> int:
        return with_answers(self._setup.options, self.files.upload_of(document).answers).assume_profile or STRICTEST

    def outcomes(
        self,
        formats: Collection[str],
        listeners: Sequence[Listener] = (),
        progress: Progress | None = None,
        hooks: Hooks | None = None,
    ) -> Generator[Outcome, None, None]:
        """Yield batches in input order, but with children and then mothers last: only then is each family known."""
        self._listeners, self._hooks = listeners, hooks or Hooks()
        try:
            with ExitStack() as stack:
                stages = StageRunner(self._setup, self._engine, tuple(formats), self._hooks.in_workers)
                self._stages = stack.enter_context(closing(stages))
                ledger = stack.enter_context(closing(Ledger()))
                images = stack.enter_context(closing(Images(self.files, bool(self._hooks.in_workers.is_image_held))))
                self._authorities = stack.enter_context(closing(Authorities()))
                self._corrections = stack.enter_context(closing(Corrections(self.files, ledger)))
                self._deliveries = stack.enter_context(closing(Deliveries(self.files)))
                self._claims = stack.enter_context(closing(Claims()))
                for source in (self._admitted(ledger, images), self._children(ledger), ledger.mothers()):
                    for outcome in stages.map(Stages.work, _batched(self._sent(source), _size_of_job, BATCH_BYTES)):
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

    def _items(self, images: Images) -> Iterator[Admitted]:
        with self.files as files, closing(self.reader):
            yield from survey(files, self.reader, images, self._authorities)
            pieces = (
                ((path, files.upload_of(file.name).answers, number, document), piece)
                for number, (path, file) in enumerate(files.in_turn())
                for document, piece in self._pieces(file)
            )
            reads_every_tree = self._setup.options.check_source or self._authorities.has_any or images.are_wanted
            stage = Stages.read if reads_every_tree else Stages.read_what_is_new
            read = self._stages.map(stage, _batched(pieces, _size_of_piece, SLICE_BYTES // 2))
            yield from up_to_each_fault(map(self._noting_input, chain.from_iterable(read)))

    def _pieces(self, file: File) -> Iterator[tuple[int, Piece]]:
        self._hooks.opened(file)
        return self._reader_for(self.files.upload_of(file.name).answers).pieces([file])

    def _noting_input(self, read: tuple[Document, list[Admitted]]) -> tuple[Document, list[Admitted]]:
        (path, *_), items = read
        if any(
            isinstance(each, Job | Rejected | Skipped) and each not in (NO_RECORD, NO_RECORD_IN_RDF) for each in items
        ):
            self.empty_inputs.pop(path, None)
        return read

    def _admitted(self, ledger: Ledger, images: Images) -> Iterator[Job | Finding]:
        for item in chain(self._with_own_uids(ledger, images), self._corrections.released()):
            if isinstance(item, Job) and item.level:
                ledger.hold(item)
            else:
                yield item
        if self._corrections.is_one_lost:
            self.summary.add_notice(LOST)

    def _with_own_uids(self, ledger: Ledger, images: Images) -> Iterator[Job | Finding]:
        summary, corrections = self.summary, self._corrections
        for item in self._items(images):
            if isinstance(item, Rejected | Unreadable):
                corrections.note_fault(item)
            item = self._hooks.admitted(item) if isinstance(item, Job) else item
            item = self._deliveries.unless_superseded(item) if isinstance(item, Job | Rejected) else item
            if isinstance(item, Job):
                item = claim(item, ledger, self.files.corrections)
                item = corrections.checked(item) if isinstance(item, Job) else item
            if isinstance(item, Rejected | Skipped | Notice):
                self._hooks.left_out(item)
            if isinstance(item, Job):
                job = _with_images(item, images)
                if self._authorities.has_any and isinstance(job.source, Record):
                    job = job._replace(authorities=self._authorities.cited_by(job.source))
                yield from corrections.in_turn(job)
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
        @lru_cache(maxsize=64)  # a mother's children mostly follow one another, and a store may be far away
        def profile_of(uid: str) -> int | None:
            here = ledger.profile_of(uid)
            return self._hooks.stated_profile(uid) if here is None else here

        for child in ledger.children():
            above = list(map(profile_of, wholes_above(child.uid)))
            is_orphan = above[0] is None and self._setup.options.check_source
            yield in_family(without_mother(child) if is_orphan else child, above)

    def _sent(self, source: Iterable[Job | Finding]) -> Iterator[Job | Finding]:
        """Pass the jobs on. Findings from reading travel with them, so that reports keep the input's order."""
        for item in source:
            if isinstance(item, Job):
                self._hooks.sent(item)
            yield item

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


def _with_images(job: Job, images: Images) -> Job:
    if not (images.are_wanted and isinstance(job.source, Record)):
        return job
    files = images.files_of(job.source, job.uid)
    size = job.size + len(files) * BATCH_BYTES // BATCH_IMAGES
    return job.with_source(images.attach(job.source, job.uid))._replace(images=files, size=size)


def _size_of_piece(numbered: tuple[Document, Piece]) -> int:
    piece = numbered[1]
    if isinstance(piece, Record):
        return sum(len(text) for _, text, _ in piece.values)
    if isinstance(piece, RowBatch):
        return SLICE_BYTES // 4
    if isinstance(piece, Published):
        return sum(len(each.text) for each in piece.elements)
    return len(piece.xml) if isinstance(piece, Slice) else 0


def _size_of_job(item: Job | Finding) -> int:
    return item.size + 100 * len(item.children) if isinstance(item, Job) else len(item.value)


def _batched(items: Iterable[_Item], size_of: Callable[[_Item], int], most_bytes: int) -> Iterator[list[_Item]]:
    batch: list[_Item] = []
    size = 0
    for item in items:
        batch.append(item)
        size += size_of(item)
        if len(batch) == BATCH_RECORDS or size > most_bytes:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
