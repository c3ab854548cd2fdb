"""The links that make a graph worth querying, in the order of docs/graph.md."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote

from iccd_pico.derive import municipalities, places
from iccd_pico.derive.agents import agent_link
from iccd_pico.derive.facts import Facts, Parts
from iccd_pico.derive.years import century_of, years_of
from iccd_pico.model.description import INTEGER, IRI, Link
from iccd_pico.model.finding import with_value
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.regions import REGIONS, region_named

ARCO = "https://w3id.org/arco/resource/"

_NOTATION = re.compile(r"(?:\([^()]*\)|[^:;()])+")
_OUTSIDE_BRACKETS = re.compile(r" (?![^()]*\))")
_WELL_FORMED = re.compile(r"[0-9]([0-9]([A-Z]{1,2}[0-9]*)?)?(\([^()]+\)[0-9]*)*")
_NAME = re.compile(r"\((?!\+)[^()]+\)")
_BAD_YEAR = Message(
    "year-doubtful",
    "A year cannot be read, or lies far outside the record's own century, so the century is used",
    "Un anno non è leggibile, o è lontano dal secolo indicato nella scheda, quindi vale il secolo",
)
_UNKNOWN_PLACE = Message(
    "town-unknown",
    "The municipality is not known, or not in that province",
    "Il comune non è noto, o non è in quella provincia",
)
_SEVERAL_PLACES = Message(
    "town-several",
    "The field names several municipalities, so the record is placed in none. Keep the one where the object is",
    "Il campo indica più comuni, quindi la scheda non è collocata in nessuno. Lasciare quello in cui si trova il bene",
)
_OTHER_REGION = Message(
    "region-disagrees",
    "The municipality and its province are not in that region, so the graph gives theirs. Correct the region",
    "Il comune e la sua provincia non sono in quella regione, quindi il grafo indica la loro. Correggere la regione",
)


class Doubt(NamedTuple):
    """Why a value gave no link. It becomes a Warning."""

    kind: Message
    message: Text
    value: str


def links_of(facts: Facts, uid: str, base: str) -> Iterator[Link | Doubt]:
    yield from filter(None, (agent_link("ip:author", each, base) for each in facts["author"]))
    for each in facts["iconclass"]:
        yield from _iconclass(each.get("value", ""))
    for each in facts["related"]:
        if other := read_uid(each.get("code", "")):
            yield Link("ip:related", base + other, IRI)
    yield from filter(None, (agent_link("ip:depictedAuthor", each, base) for each in facts["depicted_author"]))
    yield from _municipalities(facts["place"], base)
    yield from _regions(facts, uid, base)
    yield from _years(facts["dating"])


def arco_link(uid: str, written_level: str, arco_class: str) -> list[Link]:
    """The national catalogue keeps RVEL as it was written."""
    nct = uid.partition("-")[0]
    suffix = written_level and "-" + re.sub(r"[ /]", "-", re.sub(r"[.,]", "_", written_level.lower()))
    iri = f"{ARCO}{arco_class}/{nct}{quote(suffix, safe='')}"
    return [Link("rdfs:seeAlso", iri, IRI)] if arco_class and nct[0].isdigit() else []


def _municipalities(stated: list[Parts], base: str) -> Iterator[Link | Doubt]:
    for place in stated:
        name, province, region = (place.get(part, "") for part in ("municipality", "province", "region"))
        abroad = places.is_abroad(place)
        if not abroad and municipalities.names_several(name):
            yield Doubt(_SEVERAL_PLACES, with_value(_SEVERAL_PLACES, name), name)
        elif link := places.municipality_link(base, name, province, region, abroad):
            yield link
            if not abroad and all(each.predicate != "ip:istatCode" for each in link.about):
                yield Doubt(_UNKNOWN_PLACE, places.why_unknown(name, province), name)
            elif region_named(region) and region_named(region) != places.region_of(place):
                yield Doubt(_OTHER_REGION, with_value(_OTHER_REGION, region), region)


def _regions(facts: Facts, uid: str, base: str) -> Iterator[Link]:
    for place in facts["former_place"]:
        if former := region_named(place.get("region", "")):
            yield places.region_link(base, "ip:formerRegion", former)
    stated = map(places.region_of, facts["place"])
    by_code = "" if any(map(places.is_abroad, facts["place"])) else REGIONS.get(uid[:2])
    if region := next(filter(None, stated), by_code):
        yield places.region_link(base, "ip:region", region)


def _years(datings: list[Parts]) -> Iterator[Link | Doubt]:
    spans = list(map(years_of, datings))
    known = [year for span in spans for year in (span.start, span.end) if year is not None]
    if any(span.start is not None for span in spans):
        yield Link("ip:startYear", str(min(known)), INTEGER)
        yield Link("ip:century", str(century_of(min(known))), INTEGER)
    if any(span.end is not None for span in spans):
        yield Link("ip:endYear", str(max(known)), INTEGER)
    for parts, span in zip(datings, spans, strict=True):
        yield from (Doubt(_BAD_YEAR, with_value(_BAD_YEAR, parts[side]), parts[side]) for side in span.doubted)


def _iconclass(text: str) -> Iterator[Link]:
    """Iconclass has names in English alone, so a notation with a name also links to its unnamed form."""
    if len(text) <= 2000 and text.count("(") == text.count(")"):
        for written in _NOTATION.findall(text):
            if _WELL_FORMED.fullmatch(notation := _OUTSIDE_BRACKETS.sub("", written)):
                for form in dict.fromkeys([notation, _NAME.sub("(...)", notation)]):
                    yield Link("ip:iconclass", "https://iconclass.org/" + quote(form, safe=""), IRI)
