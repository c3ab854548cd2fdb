"""Reading years and centuries as cataloguers write them."""

import re
from typing import NamedTuple

from iccd_pico.model.caching import cached

_LATEST = 2099
_LONGEST = 100
_ERA = r"(?: ?(?P<era>[ad])\.? ?c\b\.?)?"
_NOISE = re.compile(r"\b(?:circa|ca|post|ante|dopo(?: il)?|prima del|entro(?: il)?|anno|del|il)\b\.?|[?()\[\]]")
_CENTURY_WORD = re.compile(r"\b(?:secc?|secol[oi])\b\.?|[°º^]")
_THOUSANDS = re.compile(r"(?<![0-9.,/])([1-9][0-9]{0,2})[., ]([0-9]{3})(?![0-9])")
_UNKNOWN_DIGITS = re.compile(r"(?<![0-9])(?:([0-9]{3})(?:[?x*_]|\.\.*$|-$)|([0-9]{2})(?:[?x*_.-]{2}))(?![0-9])")
_YEAR = re.compile(rf"(?P<minus>-)?(?P<year>[0-9]{{1,6}})\.?{_ERA}")
_MONTHS = "gen|feb|mar|apr|mag|giu|lug|ago|set|ott|nov|dic"
_WRITTEN_DATES = (
    re.compile(
        r"(?P<year>[0-9]{3,4})(?P<mark>[/.-])(?:0?[0-9]|1[0-2])(?:(?P=mark)[0-3]?[0-9])?(?P<era> ?[ad]\.? ?c\.?)?"
    ),
    re.compile(rf"(?:[0-3]?[0-9][/. -])?(?:0?[0-9]|1[0-2]|(?:{_MONTHS})[a-z]*\.?)[/. -](?P<year>[0-9]{{4}})(?P<era>)"),
)
_SHORT_RANGE = re.compile(rf"([0-9]{{1,2}})([0-9]{{2}}) ?[/–-] ?([0-9]{{2}})({_ERA})")
_CENTURY = re.compile(rf"(?P<number>x{{0,3}}(?:ix|iv|v?i{{0,3}})|[12]?[0-9])\.?(?P<millennium> millennio)?{_ERA}")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_NAMED_CENTURIES = dict(
    zip(
        ["duecento", "trecento", "quattrocento", "cinquecento", "seicento", "settecento", "ottocento", "novecento"],
        range(13, 21),
        strict=True,
    )
)
_DECADES = ["dieci", "venti", "trenta", "quaranta", "cinquanta", "sessanta", "settanta", "ottanta", "novanta"]
# The first and last year of each, counted from its century's start.
_FRACTIONS = {
    "prima metà": (0, 49), "seconda metà": (50, 99), "primo quarto": (0, 24), "secondo quarto": (25, 49),
    "terzo quarto": (50, 74), "ultimo quarto": (75, 99), "quarto quarto": (75, 99),
    "inizio": (0, 10), "inizi": (0, 10), "metà": (40, 60), "fine": (90, 99),
    "primo decennio": (0, 9), "ultimo decennio": (90, 99),
    **{f"anni {a}": (10 * n, 10 * n + 9) for n, word in enumerate(_DECADES, 1) for a in (word, f"'{n}0", f"{n}0")},
}  # fmt: skip
_FRACTION = re.compile(rf"(?<!\w)({'|'.join(sorted(_FRACTIONS, key=len, reverse=True))})(?!\w)")
_SEPARATOR = re.compile(r" ?[/–,;-] ?")


class Span(NamedTuple):
    first: int
    last: int


class Period(NamedTuple):
    whole: Span
    narrowed: Span


class _Point(NamedTuple):
    """A point has the years that a date can mean, counted away from year 0, and its era if that is stated."""

    near: int
    far: int
    era: str
    centuries: int = 0  # 1 for a century, and 10 for a millennium

    def span(self, era: str) -> Span:
        return Span(-self.far, -self.near) if (self.era or era) == "a" else Span(self.near, self.far)


def read_years(text: str, is_bc: bool) -> Span | None:
    """Read one year or date, the span of a range or list, or a century with its fraction."""
    if text.isascii() and text.isdigit() and len(text) == 4 and not is_bc:
        return Span(int(text), int(text)) if 0 < int(text) <= _LATEST else None
    text = _tidied(text)
    points, named = _points(_FRACTION.sub(" ", text), is_period=False, is_bc=is_bc), _FRACTION.findall(text)
    spans = _spans(points, "a" if is_bc else "")
    return _covering([_part(spans[0], points[0], named)] if len(spans) == 1 else spans)


