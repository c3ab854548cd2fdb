"""The grammar of datings. It reads the whole text or nothing.

dating  = term, or up to three with a separator between them
term    = [bound] [fraction] point [fraction] [era] [bound]
point   = century | millennium | year | day
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.cells.date_words import FRACTIONS, plainly
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug

_LATEST, _LONGEST, _MOST_TERMS = 2099, 160, 3

_FRACTION = f"(?:{'|'.join(FRACTIONS)})"
_ERA = r"(?: (?P<era{}>[ad])c)?"
_TERM = re.compile(
    rf"(?:(?P<bound>ante|post) )?(?:(?P<before>{_FRACTION}(?: ?[/-] ?{_FRACTION})?) )?(?P<sec>sec )?"
    r"(?:(?P<roman>(?=[xvi])x{0,3}(?:ix|iv|v?i{0,3}))|(?P<minus>-)?(?P<number>[0-9]{1,7})(?:~(?P<upto>[0-9]{4}))?"
    r"|(?P<year>[0-9]{3,4})(?P<mark>[/.-])(?:0?[0-9]|1[0-2])(?:(?P=mark)[0-3]?[0-9])?"
    r"|(?:[0-3]?[0-9][/. -])?(?:0?[0-9]|1[0-2])[/.-](?P<last_year>[0-9]{4}))\.?"
    rf"(?: (?P<unit>sec|millennio))?{_ERA.format(1)}(?: ?,? (?P<after>{_FRACTION}(?: ?[/-] ?{_FRACTION})?))?"
    rf"(?P<sec2> sec)?{_ERA.format(2)}(?: (?P<bound2>ante|post))?"
)
_SEPARATOR = re.compile(r" ?[/,;-] ?|(?<=[xvi]) (?=[xvi]+\b)")
_SHORT_RANGE = re.compile(r"([0-9]{4}|[0-9]{3}(?! -)) ?[/-] ?([0-9]{1,2})((?: [ad]c)?)")
_A_FRACTION = re.compile(rf"\b{_FRACTION}(?![a-z])")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_PERIOD = re.compile(
    r"\b(eta|epoca|periodo|era|dinastia|regno|impero|\w*litico|\w*medioevo|medievale|rinascimento|preistoria"
    r"|protostoria|\w*(musteri|gravetti|aurignazi|acheule|villanovi)ano|orientalizzante|ellenis(mo|tico))\b"
)


class Span(NamedTuple):
    first: int
    last: int


class Reading(NamedTuple):
    """The years that a text can mean. They are negative before Christ, and there is no year 0."""

    whole: Span  # with no regard to fractions
    narrowed: Span
    is_open_before: bool = False  # as in "ante 1550"
    is_open_after: bool = False

    @property
    def years(self) -> tuple[int | None, int | None]:
        return None if self.is_open_before else self.narrowed.first, None if self.is_open_after else self.narrowed.last


class _Term(NamedTuple):
    near: int  # this and the next are counted away from year 0
    far: int
    centuries: int  # 0 for a year, 1 for a century and 10 for a millennium
    era: str
    fractions: list[str]
    bound: str
    is_bound_first: bool


@cached
def read_dating(text: str, fraction: str = "", is_bc: bool = False, is_search: bool = False) -> Reading | None:
    """Read a dating. `fraction` comes from a field of its own, and `is_bc` holds where the text names no era."""
    if len(text) > _LONGEST or re.search(r"\b(stile|gusto|imitazione)\b", text, re.IGNORECASE):
        return None
    plain = _in_full(plainly(text, is_search), is_bc)
    fractions = _fractions_in(plainly(fraction[:_LONGEST])) if fraction else []
    readings = (_reading(terms, fractions, is_bc) for terms in _terms(plain, "sec" in plain.split(), _MOST_TERMS))
    return next(filter(None, readings), None)


def read_years(text: str, is_bc: bool) -> Span | None:
    """Read a field that holds one end of a dating. There, 1902/11 is a month."""
    reading = read_dating(re.sub(r"^([0-9]{4})[/-](0[1-9]|1[0-2])$", r"\1", text), is_bc=is_bc) if text else None
    return reading.narrowed if reading else None


@cached
def named_period(text: str) -> str:
    """Return the text without its remarks if it names a period, such as "Età del Bronzo", or else ""."""
    name = re.sub(r" ?[(\[][^()\[\]]*[)\]]", "", text).strip() if len(text) <= _LONGEST else ""
    words = slug(name).replace("-", " ")
    return (
        name
        if _PERIOD.search(words) and not re.search(r"[0-9]|\b(sec|secc|secol.|stile|incert.|ignot.)\b", words)
        else ""
    )


def _fractions_in(text: str) -> list[str]:
    return [found[0] for found in _A_FRACTION.finditer(text)]


def _in_full(text: str, is_bc: bool) -> str:
    """Write a short range out, as in 1740/60 or 350/25 a.C."""
    if short := _SHORT_RANGE.fullmatch(text):
        first, ending, era = short.groups()
        last = first[: -len(ending)] + ending
        if (last < first) if era == " ac" or (is_bc and not era) else (last > first):
            return f"{first} - {last}{era}"
    return text


def _terms(text: str, names_centuries: bool, most: int) -> Iterator[list[_Term]]:
    """Yield each way in which the text is a row of terms."""
    if whole := _term(text, names_centuries):
        yield [whole]
    for separator in _SEPARATOR.finditer(text) if most > 1 else ():
        if first := _term(text[: separator.start()], names_centuries):
            yield from ([first, *rest] for rest in _terms(text[separator.end() :], names_centuries, most - 1))


def _term(text: str, names_centuries: bool) -> _Term | None:
    if not (found := _TERM.fullmatch(text)):
        return None
    era = "a" if found["minus"] else found["era1"] or found["era2"] or ""
    number = _roman(found["roman"]) if found["roman"] else int(found["number"] or found["year"] or found["last_year"])
    is_marked = found["sec"] or found["unit"] or found["sec2"]
    # A bare number is a year, unless it shares its word with another: "secc. 16-17".
    is_century = found["roman"] or (number <= 21 and (is_marked or (names_centuries and not era)))
    centuries = 0 if not is_century else 10 if found["unit"] == "millennio" else 1
    fractions = _fractions_in(f"{found['before'] or ''} / {found['after'] or ''}")
    if not number or (found["before"] and found["after"]) or (is_marked and not centuries):
        return None
    if fractions and not centuries and number % 100 == 0 and number > 1000:  # "fine 1800" means the century
        number, centuries = number // 100 + 1, 1
    near, far = (
        (max(1, 100 * centuries * (number - 1)), 100 * centuries * number - 1)
        if centuries
        else (number, int(found["upto"] or number))
    )
    return _Term(near, far, centuries, era, fractions, found["bound"] or found["bound2"] or "", bool(found["bound"]))


def _roman(written: str) -> int:
    units = written.lstrip("x")
    return 10 * (len(written) - len(units)) + _UNITS.index(units)


def _reading(terms: list[_Term], fractions: list[str], is_bc: bool) -> Reading | None:
    first, last = terms[0], terms[-1]
    if len(terms) > 2 and all(each.far < 100 and not each.centuries for each in terms):
        return None  # a day whose year has two digits
    if first.era == "a" and not last.era and last.near < first.near and not is_bc:
        return None  # "450 a.C. - 425" may end in either era
    spans = [_span(each, last.era or ("a" if is_bc else "d")) for each in terms]
    if len(terms) == 1 or len(fractions) > 1:
        of_first = of_last = fractions or first.fractions
    elif len(last.fractions) > 1 and not first.fractions:  # "XV-XVI fine/ inizio"
        of_first = of_last = last.fractions
    else:
        of_first, of_last = ([], []) if fractions else (first.fractions, last.fractions)
    start, end = _part(spans[0], first, of_first[:1]).first, _part(spans[-1], last, of_last[-1:]).last
    whole = Span(min(each.first for each in spans), max(each.last for each in spans))
    if not spans[0].first <= spans[-1].last or whole.last > _LATEST:
        return None
    if len(terms) == 1 and first.is_bound_first and first.centuries and not of_first:  # "dopo il XVI secolo"
        start = end = whole.last if first.bound == "post" else whole.first
    narrowed = Span(start, end) if start <= end and len(terms) < 3 else whole
    return Reading(whole, narrowed, first.bound == "ante", last.bound == "post")


def _span(term: _Term, era: str) -> Span:
    return Span(-term.far, -term.near) if (term.era or era) == "a" else Span(term.near, term.far)


def _part(span: Span, term: _Term, fractions: list[str]) -> Span:
    """Narrow a span by its fraction. Before Christ too, the first half is the earlier one."""
    if not fractions or not term.centuries:
        return span
    start = 0 if span.first == 1 else span.first
    first, last = next(years for words, years in FRACTIONS.items() if re.fullmatch(words, fractions[0]))
    first, last = first * term.centuries, (last + 1) * term.centuries - 1
    return Span(max(span.first, start + first), min(span.last, start + last))
