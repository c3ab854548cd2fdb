"""A batch of jobs goes through withhold, map and derive."""

from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

from msgspec.structs import replace

from iccd_pico.derive import whole_record
from iccd_pico.derive.agents import Cited
from iccd_pico.derive.doubts import warning_of
from iccd_pico.derive.exemptions import exemptions, exemptions_of_pico
from iccd_pico.derive.outside_links import arco_link
from iccd_pico.derive.photographs import IsHeld, Photographs, RecordImages, credits_of
from iccd_pico.derive.understood import cells_of
from iccd_pico.derive.work import Derived, Origin, derive
from iccd_pico.graph.derived import links_of
from iccd_pico.identify.job import Job
from iccd_pico.identify.published import table_of
from iccd_pico.map.counts import counts_of
from iccd_pico.map.iccd import Mapper, RecordToMap, chosen
from iccd_pico.map.published import PublishedMapper
from iccd_pico.map.urls import own_image_urls
from iccd_pico.model.description import INTEGER, PLAIN, RESTRICTED, Description, Link, Statement
from iccd_pico.model.finding import Finding
from iccd_pico.model.identity import is_by_key
from iccd_pico.model.image import WebImage
from iccd_pico.model.profile import OPEN, STRICTEST
from iccd_pico.model.record import Published, Record, Value
from iccd_pico.model.summary import Counts
from iccd_pico.model.terms import IP, RDFS
from iccd_pico.model.work import Work
from iccd_pico.run.setup import Setup
from iccd_pico.tables.mapping import Mapping
from iccd_pico.withhold.cleared import Cleared, clear
from iccd_pico.withhold.published import cleared_facts, forbidden_but_shown


class Described(NamedTuple):
    description: Description
    findings: list[Finding]
    images: dict[str, WebImage | None]
    counts: Counts


class _Cleared(NamedTuple):
    job: Job  # with only the record's place and version left
    mapping: Mapping
    record: Cleared
    placeholders: int


class _Mapped(NamedTuple):
    subject: RecordToMap
    statements: tuple[Statement, ...]
    photographs: RecordImages


