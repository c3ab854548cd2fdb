"""The work on one batch of records: describe, check, and render what passes."""

from collections.abc import Collection

from iccd_pico.check.checker import Checker
from iccd_pico.graph.turtle import turtle
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.options import Options
from iccd_pico.run.candidates import Candidates
from iccd_pico.run.describer import Describer
from iccd_pico.run.job import Accepted, Job, Outcome
from iccd_pico.run.setup import Setup
from iccd_pico.write.formats import RDF_FILES
from iccd_pico.write.json_ld import json_nodes
from iccd_pico.write.pico_xml import pico_document

RECORDS = "records"
"""Asked for like a format, it gives the descriptions themselves."""


class BatchWork:
    def __init__(self, setup: Setup, engine: str, formats: Collection[str]) -> None:
        self._setup = setup
        self._formats = formats
        self._describer = Describer(setup)
        self._candidates = Candidates(setup.registry, setup.base, self._describer.published)
        self._checker = Checker(setup.shapes, engine, setup.namespaces)

    def __call__(self, batch: list[Job | Finding]) -> Outcome:
        jobs = [item for item in batch if isinstance(item, Job)]
        descriptions = list(map(self._describer.describe, jobs))
        turtles = [turtle(description, self._setup.base).encode() for description in descriptions]
        results = self._checker.check(list(map(self._candidates.of, jobs, descriptions, turtles)))
        checked = zip(descriptions, turtles, results, strict=True)
        outcome = Outcome([], [], [], self._describer.take_tally(), [], {}, [])
        accepted, accepted_turtle = [], []
        for item in batch:
            if isinstance(item, Finding):
                outcome.findings.append(item)
                continue
            description, text, found = next(checked)
            findings = (*item.findings, *found)
            outcome.findings.extend(findings)
            if self._setup.options.keep_invalid or all(finding.severity != VIOLATION for finding in findings):
                accepted.append(Accepted(description, item.source.file, item.source.line, findings))
                accepted_turtle.append(text)
            else:
                outcome.rejected.append(item.uid)
        if accepted:
            self._render(accepted, accepted_turtle, outcome)
        return outcome

    def _render(self, accepted: list[Accepted], turtles: list[bytes], outcome: Outcome) -> None:
        base, namespaces = self._setup.base, self._setup.namespaces
        descriptions = [record.description for record in accepted]
        outcome.uids.extend(description.uid for description in descriptions)
        if "pico" in self._formats:
            outcome.pico.extend(pico_document(description, namespaces) for description in descriptions)
        if RECORDS in self._formats:
            outcome.records.extend(accepted)
        for name, file in RDF_FILES.items():
            if name in self._formats:
                records = [json_nodes(each, base).encode() for each in descriptions] if name == "jsonld" else turtles
                outcome.rdf[name] = file.join(records, namespaces)


def start_in_worker(options: Options, engine: str, formats: Collection[str]) -> BatchWork:
    return BatchWork(Setup(options), engine, formats)
