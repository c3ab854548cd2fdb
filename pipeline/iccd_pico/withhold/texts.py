"""Free text may say what a withheld field would have said. No finding here quotes a value."""

from collections.abc import Iterator

from iccd_pico.identify.job import Job
from iccd_pico.model.caching import cached
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Record, Value
from iccd_pico.model.terms import DC, DCTERMS
from iccd_pico.tables.mapping import Mapping, leaf
from iccd_pico.tables.relations import EVENTS, TO_PLACES
from iccd_pico.withhold.echoes import Secrets

ONLY_WHEN_OPEN = ("note", "inscription")
"""These facts tell an object's story, which often names its owner or its place. They need profile 1."""

_FREE_ELEMENTS = (DC.title, DCTERMS.alternative, DC.subject, DC.description)
_FREE_FACTS = (*ONLY_WHEN_OPEN, "object_qualifier", "designation", "proper_title", "subject", "description", "part")
_FREE_GROUPS = ("citation", "original", "other_attribution", *(each.fact for each in EVENTS.values()))
_ECHO = Message(
    "withheld-echo",
    "A withheld address, building or owner also stands in text that is published",
    "Un indirizzo, edificio o proprietario omesso compare anche in un testo pubblicato",
)


def echoes(
    job: Job, record: Record, mapping: Mapping, forbidden: frozenset[str], all_fields: bool
) -> tuple[set[Value], list[Finding]]:
    """Return the values that repeat a withheld one, and a finding for each field that does."""
    revealing = forbidden.intersection(mapping.meaning.revealing.split())
    secrets = Secrets((code, text) for path, text, _ in record.values if (code := _code(path)) in revealing)
    echoing, findings = set(), {}
    for value in _free_values(record, mapping, forbidden, all_fields) if secrets else ():
        path, text, line = value
        for withheld in secrets.echoed_in(text):
            field, is_kept = _code(path), mapping.maps(path)
            message = _published(withheld, field) if is_kept else _left_out(withheld, field)
            findings[message] = Finding(
                WARNING, _ECHO, message, record.file, line, job.uid, field, is_about_privacy=True
            )
            echoing.add(value)
    return echoing, list(findings.values())


def _code(path: str) -> str:
    return path.rpartition("/")[2]


def _free_values(record: Record, mapping: Mapping, forbidden: frozenset[str], all_fields: bool) -> Iterator[Value]:
    free, of_towns = _free_codes(mapping), _codes_of_towns(mapping)
    for value in record.values:
        if (code := _code(value[0])) not in forbidden and (all_fields or code in free) and code not in of_towns:
            yield value


@cached
def _free_codes(mapping: Mapping) -> frozenset[str]:
    rows = (row for row in mapping.rows if row.element in _FREE_ELEMENTS)
    in_pico = {code for row in rows for code in (*row.codes, *map(leaf, row.also))}
    meaning = mapping.meaning
    return frozenset(in_pico.union(*map(meaning.all_codes_of, _FREE_GROUPS), *map(meaning.codes_of, _FREE_FACTS)))


@cached
def _codes_of_towns(mapping: Mapping) -> frozenset[str]:
    """Return the fields that name a town or what lies above one. A palace may have the name of its town."""
    facts = "former_place", *(each.fact for each in TO_PLACES)
    parts = "municipality", "province", "region", "country"
    return frozenset().union(*(mapping.meaning.codes_of(fact, part) for fact in facts for part in parts))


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
