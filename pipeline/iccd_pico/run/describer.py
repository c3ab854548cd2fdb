"""One job goes through withhold, map and derive."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import NamedTuple, TypeAlias

from iccd_pico.check.leaks import echoes, forbidden_but_shown, free_texts, without_echoes, wording_without_echoes
from iccd_pico.derive import whole_record
from iccd_pico.derive.agents import NONE_CITED, Cited
from iccd_pico.derive.doubts import Doubt
from iccd_pico.derive.exemptions import exemptions, exemptions_of_pico
from iccd_pico.derive.outside_links import arco_link
from iccd_pico.derive.photographs import IsHeld, Photographs, RecordImages, credits_of
from iccd_pico.derive.work import derive
from iccd_pico.graph.derived import links_of
from iccd_pico.identify.job import Job
from iccd_pico.identify.published import table_of
from iccd_pico.map.iccd import Mapper, RecordToMap, chosen
from iccd_pico.map.published import PublishedMapper
from iccd_pico.model.caching import cached
from iccd_pico.model.description import INTEGER, PLAIN, RESTRICTED, Description, Link, Statement
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.image import WebImage, image_path
from iccd_pico.model.options import site_root
from iccd_pico.model.profile import OPEN, STRICTEST
from iccd_pico.model.record import Group, Published, Record
from iccd_pico.model.summary import Counts
from iccd_pico.model.terms import IP, RDFS
from iccd_pico.model.work import Point, Work
from iccd_pico.run.setup import Setup
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.mapping import Mapping
from iccd_pico.withhold.policy import Cleared


class Described(NamedTuple):
    description: Description
    findings: list[Finding]
    images: dict[str, WebImage | None]
    counts: Counts


_Made: TypeAlias = tuple[Description, list[Finding], dict[str, WebImage | None]]


class Describer:
    def __init__(self, setup: Setup, is_image_held: IsHeld | None) -> None:
        self._setup = setup
        self._photographs = Photographs(is_image_held) if is_image_held else None
        self._published = PublishedMapper(setup.registry)
        self._mapper = cache(partial(Mapper, templates=setup.templates))

    def describe(self, job: Job) -> Described:
        setup, source = self._setup, job.source
        counts: Counts = {"types": [job.type]}
        if isinstance(source, Record):
            mapping = setup.registry.table(job.type, source.version)
            assert mapping
            description, findings, images = self._iccd(job, source, mapping, counts)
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

    def _iccd(self, job: Job, record: Record, mapping: Mapping, counts: Counts) -> _Made:
        setup = self._setup
        cleared = setup.policy.clear(job, record, mapping)
        is_shown = job.images and mapping.meaning.photograph not in cleared.forbidden
        images, faults, names = (
            self._photographs.of(job) if self._photographs and is_shown else RecordImages({}, [], [])
        )
        urls = {"@image-url": cleared.image_url} | self._own_urls(next(iter(images), ""))
        subject = RecordToMap(job.uid, cleared.by_code, cleared.image_file, urls)
        statements = self._mapper(mapping).map(subject)
        # An authority's dates must not stand in for dates that are withheld.
        has_dates = cleared.forbidden.isdisjoint(("AUTA", "AUFA"))
        cited = Cited(
            tuple(each if has_dates else each._replace(dates="") for each in job.authorities), subject.first("ESC")
        )
        statements, work, findings = self._derived(
            job, statements, mapping, counts, subject.by_code, cleared.coordinates, cited
        )
        revealing = cleared.forbidden.intersection(mapping.meaning.revealing.split())
        if cleared.profile != OPEN:
            work = work._replace(inscriptions=(), notes=())
        elif cleared.removed:
            work, left_out = without_echoes(job, record, revealing, work)
            findings += left_out
        if cleared.removed:
            work = work._replace(wording=wording_without_echoes(job, record, revealing, work.wording))
        if images:
            work = work._replace(image_credits=credits_of(names, work.photographs))
        choice = chosen(mapping, subject.by_code)
        links = arco_link(job.uid, subject.first("RVEL"), choice.arco_class if choice else mapping.arco_class)
        links += exemptions(mapping, record.version, cleared.forbidden, _unrecorded(record, mapping))
        if setup.options.all_fields:
            links += whole_record.groups_of(cleared.fields, mapping, record.version, setup.base + job.uid)
        if images:
            links.append(Link(IP.imageCount, str(len(images)), INTEGER))
        description = self._description(job, statements, work, links)._replace(images=tuple(images))
        if cleared.removed:
            findings += echoes(job, record, revealing, free_texts(description))
        counts |= _counts_of(job, record, mapping, cleared)
        return description, findings + faults, images

    def _own_urls(self, key: str) -> dict[str, str]:
        public_url = self._setup.options.public_url
        if not (key and public_url):
            return {}
        root = site_root(public_url)
        urls = {"@preview-url": root + image_path(key, is_thumbnail=True), "@image-url": root + image_path(key)}
        return {source: url for source, url in urls.items() if source not in self._setup.templates}

    def _pico(self, job: Job, record: Published, mapping: Mapping | None, counts: Counts) -> _Made:
        statements, work, findings = self._derived(
            job, self._published.map(record, mapping), mapping, counts, None, record.point
        )
        if job.profile != OPEN and not record.is_restricted:
            work = work._replace(inscriptions=(), notes=())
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

    def _derived(
        self,
        job: Job,
        statements: tuple[Statement, ...],
        mapping: Mapping | None,
        counts: Counts,
        fields: Group | None,
        point: Point | None,
        cited: Cited = NONE_CITED,
    ) -> tuple[tuple[Statement, ...], Work, list[Finding]]:
        """Refine the statements and make the Work. `point` is what the input gave beside the record's own geometry."""
        if self._setup.subjects and mapping and mapping.refine:
            statements = self._setup.subjects.refine(statements, mapping.refine)
        stated = job.source.facts if isinstance(job.source, Published) else ()
        work, doubts, notices = derive(job.uid, statements, mapping, fields, stated, cited)
        work, lines = self._setup.links.linked(work)
        counts.update(linked=list(lines), notices=notices)
        findings = [_warning(job, each) for each in dict.fromkeys(doubts)]
        return statements, work._replace(point=work.point or point), findings

    def _description(self, job: Job, statements: tuple[Statement, ...], work: Work, more: list[Link]) -> Description:
        own = [each for each in (Link(IP.level, job.level), Link(IP.version, job.source.version)) if each.value]
        links = (*links_of(work, self._setup.base), *own, *more)
        return Description(job.uid, job.type, job.level, statements, links, work=work)


