"""The app tells what became of each of a record's values, by changing it and seeing what is then written."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from iccd_pico.graph.turtle import Rendered
from iccd_pico.identify.job import Job
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Group, Record
from iccd_pico.run.describer import Describer
from iccd_pico.run.setup import Setup
from iccd_pico.withhold.cleared import clear
from iccd_pico.withhold.policy import REASONS
from iccd_pico.write.records.formats import FORMATS

PUBLISHED, WITHHELD, UNMAPPED = "published", "withheld", "unmapped"

_DERIVED = Text("not as it is written, but in what follows from it", "non com'è scritto, ma in ciò che se ne ricava")


class FieldOutcome(NamedTuple):
    status: str
    reason: Text | None = None


def field_outcomes(job: Job, record: Record, setup: Setup, formats: Collection[str]) -> Iterator[FieldOutcome]:
    """Return what became of each of the record's values, in their order."""
    mapping = setup.registry.table(job.type, record.version)
    assert mapping
    cleared, describer = clear(job, record, mapping, setup.policy), Describer(setup, None, "arco" in formats)
    reasons, left = {code: REASONS[reason] for reason, code in cleared.removed}, set(cleared.values)

    def written(changed: Record) -> bytes:
        rendered = [Rendered(each.description, setup.base) for each in describer.describe([job.with_source(changed)])]
        # Every other format says only what the graph does.
        names = ["ttl", *{"arco"}.intersection(formats)]
        return b"".join(piece for name in names for piece in FORMATS[name].write(rendered, setup.context).pieces)

    unchanged, numbers = written(record), {text: at for at, (_, text, _) in enumerate(record.values)}
    with_marks: dict[str, bytes] = {}
    for path, text, line in record.values:
        code = path.rpartition("/")[2]
        if code in reasons and (path, text, line) not in left:
            yield FieldOutcome(WITHHELD, reasons[code])
            continue
        if code not in IDENTITY and path not in with_marks:
            with_marks[path] = written(record._replace(fields=_marked(record.fields, path.split("/"), numbers)))
        if code in IDENTITY or _mark(numbers[text]).encode() in with_marks[path].lower():
            yield FieldOutcome(PUBLISHED)
        else:
            yield FieldOutcome(UNMAPPED) if with_marks[path] == unchanged else FieldOutcome(PUBLISHED, _DERIVED)


def _mark(number: int) -> str:
    return f"zq{''.join(chr(ord('a') + int(digit)) for digit in str(number))}qz"


def _marked(group: Group, path: list[str], numbers: dict[str, int]) -> Group:
    """Return the fields with a mark of its own in each value at this path."""
    code, *below = path
    return group | {
        code: [
            f"{_mark(numbers.get(each, 0))} {each}" if isinstance(each, str) else _marked(each, below, numbers)
            for each in group.get(code, ())
            if below or isinstance(each, str)
        ]
    }
