"""Which fields give a record's profile, dating, place, authors and measures."""

from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from iccd_pico.model.caching import cached
from iccd_pico.model.messages import SetupError, require_choice
from iccd_pico.model.work import ArcoTexts, PlaceRole
from iccd_pico.system.resources import check_keys, parse_toml, read_text
from iccd_pico.tables.relations import TO_AGENTS, TO_CONCEPTS, TO_PLACES
from iccd_pico.tables.thesauri import NAMES

FieldPath = tuple[str, ...]

_AGENT = ("name", "body", "kind", "dates", "qualifier", "role", "code", "national_code")
_CITATION = {"code": "AUTH|AUFH", "national_code": "NCUN"}  # how any author cites an authority record
_PLACE = ("kind", "municipality", "province", "region", "country", "abroad")
_TEXTS_OF_THE_WORK = (
    "collection", "inventory_number", "inscription", "note", "taken",
    "iconclass", "video", "sound", "restoration",
)  # fmt: skip
_PARTS = {
    "dating": (
        "name", "part", "period", "fraction", "period_qualifier", "start", "start_qualifier",
        "end_period", "end_fraction", "end_period_qualifier", "end", "end_qualifier",
    ),
    "point": ("kind", "system", "x", "y"),
    "former_place": (*_PLACE, "building", "collection", "start", "end"),
    **{each.fact: _PLACE for each in TO_PLACES if each.fact},
    **{each.fact: _AGENT for each in TO_AGENTS if each.fact},
    **{each.fact: ("value",) for each in TO_CONCEPTS if each.fact},
    **dict.fromkeys(_TEXTS_OF_THE_WORK, ("value",)),
    "commissioner": (*_AGENT, "label", "when"),
    "acquisition": ("label", "when"),
    "intervention": ("body", "when", "start", "end"),
    "exhibition": ("label", "venue", "when"),
    "original": ("name", "stage"),
    "medium": ("value", "material", "technique"),
    "building": ("value", "kind"),
    "citation": ("kind", "author", "year", "code", "national_code", "pages", "text"),
    "owner": ("name", "kind"),
    "related": ("code",),
    "photographs": ("code", "author", "owner", "rights"),
    **dict.fromkeys(ArcoTexts.__struct_fields__, ("value",)),
}  # fmt: skip
_TEXTS = (
    "profile", "profile_reason", "location", "location_role", "photograph", "revealing", "listed",
    "often_placeholder", "coordinates", "georeferencing", "bookkeeping", "medium_order",
)  # fmt: skip
_ORDERS = ("material/ technique", "technique/ material")
_KEYS: dict[str, type] = dict.fromkeys(_TEXTS, str) | {"measure": dict, "thesauri": dict} | dict.fromkeys(_PARTS, list)


class Source(NamedTuple):
    """A source is a field, or a group with the fields that may give each part of the fact."""

    path: FieldPath
    parts: dict[str, tuple[FieldPath, ...]]

    def among(self, values: dict[str, str]) -> dict[str, str]:
        """Return the source's parts, from values that are known by their codes alone."""
        return {
            part: values[path[-1]] for part, paths in self.parts.items() for path in paths[::-1] if path[-1] in values
        }

    @property
    def labels(self) -> list[str]:
        return [".".join(path) for paths in self.parts.values() for path in paths]


class Measure(NamedTuple):
    """The fields of a group of measures, with the word for each dimension."""

    unit: str = ""
    part: str = ""
    note: str = ""  # names a part, if it holds no number of its own
    dimension: str = ""  # with `value`, for a group that holds one measure
    value: str = ""
    numbers: str = ""
    always_numbers: str = ""
    sides: dict[str, str] = {}  # noqa: RUF012
    lengths: dict[str, str] = {}  # noqa: RUF012
    weights: dict[str, str] = {}  # noqa: RUF012

    @property
    def codes(self) -> list[str]:
        named = self.unit, self.part, self.note, self.dimension, self.value
        return [*filter(None, named), *self.sides, *self.lengths, *self.weights]


@dataclass(frozen=True, eq=False)
class Meaning:
    profile: str = ""
    profile_reason: str = ""
    revealing: str = ""
    listed: str = ""
    coordinates: str = ""
    georeferencing: str = ""
    bookkeeping: str = ""
    medium_order: str = ""
    location_role: str = ""
    often_placeholder: str = ""
    location: str = ""  # withholding any of this paragraph withholds the coordinates
    photograph: str = ""  # withholding this field withholds the images
    measure: Measure = field(default_factory=Measure)
    thesauri: dict[str, str] = field(default_factory=dict)  # by the kind of concept
    sources: dict[str, tuple[Source, ...]] = field(default_factory=dict)

    @property
    def profile_code(self) -> str:
        return self.profile.rpartition("/")[2]

    @cached
    def every_source(self, with_arco_texts: bool) -> list[tuple[str, Source]]:
        unwanted = () if with_arco_texts else ArcoTexts.__struct_fields__
        return [(fact, source) for fact, sources in self.sources.items() if fact not in unwanted for source in sources]

    @cached
    def codes_of(self, fact: str, part: str = "value") -> frozenset[str]:
        """Return the fields that may give one part of a fact."""
        sources = self.sources.get(fact, ())
        return frozenset(path[-1] for source in sources for path in source.parts.get(part, [source.path]))

    def all_codes_of(self, fact: str) -> frozenset[str]:
        """Return the fields that may give any part of a fact."""
        return frozenset().union(*(self.codes_of(fact, part) for part in _PARTS.get(fact, self.measure.codes)))

    def changed_by(self, table: dict[str, Any]) -> "Meaning":
        check_keys(table, _KEYS)
        require_choice("location_role", table.get("location_role", PlaceRole.KEPT), [each.name for each in TO_PLACES])
        require_choice("medium_order", table.get("medium_order", _ORDERS[0]), _ORDERS)
        for kind, name in table.get("thesauri", {}).items():
            require_choice("thesauri", kind, [each.name for each in TO_CONCEPTS])
            require_choice(kind, name, NAMES)
        changes = {key: table[key] for key in table.keys() - _PARTS.keys()}
        if "measure" in table:
            check_keys(table["measure"], {key: type(value) for key, value in Measure._field_defaults.items()})
            changes["measure"] = Measure(**table["measure"])
        sources = {fact: tuple(_source(fact, each) for each in table[fact]) for fact in _PARTS if fact in table}
        if "measure" in table:
            sources["measure"] = (Source(("MIS",), {code: ((code,),) for code in changes["measure"].codes}),)
        return replace(self, sources=self.sources | sources, **changes)


@cache
def usual_meaning() -> Meaning:
    path = Path(__file__).parent / "mappings/meaning.toml"
    meaning = Meaning().changed_by(parse_toml(read_text(path), path))
    if lacking := _PARTS.keys() - meaning.sources.keys():
        raise LookupError(f"{path} gives no path for {', '.join(lacking)}")
    return meaning


def _source(fact: str, table: object) -> Source:
    if not isinstance(table, dict) or "from" not in table:
        raise SetupError(f"each '{fact}' must be {{ from = … }}", f"ogni '{fact}' deve essere {{ from = … }}")
    check_keys(table, dict.fromkeys(("from", *_PARTS[fact]), str))
    table = _CITATION | table if fact.endswith("author") else table
    paths = {part: tuple(tuple(path.split("/")) for path in given.split("|")) for part, given in table.items()}
    return Source(paths.pop("from")[0], paths)
