"""Italy's municipalities since 1861, found by any name that they have had."""

import difflib
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from iccd_pico.model.cleaning import slug

FOLDER = Path(__file__).parent / "places"

_SAINTS = {"san", "sant", "santa", "santo", "santi", "ss", "st", "sankt"}
_CONNECTIVES = re.compile(r"a|ai|all?|alla|d|de|dei|dell?|dell[ae]|di|e|in|l|la|ne|nell?|nella|su|sull?|sulla")
_FORMER_PLATES = {"FO": "FC", "PS": "PU", "ROMA": "RM", "MD": "VS"}


class Municipality(NamedTuple):
    code: str  # ISTAT's: today's, or its last
    name: str
    provinces: str  # today's or its last, then the earlier ones
    since: str  # the day that ends its IRI in the national vocabulary
    abolished: str  # the year, or ""
    latitude: str
    longitude: str
    geonames: str
    keys: str  # of its name, then of its German and earlier names

    @property
    def province(self) -> str:
        return self.provinces.partition(" ")[0]


class Province(NamedTuple):
    plate: str
    name: str
    region: str  # as in NCTR


def key_of(name: str) -> str:
    """The same for REGGIO EMILIA and Reggio nell'Emilia, or for S. Vito and San Vito."""
    words = slug(name.replace("ß", "ss")).split("-")
    return "".join("s" if word in _SAINTS else word for word in words if not _CONNECTIVES.fullmatch(word))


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
    """Each province's, as an SVG path."""
    return {row[0]: row[1] for row in _rows("outlines.tsv")}


@cache
def _by_key() -> dict[str, list[Municipality]]:
    index: dict[str, list[Municipality]] = {}
    for each in all_municipalities():
        for key in each.keys.split():
            index.setdefault(key, []).append(each)
    return index


@cache
def _plates() -> dict[str, str]:
    names = {key_of(name): each.plate for each in provinces().values() for name in each.name.split("/")}
    return names | {key_of(each.name.split("-")[0].split(" e ")[0]): each.plate for each in provinces().values()}


def plate_of(province: str) -> str:
    """Today's two letters, for a plate or a province's name."""
    letters = province.strip("(). ").upper()
    return _FORMER_PLATES.get(letters) or (letters if len(letters) == 2 else _plates().get(key_of(province), letters))


def find(name: str, province: str, region: str) -> Municipality | None:
    """Never a guess: None unless exactly one fits best. `region` tells namesakes apart where there is no province."""
    plate = plate_of(province)
    name = re.sub(r" ?\([A-Za-z]{2}\)$", "", name)
    for key in map(key_of, [name, *re.split(r"/| - ", name)[:2]]):
        found = [each for each in _by_key().get(key, []) if not plate or plate in each.provinces.split()]
        if len(found) > 1 and region:
            found = [
                e for e in found if e.province in provinces() and provinces()[e.province].region == region
            ] or found
        ranks = [(bool(each.abolished), each.keys.partition(" ")[0] != key) for each in found]
        if found and ranks.count(min(ranks)) == 1:
            return found[ranks.index(min(ranks))]
    return None


def nearest(name: str, province: str) -> Municipality | None:
    """One of that name elsewhere, or else the most alike in the province, or in Italy among those that begin alike."""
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
        key = each.keys.partition(" ")[0]
        for group in () if each.abolished else (each.province, key[:2]):
            groups.setdefault(group, {})[key] = each
    return groups


def _near(plate_or_start: str) -> dict[str, Municipality]:
    return _near_all().get(plate_or_start, {})
