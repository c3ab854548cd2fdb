"""The required fields that a record cannot be expected to show, marked so that the shapes can tell."""

from iccd_pico.model.description import NAME, Link
from iccd_pico.model.memo import remembered
from iccd_pico.tables.mapping import Mapping


@remembered
def exemptions(mapping: Mapping, version: str, forbidden: frozenset[str]) -> tuple[Link, ...]:
    required = {*mapping.required, *(code for row in mapping.rows for code in mapping.required_within(row))}
    not_in_version = {code for code in mapping.required if not mapping.is_required(code, version=version)}
    return tuple(Link("ip:exempt", f"field:{code}", NAME) for code in sorted(required & forbidden | not_in_version))
