"""What comes back from a worker."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol, TypeAlias

from iccd_pico.check.source.across import Claim
from iccd_pico.derive.photographs import IsHeld
from iccd_pico.graph.turtle import Rendered
from iccd_pico.identify.job import Job, Unparsed
from iccd_pico.model.description import Description
from iccd_pico.model.finding import Finding
from iccd_pico.model.image import WebImage
from iccd_pico.model.record import Notice, Rejected, Skipped, Unreadable
from iccd_pico.model.summary import Counts, Tally
from iccd_pico.read.files.inputs import File
from iccd_pico.run.setup import Setup

Admitted: TypeAlias = Job | Rejected | Skipped | Unreadable | Notice


class Accepted(NamedTuple):
    description: Description
    file: str
    line: int
    findings: tuple[Finding, ...]


class Assessment(NamedTuple):
    """An assessment is all that the work on a record gives beside its description and its output."""

    findings: list[Finding]  # from describing it, and from the shapes
    format_findings: list[Finding]
    counts: list[Counts]


class Recalled(NamedTuple):
    digest: bytes  # of all that the work on the record depends on
    assessment: Assessment | None  # from an earlier run, if the digest was the same then


class History(Protocol):
    """A history knows the records of earlier runs, so that no work is done twice."""

    def read(self, records: list[Unparsed], parse: Callable[[Unparsed], list[Admitted]]) -> Iterator[list[Admitted]]:
        """Give what `parse` would for each record, but leave those unparsed whose bytes an earlier run has read."""

    def recall(self, jobs: list[Job]) -> list[Recalled]: ...

    def memo(self, job: Job, digest: bytes, assessment: Assessment | None) -> object:
        """Return what the command needs to keep of an accepted record. One that is unchanged has no new assessment."""


@dataclass
class Outcome:
    """An outcome has one batch's results. What was not asked for is empty."""

    tally: Tally
    uids: list[str] = field(default_factory=list)  # of the records accepted
    rejected: list[Rejected] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)  # to be compared with those of other batches
    pieces: dict[str, list[bytes]] = field(default_factory=dict)  # by format
    documents: list[str] = field(default_factory=list)  # the names of those that `WorkerHooks.write` wrote
    rows: dict[str, bytes] = field(default_factory=dict)  # what it made of the findings, by report
    records: list[Accepted] = field(default_factory=list)
    images: dict[str, WebImage] = field(default_factory=dict)  # those that are new, by key
    prepared: list[Any] = field(default_factory=list)  # what `WorkerHooks.prepare` made of each new record
    memos: list[Any] = field(default_factory=list)  # what `History.memo` made of each record


Prepare = Callable[[Rendered, Job], object]


class WorkerHooks(NamedTuple):
    """A command adds these to the work on each record. They must pickle."""

    prepare: Prepare | None = None  # runs on each accepted record
    is_image_held: IsHeld | None = None  # without it, no image is taken
    history: Callable[[], History] | None = None  # a record that it recalls is only counted and reported
    write: Callable[[Outcome, Setup], None] | None = None  # does what part of the writing needs no order


class Hooks(NamedTuple):
    """A command that keeps records, such as `load`, joins the pipeline by these hooks."""

    in_workers: WorkerHooks = WorkerHooks()
    left_out: Callable[[Rejected | Skipped | Notice], None] = lambda _: None
    sent: Callable[[Job], None] = lambda _: None  # hears of each job on its way to the workers
    done: Callable[[Outcome], None] = lambda _: None
    stated_profile: Callable[[str], int | None] = lambda _: None  # of a UID that the input lacks
    admitted: Callable[[Job], Job | Rejected] = lambda job: job  # may refuse a record before it takes its UID
    opened: Callable[[File], None] = lambda _: None