@cached
def read_period(text: str, fraction: str) -> Period | None:
    """Read a century or several. A fraction may also stand in the text itself, and two centuries take two."""
    text = _tidied(text)
    pieces = _SEPARATOR.split(text)
    inside = [_FRACTION.findall(piece) for piece in pieces if _FRACTION.sub("", piece).strip(" .")]
    points = _points(_FRACTION.sub(" ", text), is_period=True)
    spans = _spans(points, "")
    if not (whole := _covering(spans)):
        return None
    named = _FRACTION.findall(_tidied(fraction)) or _FRACTION.findall(text)
    if len(spans) == 1 or len(named) > 1:
        first, last = named[:1], named[-1:]
    else:
        first, last = (inside[0], inside[-1]) if inside and not fraction else ([], [])
    start = _part(spans[0], points[0], first).first
    narrowed = _covering([Span(start, _part(spans[-1], points[-1], last).last)])
    return Period(whole, narrowed or whole)


def _part(span: Span, point: _Point, names: list[str]) -> Span:
    """Narrow a span by its fraction. Before Christ too, the first half is the earlier one. There is no year 0."""
    if not names or not point.centuries:
        return span
    start = 0 if span.first == 1 else span.first
    first, last = _FRACTIONS[names[0]]
    first, last = first * point.centuries, (last + 1) * point.centuries - 1
    return Span(max(span.first, start + first), min(span.last, start + last))


def _tidied(text: str) -> str:
    text = " ".join(text.lower().replace("’", "'").split()) if len(text) <= _LONGEST else ""
    text = re.sub(r"\bmet(?:a'|à'?|a\b|á)", "metà", text)
    text = re.sub(r"\b(?:i|1[aª°]?) metà", "prima metà", re.sub(r"\b(?:ii|2[aª°]?) metà", "seconda metà", text))
    return _UNKNOWN_DIGITS.sub(lambda year: f"{(year[1] or year[2]):0<4}~{(year[1] or year[2]):9<4}", text)


def _points(text: str, is_period: bool, is_bc: bool = False) -> list[_Point]:
    """Return one date, those of a range or list, or nothing."""
    names_century = bool(_CENTURY_WORD.search(text))
    text = " ".join(_NOISE.sub(" ", _CENTURY_WORD.sub(" ", _THOUSANDS.sub(r"\1\2", text))).split()).strip("/,; ")
    if point := _point(text, is_period or names_century):
        return [point]
    if short := _SHORT_RANGE.fullmatch(text):  # 1740/60, or 350/25 a.C.
        hundreds, first, last, ending, era = short.groups()
        if (last < first) if era == "a" or (is_bc and not era) else (last > first):
            text = f"{hundreds}{first}/{hundreds}{last}{ending}"
    for separator in (r" ?[,;–] ?| - |/ ", r" ?[,;–-] ?", _SEPARATOR.pattern):
        parts = [part for part in re.split(separator, text) if part]
        points = [point for part in parts if (point := _point(part, is_period or names_century))]
        if len(points) == len(parts) > 1 and not (len(parts) > 2 and all(point.far < 100 for point in points)):
            return points  # three small numbers are a date whose year has two digits
    return []


def _point(text: str, takes_centuries_in_digits: bool) -> _Point | None:
    if digits := re.fullmatch(r"([0-9]{4})~([0-9]{4})", text):
        return _Point(int(digits[1]), int(digits[2]), "")
    text = next((date["year"] + (date["era"] or "") for form in _WRITTEN_DATES if (date := form.fullmatch(text))), text)
    century = _CENTURY.fullmatch(str(_NAMED_CENTURIES.get(text, text)))
    if century and century["number"] and (takes_centuries_in_digits or not text[0].isdigit()):
        number, length = _number(century["number"]), 1000 if century["millennium"] else 100
        point = _Point(max(1, length * (number - 1)), length * number - 1, century["era"] or "", length // 100)
        return point if number else None
    if (year := _YEAR.fullmatch(text)) and (number := int(year["year"])):
        return _Point(number, number, "a" if year["minus"] else year["era"] or "")
    return None


def _number(written: str) -> int:
    units = written.lstrip("x")
    return int(written) if written.isdigit() else 10 * (len(written) - len(units)) + _UNITS.index(units)


def _spans(points: list[_Point], era: str) -> list[Span]:
    """Return the span of each date. A date with no era takes that of the last."""
    return [point.span(points[-1].era or era) for point in points]


def _covering(spans: list[Span]) -> Span | None:
    if not spans or not spans[0].first <= spans[-1].last <= _LATEST:
        return None
    return Span(min(span.first for span in spans), max(span.last for span in spans))
