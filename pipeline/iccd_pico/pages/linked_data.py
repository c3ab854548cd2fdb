"""A record's page speaks to search engines in schema.org's terms."""

from typing import Any

from iccd_pico.graph.derived import agent_iri
from iccd_pico.model.description import Description
from iccd_pico.model.terms import DC
from iccd_pico.model.work import ConceptKind, Event
from iccd_pico.pages.cards import pictures_of

_ARTWORKS, _PLACES = ("OA", "OAC", "D", "S", "MI"), ("A", "PG", "MA", "CA", "SI", "CNS")
_CLASSES = {"F": "Photograph"} | dict.fromkeys(_ARTWORKS, "VisualArtwork")


def schema_org(record: Description, root: str, base: str) -> dict[str, Any]:
    """Describe the record, with no place finer than its municipality. Only a maker is its creator."""
    work = record.work
    start, end = work.years
    years = list(dict.fromkeys([f"{start:04}", f"{end:04}"])) if start and end and start > 0 else []
    is_one_year = len(years) == 1 and work.dated(Event.MAKING)
    if record.type in _PLACES:
        kind = ["LandmarksOrHistoricalBuildings", "CreativeWork"]
    else:  # a fossil or a mineral is no work
        kind = ["Thing" if record.type.startswith(("BN", "AT")) else _CLASSES.get(record.type, "CreativeWork")]
    thing = {
        "@context": "https://schema.org",
        "@type": kind if len(kind) > 1 else kind[0],
        "@id": base + record.uid,
        "url": root and f"{root}record/{record.uid}",
        "identifier": record.uid,
        "name": record.title,
        "description": " ".join(work.texts(DC.description)),
        "image": [each.large for each in pictures_of(record, root) if root or not record.images],
    }
    made = {
        "creator": [
            {"@type": "Organization" if agent.is_body else "Person", "@id": agent_iri(agent, base), "name": agent.name}
            for agent in dict.fromkeys(each.agent for each in work.makers)
        ],
        "dateCreated" if is_one_year else "temporal": "/".join(years),  # the first takes one date, never a span
        "material": work.terms(ConceptKind.MATERIAL),
        "spatial": work.municipality and {"@type": "Place", "name": work.municipality.text},
    }
    return {name: value for name, value in (thing if kind == ["Thing"] else thing | made).items() if value}