def _counts_of(job: Job, record: Record, mapping: Mapping, cleared: Cleared) -> Counts:
    unmapped = filter(None, map(_unmapped_in(mapping, record.version), {path for path, _, _ in record.values}))
    return {
        "withheld": [(why, code, mapping.label(code, record.version)) for why, code in cleared.removed],
        "unmapped": [(job.type, path, label) for path, code, label in unmapped if code not in cleared.forbidden],
        "placeholders": len(record.placeholders),
        "without_profile": 0 if job.profile else 1,
        "unclear_profile": 0 if job.is_profile_clear else 1,
    }


@cached
def _unmapped_in(mapping: Mapping, version: str) -> Callable[[str], tuple[str, str, str] | None]:
    """Return the function that gives a field's path, code and label if the table has no row for it."""

    def unmapped(path: str) -> tuple[str, str, str] | None:
        code = path.rpartition("/")[2]
        return None if mapping.maps(path) else (path, code, mapping.label(code, version))

    return cached(unmapped)


def _unrecorded(record: Record, mapping: Mapping) -> Iterable[str]:
    """Return the fields that hold a placeholder, or a mark that a plain table leaves out."""
    marked = (path for path, text, _ in record.values if is_not_recorded(text)) if mapping.core else ()
    return [path.rpartition("/")[2] for path in (*record.placeholders, *marked)]


def _warning(job: Job, doubt: Doubt) -> Finding:
    source = job.source
    values = source.values if isinstance(source, Record) else ()
    path, line = next(((path, line) for path, text, line in values if text == doubt.value), ("", source.line))
    return Finding(WARNING, doubt.kind, doubt.message, source.file, line, job.uid, path.rpartition("/")[2], doubt.value)
