"""One job goes through withhold and map, and gets its links."""

from collections import Counter, defaultdict
from functools import lru_cache

from iccd_pico.graph.links import Linker, coordinates
from iccd_pico.map.iccd import Mapper
from iccd_pico.map.published import PublishedMapper
from iccd_pico.model.description import Description, Link, Statement
from iccd_pico.model.record import Published, Record
from iccd_pico.model.summary import Tally
from iccd_pico.run.job import Job
from iccd_pico.run.setup import Setup
from iccd_pico.tables.mapping import Mapping
from iccd_pico.withhold.policy import stated_profile


class Describer:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        mappings = setup.registry.mappings
        self.published = PublishedMapper(setup.registry)
        self._mappers = {mapping: Mapper(mapping, setup.templates) for mapping in mappings}
        self._linkers = {mapping: Linker(mapping, setup.base) for mapping in (*mappings, None)}
        self._exemptions: dict[tuple[Mapping, str, frozenset[str]], list[Link]] = {}
        self._start_tally()

    def _start_tally(self) -> None:
        self._tally = Tally()
        self._filled: defaultdict[tuple[str, frozenset[str]], Counter[str]] = defaultdict(Counter)

    def take_tally(self) -> Tally:
        """What the records held since the last call."""
        tally = self._tally
        for (type_, forbidden), paths in self._filled.items():
            for path, count in paths.items():
                if _is_unmapped(self._setup.registry.by_type[type_], forbidden, path):
                    tally.unmapped[type_, path] += count
        self._start_tally()
        return tally

    def describe(self, job: Job) -> Description:
        tally = self._tally
        mapping = self._setup.registry.by_type.get(job.type)
        if isinstance(job.source, Record):
            assert mapping
            statements, given = self._iccd(job, job.source, mapping, tally)
        else:
            statements, given = self._pico(job, job.source, mapping, tally)
        if self._setup.subjects and mapping and mapping.refine:
            statements = self._setup.subjects.refine(statements, mapping.refine)
        description = Description(job.uid, job.type, job.level, statements)
        if job.children:
            description = description.with_parts({*description.parts, *job.children})
        tally.types[job.type] += 1
        tally.elements.update({statement.element for statement in description.statements})
        links = self._linkers[mapping].links(description) + given
        return Description(job.uid, job.type, job.level, description.statements, tuple(links))

    def _iccd(
        self, job: Job, record: Record, mapping: Mapping, tally: Tally
    ) -> tuple[tuple[Statement, ...], list[Link]]:
        record, forbidden, removed, has_profile = self._setup.policy.clear(record, mapping)
        statements = self._mappers[mapping].map(record, job.uid)
        if removed:
            tally.withheld.update(removed)
        self._filled[job.type, forbidden].update(set(record.paths))
        tally.placeholders += record.placeholders
        tally.without_profile += not has_profile
        located = coordinates(*record.coordinates) if record.coordinates else []
        return statements, located + self._exempt(mapping, record.version, forbidden)

    def _pico(
        self, job: Job, record: Published, mapping: Mapping | None, tally: Tally
    ) -> tuple[tuple[Statement, ...], list[Link]]:
        statements = self.published.map(record, mapping)
        tally.unmapped.update({(job.type, name) for name in record.unmapped})
        if record.triples or not mapping:
            return statements, list(record.links)
        # Whoever published it has applied the profile, so what that withholds is not missing.
        profile = stated_profile([value for s in statements for code, value in s.fields if code == "ADSP"])
        return statements, self._exempt(mapping, mapping.version, self._setup.policy.forbidden(mapping, profile or 3))

    def _exempt(self, mapping: Mapping, version: str, forbidden: frozenset[str]) -> list[Link]:
        """Marks the required fields that this record cannot be expected to show, so the shapes can tell."""
        key = mapping, version, forbidden
        if key not in self._exemptions:
            required = {
                *mapping.required,
                *(code for row in mapping.rows for code in mapping.required_within(row)),
            }
            not_in_version = {code for code in mapping.required if not mapping.is_required(code, version=version)}
            codes = sorted(required & forbidden | not_in_version)
            self._exemptions[key] = [Link("ip:exempt", f"field:{code}") for code in codes]
        return self._exemptions[key]


@lru_cache(maxsize=16384)
def _is_unmapped(mapping: Mapping, forbidden: frozenset[str], path: str) -> bool:
    """A withheld field is listed as withheld instead."""
    return not mapping.maps(path) and path.rpartition("/")[2] not in forbidden
