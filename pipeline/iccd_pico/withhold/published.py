"""PICO and RDF from others count as published already, so what their own profile forbids is only reported."""

from collections.abc import Iterator

from iccd_pico.identify.job import Job
from iccd_pico.model.description import Description, Statement
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.profile import OPEN
from iccd_pico.model.record import Published
from iccd_pico.model.terms import GEO
from iccd_pico.tables.mapping import Mapping
from iccd_pico.withhold.texts import ONLY_WHEN_OPEN

_SHOWN = Message(
    "forbidden-shown",
    "The record shows a field that its own access profile (ADSP) forbids",
    "La scheda mostra un campo che il suo stesso profilo di accesso (ADSP) vieta",
)


def cleared_facts(job: Job, record: Published) -> tuple[tuple[str, dict[str, str]], ...]:
    """Return the facts that RDF gives beside its statements, less the notes of a record that is not open."""
    is_open = job.profile == OPEN or record.is_restricted
    return tuple(each for each in record.facts if is_open or each[0] not in ONLY_WHEN_OPEN)


def forbidden_but_shown(
    job: Job, record: Description, mapping: Mapping, forbidden: frozenset[str]
) -> Iterator[Finding]:
    """Find the fields that PICO or RDF from others shows although its profile forbids them."""
    codes = [code for statement in record.statements for code in _sources(statement, mapping) if code in forbidden]
    codes += [code for code, _ in record.group_fields if code in forbidden]
    codes += [link.predicate for link in record.links if link.predicate == GEO.lat]
    for code in dict.fromkeys(codes):
        message = Text(
            f"{code} is published, but the record's own profile (ADSP={job.profile}) forbids it",
            f"{code} è pubblicato, ma il profilo della scheda stessa (ADSP={job.profile}) lo vieta",
        )
        yield Finding(WARNING, _SHOWN, message, job.file, job.line, job.uid, code, is_about_privacy=True)


def _sources(statement: Statement, mapping: Mapping) -> Iterator[str]:
    """Return the fields behind a statement. An address has labels of its own, each standing for a field."""
    labels = {label: codes[0] for row in mapping.rows if row.scheme == statement.scheme for label, codes in row.address}
    return (labels.get(code, code) for code, _ in statement.fields)
