"""Where an object is. A municipality's IRI is made from the record's own spelling, and its facts from ISTAT's."""

import re
from collections.abc import Iterator

from iccd_pico.derive import municipalities
from iccd_pico.derive.facts import COUNTRY_UNTOLD, Parts
from iccd_pico.derive.shared_nodes import capitalised, node_iri
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import DECIMAL, IRI, NAME, Link
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Point
from iccd_pico.model.regions import REGIONS, region_code, region_named

NATIONAL = "https://w3id.org/italia/controlled-vocabulary/territorial-classifications/cities/"
OTHER_SYSTEM = Text(
    "Some records give their point in a system other than WGS84 or ETRS89 degrees, or with X as the latitude. "
    "It was not used",
    "Alcune schede danno il punto in un sistema diverso dai gradi WGS84 o ETRS89, o con X come latitudine. "
    "Non è stato usato",
)

_DEGREES = re.compile(r"-?[0-9]{1,3}(?:[.,][0-9]{1,20})?")
_IN_DEGREES = re.compile(r"(wgs-?84|etrs-?89|etrf-?(89|2000)|epsg-(4326|4258))(?!.*utm)")


def is_abroad(place: Parts) -> bool:
    country = slug(place.get("country", ""))
    province = place.get("province", "")
    if COUNTRY_UNTOLD in place and municipalities.plate_of(province) not in municipalities.provinces():
        return not municipalities.find(place.get("municipality", ""), province, "")
    return province.upper() == "EE" or country not in ("", "italia", "italy", "it", "ita", "i")


def region_of(place: Parts) -> str:
    """Return the name of the stated region, unless the municipality was never in it, or else the municipality's."""
    stated = place.get("region", "")
    known = _known(place.get("municipality", ""), place.get("province", ""), stated, is_abroad(place))
    if known is None or region_code(stated) in known.regions or known.province not in municipalities.provinces():
        return region_named(stated)
    return REGIONS[municipalities.provinces()[known.province].region]


@cached
def _known(name: str, province: str, region: str, abroad: bool) -> municipalities.Municipality | None:
    return None if abroad else municipalities.find(name, province, region_code(region))


@cached
def municipality_link(base: str, name: str, province: str, region: str, abroad: bool) -> Link | None:
    """The province is in the IRI because some municipalities share a name."""
    key = slug(name)
    if not key:
        return None
    known = _known(name, province, region, abroad)
    label = known.name if known else capitalised(name) if name.isupper() or name.islower() else name
    about = [Link("rdf:type", "ip:Municipality", NAME), Link("rdfs:label", label)]
    about += [Link("ip:placeName", each) for each in dict.fromkeys([name.lower(), label.lower()])]
    if province_key := slug(province):
        key += "_" + province_key
        about.append(Link("ip:province", province.upper()))
    about += _facts(known) if known else ()
    return Link("ip:municipality", node_iri(base, "municipality", key), IRI, tuple(about))


def _facts(known: municipalities.Municipality) -> Iterator[Link]:
    if known.code:
        yield Link("ip:istatCode", known.code)
    if known.province:
        yield Link("ip:currentProvince", known.province)
    if known.latitude:
        yield from coordinates(Point(known.latitude, known.longitude))
    yield Link("skos:exactMatch", NATIONAL + known.national_id, IRI)
    if known.geonames:
        yield Link("skos:closeMatch", f"https://sws.geonames.org/{known.geonames}/", IRI)


@cached
def why_unknown(name: str, province: str) -> Text:
    given = f"{name} ({province})" if province else name
    near = municipalities.nearest(name, province)
    other = f"{near.name} ({near.province})" if near else ""
    en, it = other and f"; the nearest name is {other}", other and f"; il nome più vicino è {other}"
    return Text(
        f"'{given[:100]}' is not one known Italian municipality, so it gets no ISTAT code{en}",
        f"'{given[:100]}' non individua un comune italiano noto, quindi non ha codice ISTAT{it}",
    )


@cached
def region_link(base: str, predicate: str, name: str) -> Link:
    about = Link("rdf:type", "ip:Region", NAME), Link("rdfs:label", name)
    return Link(predicate, node_iri(base, "region", slug(name)), IRI, about)


def coordinates(point: Point | None) -> list[Link]:
    return [Link("geo:lat", point.latitude, DECIMAL), Link("geo:long", point.longitude, DECIMAL)] if point else []


def own_point(points: list[Parts]) -> tuple[Point | None, bool]:
    """The first single point that says where the object itself is, and whether one was in another system."""
    has_other_system = False
    for each in points:
        x, y = each.get("x", ""), each.get("y", "")
        if "fisica" not in each.get("kind", "").lower() or not (x and y) or ", " in x:  # several make a line or an area
            continue
        if _IN_DEGREES.match(slug(each.get("system", ""))) and _DEGREES.fullmatch(x) and _DEGREES.fullmatch(y):
            point = Point(y.replace(",", "."), x.replace(",", "."))
            north, east = map(float, point)
            is_swapped = 35 < east < 48 and 6 < north < 19  # Italy, with the axes the other way round
            if abs(north) <= 90 and abs(east) <= 180 and (north or east) and not is_swapped:
                return point, False
        has_other_system = True
    return None, has_other_system
