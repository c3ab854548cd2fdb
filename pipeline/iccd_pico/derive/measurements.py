"""A record's measures become numbers, each with its unit and the part that was measured."""

import re
from collections.abc import Iterator

from iccd_pico.derive.facts import Parts
from iccd_pico.map.readable import measured_part
from iccd_pico.model.work import Measurement
from iccd_pico.tables.meaning import Measure

# 1.200 may be either a thousand and more or little over one, so it is not read.
_NUMBER = re.compile(r"(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]{1,9}(?:[.,][0-9]{1,9})?")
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
                yield Measurement(name, value.replace(",", "."), unit, part)
