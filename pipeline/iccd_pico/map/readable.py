"""Making the text that a person reads in place of DCSV."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from iccd_pico.model.cleaning import slug
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.meaning import Meaning, Measure, Source

Components = Sequence[tuple[str, str]]
Formatter = Callable[[dict[str, str]], str]

_PIECE = re.compile(r"([^{]*)\{(~?)([^}!]*)(!?)\}(\)?)")
_PREPOSITION = re.compile(r"(?:ad?|al+[aeo]?|con|d|da|dal+[aeo]?|dei|del+[aeo]?|di|in|per|senza|su)\b")
_UNKNOWN_MONTH_OR_DAY = re.compile(r"(/00)+$")
_THE_WHOLE = re.compile(
    r"(senza|esclus[aoei])-.*|((ca|circa|max|min|massim|minim|misur|dimension|approssima[a-z]+|stimat|total|general|complessiv"
    r"|inter|ben|oggett|oper|ingombr|support|primari|principal|attual|conservat|residu|di|del|dell)[aeio]?-)*-?"
)
_ROMAN = re.compile(r"[IVX]+\b")


class _Piece(NamedTuple):
    before: str
    choices: list[list[str]]  # A|B takes the first that exists, and A+B joins them
    is_qualifier: bool  # {~A} follows after a comma, or after a space if it begins with a preposition
    is_needed: bool
    after: str


def recorded(fields: Components) -> list[tuple[str, str]]:
    return [field for field in fields if not is_not_recorded(field[1])]


def formatted(formatter: Formatter, fields: Components) -> str:
    values = dict(fields)
    if len(values) < len(fields):
        values = {code: ", ".join([value for each, value in fields if each == code]) for code in values}
    return formatter(values)


def listed(fields: Components) -> str:
    return ", ".join([value for _, value in fields])


def formatter_of(show: str, meaning: Meaning) -> Formatter | None:
    """Return the formatter for `show`, which is a row's template or the name of a formatter."""
    if not show:
        return None
    if show == "date":
        return partial(_date, meaning.sources["dating"])
    if show == "measure":
        return partial(_measure, meaning.measure)
    pieces = [
        _Piece(before, [choice.split("+") for choice in codes.split("|")], bool(qualifies), bool(needed), after)
        for before, qualifies, codes, needed, after in _PIECE.findall(show)
    ]
    heading = re.match(r"[^{]*: (?=\{)|", show)[0]  # type: ignore[index]  # it matches any text
    pieces[:1] = [piece._replace(before=piece.before.removeprefix(heading)) for piece in pieces[:1]]
    return partial(_template, heading, pieces, _PIECE.sub("", show))


def _template(heading: str, pieces: list[_Piece], ending: str, values: dict[str, str]) -> str:
    """Fill a template. A missing field takes the text before it along, and the first one present has no separator."""
    text = ""
    for before, choices, is_qualifier, is_needed, after in pieces:
        for codes in choices:
            if value := values.get(codes[0]) if len(codes) == 1 else _joined(codes, values):
                if is_qualifier:
                    before = " " if _PREPOSITION.match(value) else ", "
                text += before + value + after if text else before.lstrip(" ,:;(") + value
                break
        else:
            if is_needed:
                return ""
    return text and heading + text + ending


def _joined(codes: list[str], values: dict[str, str]) -> str:
    """Join names such as a genus and its species. The species may have the genus written before it already."""
    text = ""
    for value in filter(None, map(values.get, codes)):
        text = value if not text or value.lower().startswith(text.lower() + " ") else f"{text} {value}"
    return text


def _date(datings: Sequence[Source], values: dict[str, str]) -> str:
    return next(filter(None, (dating_text(dating.among(values)) for dating in datings)), "")


def dating_text(parts: dict[str, str]) -> str:
    """Word a dating, as in "rifacimento: sec. XVI, prima metà (ante 1550)"."""
    periods = " – ".join(dict.fromkeys(filter(None, (_period(parts, ""), _period(parts, "end_")))))
    years = "–".join(dict.fromkeys(filter(None, (_year(parts, "start"), _year(parts, "end")))))
    when = f"{periods} ({years})" if periods and years else periods or years
    what = ", ".join(filter(None, (parts.get("name"), parts.get("part"))))
    return f"{what}: {when}" if what and when else when


def _period(parts: dict[str, str], side: str) -> str:
    period, fraction = parts.get(side + "period", ""), parts.get(side + "fraction")
    if ("end_period" in parts or "part" in parts) and _ROMAN.match(period):  # a phase gives the bare number
        period = "sec. " + period
    return period and _qualified(f"{period}, {fraction}" if fraction else period, parts.get(side + "period_qualifier"))


def _year(parts: dict[str, str], side: str) -> str:
    year = _UNKNOWN_MONTH_OR_DAY.sub("", parts.get(side, ""))
    return year and _qualified(year, parts.get(side + "_qualifier"))


def _qualified(date: str, qualifier: str | None) -> str:
    if not qualifier or qualifier.lower() in date.lower():
        return date
    return f"{date} {qualifier}" if "?" in qualifier else f"{'ca.' if qualifier.lower() == 'ca' else qualifier} {date}"


def _measure(measure: Measure, values: dict[str, str]) -> str:
    unit = " " + values[measure.unit] if measure.unit in values else ""
    sides = [code for code in measure.sides if code in values]
    if len(sides) > 1 and sides == list(measure.sides)[: len(sides)]:
        parts, named = [" × ".join([values[code] for code in sides]) + unit], measure.lengths
    else:
        parts, named = [], measure.sides | measure.lengths
    parts += [f"{name} {values[code]}{unit}" for code, name in named.items() if code in values]
    weight_unit = "" if parts else unit  # beside lengths, the one unit cannot be the weight's too
    parts += [f"{name} {values[code]}{weight_unit}" for code, name in measure.weights.items() if code in values]
    text = ", ".join(parts)
    part = values.get(measure.part) or measured_part(measure, values)
    return f"{part}: {text}" if text and part else text or values.get(measure.note, "")


def measured_part(measure: Measure, values: dict[str, str]) -> str:
    """Return the name of the part that was measured, or "" for the whole. A note with a number is a further measure."""
    note = values.get(measure.note, "")
    part = values.get(measure.part) or ("" if any(map(str.isdigit, note)) else note)
    return "" if _THE_WHOLE.fullmatch(slug(part) + "-") else part
