"""Estimating the metadata tier that Europeana would give a record, and what would raise it."""

from typing import NamedTuple

from iccd_pico.model.edm import Edm, Resource, Value
from iccd_pico.model.terms import DC, DCTERMS, EDM, RDA, SKOS, WGS84

TIERS = "0ABC"
NO_MEDIA = "media"
"""Without media a record is in content tier 0, which is counted apart from its metadata tier."""

_FEWEST_PIXELS = 100_000
_DESCRIPTIVE = frozenset({
    DC.coverage, DC.description, DC.format, DC.relation, DC.rights, DC.source, DC.subject, DC.title,
    DC.type, DCTERMS.alternative, DCTERMS.hasPart, DCTERMS.isPartOf, DCTERMS.isReferencedBy,
    DCTERMS.medium, DCTERMS.provenance, DCTERMS.references, DCTERMS.spatial, DCTERMS.tableOfContents,
    DCTERMS.temporal, EDM.currentLocation,
})  # fmt: skip
_GROUPS = {
    EDM.TimeSpan: (DCTERMS.created, DCTERMS.issued, DCTERMS.temporal),
    SKOS.Concept: (DC.format, DC.type, DCTERMS.medium, DC.subject),
    EDM.Agent: (DC.creator, DC.contributor, DC.publisher),
    EDM.Place: (DCTERMS.spatial, EDM.currentLocation),
}
_GROUP_OF = {name: group for group, names in _GROUPS.items() for name in names}
# A complete resource has one property from each of these sets.
_COMPLETE = {
    EDM.TimeSpan: ({EDM.begin}, {EDM.end}),
    SKOS.Concept: ({SKOS.prefLabel}, {SKOS.broader, SKOS.exactMatch, SKOS.closeMatch}),
    EDM.Agent: ({SKOS.prefLabel}, {RDA.dateOfBirth, RDA.dateOfDeath}),
    EDM.Place: ({SKOS.prefLabel}, {WGS84.lat}, {WGS84.long}),
}
# What a cataloguer can add: the enabling elements and the complete resource that each brings.
_CURES = {
    "date": ({DCTERMS.created}, {EDM.TimeSpan}),
    "place": ({DCTERMS.spatial, EDM.currentLocation}, {EDM.Place}),
    "author": ({DC.creator}, {EDM.Agent}),
    "material": ({DCTERMS.medium}, set[str]()),
}


class Estimate(NamedTuple):
    tier: str
    lacks: list[str]  # what would raise it: each alone, or else together


class _Scores(NamedTuple):
    tagged_share: float
    enabling: set[str]
    complete: set[str]

    @property
    def level(self) -> int:
        elements, groups = len(self.enabling), len({_GROUP_OF[name] for name in self.enabling})
        return min(
            sum(self.tagged_share >= least for least in (0.25, 0.5, 0.75)),
            sum(elements >= least and groups >= spread for least, spread in ((1, 1), (3, 2), (4, 2))),
            sum(len(self.complete) >= least for least in (0, 1, 2)),
        )

    def cured(self, lack: str) -> "_Scores":
        enabling, complete = _CURES[lack]
        return _Scores(self.tagged_share, self.enabling | enabling, self.complete | complete)


def _has_content(edm: Edm, pixels: int) -> bool:
    """Tell whether a record is above content tier 0. For a video or a sound, a page is enough."""
    links = {value.property for value in edm.aggregation.values}
    if Value(EDM.type, "IMAGE") not in edm.object.values:
        return EDM.isShownAt in links
    return EDM.isShownBy in links and not 0 < pixels < _FEWEST_PIXELS


def estimate(edm: Edm, pixels: int) -> Estimate:
    """Estimate the tier of a record whose largest image has this many pixels, or 0 if that is not known."""
    scores = _scores(edm)
    content = [] if _has_content(edm, pixels) else [NO_MEDIA]
    if scores.level == len(TIERS) - 1:
        return Estimate(TIERS[-1], content)
    lacks = [lack for lack in _CURES if scores.cured(lack) != scores]
    enough_alone = [lack for lack in lacks if scores.cured(lack).level > scores.level]
    return Estimate(TIERS[scores.level], (enough_alone or lacks) + content)


def _scores(edm: Edm) -> _Scores:
    within = {each.iri: each for each in edm.context}
    present, tagged, enabling = set(), set(), set()
    for value in edm.object.values:
        target = within.get(value.text) if value.is_link else None
        if value.property in _DESCRIPTIVE:
            present.add(value.property)
            if value.lang or (target and any(each.lang for each in target.values if each.property == SKOS.prefLabel)):
                tagged.add(value.property)
        if value.property in _GROUP_OF and (target or value.property != DC.subject):
            enabling.add(value.property)
    complete = {each.kind for each in edm.context if _is_complete(each)}
    return _Scores(len(tagged) / max(1, len(present)), enabling, complete)


def _is_complete(resource: Resource) -> bool:
    names = {value.property for value in resource.values}
    return resource.kind in _COMPLETE and all(names & wanted for wanted in _COMPLETE[resource.kind])
