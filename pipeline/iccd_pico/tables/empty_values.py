"""The values that say nothing."""

import re
from pathlib import Path


def _listed(name: str) -> list[str]:
    lines = (Path(__file__).parent / name).read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def _any_of(values: list[str], between: str) -> str:
    return "|".join(between.join(map(re.escape, value.replace(" ", ""))) for value in values)


_PLACEHOLDER = re.compile(_any_of(_listed("placeholders.txt"), " ?"), re.IGNORECASE)
# Real records also have the placeholder mistyped or cut short, and a lone mark of punctuation.
_NOT_RECORDED = re.compile(
    rf"[-./(]*(?:(?:{_any_of(_listed('not_recorded.txt'), '[ .]*')}|NR\W*\d?recup.*)\W*)?", re.IGNORECASE
)

is_placeholder = _PLACEHOLDER.fullmatch
is_not_recorded = _NOT_RECORDED.fullmatch
