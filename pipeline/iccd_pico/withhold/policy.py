"""Which fields a record may publish."""

from collections.abc import Sequence
from typing import NamedTuple

from iccd_pico.model.codes import code_of
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import Options
from iccd_pico.model.record import Group, Record, values_in
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.registry import Registry

LEVELS_WITHHELD = {1: (), 2: (0, 2), 3: (0, 2, 3)}
REASONS = {
    "profile 2": Text("profile 2, personal data", "profilo 2, dati personali"),
    "profile 3": Text("profile 3, safety of the object", "profilo 3, tutela del bene"),
    "no profile": Text("no valid ADSP", "ADSP assente o non valido"),
    "--withhold": Text("--withhold", "--withhold"),
}

_IDENTITY = {"TSK", "NCTR", "NCTN", "NCTS", "RVEL"}


class Cleared(NamedTuple):
    """A record with nothing left in it that may not be published."""

    record: Record
    forbidden: frozenset[str]  # whether or not the record had them
    removed: list[tuple[str, str]]  # the reason and code of each value removed
    has_profile: bool


def stated_profile(values: Sequence[str]) -> int | None:
    """The strictest of a record's ADSP values; None where one is missing or is no profile."""
    return max(map(int, values)) if values and all(value in ("1", "2", "3") for value in values) else None


class Policy:
    def __init__(self, registry: Registry, options: Options) -> None:
        self._registry = registry
        self._assumed = options.assume_profile or 3
        self._open = options.include_restricted
        self._asked = self._expand([code_of(code.strip()) for code in options.withhold if code.strip()])
        self._paragraphs_asked = {registry.fields[code].path[0] for code in self._asked}
        self._forbidden: dict[tuple[Mapping, int], frozenset[str]] = {}

    def clear(self, record: Record, mapping: Mapping) -> Cleared:
        paragraph, _, code = mapping.meaning.profile.partition("/")
        written = values_in(record.fields, paragraph).get(code, [])
        stated = stated_profile(written)
        # "02" or "3 - riservato" is no valid profile, but no assumption should open it.
        looks_restricted = stated is None and any(digit in value for value in written for digit in "23")
        profile = 1 if self._open else stated or (3 if looks_restricted else self._assumed)
        forbidden = self.forbidden(mapping, profile)
        removed: list[tuple[str, str]] = []
        if forbidden:
            codes = [code for path, _, _ in record.values if (code := path.rpartition("/")[2]) in forbidden]
            record = record._replace(fields=_without(record.fields, forbidden))
            reason = f"profile {profile}" if stated else "no profile"
            removed = [("--withhold" if code in self._asked else reason, code) for code in codes]
        if record.coordinates and (profile > 1 or mapping.meaning.location in self._paragraphs_asked):
            record = record._replace(coordinates=None)
        if mapping.meaning.photograph in forbidden:
            record = record._replace(image_file="", image_url="")
        return Cleared(record, forbidden, removed, stated is not None)

    def forbidden(self, mapping: Mapping, profile: int) -> frozenset[str]:
        """The strictest level of any version counts, and any type's for a code that this one lacks."""
        if (mapping, profile) not in self._forbidden:
            levels = LEVELS_WITHHELD[profile]
            own = [field for fields in mapping.dictionaries.values() for field in fields.values()]
            borrowed = [mapping.stricter[field.path] for field in own if field.path in mapping.stricter]
            others = self._registry.dictionaries if levels else []
            strays = [field for fields in others for field in fields.values() if field.code not in mapping.fields]
            self._forbidden[mapping, profile] = self._asked.union(
                field.code for field in (*own, *borrowed, *strays) if field.visibility in levels
            )
        return self._forbidden[mapping, profile]

    def _expand(self, codes: list[str]) -> frozenset[str]:
        """The codes, and every field inside those that are groups."""
        expanded: set[str] = set()
        for code in codes:
            if code not in self._registry.fields:
                raise SetupError(f"--withhold: '{code}' is no ICCD field", f"--withhold: '{code}' non è un campo ICCD")
            inside = {path[-1] for fields in self._registry.dictionaries for path in fields if code in path}
            if inside & _IDENTITY:
                raise SetupError(
                    f"--withhold: {code} identifies the record, and cannot be withheld",
                    f"--withhold: {code} identifica la scheda e non può essere omesso",
                )
            expanded |= inside
        return frozenset(expanded)


def _without(group: Group, forbidden: frozenset[str]) -> Group:
    kept: Group = {}
    for code, occurrences in group.items():
        if code not in forbidden:
            left = [each if isinstance(each, str) else _without(each, forbidden) for each in occurrences]
            if any(left):
                kept[code] = [each for each in left if each]
    return kept
