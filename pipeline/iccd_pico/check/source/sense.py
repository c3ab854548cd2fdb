"""These checks find what no schema can: a record that is well formed, and cannot be true."""

import re
import tomllib
from collections.abc import Iterator
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from iccd_pico.cells.dates import read_years
from iccd_pico.check.source.checks import Fault, check
from iccd_pico.check.source.subject import Subject
from iccd_pico.derive import municipalities, places
from iccd_pico.derive.agents import NONE_CITED, attribution_of
from iccd_pico.derive.doubts import Doubt
from iccd_pico.derive.facts import Parts
from iccd_pico.derive.measurements import measurements_of, sizes_of
from iccd_pico.derive.years import years_of
from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import Text
from iccd_pico.model.regions import region_code
from iccd_pico.model.work import PlaceRole, Role

BACKWARDS, _OTHER_REGION = "dating-backwards", "region-disagrees"
_PERIOD_ENDS = ("2049", "2050", "2099", "2100")  # "sec. XXI, prima metà" rightly runs to 2049
_NOT_OUR_ERA = re.compile(r"\b(a\.? ?c|b\.? ?[pc]|anni fa)\b|(^| )-[0-9]", re.IGNORECASE)
_FUTURE_CENTURY = re.compile(r"\bXX(II|IV|IX|V|X)[IVX]*\b")
_YOUNGEST_MAKER, _YEARS_TO_FINISH = 5, 5


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / "sense.toml").read_text("utf-8"))


@check(BACKWARDS, "The dating ends before it begins", "La datazione finisce prima di iniziare")
def backwards(_: Subject, dating: list[Parts]) -> Iterator[Fault]:
    return (Fault("dating", "start", each["start"], each["end"]) for each in dating if _is_backwards(each))


@check("dating-future", "The dating lies in the future", "La datazione è nel futuro")
def future(_: Subject, dating: list[Parts]) -> Iterator[Fault]:
    for each in dating:
        if (part := _future_part(each)) and not _is_backwards(each):
            yield Fault("dating", part, each[part])


@check(
    "maker-not-alive",
    "The author was not alive when the object was made",
    "L'autore non era in vita quando il bene è stato realizzato",
)
def maker_not_alive(subject: Subject, author: list[Parts], dating: list[Parts]) -> Iterator[Fault]:
    """Find a maker whose life meets none of the record's datings."""
    dated = [each for each in author if "dates" in each]
    sound = [each for each in dating if dated and not (_is_backwards(each) or _future_part(each))]
    for each in dated if sound else ():
        made = attribution_of(Role.MAKER, each, NONE_CITED)
        if not made or made.role != Role.MAKER or not (made.agent.birth or made.agent.death):
            continue
        first = made.agent.birth + _YOUNGEST_MAKER if made.agent.birth else -9999
        last = made.agent.death + _YEARS_TO_FINISH if made.agent.death else first + 110
        spans = list(map(years_of, sound))
        is_apart = all((start or -9999) > last or (end or 9999) < first for start, end, _ in spans)
        if is_apart and not (all((start or 0) > last for start, _, _ in spans) and _may_be_later(subject, each)):
            yield Fault("author", "dates", each["dates"], sound[0].get("start") or sound[0].get("period", ""))


@check(_OTHER_REGION, "The province is not in that region", "La provincia non è in quella regione")
def doubtful_places(_: Subject, place: list[Parts], former_place: list[Parts]) -> Iterator[Fault]:
    """Find what derive could not, because it was withheld or is not the object's own place."""
    for fact, parts in [("place", each) for each in place] + [("former_place", each) for each in former_place]:
        doubts: list[Doubt] = []
        found = places.location_of([parts], PlaceRole.KEPT, doubts)
        for kind, _message, value in doubts:
            if kind.code == _OTHER_REGION:
                yield Fault(fact, "region", value, parts.get("municipality", ""), kind=kind)
            elif fact == "place":  # a former place may well bear an old name
                yield Fault(fact, "municipality", value, kind=kind)
        if not (found and found.municipality and found.municipality.istat_code):
            province = municipalities.provinces().get(municipalities.plate_of(parts.get("province", "")))
            if province and region_code(parts.get("region", "")) not in ("", province.region):
                yield Fault(fact, "region", parts["region"], parts["province"])


@check("size-absurd", "Such an object cannot have this size", "Un bene di questo tipo non può avere queste misure")
def absurd_size(subject: Subject, object_type: list[Parts], measure: list[Parts]) -> Iterator[Fault]:
    words = slug(next((each.get("value", "") for each in object_type), "")).split("-")
    bounds, fields = _table()["sizes"].get(words[0]), subject.mapping.meaning.measure
    for group in measure if bounds else ():
        sides = [
            each for each in sizes_of(measurements_of([group], fields)) if each.dimension not in ("weight", "depth")
        ]
        longest = max((float(each.value) for each in sides), default=bounds[0])
        if longest > bounds[1] or (longest < bounds[0] and len(words) == 1):  # not of a fragment
            codes = group.keys() & {*fields.sides, *fields.lengths, fields.value}
            code = max(codes, key=lambda code: _number(group[code]))
            detail = Text(f"found {longest:g} cm. Check the unit", f"trovato {longest:g} cm. Controllare l'unità")
            yield Fault("measure", code, group[code], group.get(fields.unit, ""), detail)


def _is_backwards(dating: Parts) -> bool:
    start, end, period = (dating.get(part, "") for part in ("start", "end", "period"))
    is_bc = bool(_NOT_OUR_ERA.search(f"{start} {end} {period}"))
    is_of_two_eras = is_bc and re.search(r"\bd\.? ?c\b", f"{start} {end} {period}", re.IGNORECASE)
    first, last = (read_years(text, is_bc) if text and not is_of_two_eras else None for text in (start, end))
    return bool(first and last and first.first > last.last)


def _future_part(dating: Parts) -> str:
    texts = {part: dating.get(part, "") for part in ("start", "end", "period")}
    is_bc = _NOT_OUR_ERA.search(" ".join(texts.values()))
    return "" if is_bc else next((part for part, text in texts.items() if _is_future(part, text)), "")


def _may_be_later(subject: Subject, author: Parts) -> bool:
    about = [text for path, text, _ in subject.record.values if re.match("OG/OG|R./ROF", path)]
    words = slug(" ".join([*about, author.get("role", "")])).split("-")
    return not set(words).isdisjoint(f"{_table()['made_later']} {_table()['earlier_parts']}".split())


def _is_future(part: str, text: str) -> bool:
    if part == "period":
        return bool(_FUTURE_CENTURY.search(text))
    year = re.match(r"[0-9]{4}(?![0-9])", text)
    return bool(year) and date.today().year < int(text[:4]) and not (part == "end" and text[:4] in _PERIOD_ENDS)


def _number(text: str) -> float:
    found = re.match(r"[0-9]+([.,][0-9]+)?", text)
    return float(found[0].replace(",", ".")) if found else 0
