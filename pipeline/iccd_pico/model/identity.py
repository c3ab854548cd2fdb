"""NCT, RVEL and the UID made from them. A UID is always safe as a file name and in an IRI."""

import hashlib
import re
from collections.abc import Mapping

from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import SetupError

IDENTITY = ("TSK", "NCTR", "NCTN", "NCTS", "RVEL")
DEFAULT_SOURCE = "default"

_BY_KEY = re.compile(r"([a-z0-9_]{1,40}_[0-9a-f]{16})(?:-0)?")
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


def source_name(given: str) -> str:
    """Return a source's name as it stands in UIDs, IRIs and sets: "Museo Civico" is museo-civico."""
    if not re.fullmatch(r"[a-z0-9-]{1,40}", name := slug(given)):
        raise SetupError(
            f"--source must be a name of up to 40 Latin letters and digits; found '{given[:100]}'",
            f"--source deve essere un nome di al massimo 40 lettere latine e cifre; trovato '{given[:100]}'",
        )
    return name


def uid_by_key(source: str | None, key: str) -> str:
    """Return the UID of an object that has no NCT. It cannot be taken for one, and does not spell the key out."""
    source = source or DEFAULT_SOURCE
    digest = hashlib.sha256(f"{source}\n{key}".encode()).hexdigest()[:16]
    return make_uid(f"{source.replace('-', '_')}_{digest}", "")


def is_by_key(uid: str) -> bool:
    return bool(_BY_KEY.fullmatch(uid))


def nct_of(uid: str) -> str:
    """Return the NCT in a UID, or "" if the record has none."""
    return "" if "_" in uid else uid.partition("-")[0]


def read_uid(text: str) -> str:
    """Return a UID as others write it, perhaps without its level, or "" if it is none."""
    if by_key := _BY_KEY.fullmatch(text):
        return make_uid(by_key[1], "")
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
