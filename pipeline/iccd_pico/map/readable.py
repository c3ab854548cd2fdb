"""The text that a person reads in place of DCSV."""

import re
from collections.abc import Callable, Sequence
from functools import cache

Components = Sequence[tuple[str, str]]
Formatter = Callable[[dict[str, str]], str]

_PIECE = re.compile(r"([^{]*)\{([^}]*)\}(\)?)")
_SIDES = ("MISA", "MISL", "MISP")
_OTHER_MEASURES = {"MISN": "lunghezza", "MISD": "diametro", "MISS": "spessore", "MISI": "ingombro"}
_SIDE_NAMES = {"MISA": "altezza", "MISL": "larghezza", "MISP": "profondità"}


def readable(show: str, fields: Components) -> str:
    """`show` is a row's template or formatter; where it gives nothing, the values are listed."""
    if show:
        values = dict(fields)
        if len(values) < len(fields):
            repeats: dict[str, list[str]] = {}
            for code, value in fields:
                repeats.setdefault(code, []).append(value)
            values = {code: ", ".join(each) for code, each in repeats.items()}
        if text := _formatter(show)(values):
            return text
    return ", ".join([value for _, value in fields])


@cache
def _formatter(show: str) -> Formatter:
    if show in ("date", "measure"):
        return _date if show == "date" else _measure
    pieces = [(before, codes.split("|"), after) for before, codes, after in _PIECE.findall(show)]
    ending = _PIECE.sub("", show)

    def fill(values: dict[str, str]) -> str:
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

    return fill


def _date(values: dict[str, str]) -> str:
    span = "–".join(dict.fromkeys([values[code] for code in ("DTSI", "DTSF") if code in values]))
    period = values.get("DTZG")
    return f"{period} ({span})" if period and span else period or span


def _measure(values: dict[str, str]) -> str:
    unit = " " + values["MISU"] if "MISU" in values else ""
    sides = [code for code in _SIDES if code in values]
    if len(sides) > 1 and tuple(sides) == _SIDES[: len(sides)]:
        parts, named = [" × ".join([values[code] for code in sides]) + unit], _OTHER_MEASURES
    else:
        parts, named = [], _SIDE_NAMES | _OTHER_MEASURES
    parts += [f"{name} {values[code]}{unit}" for code, name in named.items() if code in values]
    if "MISG" in values:  # beside lengths, the one unit cannot be the weight's too
        parts.append(f"peso {values['MISG']}{'' if parts else unit}")
    text = ", ".join(parts)
    return f"{values['MISO']}: {text}" if text and "MISO" in values else text
