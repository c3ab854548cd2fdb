"""Authority records (AUT) may come before or after the records that cite them, so they are read beforehand."""

from collections.abc import Iterable

from iccd_pico.model.authority import Authority
from iccd_pico.model.cleaning import slug
from iccd_pico.model.record import Item, Record, by_code
from iccd_pico.system.disk import DiskLists
from iccd_pico.tables.empty_values import is_not_recorded

MARKS = (b">aut<", b"tsk: aut", b"tsk:aut")
"""A file that holds one of these, in any letter case, may hold authority records."""

_CITING = ("AUTH", "AUFH", "NCUN")
_OTHER_NAMES = ("AUTV", "AUTE", "AUTP")


class Authorities:
    def __init__(self) -> None:
        self._by_code = DiskLists[Authority]()
        self._has_any = False

    def close(self) -> None:
        self._by_code.close()

    def take(self, items: Iterable[Item]) -> None:
        for item in items:
            if isinstance(item, Record) and (authority := _authority(item)):
                self._has_any = True
                self._by_code.extend((code, authority) for code in {authority.code, authority.national_code} if code)

    def cited_by(self, record: Record) -> tuple[Authority, ...]:
        """Return the authorities whose codes the record has. Which of them are meant is decided with the Work."""
        codes = (text for path, text, _ in record.values if path.endswith(_CITING)) if self._has_any else ()
        return tuple(dict.fromkeys(each for code in codes for each in self._by_code[code.upper()]))


def _authority(record: Record) -> Authority | None:
    fields = by_code(record.fields)

    def values(code: str) -> list[str]:
        return [each for each in fields.get(code, ()) if isinstance(each, str) and not is_not_recorded(each)]

    def first(*codes: str) -> str:
        return next((value for code in codes for value in values(code)), "")

    if first("TSK").upper() != "AUT" or not first("AUTN", "AUTB"):
        return None
    # Version 4.00 has a single letter in AUTP, for a person or a body, where earlier ones have a pseudonym.
    names = (name.strip() for code in _OTHER_NAMES for value in values(code) for name in value.split("/"))
    variants = tuple(dict.fromkeys(name for name in names if len(slug(name)) > 1))
    dates = first("AUTA") or (f"{first('AUTD')}/ {first('AUTT')}" if first("AUTD") and first("AUTT") else "")
    return Authority(first("AUTH").upper(), first("NCUN").upper(), first("ESC"), first("AUTN", "AUTB"), variants, dates)
