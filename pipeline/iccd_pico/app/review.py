"""The review shows one record's fields, each with what became of it and with its findings."""

from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.app.choices import answers_for, run_options
from iccd_pico.app.destinations import DESTINATIONS
from iccd_pico.app.field_outcomes import PUBLISHED, UNMAPPED, FieldOutcome, field_outcomes
from iccd_pico.app.holdings import Holdings
from iccd_pico.identify.job import Job
from iccd_pico.model.description import Description
from iccd_pico.model.finding import Finding
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Published, Record
from iccd_pico.model.terms import DCTERMS, GEO, IP
from iccd_pico.run.setup import Setup
from iccd_pico.store.review_index import Reviewed
from iccd_pico.tables.concepts import concepts
from iccd_pico.tables.labels import ELEMENT_LABELS

_REJECTED, _MISSING = FieldOutcome("rejected"), FieldOutcome("missing")
_DERIVED = {
    IP.startYear: Text("First year", "Anno iniziale"),
    IP.endYear: Text("Last year", "Anno finale"),
    GEO.lat: Text("Latitude", "Latitudine"),
    GEO.long: Text("Longitude", "Longitudine"),
}


class Row(NamedTuple):
    path: str
    label: str
    text: str
    line: int
    outcome: FieldOutcome
    findings: list[Finding]

    @property
    def code(self) -> str:
        return self.path.rpartition("/")[2]

    @property
    def can_be_withheld(self) -> bool:
        return self.outcome.status == PUBLISHED and ":" not in self.path and self.code not in IDENTITY


def rows_of(record: Reviewed, holdings: Holdings, setup: Setup, lang: str) -> tuple[list[Row], list[Finding]]:
    """Return the fields, and the findings that are about none. A missing field gets a row at the end."""
    rows, missing, general = list(_fields(record, holdings, setup, lang)), [], []
    for finding in record.findings:
        named = [row for row in reversed(rows) if finding.field in row.path.split("/")]
        if named:
            max(named, key=lambda row: (row.text == finding.value, row.line == finding.line)).findings.append(finding)
        elif finding.field in setup.registry.fields and record.source and not finding.value:
            missing.append(Row(finding.field, _label(finding.field, record, setup), "", 0, _MISSING, [finding]))
        else:
            general.append(finding)
    return rows + missing, general


def _label(code: str, record: Reviewed, setup: Setup) -> str:
    return setup.registry.label(
        code, record.job.type if record.job else "", record.source.version if record.source else ""
    )


def _fields(record: Reviewed, holdings: Holdings, setup: Setup, lang: str) -> Iterator[Row]:
    source, job, description = record.source, record.job, record.description
    if isinstance(source, Published):
        outcome = FieldOutcome(PUBLISHED) if description else _REJECTED
        yield from (
            Row(each.name, _named(each.name, lang), each.text, each.line, outcome, []) for each in source.elements
        )
    elif isinstance(source, Record):
        outcomes = _outcomes(job, source, holdings, setup) if job and description else [_REJECTED] * len(source.values)
        for (path, text, line), outcome in zip(source.values, outcomes, strict=True):
            yield Row(path, _label(path.rpartition("/")[2], record, setup), text, line, outcome, [])


def _outcomes(job: Job, record: Record, holdings: Holdings, setup: Setup) -> list[FieldOutcome]:
    """Return the outcomes in the download. A destination may publish more, and then the outcome names it."""
    outcomes = list(field_outcomes(job, record, setup, holdings.chosen_formats))
    for name, destination in DESTINATIONS.items():
        answers = answers_for(holdings, name)
        is_wider = answers.get("all_fields") or "arco" in destination.formats
        if name in holdings.places and is_wider:
            there = field_outcomes(job, record, Setup(run_options(answers, "en")), destination.formats)
            only = FieldOutcome(PUBLISHED, Text(f"only for: {destination.name.en}", f"solo per: {destination.name.it}"))
            outcomes = [
                only if (here.status, other.status) == (UNMAPPED, PUBLISHED) else here
                for here, other in zip(outcomes, there, strict=True)
            ]
    return outcomes


def _named(element: str, lang: str) -> str:
    return ELEMENT_LABELS[element].say(lang) if element in ELEMENT_LABELS else element


def published_of(description: Description, lang: str) -> dict[str, list[str]]:
    """Return readable values, by what people call each element. What the graph derives follows."""
    said: dict[str, list[str]] = {}
    for each in description.statements:
        concept = concepts().get(each.text)
        readable = each.text if each.scheme == DCTERMS.DCMIType else each.value or each.text
        said.setdefault(_named(each.element, lang), []).append(concept.labels[lang] if concept else readable)
    for link in description.links:
        if link.predicate in _DERIVED:
            said[_DERIVED[link.predicate].say(lang)] = [link.value]
    return said
