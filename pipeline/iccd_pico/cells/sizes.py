"""The grammar of sizes. It reads the whole text or nothing.

sizes = item, any number of times
item  = [part] [unit] [labels] [part] [unit] side (x side)* [(part)]
side  = [label] [unit] number [unit] [label]
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import unaccented

WEIGHT = "peso"
DIMENSIONS = {
    "altezza": "height", "larghezza": "width", "profondità": "depth", "lunghezza": "length", "diametro": "diameter",
    "spessore": "thickness", WEIGHT: "weight",
}  # fmt: skip
USUAL_ORDER = ("altezza", "larghezza", "profondità")
CENTIMETRES = {
    "mm": "0.1", "millimetri": "0.1", "cm": "1", "centimetri": "1", "dm": "10", "m": "100", "mt": "100", "metri": "100",
}  # fmt: skip
GRAMS = {"mg": "0.001", "g": "1", "gr": "1", "grammi": "1", "hg": "100", "kg": "1000", "chilogrammi": "1000"}
# 1.200 may be either a thousand and more or little over one, so it is not read.
NUMBER = re.compile(r"(?![1-9][0-9]{0,2}\.[0-9]{3}(?![0-9]))[0-9]{1,9}(?:[.,][0-9]{1,9})?")

_LONGEST = 300
_LABELS = {
    short: word
    for word, shorts in {
        "altezza": "altezza alt h a", "larghezza": "larghezza largh larg la l", "profondità": "profondita prof pr p",
        "lunghezza": "lunghezza lungh lung lu", "diametro": "diametro diam dia ø d", "spessore": "spessore spess sp",
        WEIGHT: WEIGHT,
    }.items()
    for short in shorts.split()
}  # fmt: skip
_NOISE = re.compile(r"\(?\b(?:circa|ca|max|massim[aoe]|totale|misure|dimensioni|dim)\b\.?\)?")
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)*|(?<![a-wyz])x(?![a-z]{3})|[^\W\d_]+|[^\s.=:]")
# An item is matched on one letter for each token: Number, Unit, Label, Word, and the signs themselves.
_ITEM = re.compile(
    r"(?P<part>W+)?(?:U,?)?(?P<labels>L(?:xL)+)?(?:L(?P<of>W+))?U?"
    r"L?U?N(?:U(?![NL]))?(?:L(?=x))?(?:U?xL?U?N(?:U(?![NL]))?(?:L(?=x))?)*(?:U(?=L[^NU]|L$))?(?:L(?=[,;]|$))?"
    r"(?:\((?P<remark>[WL]+)\))?"
)


class Side(NamedTuple):
    dimension: str  # a key of DIMENSIONS
    value: str  # as written
    unit: str = ""
    part: str = ""
    is_assumed: bool = False  # it had no label


@cached
def read_sizes(text: str, order: Sequence[str] = USUAL_ORDER) -> tuple[Side, ...]:
    """Read the sizes in a text, or return none. Those that have no label take the dimensions in `order`."""
    plain = re.sub(r"[×*]", " x ", unaccented(text.lower().replace("⌀", "ø"))) if len(text) <= _LONGEST else ""
    plain = re.sub(r"(?<=[mh])x(?= ?[0-9])|(?<=[0-9] )per\b", " x ", _NOISE.sub(" ", plain.replace("n.d.", "nd")))
    tokens = _TOKEN.findall(plain)
    kinds = "".join(map(_kind, tokens))
    sides: list[Side] = []
    at, part, is_first = 0, "", True
    while at < len(kinds):
        if kinds[at] in ",;-/":
            part, is_first = ("", True) if kinds[at] == ";" else (part, is_first)
            at += 1
            continue
        item = _ITEM.match(kinds, at)
        # A word after a number makes it a count, and a remark may be about the earlier items too.
        if not item or kinds.startswith("W", item.end()) or (item["remark"] and not is_first):
            return ()
        words = {name: " ".join(tokens[slice(*item.span(name))]) for name in ("part", "of", "remark") if item[name]}
        part = words.get("part", part)
        end = item.start("remark") if item["remark"] else item.end()
        found = _sides(tokens[at:end], kinds[at:end], order, words.get("of") or words.get("remark") or part)
        if found is None:
            return ()
        sides += found
        at, is_first = item.end(), False
    is_sound = len({(each.dimension, each.part) for each in sides}) == len(sides)
    return _with_shared_units(sides) if is_sound else ()


def _kind(token: str) -> str:
    if NUMBER.fullmatch(token) or token == "nd":
        return "N"
    if token in CENTIMETRES or token in GRAMS:
        return "U"
    return "L" if token in _LABELS else token if token in "x,;-/()" else "W" if token.isalpha() else "?"


def _sides(tokens: list[str], kinds: str, order: Sequence[str], part: str) -> list[Side] | None:
    """Give each number of one item its dimension and its unit."""
    labels, units, numbers = ([each for each, of in zip(tokens, kinds, strict=True) if of == kind] for kind in "LUN")
    dimensions = [_LABELS[each] for each in labels] or list(order[: len(numbers)])
    if len(labels) == 1 < len(numbers):  # "h 30 x 20", or "30 x 20 x h 15"
        place = kinds.count("x", 0, kinds.index("L"))
        others = [each for each in order if each not in dimensions]
        dimensions = [*others[:place], *dimensions, *others[place:]][: len(numbers)]
    if len(set(units)) == 1 or not units:
        units = [next(iter(units), "")] * len(numbers)
    if not len(dimensions) == len(units) == len(numbers):
        return None
    return [
        Side(dimension, number, unit, part, len(labels) < len(numbers))
        for dimension, number, unit in zip(dimensions, numbers, units, strict=True)
        if number != "nd" and number.strip("0.,")
    ]


def _with_shared_units(sides: list[Side]) -> tuple[Side, ...]:
    """Let a unit that is stated once hold for every size of its kind. A number of grams with no label is a weight."""
    sides = [
        each._replace(dimension=WEIGHT, is_assumed=False) if each.unit in GRAMS and each.is_assumed else each
        for each in sides
    ]
    shared = []
    for side in sides:
        fitting = GRAMS if side.dimension == WEIGHT else CENTIMETRES
        stated = {each.unit for each in sides if each.unit in fitting}
        shared.append(side if side.unit or len(stated) != 1 else side._replace(unit=stated.pop()))
    return tuple(shared)
