"""An authority record is ICCD's own description of a person or a body, which catalogue records cite by a code."""

from typing import NamedTuple


class Authority(NamedTuple):
    code: str  # AUTH, which is unique only within the body that gave it
    national_code: str  # NCUN
    cataloguer: str  # ESC
    name: str
    variants: tuple[str, ...]
    dates: str
