"""The policy decides which fields a record may publish."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from iccd_pico.identify.job import Job
from iccd_pico.model import authority
from iccd_pico.model.caching import cached
from iccd_pico.model.codes import code_of
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import Options
from iccd_pico.model.profile import OPEN
from iccd_pico.tables.levels import NEVER, stricter_levels
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.registry import Registry
from iccd_pico.withhold.texts import ONLY_WHEN_OPEN

LEVELS_WITHHELD = {1: (NEVER,), 2: (NEVER, 0, 2), 3: (NEVER, 0, 2, 3)}
REASONS = {
    "profile 2": Text("profile 2, personal data", "profilo 2, dati personali"),
    "profile 3": Text("profile 3, safety of the object", "profilo 3, tutela del bene"),
    "no profile": Text("no valid ADSP", "ADSP assente o non valido"),
    "never": Text("never published, about persons", "mai pubblicati, relativi a persone"),
    "echo": Text("it repeats a withheld value", "ripete un valore omesso"),
    "--withhold": Text("--withhold", "--withhold"),
}


class Policy:
    def __init__(self, registry: Registry, options: Options) -> None:
        self._registry = registry
        self.ignores_profiles = options.include_restricted
        self.all_fields = options.all_fields
        self._asked = _checked(options.withhold, registry)
        self._paragraphs_asked = {registry.fields[code].path[0] for code in self._asked if code in registry.fields}

    def shows_point(self, job: Job, mapping: Mapping) -> bool:
        """Tell whether a point that came beside the record, such as a harvest's, may be published."""
        return self._profile_of(job) == OPEN and not self._hides_place(mapping)

    def reason(self, code: str, job: Job, mapping: Mapping) -> str:
        """Return why a forbidden field is withheld, as a key of REASONS."""
        if code in self._asked:
            return "--withhold"
        if code in self.by_profile(mapping, OPEN):
            return "never"
        if (profile := self._profile_of(job)) == OPEN:
            return "--withhold"
        return f"profile {profile}" if job.profile and job.is_profile_clear else "no profile"

    def _profile_of(self, job: Job) -> int:
        return OPEN if self.ignores_profiles else job.applied_profile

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
        types = mapping.types if mapping.has_schema else self._registry.types
        ours = [pair for fields in mapping.dictionaries.values() for pair in stricter_levels(types, fields)]
        by_schema = [(field.code, field.visibility) for field in (*own, *borrowed)]
        precise = [(code, 2) for code in _coordinates(mapping)]
        stories = [(code, 2) for fact in ONLY_WHEN_OPEN for code in mapping.meaning.codes_of(fact)]
        return frozenset(code for code, level in (*by_schema, *strays, *ours, *precise, *stories) if level in levels)

    @cached_property
    def _levels_anywhere(self) -> set[tuple[str, int | None]]:
        return {(field.code, field.visibility) for fields in self._registry.dictionaries for field in fields.values()}


def expanded(codes: Iterable[str], registry: Registry) -> frozenset[str]:
    """Return the codes, and every field inside those that are groups."""
    wanted = {code_of(code.strip()) for code in codes if code.strip()}
    paths = (path for fields in registry.dictionaries for path in fields) if wanted else ()
    return frozenset(wanted | {path[-1] for path in paths if not wanted.isdisjoint(path)})


def _checked(codes: Sequence[str], registry: Registry) -> frozenset[str]:
    """Return all that --withhold names, or refuse a code that cannot be withheld."""
    for code in (code_of(each.strip()) for each in codes if each.strip()):
        if code not in registry.fields and code not in authority.FIELDS:
            raise SetupError(f"--withhold: '{code}' is no ICCD field", f"--withhold: '{code}' non è un campo ICCD")
        if expanded([code], registry).intersection(IDENTITY):
            raise SetupError(
                f"--withhold: {code} identifies the record, and cannot be withheld",
                f"--withhold: {code} identifica la scheda e non può essere omesso",
            )
    return expanded(codes, registry)


def _coordinates(mapping: Mapping) -> set[str]:
    groups = set(mapping.meaning.coordinates.split())
    return {field.code for field in mapping.fields.values() if not field.is_group and groups.intersection(field.path)}


@cached
def publishable(mapping: Mapping, version: str) -> frozenset[tuple[str, ...]]:
    """Return the paths that --all-fields may show: those of the record's schema, less any of level 0 with no row."""
    every = [field for fields in (*mapping.dictionaries.values(), mapping.stricter) for field in fields.values()]
    hidden = {field.path for field in every if field.visibility == 0 and not mapping.maps("/".join(field.path))}
    return frozenset(path for path, field in mapping.dictionary(version).items() if not field.is_group) - hidden
