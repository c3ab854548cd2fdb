"""An authority record is ICCD's own description of a person or a body, which catalogue records cite by a code."""

from typing import NamedTuple

from iccd_pico.model.cleaning import slug

NAMES = ("AUTN", "AUTB")
OTHER_NAMES = ("AUTV", "AUTE", "AUTP")
DATES, BIRTH, DEATH = "AUTA", "AUTD", "AUTT"
FIELDS = (*NAMES, *OTHER_NAMES, DATES, BIRTH, DEATH)


class Authority(NamedTuple):
    code: str  # AUTH, which is unique only within the body that gave it
    national_code: str  # NCUN
    cataloguer: str  # ESC
    profile: int  # as stated, or 0
    fields: tuple[tuple[str, str], ...]  # each code of FIELDS with a value

    def _first(self, *codes: str) -> str:
        return next((value for wanted in codes for code, value in self.fields if code == wanted), "")

    @property
    def name(self) -> str:
        return self._first(*NAMES)

    @property
    def variants(self) -> tuple[str, ...]:
        names = (name.strip() for code, value in self.fields if code in OTHER_NAMES for name in value.split("/"))
        # Version 4.00 has a single letter in AUTP, for a person or a body, where earlier ones have a pseudonym.
        return tuple(dict.fromkeys(name for name in names if len(slug(name)) > 1))

    @property
    def dates(self) -> str:
        birth, death = self._first(BIRTH), self._first(DEATH)
        return self._first(DATES) or (f"{birth}/ {death}" if birth and death else "")