class Describer:
    def __init__(self, setup: Setup, is_image_held: IsHeld | None, with_arco_texts: bool) -> None:
        self._derive = partial(derive, with_arco_texts=with_arco_texts)
        self._setup = setup
        self._photographs = Photographs(is_image_held) if is_image_held else None
        self._published = PublishedMapper(setup.registry)
        self._mapper = cache(partial(Mapper, templates=setup.templates))

    def describe(self, jobs: Sequence[Job]) -> list[Described]:
        """Describe the records, in their order.

        Each stage takes all the ICCD records before the next begins. Its code then stays in the processor's cache,
        which saves about a tenth of a run.
        """
        cleared = [self._clear(job, job.source) for job in jobs if isinstance(job.source, Record)]
        mapped = list(map(self._map, cleared))
        derived = self._derive(list(map(_origin, cleared, mapped)))
        of_iccd = map(self._describe_iccd, cleared, mapped, derived)
        return [
            next(of_iccd) if isinstance(job.source, Record) else self._describe_pico(job, job.source) for job in jobs
        ]

    def _clear(self, job: Job, record: Record) -> _Cleared:
        mapping = self._setup.registry.table(job.type, record.version)
        assert mapping
        emptied = job.with_source(Record({}, job.file, job.line, record.version))._replace(images=(), authorities=())
        return _Cleared(emptied, mapping, clear(job, record, mapping, self._setup.policy), len(record.placeholders))

    def _map(self, cleared: _Cleared) -> _Mapped:
        job, mapping, record, _ = cleared
        photographs = (
            self._photographs.of(job, record.images)
            if self._photographs and record.images
            else RecordImages({}, [], [], [])
        )
        urls = {
            "@image-url": record.row.image_url or record.image_url,
            "@preview-url": record.row.image_url,
            "@record-url": record.row.page_url,
        }
        urls |= own_image_urls(
            self._setup.options.public_url, next(iter(photographs.images), ""), self._setup.templates
        )
        subject = RecordToMap(job.uid, record.for_pico, record.image_file, urls)
        return _Mapped(subject, self._refined(self._mapper(mapping).map(subject), mapping), photographs)

    def _describe_iccd(self, cleared: _Cleared, mapped: _Mapped, derived: Derived) -> Described:
        job, mapping, record, placeholders = cleared
        subject, statements, (images, faults, names, pixels) = mapped
        setup, version = self._setup, job.source.version
        counts: Counts = counts_of(job, mapping, record) | {"placeholders": placeholders}
        if record.row.is_of_words:
            counts["cells"] = cells_of(record.by_code, mapping.meaning)
        work, findings = self._finished(job, derived, record.values, counts)
        choice = chosen(mapping, subject.by_code)
        links = arco_link(job.uid, subject.first("RVEL"), choice.arco_class if choice else mapping.arco_class)
        links += exemptions(
            mapping, version, record.forbidden, mapping.fields if record.row.is_of_words else record.unrecorded
        )
        if setup.options.all_fields:
            links += whole_record.groups_of(record.fields, mapping, version, setup.base + job.uid)
        if images:
            work = replace(work, image_credits=credits_of(names, work.photographs), image_pixels=max(pixels))
            links.append(Link(IP.imageCount, str(len(images)), INTEGER))
        description = self._description(job, statements, work, links)._replace(images=tuple(images))
        return self._completed(
            job, mapping, Described(description, findings + record.findings + faults, images, counts)
        )

    def _describe_pico(self, job: Job, record: Published) -> Described:
        mapping = table_of(record, job.type, self._setup.registry)
        statements = self._refined(self._published.map(record, mapping), mapping)
        origin = Origin(job.uid, statements, mapping, stated=cleared_facts(job, record), point=record.point)
        (derived,) = self._derive([origin])
        counts: Counts = {"unmapped": [(job.type, name, "") for name in set(record.unmapped)]}
        work, findings = self._finished(job, derived, (), counts)
        links = []
        if mapping and all(link.predicate != RDFS.seeAlso for link in record.links):
            links += arco_link(job.uid, job.level, mapping.arco_class)
        links += (each for each in whole_record.rebased(record.links, self._setup.base + job.uid) if each != PLAIN)
        forbidden = self._setup.policy.by_profile(mapping, job.profile or STRICTEST) if mapping else frozenset()
        # Its publisher has applied the profile, so what that withholds is not missing.
        if mapping and not record.triples:
            links += exemptions_of_pico(mapping, forbidden)
        description = self._description(job, statements, work, links)
        if mapping and job.profile > OPEN and not record.is_restricted:
            findings += forbidden_but_shown(job, description, mapping, forbidden)
        return self._completed(job, mapping, Described(description, findings, {}, counts))

    def _completed(self, job: Job, mapping: Mapping | None, described: Described) -> Described:
        """Add the parts, the marks and the counts that a record gets whatever form it came in."""
        description, findings, images, counts = described
        if job.children:
            description = description.with_parts({*description.parts, *job.children})
        marks = [PLAIN] if mapping and mapping.core else []
        if self._setup.options.include_restricted:
            marks.append(RESTRICTED)
        elements = list({statement.element for statement in description.statements})
        counts |= {"types": [job.type], "without_nct": int(is_by_key(job.uid)), "elements": elements}
        return Described(description._replace(links=description.links + tuple(marks)), findings, images, counts)

    def _refined(self, statements: tuple[Statement, ...], mapping: Mapping | None) -> tuple[Statement, ...]:
        subjects = self._setup.subjects
        return subjects.refine(statements, mapping.refine) if subjects and mapping and mapping.refine else statements

    def _finished(
        self, job: Job, derived: Derived, values: Sequence[Value], counts: Counts
    ) -> tuple[Work, list[Finding]]:
        """Add the user's links to a Work, and make a finding of each doubt about it."""
        work, lines = self._setup.links.linked(derived.work)
        if source := self._setup.options.source:
            work = replace(work, source=source)
        counts.update(linked=list(lines), notices=derived.notices)
        return work, [warning_of(job, each, values) for each in dict.fromkeys(derived.doubts)]

    def _description(self, job: Job, statements: tuple[Statement, ...], work: Work, more: list[Link]) -> Description:
        own = [each for each in (Link(IP.level, job.level), Link(IP.version, job.source.version)) if each.value]
        links = (*links_of(work, self._setup.base, job.uid), *own, *more)
        return Description(job.uid, job.type, job.level, statements, links, work=work)


def _origin(cleared: _Cleared, mapped: _Mapped) -> Origin:
    job, mapping, record, _ = cleared
    cited = Cited(record.authorities, mapped.subject.first("ESC"))
    return Origin(job.uid, mapped.statements, mapping, record.by_code, cited=cited, point=record.coordinates)
