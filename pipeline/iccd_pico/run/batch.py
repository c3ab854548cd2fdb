"""This module holds the work on one batch of records: describe, check, and render what passes."""

from collections.abc import Collection
from functools import cache

from iccd_pico.check.candidates import Candidates
from iccd_pico.check.checker import Checker
from iccd_pico.check.source.record import check_source
from iccd_pico.check.source.subject import Subject
from iccd_pico.graph.turtle import Rendered
from iccd_pico.identify.job import Job
from iccd_pico.model.description import PLAIN
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.record import Record, Rejected
from iccd_pico.model.summary import Tally
from iccd_pico.run.describer import Describer
from iccd_pico.run.outcome import Accepted, Outcome, WorkerHooks
from iccd_pico.run.setup import Setup
from iccd_pico.write.records.formats import FORMATS

RECORDS = "records"
"""This is asked for like a format, and gives the descriptions themselves."""


class BatchWork:
    def __init__(self, setup: Setup, engine: str, formats: Collection[str], added: WorkerHooks) -> None:
        self._prepare = added.prepare
        self._setup = setup
        self._formats = formats
        self._describer = Describer(setup, added.is_image_held)
        self._candidates = Candidates(setup.registry)
        self._context = setup.context._replace(engine=engine)
        self._checker = cache(lambda with_plain: Checker(setup.shapes(with_plain), engine, setup.namespaces))

    def __call__(self, batch: list[Job | Finding]) -> Outcome:
        outcome = Outcome(Tally())
        jobs = [item for item in batch if isinstance(item, Job)]
        described = self._describer.describe(jobs, outcome.tally)
        records = [Rendered(each.description, self._setup.base) for each in described]
        with_plain = any(PLAIN in each.description.links for each in described)
        results = self._checker(with_plain).check(list(map(self._candidates.of, jobs, records)))
        checked = zip(records, described, results, strict=True)
        accepted, accepted_jobs = [], []
        for item in batch:
            if isinstance(item, Finding):
                outcome.findings.append(item)
                continue
            record, (_, leaks, images), broken_rules = next(checked)
            findings = self._with_source(item, [*item.findings, *leaks, *broken_rules], outcome)
            outcome.findings.extend(findings)
            violation = next((each for each in findings if each.severity == VIOLATION), None)
            if violation and not self._setup.options.keep_invalid:
                violation = violation._replace(uid=item.uid)
                outcome.rejected.append(Rejected(violation, item.profile, item.is_profile_clear, was_checked=True))
                continue
            accepted.append(record)
            accepted_jobs.append(item)
            outcome.uids.append(item.uid)
            outcome.images.update((key, image) for key, image in (images or {}).items() if image)
            if self._prepare:
                outcome.prepared.append(self._prepare(record.description, item, self._setup.options))
            if RECORDS in self._formats:
                shown = tuple(each for each in findings if not self._setup.is_ignored(each))
                outcome.records.append(Accepted(record.description, item.source.file, item.source.line, shown))
        if accepted:
            self._render(accepted, accepted_jobs, outcome)
        return outcome

    def _with_source(self, job: Job, findings: list[Finding], outcome: Outcome) -> list[Finding]:
        """Add the findings about the ICCD record itself, if they were asked for."""
        setup, record = self._setup, job.source
        if not (setup.options.check_source and isinstance(record, Record)):
            return findings
        mapping = setup.registry.table(job.type, record.version)
        assert mapping
        checked = check_source(Subject(job, record, mapping, setup.policy.forbidden_in(job, mapping)), findings)
        outcome.claims += checked.claims
        outcome.tally.paragraphs.update(checked.paragraphs)
        return checked.findings

    def _render(self, records: list[Rendered], jobs: list[Job], outcome: Outcome) -> None:
        sources = {job.uid: job.source for job in jobs}
        for name, format_ in FORMATS.items():
            if name in self._formats and format_.is_possible(self._context):
                outcome.pieces[name], findings, tally = format_.write(records, self._context)
                outcome.findings += [f._replace(file=sources[f.uid].file, line=sources[f.uid].line) for f in findings]
                outcome.tally.add(tally or Tally())
