"""Italy's municipalities since 1861 are found by any name that they have had."""

import difflib
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from iccd_pico.model.cleaning import slug

FOLDER = Path(__file__).parent / "places"

_SAINTS = {"san", "sant", "santa", "santo", "santi", "ss", "st", "sankt"}
_CONNECTIVES = re.compile(r"a|ai|all?|alla|d|de|dei|dell?|dell[ae]|di|e|in|l|la|ne|nell?|nella|su|sull?|sulla")
_SEPARATOR = re.compile(r"[/,;|+&]| [-–] | ed? | o ", re.IGNORECASE)
_PLATE_AFTER = re.compile(r" ?\(([A-Za-z]{2})\)$")
_FORMER_PLATES = {"FO": "FC", "PS": "PU", "ROMA": "RM", "MD": "VS"}


class Municipality(NamedTuple):
    code: str  # ISTAT's, today's or its last; "" where ISTAT has since given that code to another municipality
    name: str
    national_id: str  # the end of its IRI in the national vocabulary
    abolished: str  # the year, or ""
    latitude: str
    longitude: str
    geonames: str
    known_as: str  # key@province for each name that it has had in each province, today's first

    @property
    def names(self) -> list[tuple[str, str]]:
        """Return each key with a province in which the municipality had that name."""
        return [(key, plate) for key, _, plate in (each.partition("@") for each in self.known_as.split())]

    @property
    def key(self) -> str:
        return self.known_as.partition("@")[0]

    @property
    def province(self) -> str:
        return self.names[0][1]

    @property
    def regions(self) -> set[str]:
        """Return the code of each region that one of its provinces belongs to."""
        return {provinces()[plate].region for _, plate in self.names if plate in provinces()}


class Province(NamedTuple):
    plate: str
    name: str
    region: str  # as in NCTR


def key_of(name: str) -> str:
    """Return a key that is the same for REGGIO EMILIA and Reggio nell'Emilia, or for S. Vito and San Vito."""
    words = slug(name.replace("ß", "ss")).split("-")
    return "".join("s" if word in _SAINTS else word for word in words if not _CONNECTIVES.fullmatch(word)) or words[0]


def _rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in (FOLDER / name).read_text("utf-8").splitlines() if not line.startswith("#")]


@cache
def all_municipalities() -> list[Municipality]:
    return list(map(Municipality._make, _rows("municipalities.tsv")))


@cache
def provinces() -> dict[str, Province]:
    return {row[0]: Province(*row) for row in _rows("provinces.tsv")}


@cache
def outlines() -> dict[str, str]:
    """Return each province's outline, as an SVG path."""
    return {row[0]: row[1] for row in _rows("outlines.tsv")}


@cache
def _by_key() -> dict[str, list[Municipality]]:
    index: dict[str, list[Municipality]] = {}
    for each in all_municipalities():
        for key in dict.fromkeys(re.findall(r"(\w+)@", each.known_as)):
            index.setdefault(key, []).append(each)
    return index


@cache
def _plates() -> dict[str, str]:
    names = {key_of(name): each.plate for each in provinces().values() for name in each.name.split("/")}
    return names | {key_of(each.name.split("-")[0].split(" e ")[0]): each.plate for each in provinces().values()}


def plate_of(province: str) -> str:
    """Return today's two letters, for a plate or a province's name."""
    letters = province.strip("(). ").upper()
    return _FORMER_PLATES.get(letters) or (letters if len(letters) == 2 else _plates().get(key_of(province), letters))


def find(name: str, province: str, region: str) -> Municipality | None:
    """Return the one municipality that a record names, or None wherever that would take a guess.

    What follows a separator may be the name in a second language, or a locality. `region` is a code, which tells
    namesakes apart where there is no province.
    """
    if beside := _PLATE_AFTER.search(name):
        name, province = name[: beside.start()], province or beside[1]
    plate = plate_of(province)
    if names_several(name):
        return None
    whole = name if key_of(name) in _by_key() else re.split(r"/| - ", name)[0]
    return _only_one(whole, plate, region)


def names_several(name: str) -> bool:
    """Tell whether a text holds the names of different municipalities, as "Firenze/ Roma" does."""
    if key_of(name) in _by_key():
        return False
    parts = (key_of(_PLATE_AFTER.sub("", part.strip())) for part in _SEPARATOR.split(name))
    named = [set(_by_key()[key]) for key in parts if key in _by_key()]
    return len(named) > 1 and not set.intersection(*named)


def _only_one(name: str, plate: str, region: str) -> Municipality | None:
    """Choose among namesakes. Today's name comes first, and then a name that was borne in that very province."""
    key = key_of(name)
    if key not in _by_key():  # San Remo for Sanremo
        key = slug(name).replace("-", "")
    found = _by_key().get(key, [])
    if plate:
        borne_there = [each for each in found if (key, plate) in each.names]
        found = borne_there or [each for each in found if any(plate == known for _, known in each.names)]
    elif region:
        found = [each for each in found if region in each.regions or not each.regions]
    today = [each for each in found if not each.abolished and each.key == key]
    today = [each for each in today if each.province == plate] or today
    found = [each for each in today if slug(each.name) == slug(name)] or today or found
    return found[0] if len(found) == 1 else None


def nearest(name: str, province: str) -> Municipality | None:
    """Return a namesake elsewhere, or else the most alike in the province, or in Italy among those that begin alike."""
    key = key_of(name)[:60]
    if namesakes := _by_key().get(key):
        return min(namesakes, key=lambda each: each.abolished)
    for near in _near(plate_of(province)), _near(key[:2]):
        if match := difflib.get_close_matches(key, near, 1, cutoff=0.7):
            return near[match[0]]
    return None


@cache
def _near_all() -> dict[str, dict[str, Municipality]]:
    groups: dict[str, dict[str, Municipality]] = {}
    for each in all_municipalities():
        for group in () if each.abolished else (each.province, each.key[:2]):
            groups.setdefault(group, {})[each.key] = each
    return groups


def _near(plate_or_start: str) -> dict[str, Municipality]:
    return _near_all().get(plate_or_start, {})
