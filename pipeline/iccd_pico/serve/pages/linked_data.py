"""What a record's page tells search engines, in schema.org's terms."""

from typing import Any

from iccd_pico.derive import gist
from iccd_pico.model.description import Description
from iccd_pico.serve.pages.cards import pictures_of, town_of

_ARTWORKS, _PLACES = ("OA", "OAC", "D", "S", "MI"), ("A", "PG", "MA", "CA", "SI", "CNS")
_CLASSES = {"F": "Photograph"} | dict.fromkeys(_ARTWORKS, "VisualArtwork")


def schema_org(record: Description, root: str, base: str) -> dict[str, Any]:
    """Nothing finer than the municipality. Only a person's own work has him as its creator."""
    agents = [each.agent for each in gist.makers_of(record) if each.agent and not each.is_associated]
    years = [link.value for name in ("ip:startYear", "ip:endYear") if (link := gist.first_link(record, name))]
    is_dated = len(years) == 2 and min(map(int, years)) > 0
    town = town_of(record)
    if record.type in _PLACES:
        kind = ["LandmarksOrHistoricalBuildings", "CreativeWork"]
    else:  # a fossil or a mineral is no work
        kind = ["Thing" if record.type.startswith(("BN", "AT")) else _CLASSES.get(record.type, "CreativeWork")]
    thing = {
        "@context": "https://schema.org",
        "@type": kind if len(kind) > 1 else kind[0],
        "@id": base + record.uid,
        "url": f"{root}record/{record.uid}",
        "identifier": record.uid,
        "name": record.title,
        "description": " ".join(gist.descriptions_of(record)),
        "image": [each.large for each in pictures_of(record, root)],
    }
    work = {
        "creator": [{"@id": each.value, "name": gist.facts_about(each)["rdfs:label"]} for each in agents],
        "dateCreated": "/".join(dict.fromkeys(year.zfill(4) for year in years)) if is_dated else "",
        "material": gist.materials_of(record),
        "spatial": town and {"@type": "Place", "name": town},
    }
    return {name: value for name, value in (thing if kind == ["Thing"] else thing | work).items() if value}
