"""The links that make a graph worth querying, in the order of docs/graph.md."""

import re
from collections.abc import Iterator
from urllib.parse import quote

from iccd_pico.derive import shared_nodes
from iccd_pico.derive.facts import Facts, Parts
from iccd_pico.derive.years import century_of, years_of
from iccd_pico.model.description import DECIMAL, INTEGER, IRI, Link
from iccd_pico.model.identity import read_uid
from iccd_pico.model.record import Point
from iccd_pico.model.regions import REGIONS, region_named

ARCO = "https://w3id.org/arco/resource/"

_NOTATION = re.compile(r"(?:\([^()]*\)|[^:;()])+")
_OUTSIDE_BRACKETS = re.compile(r" (?![^()]*\))")
_WELL_FORMED = re.compile(r"[0-9]([0-9]([A-Z]{1,2}[0-9]*)?)?(\([^()]+\)[0-9]*)*")


def links_of(facts: Facts, uid: str, base: str) -> Iterator[Link]:
    yield from _agents("ip:author", facts["author"], base)
    for each in facts["iconclass"]:
        yield from _iconclass(each.get("value", ""))
    for each in facts["related"]:
        if other := read_uid(each.get("code", "")):
            yield Link("ip:related", base + other, IRI)
    yield from _agents("ip:depictedAuthor", facts["depicted_author"], base)
    yield from _places(facts, uid, base)
    yield from _years(facts["dating"])


def catalogue_links(uid: str, level: str, arco_class: str) -> Iterator[Link]:
    nct = uid.partition("-")[0]
    if level:
        yield Link("ip:level", level)
    if arco_class and nct[0].isdigit():
        suffix = "-" + level.replace(".", "_") if level else ""
        yield Link("rdfs:seeAlso", f"{ARCO}{arco_class}/{nct}{suffix}", IRI)


def coordinates(point: Point | None) -> list[Link]:
    return [Link("geo:lat", point.latitude, DECIMAL), Link("geo:long", point.longitude, DECIMAL)] if point else []


def _agents(predicate: str, agents: list[Parts], base: str) -> Iterator[Link]:
    for each in agents:
        if link := shared_nodes.agent(base, predicate, each.get("name", ""), each.get("dates", "")):
            yield link


def _places(facts: Facts, uid: str, base: str) -> Iterator[Link]:
    for place in facts["place"]:
        if link := shared_nodes.municipality(base, place.get("municipality", ""), place.get("province", "")):
            yield link
    for place in facts["former_place"]:
        if former := region_named(place.get("region", "")):
            yield shared_nodes.region(base, "ip:formerRegion", former)
    stated = (region_named(place.get("region", "")) for place in facts["place"])
    if region := next(filter(None, stated), REGIONS.get(uid[:2])):
        yield shared_nodes.region(base, "ip:region", region)


def _years(datings: list[Parts]) -> Iterator[Link]:
    spans = [years_of(each.get("start", ""), each.get("end", ""), each.get("period", "")) for each in datings]
    known = [year for span in spans for year in span if year is not None]
    if any(start is not None for start, _ in spans):
        yield Link("ip:startYear", str(min(known)), INTEGER)
        yield Link("ip:century", str(century_of(min(known))), INTEGER)
    if any(end is not None for _, end in spans):
        yield Link("ip:endYear", str(max(known)), INTEGER)


def _iconclass(text: str) -> Iterator[Link]:
    if len(text) <= 2000 and text.count("(") == text.count(")"):
        for written in _NOTATION.findall(text):
            if _WELL_FORMED.fullmatch(notation := _OUTSIDE_BRACKETS.sub("", written)):
                yield Link("ip:iconclass", "https://iconclass.org/" + quote(notation, safe=""), IRI)
