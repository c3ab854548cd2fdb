"""A record's measures become numbers, each with its unit and the part that was measured."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from msgspec.structs import astuple

from iccd_pico.derive.facts import Parts
from iccd_pico.map.readable import measured_part
from iccd_pico.model.work import Measurement, Size
from iccd_pico.tables.meaning import Measure

# 1.200 may be either a thousand and more or little over one, so it is not read.
_NUMBER = re.compile(r"(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]{1,9}(?:[.,][0-9]{1,9})?")
_DIMENSIONS = {
    "altezza": "height", "larghezza": "width", "profondità": "depth", "lunghezza": "length", "diametro": "diameter",
    "peso": "weight",
}  # fmt: skip
_CENTIMETRES = {
    "mm": "0.1", "millimetri": "0.1", "cm": "1", "centimetri": "1", "dm": "10", "m": "100", "mt": "100", "metri": "100",
}  # fmt: skip
_GRAMS = {"mg": "0.001", "g": "1", "gr": "1", "grammi": "1", "hg": "100", "kg": "1000", "chilogrammi": "1000"}
_TIMES = re.compile(r"(?<!\bma) ?[x×] ?(?=\w)")


def measurements_of(groups: list[Parts], measure: Measure) -> Iterator[Measurement]:
    words = measure.sides | measure.lengths | measure.weights
    for group in groups:
        pairs = [(words[code], value) for code, value in group.items() if code in words]
        if measure.dimension in group:  # 4.00 may give several at once: altezzaxlunghezza, 122x171
            names, values = (_TIMES.split(group.get(code, "").lower()) for code in (measure.dimension, measure.value))
            pairs += zip(names, values, strict=True) if len(names) == len(values) else ()
        unit, part = group.get(measure.unit, ""), measured_part(measure, group)
        for name, value in pairs:
            if _NUMBER.fullmatch(value) and value.strip("0.,"):
                yield Measurement(name, value.replace(",", "."), unit, part, value)


def sizes_of(measurements: Iterable[Measurement]) -> tuple[Size, ...]:
    """Return the sizes of the whole whose unit is stated. A dimension that is given in two ways gives none."""
    found: dict[str, set[Decimal]] = {}
    for word, value, unit, part, _ in map(astuple, measurements):
        factors = _GRAMS if word == "peso" else _CENTIMETRES
        fitting = [factors[each] for each in re.findall(r"\w+", unit.lower()) if each in factors]  # as in "mm/ g"
        if word in _DIMENSIONS and len(fitting) == 1 and not part:
            found.setdefault(_DIMENSIONS[word], set()).add(Decimal(value) * Decimal(fitting[0]))
    return tuple(Size(name, f"{values.pop().normalize():f}") for name, values in found.items() if len(values) == 1)
