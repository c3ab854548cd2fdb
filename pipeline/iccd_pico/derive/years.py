"""Finding the years that a dating spans. What cannot be read gives none."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from iccd_pico.cells.dates import Reading, Span, read_dating, read_years

FAR = 50
"""A year this far outside the record's own century is taken for a slip."""

_BEFORE = re.compile(r"\b(ante|prima d(i|el)|entro)\b", re.IGNORECASE)
_RANGE = re.compile(r"[0-9] ?[/–-] ?[0-9]")  # in one field, it gives both the start and the end
_AFTER = re.compile(r"\b(post|dopo)\b", re.IGNORECASE)


class Years(NamedTuple):
    start: int | None
    end: int | None
    doubted: tuple[str, ...] = ()  # the parts that gave way to the century


def years_of(parts: Mapping[str, str]) -> Years:
    """Return the years of a dating, whose `parts` are those of a `dating` in the mapping data."""
    reading = _period(parts)
    whole, period = reading[:2] if reading else (None, None)
    is_bc = bool(whole and whole.last < 0)  # so a bare "600" in "sec. VI a.C." is before Christ too
    last = read_years(parts.get("end", ""), is_bc)
    first = read_years(parts.get("start", ""), is_bc or bool(last and last.last < 0))
    given = {"start": first, "end": last}
    doubted = [side for side, span in given.items() if side in parts and whole and not _fits(span, whole)]
    if not doubted and first and last and first.first > last.last:
        doubted = ["start", "end"]
    if (
        doubted
        and whole
        and any(
            span and (span.last < whole.first or span.first > whole.last)
            for span in (first, last)
            if _fits(span, whole)
        )
    ):
        doubted = [side for side in given if side in parts]  # what is left of them lies outside the century too
    first, last = (None if side in doubted else span for side, span in given.items())
    known = [span for span in (first, last) if span]
    if not known:
        return Years(*reading.years, tuple(doubted)) if reading else Years(None, None)
    start_word, end_word = (f"{parts.get(side + '_qualifier', '')} {parts.get(side, '')}" for side in given)
    earliest, latest = known[0].first, known[-1].last
    # "Ante" opens the span back to its period's start, and "post" forward to its end. So does a missing year.
    opens_back = _BEFORE.search(start_word) if first else not _AFTER.search(end_word)
    opens_forward = _AFTER.search(end_word) if last else not _BEFORE.search(start_word)
    if len(known) == 1 and earliest != latest and _RANGE.search(start_word + end_word):
        opens_back, opens_forward = _BEFORE.search(start_word + end_word), _AFTER.search(start_word + end_word)
    spans = [span for span in (period, whole) if span]
    start = next((span.first for span in spans if span.first <= earliest), None) if opens_back else earliest
    end = next((span.last for span in spans if span.last >= latest), None) if opens_forward else latest
    return Years(start, end, tuple(doubted))


def _period(parts: Mapping[str, str]) -> Reading | None:
    """Read the period, which for a phase of a building has a field for each end."""
    sides = [side for side in ("", "end_") if side + "period" in parts]
    known = list(
        filter(None, (read_dating(parts[side + "period"], parts.get(side + "fraction", "")) for side in sides))
    )
    if len(known) < 2:
        return next(iter(known), None)
    first, last = known
    if first.narrowed.first > last.narrowed.last:
        return None
    return Reading(Span(first.whole.first, last.whole.last), Span(first.narrowed.first, last.narrowed.last))


def _fits(year: Span | None, century: Span) -> bool:
    return year is not None and year.first <= century.last + FAR and year.last >= century.first - FAR
