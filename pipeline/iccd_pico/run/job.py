"""What goes to a worker, and what comes back."""

import marshal
from collections.abc import Callable
from typing import NamedTuple

from iccd_pico.model.description import Description
from iccd_pico.model.finding import Finding
from iccd_pico.model.record import Published, Record
from iccd_pico.model.summary import Tally


class Job(NamedTuple):
    """A record that has a UID of its own."""

    uid: str
    type: str
    level: str
    source: Record | Published
    size: int  # roughly, in bytes
    findings: tuple[Finding, ...] = ()
    children: tuple[str, ...] = ()


class Packed:
    """A job for a worker, where it is unpickled as the Job. marshal takes half of pickle's time."""

    def __init__(self, job: Job) -> None:
        self._content = marshal.dumps((job.uid, job.type, job.level, tuple(job.source), job.size, job.children))

    def __reduce__(self) -> tuple[Callable[[bytes], Job], tuple[bytes]]:
        return _unpacked, (self._content,)


def packed(job: Job) -> Job | Packed:
    """marshal takes built-in types alone, which findings and PICO's elements are not."""
    return Packed(job) if isinstance(job.source, Record) and not job.findings else job


def _unpacked(content: bytes) -> Job:
    uid, type_, level, record, size, children = marshal.loads(content)
    return Job(uid, type_, level, Record._make(record), size, (), children)


class Accepted(NamedTuple):
    description: Description
    file: str
    line: int
    findings: tuple[Finding, ...]


class Outcome(NamedTuple):
    """One batch's results. What was not asked for is empty."""

    uids: list[str]  # of the records accepted
    rejected: list[str]
    findings: list[Finding]
    tally: Tally
    pico: list[bytes]
    rdf: dict[str, bytes]
    records: list[Accepted]
