"""The map by province and the bars by century are worked out here, for the templates to draw."""

import math
from collections.abc import Callable
from typing import NamedTuple

from iccd_pico.derive.municipalities import outlines
from iccd_pico.pages.site import roman
from iccd_pico.store.embedded.facet_index import CountedTerm

_SHADES = 4
_MOST_BARS, _MOST_LABELS = 30, 8
_WIDTH, _HEIGHT = 288, 80


class Choice(NamedTuple):
    name: str
    link: str
    records: int = 0


class Area(NamedTuple):
    path: str
    choice: Choice | None
    shade: int


class Bar(NamedTuple):
    x: float
    width: float
    height: float
    label: str
    choice: Choice | None
    follows_break: bool  # the centuries before it are left out


def areas_of(provinces: list[CountedTerm], choice_of: Callable[[CountedTerm], Choice]) -> list[Area]:
    """Shade each province by the logarithm of its count, since one city often holds most of a catalogue."""
    by_plate = {term.key: term for term in provinces}
    most = math.log1p(max((term.records for term in provinces), default=1))
    return [
        Area(path, choice_of(term), math.ceil(_SHADES * math.log1p(term.records) / most))
        if (term := by_plate.get(plate))
        else Area(path, None, 0)
        for plate, path in (outlines().items() if provinces else ())
    ]


def bars_of(centuries: list[CountedTerm], choice_of: Callable[[CountedTerm], Choice]) -> list[Bar]:
    """Lay out the bars of `centuries`, which come most frequent first. Empty ones keep their place, or leave a mark."""
    by_number = {int(term.key): term for term in centuries[:_MOST_BARS]}
    if not by_number:
        return []
    span = range(min(by_number), max(by_number) + 1)
    numbers = [number for number in span if number] if len(span) <= _MOST_BARS else sorted(by_number)
    width, every = min(_WIDTH / len(numbers), 48), math.ceil(len(numbers) / _MOST_LABELS)
    bars = []
    for at, number in enumerate(numbers):
        term = by_number.get(number)
        height = max(2, _HEIGHT * term.records / centuries[0].records) if term else 0
        name = roman(number) if number > 0 else f"−{roman(-number)}"
        label = name if at % every == every // 2 else ""
        follows_break = at > 0 and any(range(numbers[at - 1] + 1, number))
        sizes = round(at * width, 1), round(width, 1), round(height, 1)
        bars.append(Bar(*sizes, label, term and choice_of(term), follows_break))
    return bars
