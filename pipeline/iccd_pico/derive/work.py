"""The Work is made here, once, from the cleared record or from the statements of PICO input."""

from collections.abc import Sequence
from typing import NamedTuple

from iccd_pico.derive import facts as sources
from iccd_pico.derive import places
from iccd_pico.derive.agents import attributions_of
from iccd_pico.derive.datings import dated, datings_of
from iccd_pico.derive.details import addresses_of, details_of
from iccd_pico.derive.doubts import Doubt
from iccd_pico.derive.facts import Facts
from iccd_pico.derive.measurements import measurements_of
from iccd_pico.derive.medium import medium_of
from iccd_pico.derive.outside_links import iconclass_iris
from iccd_pico.model.description import IRI, Statement
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Group
from iccd_pico.model.regions import REGIONS
from iccd_pico.model.terms import DC
from iccd_pico.model.work import Event, MediaKind, PlaceRole, Work
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.meaning import usual_meaning


class Derived(NamedTuple):
    work: Work
    doubts: list[Doubt]
    notices: list[Text]


def derive(uid: str, statements: Sequence[Statement], mapping: Mapping | None, by_code: Group | None = None) -> Derived:
    """Make a record's Work. `by_code` has the fields of the cleared record, which PICO input lacks."""
    meaning, is_plain = mapping.meaning if mapping else usual_meaning(), bool(mapping and mapping.core)
    if mapping and mapping.declares_meaning and by_code is not None:
        facts = sources.in_record(by_code, meaning)
    else:
        facts = sources.in_statements(statements, meaning, is_plain)
    sources.add_agents_of_rows(facts, statements, mapping.rows_with_role if mapping else ())
    doubts: list[Doubt] = []
    location = places.location_of(facts["place"], PlaceRole(meaning.location_role), doubts)
    datings = datings_of(facts["dating"], doubts)
    datings += [dated(Event.PHOTOGRAPH_TAKEN, text) for text in _values(facts, "taken")]
    datings += [dated(Event.COLLECTED, each.value) for each in statements if is_plain and each.element == DC.date]
    materials, techniques = medium_of(facts["medium"], meaning.medium_order)
    point, has_other_system = places.own_point(facts["point"])
    region_of_nct = "" if any(map(places.is_abroad, facts["place"])) else REGIONS.get(uid[:2], "")
    public_owners = (each.get("name", "") for each in facts["owner"] if "privat" not in each.get("kind", "").lower())
    work = Work(
        object_types=_values(facts, "object_type")[:1],
        attributions=attributions_of(facts),
        cultures=_values(facts, "culture"),
        datings=tuple(dict.fromkeys(datings)),
        materials=materials,
        techniques=techniques,
        measurements=tuple(measurements_of(facts["measure"], meaning.measure)),
        location=location,
        other_places=places.other_places_of(facts),
        region=(location and location.region) or region_of_nct,
        point=point,
        collection=next(iter(_values(facts, "collection")), ""),
        building=next(iter(_values(facts, "building")), ""),
        owner=next(public_owners, ""),
        inventory_numbers=_values(facts, "inventory_number"),
        subjects=tuple(each.value for each in statements if each.element == DC.subject and each.kind == IRI),
        iconclass=tuple(dict.fromkeys(iri for text in _values(facts, "iconclass") for iri in iconclass_iris(text))),
        related=tuple(dict.fromkeys(filter(None, (read_uid(each.get("code", "")) for each in facts["related"])))),
        details=tuple(dict.fromkeys(details_of(statements, meaning, is_plain))),
        addresses=addresses_of(statements),
        media_kind=MediaKind.VIDEO if facts["video"] else MediaKind.SOUND if facts["sound"] else MediaKind.IMAGE,
    )
    return Derived(work, doubts, [places.OTHER_SYSTEM] if has_other_system else [])


def _values(facts: Facts, fact: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys([each["value"] for each in facts[fact] if "value" in each]))
