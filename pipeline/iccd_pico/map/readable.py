"""The text that a person reads in place of DCSV."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from iccd_pico.tables.meaning import Meaning, Measure, Source

Components = Sequence[tuple[str, str]]
Formatter = Callable[[dict[str, str]], str]

_PIECE = re.compile(r"([^{]*)\{([^}]*)\}(\)?)")


def readable(formatter: Formatter | None, fields: Components) -> str:
    """Where the formatter gives nothing, the values are listed."""
    values = dict(fields)
    if len(values) < len(fields):
        values = {code: ", ".join([value for each, value in fields if each == code]) for code in values}
    return (formatter and formatter(values)) or ", ".join([value for _, value in fields])


def formatter_of(show: str, meaning: Meaning) -> Formatter:
    """`show` is a row's template, or the name of a formatter."""
    if show == "date":
        return partial(_date, meaning.sources["dating"])
    if show == "measure":
        return partial(_measure, meaning.measure)
    pieces = [(before, codes.split("|"), after) for before, codes, after in _PIECE.findall(show)]
    return partial(_template, pieces, _PIECE.sub("", show))


def _template(pieces: list[tuple[str, list[str], str]], ending: str, values: dict[str, str]) -> str:
    """A missing field goes with the text before it, and the first one present loses its separator."""
    text = ""
    for position, (before, codes, after) in enumerate(pieces):
        for code in codes:
            if code in values:
                if text or not position:
                    text += before + values[code] + after
                else:
                    text = before.lstrip(" ,:;(") + values[code]
                break
    return text and text + ending


def _date(datings: Sequence[Source], values: dict[str, str]) -> str:
    for dating in datings:
        period, start, end = (values.get(dating.code(part), "") for part in ("period", "start", "end"))
        span = "–".join(dict.fromkeys(filter(None, (start, end))))
        if period or span:
            return f"{period} ({span})" if period and span else period or span
    return ""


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
    return f"{values[measure.part]}: {text}" if text and measure.part in values else text
