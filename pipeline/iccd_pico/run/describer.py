"""One job goes through withhold, map and derive."""

from collections import Counter, defaultdict
from typing import NamedTuple

from iccd_pico.check.leaks import echoes, forbidden_but_shown, free_texts
from iccd_pico.derive import facts
from iccd_pico.derive.exemptions import exemptions
from iccd_pico.derive.links import catalogue_links, coordinates, links_of
from iccd_pico.identify.job import Job
from iccd_pico.map.iccd import Mapper, Subject
from iccd_pico.map.published import PublishedMapper
from iccd_pico.model.description import RESTRICTED, Description, Link, Statement
from iccd_pico.model.finding import Finding
from iccd_pico.model.profile import OPEN, STRICTEST
from iccd_pico.model.record import Group, Published, Record, by_code
from iccd_pico.model.summary import Tally
from iccd_pico.run.setup import Setup
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.meaning import usual_meaning


class Described(NamedTuple):
    description: Description
    findings: list[Finding]


class Describer:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._published = PublishedMapper(setup.registry)
        self._mappers = {mapping: Mapper(mapping, setup.templates) for mapping in setup.registry.mappings}

    def describe(self, jobs: list[Job], tally: Tally) -> list[Described]:
        self._filled: defaultdict[tuple[Mapping, str, frozenset[str]], Counter[str]] = defaultdict(Counter)
        descriptions = [self._describe(job, tally) for job in jobs]
        for (mapping, type_, forbidden), paths in self._filled.items():
            for path, records in paths.items():
                if not mapping.maps(path) and path.rpartition("/")[2] not in forbidden:  # those count as withheld
                    tally.unmapped[type_, path] += records
        return descriptions

    def _describe(self, job: Job, tally: Tally) -> Described:
        mapping = self._setup.registry.by_type.get(job.type)
        if isinstance(job.source, Record):
            assert mapping
            description, findings = self._iccd(job, job.source, mapping, tally)
        else:
            description, findings = self._pico(job, job.source, mapping, tally)
        if self._setup.subjects and mapping and mapping.refine:
            refined = self._setup.subjects.refine(description.statements, mapping.refine)
            description = description._replace(statements=refined)
        if job.children:
            description = description.with_parts({*description.parts, *job.children})
        if self._setup.options.include_restricted:
            description = description._replace(links=(*description.links, RESTRICTED))
        tally.types[job.type] += 1
        tally.elements.update({statement.element for statement in description.statements})
        return Described(description, findings)

    def _iccd(self, job: Job, record: Record, mapping: Mapping, tally: Tally) -> Described:
        cleared = self._setup.policy.clear(job, record, mapping)
        subject = Subject(job.uid, by_code(cleared.fields), cleared.image_file, cleared.image_url)
        statements = self._mappers[mapping].map(subject)
        links = self._links(job, mapping, statements, subject.by_code) + coordinates(cleared.coordinates)
        links += exemptions(mapping, record.version, cleared.forbidden)
        tally.withheld.update(cleared.removed)
        self._filled[mapping, job.type, cleared.forbidden].update({path for path, _, _ in record.values})
        tally.placeholders += record.placeholders
        tally.without_profile += not job.profile
        tally.unclear_profile += not job.is_profile_clear
        description = Description(job.uid, job.type, job.level, statements, tuple(links))
        revealing = (
            cleared.forbidden.intersection(mapping.meaning.revealing.split()) if cleared.removed else frozenset()
        )
        return Described(
            description, list(echoes(job, record, revealing, free_texts(description))) if revealing else []
        )

    def _pico(self, job: Job, record: Published, mapping: Mapping | None, tally: Tally) -> Described:
        statements = self._published.map(record, mapping)
        links = self._links(job, mapping, statements, None) + list(record.links)
        findings: list[Finding] = []
        if mapping:
            forbidden = self._setup.policy.by_profile(mapping, job.profile or STRICTEST)
            if (
                not record.triples
            ):  # whoever published it has applied the profile, so what that withholds is not missing
                links += exemptions(mapping, mapping.version, forbidden)
        description = Description(job.uid, job.type, job.level, statements, tuple(links))
        if mapping and job.profile > OPEN and not record.is_restricted:
            findings += forbidden_but_shown(job, description, mapping, forbidden)
        tally.unmapped.update({(job.type, name) for name in record.unmapped})
        return Described(description, findings)

    def _links(
        self, job: Job, mapping: Mapping | None, statements: tuple[Statement, ...], fields: Group | None
    ) -> list[Link]:
        if mapping and mapping.declares_meaning and fields is not None:
            found = facts.in_record(fields, mapping.meaning)
        else:
            found = facts.in_statements(statements, mapping.meaning if mapping else usual_meaning())
        if mapping:
            facts.add_agents_of_rows(found, statements, [row for row in mapping.rows if row.role])
        derived = dict.fromkeys(links_of(found, job.uid, self._setup.base))
        return [*derived, *catalogue_links(job.uid, job.level, mapping.arco_class if mapping else "")]
