"""A required field that a record cannot be expected to show is marked, so that the shapes can tell."""

from collections.abc import Iterable

from iccd_pico.model.caching import cached
from iccd_pico.model.description import NAME, Link
from iccd_pico.model.terms import IP
from iccd_pico.tables.mapping import Mapping


def exemptions(mapping: Mapping, version: str, forbidden: frozenset[str], placeholders: Iterable[str]) -> list[Link]:
    """Return the exemptions of a record whose version is known. A placeholder is not missing."""
    codes = _unexpected(mapping, (version,), forbidden) | _checked(mapping, version).intersection(placeholders)
    return _links(codes)


def exemptions_of_pico(mapping: Mapping, forbidden: frozenset[str]) -> list[Link]:
    """Return the exemptions of PICO input, which tells neither its version nor where a placeholder stood."""
    likely = _checked(mapping, "").intersection(mapping.meaning.often_placeholder.split())
    return [] if mapping.core else _links(_unexpected(mapping, tuple(mapping.dictionaries), forbidden) | likely)


def _links(codes: Iterable[str]) -> list[Link]:
    return [Link(IP.exempt, f"field:{code}", NAME) for code in sorted(codes)]


@cached
def _checked(mapping: Mapping, version: str) -> frozenset[str]:
    within = (code for row in mapping.rows for code in mapping.required_within(row))
    return frozenset({*mapping.required(), *mapping.required(version), *within})


@cached
def _unexpected(mapping: Mapping, versions: tuple[str, ...], forbidden: frozenset[str]) -> frozenset[str]:
    """Return what is withheld, and what the table's own version requires but one of these does not."""
    groups = {code: row.source for row in mapping.rows for code in mapping.required_within(row)}
    groups |= dict.fromkeys(mapping.required(), "")
    optional = {
        code for code, group in groups.items() for each in versions if not mapping.is_required(code, group, each)
    }
    return _checked(mapping, versions[0]) & forbidden | optional
