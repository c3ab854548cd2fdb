"""One job goes through withhold, map and derive."""

from collections import Counter, defaultdict

from iccd_pico.derive import facts
from iccd_pico.derive.exemptions import exemptions
from iccd_pico.derive.links import catalogue_links, coordinates, links_of
from iccd_pico.identify.job import Job
from iccd_pico.map.iccd import Mapper, Subject
from iccd_pico.map.published import PublishedMapper
from iccd_pico.model.description import Description, Link, Statement
from iccd_pico.model.record import Group, Published, Record, by_code
from iccd_pico.model.summary import Tally
from iccd_pico.run.setup import Setup
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.meaning import usual_meaning
from iccd_pico.withhold.policy import stated_profile


class Describer:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._published = PublishedMapper(setup.registry)
        self._mappers = {mapping: Mapper(mapping, setup.templates) for mapping in setup.registry.mappings}

    def describe(self, jobs: list[Job], tally: Tally) -> list[Description]:
        self._filled: defaultdict[tuple[Mapping, str, frozenset[str]], Counter[str]] = defaultdict(Counter)
        descriptions = [self._describe(job, tally) for job in jobs]
        for (mapping, type_, forbidden), paths in self._filled.items():
            for path, records in paths.items():
                if not mapping.maps(path) and path.rpartition("/")[2] not in forbidden:  # those count as withheld
                    tally.unmapped[type_, path] += records
        return descriptions

    def _describe(self, job: Job, tally: Tally) -> Description:
        mapping = self._setup.registry.by_type.get(job.type)
        if isinstance(job.source, Record):
            assert mapping
            description = self._iccd(job, job.source, mapping, tally)
        else:
            description = self._pico(job, job.source, mapping, tally)
        if self._setup.subjects and mapping and mapping.refine:
            refined = self._setup.subjects.refine(description.statements, mapping.refine)
            description = description._replace(statements=refined)
        if job.children:
            description = description.with_parts({*description.parts, *job.children})
        tally.types[job.type] += 1
        tally.elements.update({statement.element for statement in description.statements})
        return description

    def _iccd(self, job: Job, record: Record, mapping: Mapping, tally: Tally) -> Description:
        cleared = self._setup.policy.clear(record, mapping)
        subject = Subject(job.uid, cleared.record, by_code(cleared.record.fields))
        statements = self._mappers[mapping].map(subject)
        links = self._links(job, mapping, statements, subject.by_code) + coordinates(cleared.record.coordinates)
        links += exemptions(mapping, record.version, cleared.forbidden)
        tally.withheld.update(cleared.removed)
        self._filled[mapping, job.type, cleared.forbidden].update({path for path, _, _ in record.values})
        tally.placeholders += record.placeholders
        tally.without_profile += not cleared.has_profile
        return Description(job.uid, job.type, job.level, statements, tuple(links))

    def _pico(self, job: Job, record: Published, mapping: Mapping | None, tally: Tally) -> Description:
        statements = self._published.map(record, mapping)
        links = self._links(job, mapping, statements, None) + list(record.links)
        if mapping and not record.triples:
            # Whoever published it has applied the profile, so what that withholds is not missing.
            field = mapping.meaning.profile.rpartition("/")[2]
            profile = stated_profile([value for s in statements for code, value in s.fields if code == field])
            links += exemptions(mapping, mapping.version, self._setup.policy.forbidden(mapping, profile or 3))
        tally.unmapped.update({(job.type, name) for name in record.unmapped})
        return Description(job.uid, job.type, job.level, statements, tuple(links))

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
