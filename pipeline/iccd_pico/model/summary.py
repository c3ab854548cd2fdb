"""A summary adds a run up. It keeps counts and a few examples, so its size does not grow with the input."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from iccd_pico.model.finding import SEVERITIES, VIOLATION, WARNING, Finding, Urgency
from iccd_pico.model.messages import Message, Text

EXAMPLES = 20
NOTICE_PLACES = 200
KINDS = 1000
RARE = "…"

Counts: TypeAlias = dict[str, list[Any] | int]
"""Counts are what one record adds to a Tally: keys for each of its counters, and a number for each of its totals."""

_OTHER_KINDS = Message("other", "Other findings", "Altre segnalazioni")


@dataclass
class Kind:
    """A kind stands for all the findings of one rule."""

    severity: str
    text: Message
    is_about_privacy: bool
    urgency: Urgency
    count: int = 0
    examples: list[Finding] = field(default_factory=list)


@dataclass
class Tally:
    """A tally counts what records held, beside their findings."""

    withheld: Counter[tuple[str, str, str]] = field(default_factory=Counter)  # values, by reason, code and label
    unmapped: Counter[tuple[str, str, str]] = field(default_factory=Counter)  # records, by type, path and label
    notices: Counter[Text] = field(default_factory=Counter)
    elements: Counter[str] = field(default_factory=Counter)  # records that fill each PICO element
    types: Counter[str] = field(default_factory=Counter)
    written_types: Counter[str] = field(default_factory=Counter)  # records that the dataset's description counts
    tiers: Counter[str] = field(default_factory=Counter)  # records in EDM, by Europeana's likely tier
    lacks: Counter[str] = field(default_factory=Counter)  # those below the best, by what would raise them
    linked: Counter[int] = field(default_factory=Counter)  # records, by the line of the user's table of links
    paragraphs: Counter[tuple[str, str, str]] = field(default_factory=Counter)  # records, by code, label and state
    cells: Counter[tuple[str, str]] = field(default_factory=Counter)  # of lists, by kind and by any text not understood
    placeholders: int = 0
    without_nct: int = 0
    without_profile: int = 0
    unclear_profile: int = 0

    def count(self, counts: Counts) -> None:
        for name, counted in counts.items():
            if isinstance(counted, int):
                setattr(self, name, getattr(self, name) + counted)
            elif counted:
                getattr(self, name).update(counted)

    def add(self, other: "Tally") -> None:
        for name, counted in vars(other).items():
            if isinstance(counted, Counter):
                getattr(self, name).update(counted)
            else:
                setattr(self, name, getattr(self, name) + counted)
        if len(self.cells) > 2 * KINDS:  # the rarest are only counted
            for (kind, text), count in self.cells.most_common()[KINDS:]:
                if text not in ("", RARE):
                    del self.cells[kind, text]
                    self.cells[kind, RARE] += count


@dataclass
class Summary:
    """A Summary adds up one run.

    `read` is the number of records, of which some were `written`, some `rejected` and some `skipped`. `unreadable`
    counts the files that could not be read to their end, and `violations` and `warnings` count the findings. `conforms`
    is true if there were records and no Violation. After a load, `added`, `changed` and `removed` say what happened to
    the store, `more_open` and `more_restricted` count the records whose profile changed, and `not_pruned`
    counts the absent records that it was not safe to remove.
    """

    written: int = 0
    rejected: int = 0
    skipped: int = 0
    unreadable: int = 0  # files, not records
    violations: int = 0
    warnings: int = 0
    strict: bool = False
    # What a load did to the store, or with dry_run would do.
    added: int = 0
    changed: int = 0
    removed: int = 0
    not_pruned: int = 0  # absent from the input, and kept because removing them was not safe
    more_open: int = 0
    more_restricted: int = 0
    tally: Tally = field(default_factory=Tally, repr=False)
    codes: Counter[str] = field(default_factory=Counter, repr=False)  # findings, by their code
    skips: Counter[Text] = field(default_factory=Counter, repr=False)
    ignored: Counter[str] = field(default_factory=Counter, repr=False)  # findings that --ignore hid, by their code
    notices: dict[Text, dict[str, None]] = field(default_factory=dict, repr=False)
    _kinds: dict[tuple[str, Text], Kind] = field(default_factory=dict, repr=False)

    @property
    def read(self) -> int:
        return self.written + self.rejected + self.skipped

    @property
    def has_records(self) -> bool:
        return self.written + self.rejected > 0

    @property
    def conforms(self) -> bool:
        return self.has_records and not self.violations and not (self.strict and self.warnings)

    @property
    def kinds(self) -> list[Kind]:
        """Return the kinds of finding, the most urgent first, and of those the most frequent."""
        order = list(SEVERITIES)
        return sorted(
            self._kinds.values(),
            key=lambda kind: (kind.urgency, order.index(kind.severity), -kind.count, kind.text),
        )

    def add_finding(self, finding: Finding) -> None:
        severity = finding.severity
        self.codes[finding.code] += 1
        if severity == VIOLATION:
            self.violations += 1
        elif severity == WARNING:
            self.warnings += 1
        kind = self._kinds.get((severity, finding.kind))
        if kind is None:
            text = finding.kind if len(self._kinds) < KINDS or finding.is_about_privacy else _OTHER_KINDS
            kind = self._kinds.setdefault(
                (severity, text), Kind(severity, text, finding.is_about_privacy, finding.urgency)
            )
        kind.count += 1
        if len(kind.examples) < EXAMPLES:
            kind.examples.append(finding._replace(result=None, value=finding.value[:200]))

    def add_notice(self, text: Text, place: str = "") -> None:
        places = self.notices.setdefault(text, {})
        if place:
            places[place if len(places) < NOTICE_PLACES else "…"] = None
