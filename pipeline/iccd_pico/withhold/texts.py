"""Free text may say what a withheld field would have said. No finding here quotes a value."""

from collections.abc import Iterator

from iccd_pico.identify.job import Job
from iccd_pico.model.caching import cached
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Record, Value
from iccd_pico.model.terms import DC, DCTERMS
from iccd_pico.tables.mapping import Mapping, leaf
from iccd_pico.withhold.echoes import Secrets

ONLY_WHEN_OPEN = ("note", "inscription")
"""These facts tell an object's story, which often names its owner or its place. They need profile 1."""

_FREE_ELEMENTS = (DC.title, DCTERMS.alternative, DC.subject, DC.description)
_FREE_FACTS = (*ONLY_WHEN_OPEN, "object_qualifier", "designation", "proper_title", "subject", "description", "part")
_ECHO = Message(
    "withheld-echo",
    "A withheld address, building or owner also stands in text that is published",
    "Un indirizzo, edificio o proprietario omesso compare anche in un testo pubblicato",
)


def echoes(
    job: Job, record: Record, mapping: Mapping, forbidden: frozenset[str], all_fields: bool
) -> tuple[set[Value], list[Finding]]:
    """Return the values to leave out since they repeat a withheld one, and a finding for each field with an echo.

    A field that the table maps is not left out, since PICO may require it, unless it only stands in for another.
    """
    revealing = forbidden.intersection(mapping.meaning.revealing.split())
    secrets = Secrets((code, text) for path, text, _ in record.values if (code := _code(path)) in revealing)
    left_out, findings = set(), {}
    for value in _free_values(record, mapping, forbidden, all_fields) if secrets else ():
        path, text, line = value
        for withheld in secrets.echoed_in(text):
            field, is_kept = _code(path), mapping.maps(path) and _code(path) not in _stand_ins(mapping)
            message = _published(withheld, field) if is_kept else _left_out(withheld, field)
            findings[message] = Finding(
                WARNING, _ECHO, message, record.file, line, job.uid, field, is_about_privacy=True
            )
            if not is_kept:
                left_out.add(value)
    return left_out, list(findings.values())


def _code(path: str) -> str:
    return path.rpartition("/")[2]


def _free_values(record: Record, mapping: Mapping, forbidden: frozenset[str], all_fields: bool) -> Iterator[Value]:
    free = _free_codes(mapping)
    for value in record.values:
        if (code := _code(value[0])) not in forbidden and (all_fields or code in free):
            yield value


@cached
def _free_codes(mapping: Mapping) -> frozenset[str]:
    rows = (row for row in mapping.rows if row.element in _FREE_ELEMENTS)
    in_pico = {code for row in rows for code in (*row.codes, *map(leaf, row.also))}
    return frozenset(in_pico.union(*map(mapping.meaning.codes_of, _FREE_FACTS)))


@cached
def _stand_ins(mapping: Mapping) -> frozenset[str]:
    """Return the fields that the table uses only where an earlier row gave nothing."""
    always = {code for row in mapping.rows if not row.fallback for code in (*row.codes, *map(leaf, row.also))}
    return frozenset(code for row in mapping.rows for code in row.codes) - always


def _published(withheld: str, field: str) -> Text:
    return Text(
        f"{withheld} is withheld, but its value also stands in {field}, which is published. Reword {field}",
        f"{withheld} è omesso, ma il suo valore compare anche in {field}, che è pubblicato. Riformulare {field}",
    )


def _left_out(withheld: str, field: str) -> Text:
    return Text(
        f"{field} repeats {withheld}, which is withheld, so it is left out. Reword {field}",
        f"{field} ripete {withheld}, che è omesso, quindi è escluso. Riformulare {field}",
    )
