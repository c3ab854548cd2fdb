"""The policy decides which fields a record may publish."""

from functools import cached_property
from typing import NamedTuple

from iccd_pico.identify.job import Job
from iccd_pico.identify.profiles import with_profile
from iccd_pico.model.caching import cached
from iccd_pico.model.codes import code_of
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import Options
from iccd_pico.model.profile import OPEN, STRICTEST
from iccd_pico.model.record import Group, Record, by_code
from iccd_pico.model.work import Point
from iccd_pico.tables.levels import NEVER, stricter_levels
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.registry import Registry

LEVELS_WITHHELD = {1: (NEVER,), 2: (NEVER, 0, 2), 3: (NEVER, 0, 2, 3)}
REASONS = {
    "profile 2": Text("profile 2, personal data", "profilo 2, dati personali"),
    "profile 3": Text("profile 3, safety of the object", "profilo 3, tutela del bene"),
    "no profile": Text("no valid ADSP", "ADSP assente o non valido"),
    "never": Text("never published, about persons", "mai pubblicati, relativi a persone"),
    "--withhold": Text("--withhold", "--withhold"),
}


class Cleared(NamedTuple):
    """A cleared record has nothing left in it that may not be published."""

    fields: Group
    by_code: Group
    forbidden: frozenset[str]  # whether or not the record had them
    removed: list[tuple[str, str]]  # the reason and code of each value removed
    coordinates: Point | None
    image_file: str
    image_url: str
    profile: int  # the one that was applied


class Policy:
    def __init__(self, registry: Registry, options: Options) -> None:
        self._registry = registry
        self._assumed = options.assume_profile or STRICTEST
        self._open = options.include_restricted
        self._asked = self._expand([code_of(code.strip()) for code in options.withhold if code.strip()])
        self._paragraphs_asked = {registry.fields[code].path[0] for code in self._asked}

    def clear(self, job: Job, record: Record, mapping: Mapping) -> Cleared:
        profile = self._profile_of(job)
        forbidden, meaning = self.forbidden(mapping, profile), mapping.meaning
        fields, index = record.fields, by_code(record.fields)
        present = forbidden.intersection(index)
        values = [code for code in present for each in index[code] if isinstance(each, str)]
        removed = [(self._reason(code, job, mapping), code) for code in values]
        if job.profile > OPEN:
            fields = with_profile(fields, meaning.profile.split("/"), job.profile)
        if present or job.profile > OPEN:
            fields = _without(fields, forbidden)
            index = by_code(fields)
        shows_place = profile == OPEN and not self._hides_place(mapping)
        images = ("", "") if meaning.photograph in forbidden else (record.image_file, record.image_url)
        return Cleared(fields, index, forbidden, removed, record.coordinates if shows_place else None, *images, profile)

    def _reason(self, code: str, job: Job, mapping: Mapping) -> str:
        if code in self._asked:
            return "--withhold"
        if code in self.by_profile(mapping, OPEN):
            return "never"
        if (profile := self._profile_of(job)) == OPEN:
            return "--withhold"
        return f"profile {profile}" if job.profile and job.is_profile_clear else "no profile"

    def _profile_of(self, job: Job) -> int:
        return OPEN if self._open else job.profile or self._assumed

    def forbidden_in(self, job: Job, mapping: Mapping) -> frozenset[str]:
        return self.forbidden(mapping, self._profile_of(job))

    def may_withhold(self, type_: str, version: str, profile: int) -> frozenset[str]:
        """Return the codes that a record of this type could not publish. An unknown type publishes nothing anyway."""
        mapping = self._registry.table(type_, version)
        return self.forbidden(mapping, profile) if mapping else frozenset()

    @cached
    def forbidden(self, mapping: Mapping, profile: int) -> frozenset[str]:
        coordinates = _coordinates(mapping) if self._hides_place(mapping) else set()
        return self.by_profile(mapping, profile) | self._asked | coordinates

    def _hides_place(self, mapping: Mapping) -> bool:
        """Tell whether --withhold names part of the location or of any coordinates, which a point would give away."""
        meaning = mapping.meaning
        return not self._paragraphs_asked.isdisjoint([meaning.location, *meaning.georeferencing.split()])

    @cached
    def by_profile(self, mapping: Mapping, profile: int) -> frozenset[str]:
        """Return the codes that a profile forbids. The strictest level of any version counts, or else any type's."""
        levels = LEVELS_WITHHELD[profile]
        own = [field for fields in mapping.dictionaries.values() for field in fields.values()]
        borrowed = [mapping.stricter[field.path] for field in own if field.path in mapping.stricter]
        strays = [pair for pair in self._levels_anywhere if pair[0] not in mapping.fields] if profile > OPEN else []
        ours = [
            pair
            for type_ in (mapping.types if mapping.has_schema else self._registry.types)
            for fields in mapping.dictionaries.values()
            for pair in stricter_levels(type_, fields)
        ]
        by_schema = [(field.code, field.visibility) for field in (*own, *borrowed)]
        precise = [(code, 2) for code in _coordinates(mapping)]
        return frozenset(code for code, level in (*by_schema, *strays, *ours, *precise) if level in levels)

    @cached_property
    def _levels_anywhere(self) -> set[tuple[str, int | None]]:
        return {(field.code, field.visibility) for fields in self._registry.dictionaries for field in fields.values()}

    def _expand(self, codes: list[str]) -> frozenset[str]:
        """Return the codes, and every field inside those that are groups."""
        expanded: set[str] = set()
        for code in codes:
            if code not in self._registry.fields:
                raise SetupError(f"--withhold: '{code}' is no ICCD field", f"--withhold: '{code}' non è un campo ICCD")
            inside = {path[-1] for fields in self._registry.dictionaries for path in fields if code in path}
            if inside.intersection(IDENTITY):
                raise SetupError(
                    f"--withhold: {code} identifies the record, and cannot be withheld",
                    f"--withhold: {code} identifica la scheda e non può essere omesso",
                )
            expanded |= inside
        return frozenset(expanded)


def _coordinates(mapping: Mapping) -> set[str]:
    groups = set(mapping.meaning.coordinates.split())
    return {field.code for field in mapping.fields.values() if not field.is_group and groups.intersection(field.path)}


def _without(group: Group, forbidden: frozenset[str]) -> Group:
    kept: Group = {}
    for code, occurrences in group.items():
        for each in occurrences if code not in forbidden else ():
            if left := each if isinstance(each, str) else _without(each, forbidden):
                kept.setdefault(code, []).append(left)
    return kept
