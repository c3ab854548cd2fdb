"""Which fields give a record's profile, dating, place, authors and measures."""

from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from iccd_pico.model.messages import SetupError
from iccd_pico.system.resources import check_keys, parse_toml, read_text

FieldPath = tuple[str, ...]

_AGENT = ("name", "body", "kind", "dates", "qualifier")
_PARTS = {
    "dating": (
        "name", "part", "period", "fraction", "period_qualifier", "start", "start_qualifier",
        "end_period", "end_fraction", "end_period_qualifier", "end", "end_qualifier",
    ),
    "point": ("kind", "system", "x", "y"),
    "place": ("municipality", "province", "region", "country"),
    "former_place": ("region",),
    "author": _AGENT,
    "depicted_author": _AGENT,
    "iconclass": (),
    "related": ("code",),
}  # fmt: skip
_TEXTS = (
    "profile",
    "profile_reason",
    "location",
    "photograph",
    "revealing",
    "listed",
    "often_placeholder",
    "coordinates",
    "georeferencing",
)
_KEYS: dict[str, type] = dict.fromkeys(_TEXTS, str) | {"measure": dict} | dict.fromkeys(_PARTS, list)


class Source(NamedTuple):
    """A field, or a group with the fields that may give each part of the fact."""

    path: FieldPath
    parts: dict[str, tuple[FieldPath, ...]]

    def among(self, values: dict[str, str]) -> dict[str, str]:
        """Its parts, from values that are known by their codes alone."""
        return {
            part: values[path[-1]] for part, paths in self.parts.items() for path in paths[::-1] if path[-1] in values
        }

    @property
    def labels(self) -> list[str]:
        return [".".join(path) for paths in self.parts.values() for path in paths]


class Measure(NamedTuple):
    """The fields of a group that has one for each dimension, with the word for each."""

    unit: str = ""
    part: str = ""
    numbers: str = ""
    always_numbers: str = ""
    sides: dict[str, str] = {}  # noqa: RUF012
    lengths: dict[str, str] = {}  # noqa: RUF012
    weights: dict[str, str] = {}  # noqa: RUF012


@dataclass(frozen=True, eq=False)
class Meaning:
    profile: str = ""
    profile_reason: str = ""
    revealing: str = ""
    listed: str = ""
    coordinates: str = ""
    georeferencing: str = ""
    often_placeholder: str = ""
    location: str = ""  # withholding any of this paragraph withholds the coordinates
    photograph: str = ""  # withholding this field withholds the images
    measure: Measure = field(default_factory=Measure)
    sources: dict[str, tuple[Source, ...]] = field(default_factory=dict)

    @property
    def profile_code(self) -> str:
        return self.profile.rpartition("/")[2]

    def changed_by(self, table: dict[str, Any]) -> "Meaning":
        check_keys(table, _KEYS)
        changes = {key: table[key] for key in table.keys() - _PARTS.keys()}
        if "measure" in table:
            check_keys(table["measure"], {key: type(value) for key, value in Measure._field_defaults.items()})
            changes["measure"] = Measure(**table["measure"])
        sources = {fact: tuple(_source(fact, each) for each in table[fact]) for fact in _PARTS if fact in table}
        return replace(self, sources=self.sources | sources, **changes)


@cache
def usual_meaning() -> Meaning:
    path = Path(__file__).parent / "mappings/meaning.toml"
    return Meaning().changed_by(parse_toml(read_text(path), path))


def _source(fact: str, table: object) -> Source:
    if not isinstance(table, dict) or "from" not in table:
        raise SetupError(f"each '{fact}' must be {{ from = … }}", f"ogni '{fact}' deve essere {{ from = … }}")
    check_keys(table, dict.fromkeys(("from", *_PARTS[fact]), str))
    paths = {part: tuple(tuple(path.split("/")) for path in given.split("|")) for part, given in table.items()}
    return Source(paths.pop("from")[0], paths)
