"""A record's measures become numbers, each with its unit and the part that was measured."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from msgspec.structs import astuple

from iccd_pico.cells.sizes import CENTIMETRES, DIMENSIONS, GRAMS, NUMBER, USUAL_ORDER, WEIGHT, Side, read_sizes
from iccd_pico.derive.facts import Parts
from iccd_pico.map.readable import measured_part
from iccd_pico.model.work import Measurement, Size
from iccd_pico.tables.meaning import Measure

_IN_THE_GRAPH = DIMENSIONS.keys() - {"spessore"}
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
            if NUMBER.fullmatch(value):
                sides = [Side(name, value)] if value.strip("0.,") else []
            else:  # the field holds too much, as in "cm 70 x 100"
                sides = list(read_sizes(value, USUAL_ORDER if name == USUAL_ORDER[0] else (name,)))
            for each in sides:
                yield Measurement(
                    each.dimension, each.value.replace(",", "."), each.unit or unit, each.part or part, each.value
                )


def sizes_of(measurements: Iterable[Measurement]) -> tuple[Size, ...]:
    """Return the sizes of the whole whose unit is stated. A dimension that is given in two ways gives none."""
    found: dict[str, set[Decimal]] = {}
    for word, value, unit, part, _ in map(astuple, measurements):
        factors = GRAMS if word == WEIGHT else CENTIMETRES
        fitting = [factors[each] for each in re.findall(r"\w+", unit.lower()) if each in factors]  # as in "mm/ g"
        if word in _IN_THE_GRAPH and len(fitting) == 1 and not part:
            found.setdefault(DIMENSIONS[word], set()).add(Decimal(value) * Decimal(fitting[0]))
    return tuple(Size(name, f"{values.pop().normalize():f}") for name, values in found.items() if len(values) == 1)
