"""A private owner is never a node of the graph, and a record that names one in its PICO is reported."""

import re
from collections.abc import Iterator

from iccd_pico.identify.job import Job
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message
from iccd_pico.model.record import Group, Record, found_at
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.mapping import Mapping

_PRIVATE = re.compile(r"privat|persona fisica", re.IGNORECASE)
_NAMED = Message(
    "private-owner",
    "The record is open (ADSP 1), so the name of its private owner is published. If it must not be, set ADSP to 2",
    "La scheda è pubblica (ADSP 1), quindi il nome del proprietario privato è pubblicato. Per evitarlo, portare ADSP "
    "a 2",
)


def is_private(legal_situation: str) -> bool:
    return bool(_PRIVATE.search(legal_situation))


def private_owners(
    job: Job, record: Record, fields: Group, mapping: Mapping, forbidden: frozenset[str]
) -> Iterator[Finding]:
    """Yield a finding if the record publishes a name beside a private kind of ownership. `fields` are by code."""
    meaning = mapping.meaning
    kinds, names = meaning.codes_of("owner", "kind"), meaning.codes_of("owner", "name") - forbidden
    groups = (each for source in meaning.sources["owner"] for each in found_at(fields, source.path))
    private = (
        group
        for group in groups
        if not isinstance(group, str) and any(is_private(str(each)) for code in kinds for each in group.get(code, ()))
    )
    named = [each for group in private for code in names for each in group.get(code, ())]
    for path, text, line in record.values if named else ():
        if (code := path.rpartition("/")[2]) in names and text in named and not is_not_recorded(text):
            yield Finding(WARNING, _NAMED, _NAMED, record.file, line, job.uid, code, is_about_privacy=True)
            return
