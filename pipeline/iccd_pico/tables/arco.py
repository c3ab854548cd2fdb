"""The terms that are taken from ArCo's own vocabulary."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple


class ArcoTerms(NamedTuple):
    prefixes: dict[str, str]
    classes: dict[str, str]
    dimensions: dict[str, str]
    conditions: dict[str, str]


@cache
def arco_terms() -> ArcoTerms:
    return ArcoTerms(**tomllib.loads((Path(__file__).parent / "mappings/arco.toml").read_text("utf-8")))
