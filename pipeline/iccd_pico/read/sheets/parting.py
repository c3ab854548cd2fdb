"""A cell that holds a whole fact is parted into the fields that the record's type has for it."""

import re
from collections import Counter
from collections.abc import Iterator

from iccd_pico.cells.authors import read_authors
from iccd_pico.cells.materials import MATERIAL, TECHNIQUE, read_terms, unglued
from iccd_pico.cells.sizes import WEIGHT, Side, read_sizes
from iccd_pico.model.cleaning import clean, slug
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.names import absolute_iri, is_web_address
from iccd_pico.model.record import ListRow
from iccd_pico.model.work import Point
from iccd_pico.read.layout import Layout, Layouts
from iccd_pico.read.sheets.header import Column
from iccd_pico.read.sheets.matching import Match
from iccd_pico.read.web_text import may_need_repair, repaired
from iccd_pico.tables.column_tables import SIDES
from iccd_pico.tables.empty_values import is_not_recorded, is_placeholder
from iccd_pico.tables.meaning import Meaning

_UNREAD_SIZES = Message("cell-unread", "The sizes cannot be read", "Le misure non sono leggibili")
_UNREAD_ADDRESS = Message("cell-unread", "The cell holds no web address", "La cella non contiene un indirizzo web")
_UNREAD_POINT = Message("cell-unread", "The point is not in degrees", "Il punto non è in gradi")
_SWAPPED = Message(
    "point-swapped",
    "The latitude and the longitude seem swapped, so the point is not used",
    "Latitudine e longitudine sembrano scambiate, quindi il punto non è usato",
)
_ADDRESSES = ("image", "page")
_DEGREES = re.compile(r"-?[0-9]{1,3}(\.[0-9]{1,20})?")
# ICCD's open data writes "period; start - end [reason]", and glues a culture's reason to it.
_WITH_YEARS = re.compile(
    r"(?P<period>(?:sec|[IVX]+\b|[Ee]t)[^;]{0,80}?) ?(?:;|,(?= [0-9])) (?P<start>[^;]{1,40}) - (?P<end>[^;]{1,40})"
)
_REASON = re.compile(r"(?<=\S)\[[^\[\]]*\]$| \[[^\[\]0-9]*\]$")
_CULTURE = re.compile(r"((?:[^;(]|(?<= )\([^()]*\))+)(?:\([^()]*\))?")


