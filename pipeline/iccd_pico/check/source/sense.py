"""These checks find what no schema can: a record that is well formed, and cannot be true."""

import re
import tomllib
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from iccd_pico.check.source.subject import Subject
from iccd_pico.derive import municipalities, places
from iccd_pico.derive.agents import NONE_CITED, attribution_of
from iccd_pico.derive.date_text import read_years
from iccd_pico.derive.doubts import Doubt
from iccd_pico.derive.facts import Facts, Parts
from iccd_pico.derive.measurements import measurements_of, sizes_of
from iccd_pico.derive.years import years_of
from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.regions import region_code
from iccd_pico.model.work import PlaceRole, Role

BACKWARDS = Message("dating-backwards", "The dating ends before it begins", "La datazione finisce prima di iniziare")
_FUTURE = Message("dating-future", "The dating lies in the future", "La datazione è nel futuro")
_NOT_ALIVE = Message(
    "maker-not-alive",
    "The author was not alive when the object was made",
    "L'autore non era in vita quando il bene è stato realizzato",
)
_OTHER_REGION = Message(
    "region-disagrees", "The province is not in that region", "La provincia non è in quella regione"
)
_ABSURD = Message(
    "size-absurd", "Such an object cannot have this size", "Un bene di questo tipo non può avere queste misure"
)
_PERIOD_ENDS = ("2049", "2050", "2099", "2100")  # "sec. XXI, prima metà" rightly runs to 2049
_NOT_OUR_ERA = re.compile(r"\b(a\.? ?c|b\.? ?[pc]|anni fa)\b|(^| )-[0-9]", re.IGNORECASE)
_FUTURE_CENTURY = re.compile(r"\bXX(II|IV|IX|V|X)[IVX]*\b")
_YOUNGEST_MAKER, _YEARS_TO_FINISH = 5, 5


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / "sense.toml").read_text("utf-8"))


class SenseCheck:
    def __init__(self, subject: Subject, facts: Facts) -> None:
        self._subject, self._facts, self._meaning = subject, facts, subject.mapping.meaning
        self._object = slug(next((each.get("value", "") for each in facts["object_type"]), "")).split("-")

    def run(self) -> None:
        sound = [parts for parts in self._facts["dating"] if self._is_sound(parts)]
        self._makers(sound)
        self._places()
        self._size()

    def _add(self, kind: Message, fact: str, part: str, value: str, *more: str, detail: Text | None = None) -> None:
        """Add a finding at the field that holds `value`. It shows the values only if none of them is withheld."""
        code, line = self._subject.place_of(value, self._meaning.codes_of(fact, part))
        if self._subject.may_quote_values(value, *more):
            shown = ", ".join(f"'{each[:100]}'" for each in (value, *more) if each)
            self._subject.add(kind, code, line, detail or Text(f"found {shown}", f"trovato {shown}"), value)
        else:
            self._subject.add(kind, code, line)

    def _is_sound(self, dating: Parts) -> bool:
        start, end, period = (dating.get(part, "") for part in ("start", "end", "period"))
        is_bc = bool(_NOT_OUR_ERA.search(f"{start} {end} {period}"))
        is_of_two_eras = is_bc and re.search(r"\bd\.? ?c\b", f"{start} {end} {period}", re.IGNORECASE)
        first, last = (read_years(text, is_bc) if text and not is_of_two_eras else None for text in (start, end))
        if first and last and first.first > last.last:
            self._add(BACKWARDS, "dating", "start", start, end)
            return False
        future = (
            [] if is_bc else [part for part in ("start", "end", "period") if _is_future(part, dating.get(part, ""))]
        )
        for part in future[:1]:
            self._add(_FUTURE, "dating", part, dating[part])
        return not future

    def _makers(self, datings: list[Parts]) -> None:
        """Find a maker whose life meets none of the record's datings."""
        for author in self._facts["author"] if datings else ():
            made = attribution_of(Role.MAKER, author, NONE_CITED) if "dates" in author else None
            if not made or made.role != Role.MAKER or not (made.agent.birth or made.agent.death):
                continue
            first = made.agent.birth + _YOUNGEST_MAKER if made.agent.birth else -9999
            last = made.agent.death + _YEARS_TO_FINISH if made.agent.death else first + 110
            spans = [years_of(each) for each in datings]
            is_apart = all((start or -9999) > last or (end or 9999) < first for start, end, _ in spans)
            if is_apart and not (all((start or 0) > last for start, _, _ in spans) and self._may_be_later(author)):
                self._add(
                    _NOT_ALIVE,
                    "author",
                    "dates",
                    author["dates"],
                    datings[0].get("start") or datings[0].get("period", ""),
                )

    def _may_be_later(self, author: Parts) -> bool:
        about = [text for path, text, _ in self._subject.record.values if re.match("OG/OG|R./ROF", path)]
        words = slug(" ".join([*about, author.get("role", "")])).split("-")
        return not set(words).isdisjoint(f"{_table()['made_later']} {_table()['earlier_parts']}".split())

    def _places(self) -> None:
        """Find what derive could not, because it was withheld or is not the object's own place."""
        for fact in "place", "former_place":
            for parts in self._facts[fact]:
                doubts: list[Doubt] = []
                place = places.location_of([parts], PlaceRole.KEPT, doubts)
                for kind, _, value in doubts:
                    part = "region" if kind.code == _OTHER_REGION.code else "municipality"
                    if part == "region" or fact == "place":  # a former place may well bear an old name
                        self._add(kind, fact, part, value, parts.get("municipality", "") if part == "region" else "")
                if not (place and place.municipality and place.municipality.istat_code):
                    province = municipalities.provinces().get(municipalities.plate_of(parts.get("province", "")))
                    if province and region_code(parts.get("region", "")) not in ("", province.region):
                        self._add(_OTHER_REGION, fact, "region", parts["region"], parts["province"])

    def _size(self) -> None:
        bounds = _table()["sizes"].get(self._object[0])
        for group in self._facts["measure"] if bounds else ():
            measure = self._meaning.measure
            sides = [
                each
                for each in sizes_of(measurements_of([group], measure))
                if each.dimension not in ("weight", "depth")
            ]
            longest = max((float(each.value) for each in sides), default=bounds[0])
            if longest > bounds[1] or (longest < bounds[0] and len(self._object) == 1):  # not of a fragment
                code = max(
                    group.keys() & {*measure.sides, *measure.lengths, measure.value},
                    key=lambda code: _number(group[code]),
                )
                detail = Text(f"found {longest:g} cm. Check the unit", f"trovato {longest:g} cm. Controllare l'unità")
                self._add(_ABSURD, "measure", code, group[code], group.get(measure.unit, ""), detail=detail)


def _is_future(part: str, text: str) -> bool:
    if part == "period":
        return bool(_FUTURE_CENTURY.search(text))
    year = re.match(r"[0-9]{4}(?![0-9])", text)
    return bool(year) and date.today().year < int(text[:4]) and not (part == "end" and text[:4] in _PERIOD_ENDS)


def _number(text: str) -> float:
    found = re.match(r"[0-9]+([.,][0-9]+)?", text)
    return float(found[0].replace(",", ".")) if found else 0
