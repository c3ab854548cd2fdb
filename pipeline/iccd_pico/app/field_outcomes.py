"""The app tells what became of each of a record's fields, from what the pipeline made of it."""

from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.identify.job import Job
from iccd_pico.model.description import Description
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Record
from iccd_pico.model.terms import GEO
from iccd_pico.run.setup import Setup
from iccd_pico.withhold.cleared import clear
from iccd_pico.withhold.policy import REASONS

PUBLISHED, WITHHELD, UNMAPPED = "published", "withheld", "unmapped"


class FieldOutcome(NamedTuple):
    status: str
    reason: Text | None = None


def field_outcomes(job: Job, record: Record, description: Description, setup: Setup) -> Iterator[FieldOutcome]:
    """Return what became of each of the record's values, in their order."""
    mapping = setup.registry.table(job.type, record.version)
    assert mapping
    cleared = clear(job, record, mapping, setup.policy)
    reasons, left = {code: REASONS[reason] for reason, code in cleared.removed}, set(cleared.values)
    fields = {field for statement in description.statements for field in statement.fields}
    stated = {value for _, value in fields}
    point = {link.value for link in description.links if link.predicate in (GEO.lat, GEO.long)}
    in_links = {name for template in setup.templates.values() for name in template.names}
    for path, text, line in record.values:
        code = path.rpartition("/")[2]
        if code in reasons and (path, text, line) not in left:
            yield FieldOutcome(WITHHELD, reasons[code])
        elif (
            code in (*IDENTITY, *in_links)
            or (code, text) in fields
            or (mapping.maps(path) and text in stated)  # under another label, as in a postal address
            or text.replace(",", ".") in point
        ):
            yield FieldOutcome(PUBLISHED)
        else:
            yield FieldOutcome(UNMAPPED)
