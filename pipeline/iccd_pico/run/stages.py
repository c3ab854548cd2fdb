"""Workers do the two stages of a run that need no order: reading pieces of the input, and working on batches."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from itertools import chain, islice
from typing import Any, TypeAlias, TypeVar

from iccd_pico.identify.admission import Admission
from iccd_pico.identify.job import Job, Unparsed
from iccd_pico.model.finding import Finding
from iccd_pico.model.options import Options
from iccd_pico.model.record import Published, Record
from iccd_pico.read.files.inputs import with_answers
from iccd_pico.read.forms import Piece, items_in
from iccd_pico.read.layout import Layouts
from iccd_pico.read.xml.slices import Slice, one_by_one
from iccd_pico.run.batch import BatchWork
from iccd_pico.run.outcome import Admitted, Outcome, WorkerHooks
from iccd_pico.run.setup import Setup
from iccd_pico.system.log import logger
from iccd_pico.system.workers import Pool

Document: TypeAlias = tuple[str, str, int, int]
"""A document is known by its input and that one's answers, the number of its file, and its own number in that file."""

_FEWEST_FOR_WORKERS = 3  # fewer requests are done before workers could start
_Request = TypeVar("_Request")
_Answer = TypeVar("_Answer")


class Stages:
    def __init__(self, setup: Setup, engine: str, formats: Collection[str], hooks: WorkerHooks) -> None:
        self._setup = setup
        self._readers = cache(self._readers_for)
        self._history = hooks.history() if hooks.history else None
        self._batch_work = BatchWork(setup, engine, formats, hooks, self._history, self._parsed)

    def read(self, pieces: list[tuple[Document, Piece]]) -> list[tuple[Document, list[Admitted]]]:
        return [(document, list(self._admitted(piece, *self._readers(document[1])))) for document, piece in pieces]

    def read_what_is_new(self, pieces: list[tuple[Document, Piece]]) -> list[tuple[Document, list[Admitted]]]:
        """Read as `read` does, but parse only the records that the history does not know from their bytes."""
        if not self._history:
            return self.read(pieces)
        records = [
            [Unparsed(each, document[1]) for each in one_by_one(piece)] if isinstance(piece, Slice) else []
            for document, piece in pieces
        ]
        read = self._history.read(list(chain(*records)), self._parse)
        return [
            (document, list(chain(*islice(read, len(own))))) if own else self.read([(document, piece)])[0]
            for (document, piece), own in zip(pieces, records, strict=True)
        ]

    def _parse(self, record: Unparsed) -> list[Admitted]:
        return list(self._admitted(record.piece, *self._readers(record.answers)))

    def _parsed(self, job: Job) -> Job:
        """Parse a record that was known from its bytes, but must be worked on again, as when its mother changed."""
        if not isinstance(job.sealed.value, Unparsed):
            return job
        (again,) = (each for each in self._parse(job.sealed.value) if isinstance(each, Job))
        return job._replace(sealed=again.sealed)

    def _readers_for(self, answers: str) -> tuple[Layouts, Admission]:
        setup, options = self._setup, with_answers(self._setup.options, answers)
        return Layouts(setup.registry, options, setup.policy.may_withhold), Admission(setup.registry, options)

    def _admitted(self, piece: Piece, layouts: Layouts, admission: Admission) -> Iterator[Admitted]:
        for item in items_in(piece, layouts):
            yield from admission.admit(item) if isinstance(item, Record | Published) else [item]

    def work(self, batch: list[Job | Finding]) -> Outcome:
        return self._batch_work(batch)


class StageRunner:
    """This runs a stage in this process, or in workers once a run has proved long enough for them."""

    def __init__(self, setup: Setup, engine: str, formats: Collection[str], hooks: WorkerHooks) -> None:
        self._here = Stages(setup, engine, formats, hooks)
        self._arguments = setup.options, engine, formats, hooks
        self._count = setup.options.jobs or available_cores()
        self._pool: Pool | None = None

    def close(self) -> None:
        if self._pool:
            self._pool.close()

    def map(self, stage: Callable[[Stages, _Request], _Answer], requests: Iterable[_Request]) -> Iterator[_Answer]:
        requests = iter(requests)
        first = list(islice(requests, _FEWEST_FOR_WORKERS if self._count > 1 else 0))
        if len(first) == _FEWEST_FOR_WORKERS and not self._pool:
            logger.info("starting %d workers", self._count)
            self._pool = Pool(self._count, _start_in_worker, *self._arguments)
        every = chain(iter(first), requests)  # the iterator lets go of `first` once past it
        if self._pool:
            return self._pool.map((stage, each) for each in every)
        return (stage(self._here, each) for each in every)


def _start_in_worker(options: Options, *arguments: Any) -> Callable[[Any], Any]:
    stages = Stages(Setup(options), *arguments)
    return lambda request: request[0](stages, request[1])


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
