"""The work on one batch of records: describe, check, and render what passes."""

from collections.abc import Callable, Collection
from functools import cache
from typing import NamedTuple

from iccd_pico.check.candidates import Candidates
from iccd_pico.check.checker import Checker
from iccd_pico.check.source.record import check_source
from iccd_pico.check.source.subject import Subject
from iccd_pico.graph.turtle import Rendered
from iccd_pico.identify.job import Job
from iccd_pico.model.description import PLAIN
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.image import WebImage
from iccd_pico.model.record import Published, Record, Rejected
from iccd_pico.model.summary import Tally
from iccd_pico.run.describer import Describer
from iccd_pico.run.outcome import Accepted, Assessment, History, Outcome, Recalled, WorkerHooks
from iccd_pico.run.setup import Setup
from iccd_pico.write.records.formats import FORMATS

RECORDS = "records"
"""This is asked for like a format, and gives the descriptions themselves."""


class _Worked(NamedTuple):
    record: Rendered
    images: dict[str, WebImage | None]
    assessment: Assessment


class BatchWork:
    def __init__(
        self,
        setup: Setup,
        engine: str,
        formats: Collection[str],
        added: WorkerHooks,
        history: History | None,
        parsed: Callable[[Job], Job],
    ) -> None:
        self._prepare, self._write = added.prepare, added.write
        self._history, self._parsed = history, parsed
        self._setup = setup
        self._formats = formats
        self._describer = Describer(
            setup, added.is_image_held, with_arco_texts="arco" in formats or bool(added.prepare)
        )
        self._candidates = Candidates(setup.registry)
        self._context = setup.context._replace(engine=engine)
        self._checker = cache(lambda *wanted: Checker(setup.shapes(*wanted), engine, setup.namespaces))

    def __call__(self, batch: list[Job | Finding]) -> Outcome:
        outcome = Outcome(Tally())
        jobs = [item for item in batch if isinstance(item, Job)]
        found = self._history.recall(jobs) if self._history else [Recalled(b"", None)] * len(jobs)
        recalled = {job.uid: each for job, each in zip(jobs, found, strict=True)}
        worked = self._worked([self._parsed(job) for job in jobs if recalled[job.uid].assessment is None])
        accepted = []
        for item in batch:
            if isinstance(item, Finding):
                outcome.findings.append(item)
                continue
            assessment = recalled[item.uid].assessment or worked[item.uid].assessment
            findings = self._with_source(item, [*item.findings, *assessment.findings], outcome)
            outcome.findings += findings
            violation = next((each for each in findings if each.severity == VIOLATION), None)
            if violation and not self._setup.options.keep_invalid:
                violation = violation._replace(uid=item.uid)
                outcome.rejected.append(Rejected(violation, item.profile, item.is_profile_clear, was_checked=True))
                continue
            accepted.append(item)
            if item.uid in worked:
                self._hand_over(item, worked[item.uid], findings, outcome)
        outcome.uids = [job.uid for job in accepted]
        self._render([(job, worked[job.uid]) for job in accepted if job.uid in worked], outcome)
        for job in jobs:
            assessment = recalled[job.uid].assessment or worked[job.uid].assessment
            outcome.findings += assessment.format_findings
            for counts in assessment.counts:
                outcome.tally.count(counts)
        if history := self._history:
            new = {uid: each.assessment for uid, each in worked.items()}
            outcome.memos = [history.memo(job, recalled[job.uid].digest, new.get(job.uid)) for job in accepted]
        if self._write:
            self._write(outcome, self._setup)
        return outcome

    def _worked(self, jobs: list[Job]) -> dict[str, _Worked]:
        """Describe the records, and check them together."""
        if not jobs:
            return {}
        described = self._describer.describe(jobs)
        records = [Rendered(each.description, self._setup.base) for each in described]
        with_plain = any(PLAIN in each.description.links for each in described)
        has_rdf = any(isinstance(job.source, Published) and job.source.triples for job in jobs)
        results = self._checker(with_plain, has_rdf).check(list(map(self._candidates.of, jobs, records)))
        return {
            job.uid: _Worked(record, made.images, Assessment(made.findings + broken_rules, [], [made.counts]))
            for job, made, record, broken_rules in zip(jobs, described, records, results, strict=True)
        }

    def _hand_over(self, job: Job, worked: _Worked, findings: list[Finding], outcome: Outcome) -> None:
        description = worked.record.description
        outcome.images.update((key, image) for key, image in worked.images.items() if image)
        if self._prepare:
            outcome.prepared.append(self._prepare(worked.record, job))
        if RECORDS in self._formats:
            shown = tuple(each for each in findings if not self._setup.is_ignored(each))
            outcome.records.append(Accepted(description, job.file, job.line, shown))

    def _with_source(self, job: Job, findings: list[Finding], outcome: Outcome) -> list[Finding]:
        """Add the findings about the ICCD record itself, if they were asked for."""
        setup = self._setup
        if not (setup.options.check_source and isinstance(record := job.source, Record)):
            return findings
        mapping = setup.registry.table(job.type, record.version)
        assert mapping
        checked = check_source(Subject(job, record, mapping, setup.policy.forbidden_in(job, mapping)), findings)
        outcome.claims += checked.claims
        outcome.tally.paragraphs.update(checked.paragraphs)
        return checked.findings

    def _render(self, accepted: list[tuple[Job, _Worked]], outcome: Outcome) -> None:
        """Write the records in each format, and add what the format finds and counts to their assessments."""
        by_uid = {job.uid: (job, worked.assessment) for job, worked in accepted}
        for name, format_ in FORMATS.items():
            if accepted and name in self._formats and format_.is_possible(self._context):
                written = format_.write([worked.record for _, worked in accepted], self._context)
                outcome.pieces[name] = written.pieces
                for finding in written.findings:
                    job, assessment = by_uid[finding.uid]
                    assessment.format_findings.append(finding._replace(file=job.file, line=job.line))
                for (_, worked), counts in zip(accepted, written.counts, strict=False):
                    worked.assessment.counts.append(counts)
