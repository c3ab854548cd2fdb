"""A record's measures become numbers, each with its unit and the part that was measured."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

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
    for dimension, value in _of_the_whole(measurements):
        if value is not None:
            found.setdefault(dimension, set()).add(value)
    return tuple(Size(name, f"{values.pop().normalize():f}") for name, values in found.items() if len(values) == 1)


def without_unit(measurements: Iterable[Measurement]) -> tuple[str, ...]:
    """Return the dimensions of the whole that are measured, but never in a unit that is known."""
    measured = list(_of_the_whole(measurements))
    sized = {dimension for dimension, value in measured if value is not None}
    return tuple(dict.fromkeys(dimension for dimension, _ in measured if dimension not in sized))


def _of_the_whole(measurements: Iterable[Measurement]) -> Iterator[tuple[str, Decimal | None]]:
    """Yield each dimension, with its value in centimetres or grams if its unit is known."""
    for each in measurements:
        if each.dimension in _IN_THE_GRAPH and not each.part:
            factors = GRAMS if each.dimension == WEIGHT else CENTIMETRES
            fitting = [factors[unit] for unit in re.findall(r"\w+", each.unit.lower()) if unit in factors]  # "mm/ g"
            yield DIMENSIONS[each.dimension], Decimal(each.value) * Decimal(fitting[0]) if len(fitting) == 1 else None
