"""NCT, RVEL and the UID made from them. A UID is always safe as a file name and in an IRI."""

import re
from collections.abc import Mapping

IDENTITY = ("TSK", "NCTR", "NCTN", "NCTS", "RVEL")

_LEVEL = r"[0-9]{1,9}(?:\.[0-9]{1,9}){0,9}"
_UID = re.compile(rf"([0-9]{{10}}[A-Z]{{0,2}})(?: ?- ?({_LEVEL}))?")
_NCT_PARTS = re.compile(r"([0-9]{1,2})\n([0-9]{1,8})\n([A-Za-z]{0,2})")
_RVEL = re.compile(_LEVEL)
_DATE = re.compile(r"[0-9]{2}\.[0-9]{2}\.(19|20)[0-9]{2}")  # what a spreadsheet makes of 1.2


def make_nct(region: str, number: str, suffix: str) -> str:
    """Return the NCT with its leading zeros, or "" if the parts make none. The number may repeat its region."""
    if len(number) in (9, 10) and number.zfill(10)[:2] == (region.zfill(2) if region else number[:-8]):
        region, number = number[:-8], number[-8:]
    if not _NCT_PARTS.fullmatch(f"{region}\n{number}\n{suffix}") or not int(number):
        return ""
    return region.zfill(2) + number.zfill(8) + suffix.upper()


def make_level(rvel: str) -> str:
    """Return RVEL without leading zeros, or "" if it is no level. A comma counts as a dot."""
    rvel = rvel.replace(",", ".")
    if not _RVEL.fullmatch(rvel) or _DATE.fullmatch(rvel):
        return ""
    numbers = [int(part) for part in rvel.split(".")]
    return ".".join(map(str, numbers)) if any(numbers) else "0"


def make_uid(nct: str, level: str) -> str:
    return f"{nct}-{level or 0}"


def uid_from(values: Mapping[str, str]) -> str:
    """Return from a record's codes and values, or "" if they make none. An RVEL in words counts as none."""
    nct = make_nct(*(values.get(code, "") for code in ("NCTR", "NCTN", "NCTS")))
    rvel = values.get("RVEL", "")
    level = make_level(rvel)
    return make_uid(nct, level) if nct and (level or not any(map(str.isdigit, rvel))) else ""


def read_uid(text: str) -> str:
    """Return a UID as others write it, perhaps without its level, or "" if it is none."""
    match = _UID.fullmatch(text.upper())
    return make_uid(match[1], make_level(match[2] or "")) if match else ""


def mother_of(uid: str) -> str:
    """Return the UID of a child's mother, or "" if the record is no child."""
    nct, _, level = uid.partition("-")
    return f"{nct}-0" if level not in ("", "0") else ""


def level_order(uid: str) -> tuple[str, list[int]]:
    nct, _, level = uid.partition("-")
    return nct, [int(part) for part in level.split(".")]


def wholes_above(uid: str) -> list[str]:
    """Return the mother, then each level between her and the record: 0 and 1 for 1.2."""
    nct, _, level = uid.partition("-")
    steps = level.split(".")
    return [mother_of(uid), *(f"{nct}-{'.'.join(steps[:end])}" for end in range(1, len(steps)))]