class Parting:
    """This takes the cells of one row, and gathers what they give."""

    def __init__(self, layouts: Layouts, layout: Layout, meaning: Meaning) -> None:
        self._layouts, self._layout, self._meaning = layouts, layout, meaning
        self._fields: list[tuple[Column, str]] = []
        self._counts = Counter[str]()
        self._sides: list[Side] = []
        self._axes: dict[str, str] = {}
        self.row = ListRow()
        self.repairs: list[Text] = []
        self.doubts: list[tuple[Message, str]] = []  # each with its column's header

    def take(self, match: Match, cell: str) -> None:
        if may_need_repair(cell) and (match.parts or not match.codes) and match.target not in _ADDRESSES:
            # An entity's semicolon must part nothing.
            cell, repairs, _ = repaired(cell, reads_html=True)
            self.repairs += repairs
        kind, text = match.target, clean(cell)
        if not text or is_placeholder(text):
            return
        if match.parts:
            found = ((code, re.match(pattern, text)) for code, pattern in match.parts.items())
            self._fields += [(Column(code), each[1]) for code, each in found if each]
        elif kind == "NCT":
            self._nct(text)
        elif codes := match.codes:
            self._fields.append((Column(next((each for each in codes if self._has(each)), codes[0])), cell))
        elif is_not_recorded(text):
            return
        elif kind == "author":
            self._authors(clean(re.sub(r"[\r\n]+", "; ", cell)))
        elif kind == "culture":
            for each in _CULTURE.findall(text) if text.count("(") == text.count(")") else [text]:
                self._add("culture", value=each.strip())
        elif kind == "dating":
            self._datings(text)
        elif kind in ("materials", "techniques"):
            self._medium(text, kind)
        elif kind in ("sizes", *SIDES):
            self._sizes(match, text)
        elif kind in _ADDRESSES:
            self._addresses(match, cell)
        elif kind in ("latitude", "longitude"):
            self._axes[kind] = text.replace(",", ".")

    def fields(self) -> list[tuple[Column, str]]:
        return [*self._fields, *self._measures()]

    def point(self) -> Point | None:
        north, east = (self._axes.get(axis, "") for axis in ("latitude", "longitude"))
        if not (north + east).strip("0."):
            return None
        if (
            not (_DEGREES.fullmatch(north) and _DEGREES.fullmatch(east))
            or abs(float(north)) > 90
            or abs(float(east)) > 180
        ):
            self.doubts.append((_UNREAD_POINT, ""))
        elif 35 < float(east) < 48 and 6 < float(north) < 19:  # Italy, with the axes the other way round
            self.doubts.append((_SWAPPED, ""))
        else:
            return Point(north, east)
        return None

    def _has(self, code: str) -> bool:
        return any(not each.is_group for each in self._layout.by_code.get(code, ()))

    def _code(self, fact: str, part: str) -> str:
        """Return the type's field for one part of a fact, or "" if it has none."""
        for source in self._meaning.sources[fact][:1]:
            own = [source.path] if part == "value" else []
            return next((path[-1] for path in (*source.parts.get(part, ()), *own) if self._has(path[-1])), "")
        return ""

    def _add(self, fact: str, **parts: str) -> None:
        """Add one more occurrence of a fact."""
        number = self._counts[fact]
        self._counts[fact] += 1
        codes = ((self._code(fact, part), text) for part, text in parts.items() if text)
        self._fields += [(Column(code, number=number), text) for code, text in codes if code]

    def _nct(self, text: str) -> None:
        nct, _, level = read_uid(re.sub(r"^([0-9]{2}) (?=[0-9]{8})", r"\1", text)).partition("-")
        self._fields += [(Column("NCT"), nct or text)] + [(Column("RVEL"), level)] * ("-" in text and bool(nct))

    def _authors(self, text: str) -> None:
        for name, dates, qualifier, task, is_culture in read_authors(text):
            if is_culture:
                self._add("culture", value=name)
            elif qualifier and not self._code("author", "qualifier"):
                self._add("author", name=f"{name} ({qualifier})", dates=dates, role=task)
            else:
                self._add("author", name=name, dates=dates, qualifier=qualifier, role=task)

    def _datings(self, text: str) -> None:
        for each in re.split(r"(?<=\]); ", text):
            each = _REASON.sub("", each).strip(" ;")
            parted = _WITH_YEARS.fullmatch(each) if self._code("dating", "start") else None
            self._add("dating", **parted.groupdict() if parted else {"period": each})

    def _medium(self, text: str, kind: str) -> None:
        for each in dict.fromkeys(unglued(text)):
            if self._code("medium", "value"):
                self._add("medium", value=each)
                continue
            terms = read_terms(each, f"{MATERIAL}/ {TECHNIQUE}") or [
                (MATERIAL if kind == "materials" else TECHNIQUE, each)
            ]
            self._add(
                "medium", **{part: ", ".join(t for of, t in terms if of == part) for part in (MATERIAL, TECHNIQUE)}
            )

    def _sizes(self, match: Match, text: str) -> None:
        order = self._layouts.columns.sizes.split() if match.target == "sizes" else [match.target]
        sides = read_sizes(text, tuple(SIDES[each] for each in order))
        for each in sides:
            usual = match.unit or ("" if each.dimension == WEIGHT else self._layouts.unit)
            self._sides.append(each._replace(unit=each.unit or usual))
        if not sides:
            self.doubts.append((_UNREAD_SIZES, match.header))
            self._sides.append(Side("", text))

    def _measures(self) -> Iterator[tuple[Column, str]]:
        """Yield a group of measures for each unit and part, or for each size in a type that keeps them apart."""
        measure = self._meaning.measure
        codes = {word: code for code, word in (measure.sides | measure.lengths | measure.weights).items()}
        of_part = measure.part if self._has(measure.part) else measure.note
        groups: dict[object, dict[str, str]] = {}
        for at, (dimension, value, unit, part, _) in enumerate(self._sides):
            if not dimension:
                groups[at] = {measure.note or measure.part: value}
            elif measure.dimension:
                groups[at] = {measure.dimension: dimension, measure.value: value, measure.unit: unit, of_part: part}
            elif dimension in codes and (not part or self._has(of_part)):
                groups.setdefault((unit, part), {measure.unit: unit, of_part: part})[codes[dimension]] = value
        for number, group in enumerate(groups.values()):
            yield from ((Column(code, number=number), text) for code, text in group.items() if text and self._has(code))

    def _addresses(self, match: Match, cell: str) -> None:
        names = list(filter(slug, map(clean, re.split(r"[\r\n|]|; |(?<=[gG]);|[,;]? (?=https?://)", cell))))
        addresses = [iri for each in names if is_web_address(each) and (iri := absolute_iri(each))]
        if match.target == "image" and not addresses and not any("://" in each for each in names):
            self.row = self.row._replace(image_names=(*self.row.image_names, *names))
        elif not addresses:
            self.doubts.append((_UNREAD_ADDRESS, match.header))
        elif match.target == "image":
            self.row = self.row._replace(image_url=self.row.image_url or addresses[0])
        else:
            self.row = self.row._replace(page_url=addresses[0])
