"""A batch's accepted records go on to EDM: made, checked, and given their likely tier."""

from iccd_pico.check.edm import EdmChecker
from iccd_pico.check.tiers import estimate
from iccd_pico.graph.edm import Publisher, edm_of
from iccd_pico.identify.job import Job
from iccd_pico.model.description import Description
from iccd_pico.model.finding import INFO, WARNING, Finding
from iccd_pico.run.outcome import Outcome
from iccd_pico.write.records.edm_xml import edm_document
from iccd_pico.write.reports.europeana import tier_and_cure, tier_name


class EdmBatchWork:
    def __init__(self, publisher: Publisher, engine: str) -> None:
        self._publisher = publisher
        self._checker = EdmChecker(engine)

    def add_to(self, outcome: Outcome, jobs: list[Job], records: list[Description]) -> None:
        made = [edm_of(record, self._publisher) for record in records]
        for job, edm, faults in zip(jobs, made, self._checker.faults(made), strict=True):
            place = job.source.file, job.source.line, job.uid
            outcome.findings += [Finding(WARNING, fault, fault, *place) for fault in dict.fromkeys(faults)]
            if not faults:
                tier, lacks = estimate(edm)
                outcome.findings.append(Finding(INFO, tier_name(tier), tier_and_cure(tier, lacks), *place))
                outcome.tally.tiers[tier] += 1
                outcome.tally.lacks.update(lacks)
                outcome.documents.append(("edm", job.uid, edm_document(edm)))
