"""What goes to a worker, and what comes back."""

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
