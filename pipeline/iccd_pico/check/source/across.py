"""These checks compare each record with the others of its run. What they must remember is kept on disk."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from iccd_pico.check.source.subject import Subject
from iccd_pico.derive.agents import is_nobody
from iccd_pico.derive.facts import Parts
from iccd_pico.identify.job import Job
from iccd_pico.model.cleaning import slug
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Record
from iccd_pico.system.disk import DiskLists, DiskMap

_SAME_NUMBER = Message(
    "inventory-repeated",
    "Another object of the same collection has this inventory number",
    "Un altro bene della stessa raccolta ha questo numero di inventario",
)
_TWO_WAYS = Message(
    "agent-variant",
    "One person seems to be spelt or dated in two ways",
    "Una stessa persona sembra scritta o datata in due modi",
)
_NO_MOTHER = Message(
    "mother-missing",
    "The record is a part, but its mother (RVEL 0) is not among the records",
    "La scheda è una figlia, ma la scheda madre (RVEL 0) non è tra le schede",
)
_MOST_NAMESAKES = 20


class Claim(NamedTuple):
    """A claim is an inventory number or an author, as one record gives it."""

    is_author: bool
    key: str
    value: str
    dates: str
    is_public: bool
    uid: str
    file: str
    field: str
    line: int

    @property
    def text(self) -> str:
        return f"{self.value} ({self.dates})" if self.dates else self.value


def claims_of(
    subject: Subject,
    author: list[Parts],
    depicted_author: list[Parts],
    inventory_number: list[Parts],
    place: list[Parts],
    collection: list[Parts],
    building: list[Parts],
) -> Iterator[Claim]:
    def claim(fact: str, part: str, key: str, value: str, dates: str = "", *context: str) -> Claim:
        found = subject.place_of(value, subject.mapping.meaning.codes_of(fact, part))
        is_public = subject.may_quote_values(value, dates, *context)
        return Claim(part == "name", key, value, dates, is_public, subject.job.uid, subject.record.file, *found)

    keeper = next((each["value"] for each in collection + building if "value" in each), "")
    town = next((each.get("municipality", "") for each in place), "")
    for each in inventory_number if keeper else ():
        if re.search("[1-9]", number := each.get("value", "")):
            yield claim(
                "inventory_number", "value", f"{slug(town)} {slug(keeper)} {slug(number)}", number, "", keeper, town
            )
    for fact, authors in ("author", author), ("depicted_author", depicted_author):
        for each in authors:
            if not is_nobody(name := each.get("name", "")):
                yield claim(fact, "name", "-".join(sorted(slug(name).split("-"))), name, each.get("dates", ""))


class Claims:
    def __init__(self) -> None:
        self._first = DiskMap[Claim]()
        self._spellings = DiskLists[Claim]()

    def close(self) -> None:
        self._first.close()
        self._spellings.close()

    def findings(self, claims: Iterable[Claim]) -> Iterator[Finding]:
        for claim in claims:
            if earlier := self._other_spelling(claim) if claim.is_author else self._other_object(claim):
                yield _finding(claim, earlier)

    def _other_object(self, claim: Claim) -> Claim | None:
        earlier = self._first.claim(claim.key, claim)
        return earlier if earlier and earlier.uid.partition("-")[0] != claim.uid.partition("-")[0] else None

    def _other_spelling(self, claim: Claim) -> Claim | None:
        """Return an earlier spelling, the first time that a new one comes. Namesakes share no year."""
        if self._first.claim(f"{claim.value}\n{slug(claim.dates)}", claim):
            return None
        earlier = list(islice(self._spellings[claim.key], _MOST_NAMESAKES))
        self._spellings.add(claim.key, claim)
        years = _years(claim)
        return next((each for each in earlier if not (years and _years(each)) or years & _years(each)), None)


def _years(claim: Claim) -> set[str]:
    return set(re.findall("[0-9]{4}", claim.dates))


def _finding(claim: Claim, earlier: Claim) -> Finding:
    """Name the other record only if both are public, since the likeness alone would give a withheld value away."""
    kind = _TWO_WAYS if claim.is_author else _SAME_NUMBER
    finding = Finding(WARNING, kind, kind, claim.file, claim.line, claim.uid, claim.field)
    if not (claim.is_public and earlier.is_public):
        return finding
    message = Text(
        f"{kind.en}; found '{claim.text}' here, and '{earlier.text}' in {earlier.uid}",
        f"{kind.it}; trovato '{claim.text}' qui, e '{earlier.text}' in {earlier.uid}",
    )
    return finding._replace(message=message, value=claim.value)


def without_mother(child: Job) -> Job:
    source = child.source
    if not isinstance(source, Record):
        return child
    line = next((line for path, _, line in source.values if path.endswith("RVEL")), source.line)
    finding = Finding(WARNING, _NO_MOTHER, _NO_MOTHER, source.file, line, child.uid, "RVEL")
    return child._replace(findings=(*child.findings, finding))
