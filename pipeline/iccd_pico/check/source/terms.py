"""A closed list says which terms a field may hold."""

import difflib
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.tables.empty_values import is_not_recorded


class ClosedList(NamedTuple):
    terms: dict[str, str]  # by their slugs
    combines: bool
    is_note: bool


@cache
def closed_lists() -> dict[str, ClosedList]:
    entries = tomllib.loads((Path(__file__).parent / "lists.toml").read_text("utf-8"))["list"]
    return {
        name: ClosedList({slug(term): term for term in each["terms"]}, "combines" in each, "note" in each)
        for each in entries
        for name in each["names"].split()
    }


@cached
def nearest_term(name: str, value: str) -> str | None:
    """Return None if the list has the value, or else the nearest term, or "" if none is near."""
    terms, combines, _ = closed_lists()[name]
    parts = re.split("[/,;]", value) if combines else [value]
    unknown = [key for key in map(slug, parts) if key and key not in terms]
    if not unknown or is_not_recorded(value):
        return None
    return next((terms[key] for key in difflib.get_close_matches(unknown[0][:80], terms, 1, 0.45)), "")
