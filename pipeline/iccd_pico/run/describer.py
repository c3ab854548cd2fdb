"""One job goes through withhold, map and derive."""

from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple, TypeAlias

from msgspec.structs import replace

from iccd_pico.derive import whole_record
from iccd_pico.derive.agents import Cited
from iccd_pico.derive.doubts import warning_of
from iccd_pico.derive.exemptions import exemptions, exemptions_of_pico
from iccd_pico.derive.outside_links import arco_link
from iccd_pico.derive.photographs import IsHeld, Photographs, RecordImages, credits_of
from iccd_pico.derive.understood import cells_of
from iccd_pico.derive.work import Derived, derive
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


_Made: TypeAlias = tuple[Description, list[Finding], dict[str, WebImage | None]]


class Describer:
    def __init__(self, setup: Setup, is_image_held: IsHeld | None, with_arco_texts: bool) -> None:
        self._derive = partial(derive, with_arco_texts=with_arco_texts)
        self._setup = setup
        self._photographs = Photographs(is_image_held) if is_image_held else None
        self._published = PublishedMapper(setup.registry)
        self._mapper = cache(partial(Mapper, templates=setup.templates))

    def describe(self, job: Job) -> Described:
        setup, source = self._setup, job.source
        counts: Counts = {"types": [job.type], "without_nct": int(is_by_key(job.uid))}
        if isinstance(source, Record):
            mapping = setup.registry.table(job.type, source.version)
            assert mapping
            cleared = clear(job, source, mapping, setup.policy)
            counts["placeholders"] = len(source.placeholders)
            job = job.with_source(Record({}, job.file, job.line, source.version))._replace(images=(), authorities=())
            description, findings, images = self._iccd(job, cleared, mapping, counts)
        else:
            mapping = table_of(source, job.type, setup.registry)
            description, findings, images = self._pico(job, source, mapping, counts)
        if job.children:
            description = description.with_parts({*description.parts, *job.children})
        marks = [PLAIN] if mapping and mapping.core else []
        if setup.options.include_restricted:
            marks.append(RESTRICTED)
        counts["elements"] = list({statement.element for statement in description.statements})
        return Described(description._replace(links=description.links + tuple(marks)), findings, images, counts)

    def _iccd(self, job: Job, cleared: Cleared, mapping: Mapping, counts: Counts) -> _Made:
        """Describe a cleared record. The job has only the record's place and version left."""
        setup, version, row = self._setup, job.source.version, cleared.row
        images, faults, names, pixels = (
            self._photographs.of(job, cleared.images)
            if self._photographs and cleared.images
            else RecordImages({}, [], [], [])
        )
        urls = {
            "@image-url": row.image_url or cleared.image_url,
            "@preview-url": row.image_url,
            "@record-url": row.page_url,
        }
        urls |= own_image_urls(setup.options.public_url, next(iter(images), ""), setup.templates)
        subject = RecordToMap(job.uid, cleared.for_pico, cleared.image_file, urls)
        statements = self._refined(self._mapper(mapping).map(subject), mapping)
        cited = Cited(cleared.authorities, subject.first("ESC"))
        derived = self._derive(job.uid, statements, mapping, cleared.by_code, cited=cited, point=cleared.coordinates)
        work, findings = self._finished(job, derived, cleared.values, counts)
        if images:
            work = replace(work, image_credits=credits_of(names, work.photographs), image_pixels=max(pixels))
        choice = chosen(mapping, subject.by_code)
        links = arco_link(job.uid, subject.first("RVEL"), choice.arco_class if choice else mapping.arco_class)
        links += exemptions(
            mapping, version, cleared.forbidden, mapping.fields if row.is_of_words else cleared.unrecorded
        )
        if setup.options.all_fields:
            links += whole_record.groups_of(cleared.fields, mapping, version, setup.base + job.uid)
        if images:
            links.append(Link(IP.imageCount, str(len(images)), INTEGER))
        description = self._description(job, statements, work, links)._replace(images=tuple(images))
        counts |= counts_of(job, mapping, cleared)
        if row.is_of_words:
            counts["cells"] = cells_of(cleared.by_code, mapping.meaning)
        return description, findings + cleared.findings + faults, images

    def _pico(self, job: Job, record: Published, mapping: Mapping | None, counts: Counts) -> _Made:
        statements = self._refined(self._published.map(record, mapping), mapping)
        derived = self._derive(job.uid, statements, mapping, stated=cleared_facts(job, record), point=record.point)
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
        counts["unmapped"] = [(job.type, name, "") for name in set(record.unmapped)]
        return description, findings, {}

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
