"""NCT, RVEL and the UID made from them. A UID is always safe as a file name and in an IRI."""

import re

_LEVEL = r"[0-9]{1,9}(?:\.[0-9]{1,9}){0,9}"
_UID = re.compile(rf"([0-9]{{10}}[A-Z]{{0,2}})(?: ?- ?({_LEVEL}))?")
_NCT_PARTS = re.compile(r"([0-9]{1,2})\n([0-9]{1,8})\n([A-Za-z]{0,2})")
_RVEL = re.compile(_LEVEL)


def make_nct(region: str, number: str, suffix: str) -> str:
    """The NCT with its leading zeros, or "" if the parts make none."""
    if not _NCT_PARTS.fullmatch(f"{region}\n{number}\n{suffix}"):
        return ""
    return region.zfill(2) + number.zfill(8) + suffix.upper()


def make_level(rvel: str) -> str:
    """RVEL without leading zeros, or "" if it is no number."""
    if not _RVEL.fullmatch(rvel):
        return ""
    numbers = [int(part) for part in rvel.split(".")]
    return ".".join(map(str, numbers)) if any(numbers) else "0"


def make_uid(nct: str, level: str) -> str:
    return f"{nct}-{level or 0}"


def read_uid(text: str) -> str:
    """A UID as others write it, perhaps without its level, or "" if it is none."""
    match = _UID.fullmatch(text.upper())
    return make_uid(match[1], make_level(match[2] or "")) if match else ""


def mother_of(uid: str) -> str:
    """The UID of a child's mother, or "" if the record is no child."""
    nct, _, level = uid.partition("-")
    return f"{nct}-0" if level not in ("", "0") else ""


def level_order(uid: str) -> tuple[str, list[int]]:
    nct, _, level = uid.partition("-")
    return nct, [int(part) for part in level.split(".")]
