"""The places of an object get their roles. A municipality's key is the record's spelling, and its facts are ISTAT's."""

import re
from math import cos, hypot, radians
from statistics import fmean

from msgspec.structs import replace

from iccd_pico.derive import municipalities
from iccd_pico.derive.doubts import Doubt, doubt
from iccd_pico.derive.facts import COUNTRY_UNTOLD, Facts, Parts
from iccd_pico.derive.shared_nodes import node_key, usual_case
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.regions import REGIONS, region_code, region_named
from iccd_pico.model.work import Municipality, Place, PlaceRole, Point
from iccd_pico.tables.relations import TO_PLACES

NATIONAL = "https://w3id.org/italia/controlled-vocabulary/territorial-classifications/cities/"
OTHER_SYSTEM = Text(
    "Some records give their point in a system other than WGS84 or ETRS89 degrees, or with X as the latitude. "
    "It was not used",
    "Alcune schede danno il punto in un sistema diverso dai gradi WGS84 o ETRS89, o con X come latitudine. "
    "Non è stato usato",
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
_FAR_POINT = Message(
    "point-far",
    "The record's point lies far outside its municipality. Check both",
    "Il punto della scheda è molto lontano dal suo comune. Controllare entrambi",
)
_FARTHEST = 60  # kilometres from a town's middle, which its outlying islands keep within

_OPEN_AIR = re.compile(
    r"(piazz(a|ale|etta)|via|viale|vicolo|corso|largo|lungo(mare|lago|arno|tevere)|strada|giardin[oi]|parco|orto"
    r"|area|spazio|terreno|campo|bosco|sito|localita|contrada)(-|$)(?!santo)"
)
# The first of these that a place's kind (TCL) holds gives its role.
_KINDS = {
    "reperiment|rinveniment|ritrovament|scavo": PlaceRole.FOUND,
    "produzion|realizzazion|esecuzion|fabbricazion": PlaceRole.MADE,
    "rilevament|raccolta": PlaceRole.COLLECTED,
    "rappresentat|raffigurat": PlaceRole.SHOWN,
    "provenienza|collocazion|deposito|conservazion": PlaceRole.KEPT_FORMERLY,
}
_DEGREES = re.compile(r"-?[0-9]{1,3}(?:[.,][0-9]{1,20})?")
_IN_DEGREES = re.compile(r"(wgs-?84|etrs-?89|etrf-?(89|2000)|epsg-(4326|4258))(?!.*utm)")


def is_abroad(place: Parts) -> bool:
    country = slug(place.get("country", ""))
    province = place.get("province", "")
    if COUNTRY_UNTOLD in place and municipalities.plate_of(province) not in municipalities.provinces():
        return not municipalities.find(place.get("municipality", ""), province, "")
    return province.upper() == "EE" or country not in ("", "italia", "italy", "it", "ita", "i")


def is_building(container: Parts) -> bool:
    """Tell whether the place that holds an object is a named building, and no square, street or garden."""
    return "value" in container and not _OPEN_AIR.match(slug(container.get("kind") or container["value"]))


def far_from_town(point: Point | None, location: Place | None) -> list[Doubt]:
    town = location.municipality if location else None
    if not (point and town and town.point):
        return []
    north = float(point.latitude) - float(town.point.latitude)
    east = (float(point.longitude) - float(town.point.longitude)) * cos(radians(float(town.point.latitude)))
    return [doubt(_FAR_POINT, town.written_name)] if hypot(north, east) * 111 > _FARTHEST else []


def location_of(stated: list[Parts], role: str, doubts: list[Doubt]) -> Place | None:
    """Return the record's own place, and note what is doubtful about it."""
    if not stated:
        return None
    parts = next((each for each in stated if "municipality" in each), stated[0])
    place, name, region = place_of(role, parts), parts.get("municipality", ""), parts.get("region", "")
    if name and not is_abroad(parts):
        if municipalities.names_several(name):
            doubts.append(doubt(_SEVERAL_PLACES, name))
        elif place.municipality and not place.municipality.istat_code:
            doubts.append(Doubt(_UNKNOWN_PLACE, why_unknown(name, parts.get("province", "")), name))
        elif region_named(region) not in ("", place.region):
            doubts.append(doubt(_OTHER_REGION, region))
    return place


def other_places_of(facts: Facts) -> tuple[Place, ...]:
    places = [place_of(_role_of(parts.get("kind", "")), parts) for parts in facts["former_place"]]
    places += [
        place_of(each.name, parts)
        for each in TO_PLACES
        if each.name != PlaceRole.KEPT
        for parts in facts.get(each.fact, ())
    ]
    return tuple(dict.fromkeys(place for place in places if place.text))


@cached
def _role_of(kind: str) -> PlaceRole:
    return next((role for words, role in _KINDS.items() if re.search(words, kind, re.IGNORECASE)), PlaceRole.OTHER)


def place_of(role: str, parts: Parts) -> Place:
    name, province, region = (parts.get(part, "") for part in ("municipality", "province", "region"))
    abroad = is_abroad(parts)
    elsewhere = ", ".join(filter(None, map(parts.get, ("abroad", "country")))) if abroad else ""
    return Place(role, *_municipality(name, province, region, abroad), elsewhere)


def town_named(name: str) -> Municipality | None:
    """Return the only municipality of that name, for a text that gives no province."""
    known = municipalities.find(name, "", "") if slug(name) else None
    return _municipality(name, known.province, "", False)[0] if known else None


@cached
def _municipality(name: str, province: str, region: str, abroad: bool) -> tuple[Municipality | None, str]:
    """Return the municipality with its region, which is the stated one unless the municipality was never in it."""
    if not slug(name) or (not abroad and municipalities.names_several(name)):
        return None, region_named(region)
    written = Municipality(
        node_key(slug(name), slug(province)), usual_case(name), name, province.upper() if slug(province) else ""
    )
    known = None if abroad else municipalities.find(name, province, region_code(region))
    if known is None:
        return written, region_named(region)
    if region_code(region) not in known.regions and known.province in municipalities.provinces():
        region = REGIONS[municipalities.provinces()[known.province].region]
    return replace(
        written,
        name=known.name,
        istat_code=known.code,
        current_province=known.province,
        point=Point(known.latitude, known.longitude) if known.latitude else None,
        national_iri=NATIONAL + known.national_id,
        geonames_iri=known.geonames and f"https://sws.geonames.org/{known.geonames}/",
    ), region_named(region)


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


def own_point(geometries: list[Parts]) -> tuple[Point | None, bool]:
    """Return the point of the first geometry that says where the object is, and whether one was in another system."""
    has_other_system = False
    for each in geometries:
        if "fisica" in each.get("kind", "").lower() and "x" in each and "y" in each:
            if _IN_DEGREES.match(slug(each.get("system", ""))) and (point := _middle(each["x"], each["y"])):
                return point, False
            has_other_system = True
    return None, has_other_system


def _middle(x: str, y: str) -> Point | None:
    """Return a single point as it is written, or the mean of the corners of a line or a polygon."""
    xs, ys = ([each.replace(",", ".") for each in axis.split(", ")] for axis in (x, y))
    if len(xs) != len(ys) or not all(map(_DEGREES.fullmatch, xs + ys)):
        return None
    corners = dict.fromkeys(zip(map(float, ys), map(float, xs), strict=True))
    north, east = map(fmean, zip(*corners, strict=True))
    is_swapped = 35 < east < 48 and 6 < north < 19  # Italy, with the axes the other way round
    if abs(north) > 90 or abs(east) > 180 or not (north or east) or is_swapped:
        return None
    return Point(ys[0], xs[0]) if len(corners) == 1 else Point(f"{north:.7f}", f"{east:.7f}")
