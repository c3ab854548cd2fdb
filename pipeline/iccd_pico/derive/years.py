"""Years from ICCD's dates. What cannot be read gives none."""

import re
from typing import NamedTuple

_ERA = r"(?:\s*(?P<era>[ad])\.? ?c\.?)"
_NOISE = re.compile(
    r"\b(?:secc?|secol[oi]|circa|ca|post|ante|inizio?|fine|met[aà]'?|prim[oa]|second[oa]|terzo|ultimo|quarto"
    r"|del|anno)(?:\.|\b|(?<=')|(?<=à))|[?()\[\]]"
)
_THOUSANDS = re.compile(r"(?<![0-9.,])([1-9])[., ]([0-9]{3})(?![0-9])")
_YEAR = re.compile(rf"(?P<minus>-)?(?P<year>[0-9]{{1,4}})(?:/[01]?[0-9](?:/[0-3]?[0-9])?)?\.?{_ERA}?")
_WRITTEN_DATE = re.compile(r"[0-3]?[0-9][/.-][01]?[0-9][/.-]([0-9]{4})|([0-9]{4})-[01][0-9]-[0-3][0-9]")
_CENTURY = re.compile(rf"(?P<tens>x{{0,3}})(?P<units>ix|iv|v?i{{0,3}})\.?{_ERA}?")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_LATEST = 2099


class _Point(NamedTuple):
    """The first and last year that a date can mean, counted away from year 0, with its era if stated."""

    near: int
    far: int
    era: str

    def span(self, era: str) -> tuple[int, int]:
        return (-self.far, -self.near) if (self.era or era) == "a" else (self.near, self.far)


def years_of(start: str, end: str, period: str) -> tuple[int | None, int | None]:
    """The first and last year of one DT, from its DTSI, DTSF and DTZG."""
    starts, ends, periods = _points(start), _points(end), _points(period)
    fallback = _span(periods, "")
    # A bare "600" beside "550 a.C.", or in "sec. VI a.C.", is before Christ too.
    era = "a" if fallback and fallback[1] < 0 else ""
    last = _span(ends, era)
    first = _span(starts, "a" if last and last[1] < 0 else era)
    if first and last and first[0] <= last[1]:
        return first[0], last[1]
    if first and not last:
        return first[0], fallback[1] if fallback and fallback[1] >= first[0] else None
    if last and not first:
        return fallback[0] if fallback and fallback[0] <= last[1] else None, last[1]
    return fallback or (None, None)


def century_of(year: int) -> int:
    return year // 100 + 1 if year > 0 else -(-year // 100 + 1)


def _span(points: list[_Point], era: str) -> tuple[int, int] | None:
    if not points:
        return None
    first = points[0].span(points[-1].era or era)[0]
    last = points[-1].span(era)[1]
    return (first, last) if first <= last <= _LATEST else None


def _points(text: str) -> list[_Point]:
    """One date, the two ends of a range, or nothing."""
    if len(text) > 100:
        return []
    text = _THOUSANDS.sub(r"\1\2", text)
    text = " ".join(_NOISE.sub(" ", text.lower()).split()).strip("/, ")
    if point := _point(text):
        return [point]
    parts = re.split(r" ?[/–-] ?", text)
    points = [point for part in parts if (point := _point(part))]
    return points if len(points) == len(parts) > 1 else []


def _point(text: str) -> _Point | None:
    if date := _WRITTEN_DATE.fullmatch(text):
        text = date[1] or date[2]
    if (year := _YEAR.fullmatch(text)) and (number := int(year["year"])):
        return _Point(number, number, "a" if year["minus"] else year["era"] or "")
    century = _CENTURY.fullmatch(text)
    if century and (number := 10 * len(century["tens"]) + _UNITS.index(century["units"])):
        # ICCD's own convention: sec. XVIII is 1700-1799.
        return _Point(max(1, 100 * number - 100), 100 * number - 1, century["era"] or "")
    return None
