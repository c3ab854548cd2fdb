"""What comes back from a worker."""

from dataclasses import dataclass, field
from typing import NamedTuple

from iccd_pico.model.description import Description
from iccd_pico.model.finding import Finding
from iccd_pico.model.summary import Tally


class Accepted(NamedTuple):
    description: Description
    file: str
    line: int
    findings: tuple[Finding, ...]


@dataclass
class Outcome:
    """One batch's results. What was not asked for is empty."""

    tally: Tally
    uids: list[str] = field(default_factory=list)  # of the records accepted
    rejected: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    pico: list[bytes] = field(default_factory=list)
    rdf: dict[str, bytes] = field(default_factory=dict)
    records: list[Accepted] = field(default_factory=list)
