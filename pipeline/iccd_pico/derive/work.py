"""The Work is made here, once, from the cleared record or from the statements of PICO input."""

from collections.abc import Sequence
from typing import NamedTuple

from iccd_pico.cells.materials import medium_of
from iccd_pico.derive import facts as sources
from iccd_pico.derive import places
from iccd_pico.derive.agents import NONE_CITED, Cited, attributions_of, part_authors
from iccd_pico.derive.concepts import classification_of
from iccd_pico.derive.datings import dated, datings_of, periods_of
from iccd_pico.derive.details import addresses_of, details_of
from iccd_pico.derive.doubts import Doubt
from iccd_pico.derive.facts import Facts, Parts
from iccd_pico.derive.history import citations_of, episodes_of
from iccd_pico.derive.measurements import measurements_of, sizes_of, without_unit
from iccd_pico.derive.outside_links import iconclass_iris
from iccd_pico.derive.shared_nodes import named
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import IRI, Statement
from iccd_pico.model.identity import nct_of, read_uid
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Group
from iccd_pico.model.regions import REGIONS
from iccd_pico.model.terms import DC
from iccd_pico.model.work import ArcoTexts, ConceptKind, Event, MediaKind, Photograph, Point, Work
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.meaning import usual_meaning
from iccd_pico.tables.relations import EVENTS, TO_CONCEPTS
from iccd_pico.withhold.owners import is_private

_OF_HISTORY = {"citation", *(each.fact for each in EVENTS.values())}


class Derived(NamedTuple):
    work: Work
    doubts: list[Doubt]
    notices: list[Text]


def derive(
    uid: str,
    statements: Sequence[Statement],
    mapping: Mapping | None,
    by_code: Group | None = None,
    stated: Sequence[tuple[str, Parts]] = (),
    cited: Cited = NONE_CITED,
    point: Point | None = None,
    with_arco_texts: bool = True,
) -> Derived:
    """Make a record's Work.

    `by_code` has the fields of the cleared record, which PICO input lacks. `stated` has the facts that RDF input
    gives beside its statements, each with its parts. `point` is what the input gave beside the record's own geometry.
    """
    meaning, is_plain = mapping.meaning if mapping else usual_meaning(), bool(mapping and mapping.core)
    dates_collecting = bool(mapping and mapping.core and mapping.dates_collecting)
    if mapping and mapping.declares_meaning and by_code is not None:
        facts = sources.in_record(by_code, meaning, with_arco_texts=with_arco_texts)
    else:
        facts = sources.in_statements(statements, meaning, is_plain, is_plain and not dates_collecting)
    sources.add_agents_of_rows(facts, statements, mapping.rows_with_role if mapping else ())
    in_rdf = _grouped(stated)
    for fact, found in in_rdf.items():
        facts[fact] += [] if fact in _OF_HISTORY else found
    history = in_rdf if in_rdf.keys() & _OF_HISTORY else facts  # the statements say less of it than its own nodes
    part_authors(facts)
    doubts: list[Doubt] = []
    location = places.location_of(facts["place"], meaning.location_role, doubts)
    datings = datings_of(facts["dating"], doubts)
    datings += [dated(Event.PHOTOGRAPH_TAKEN, text) for text in _values(facts, "taken")]
    datings += [
        dated(Event.COLLECTED, each.value) for each in statements if dates_collecting and each.element == DC.date
    ]
    datings += [dated(Event.RESTORED, text) for text in _values(facts, "restoration")]
    own_point, has_other_system = places.own_point(facts["point"])
    doubts += places.far_from_town(own_point or point, location)
    region_of_nct = "" if any(map(places.is_abroad, facts["place"])) else REGIONS.get(nct_of(uid)[:2], "")
    region = (location and location.region) or region_of_nct
    town = location.municipality.key if location and location.municipality else slug(region)
    public_owners = [
        each.get("name", "") for each in facts["owner"] if not is_private(each.get("kind") or each.get("name", ""))
    ]
    measurements = tuple(measurements_of(facts["measure"], meaning.measure))
    terms = {each.name: _values(facts, each.fact) for each in TO_CONCEPTS}
    terms[ConceptKind.OBJECT_TYPE] = terms[ConceptKind.OBJECT_TYPE][:1]
    terms[ConceptKind.MATERIAL], terms[ConceptKind.TECHNIQUE] = medium_of(facts["medium"], meaning.medium_order)
    terms[ConceptKind.PERIOD] = periods_of(facts["dating"])
    attributions = attributions_of(facts, cited)
    classified = (
        classification_of(kind, each, meaning.thesauri.get(kind, "")) for kind in terms for each in terms[kind]
    )
    work = Work(
        attributions=attributions,
        datings=tuple(dict.fromkeys(datings)),
        measurements=measurements,
        location=location,
        other_places=places.other_places_of(facts),
        region=region,
        point=own_point or point,
        collection=named(_values(facts, "collection"), town),
        building=named([each["value"] for each in facts["building"] if places.is_building(each)], town),
        owners=tuple(dict.fromkeys(filter(None, (named([name]) for name in public_owners)))),
        inventory_numbers=_values(facts, "inventory_number"),
        inscriptions=_values(facts, "inscription"),
        notes=_values(facts, "note"),
        subjects=tuple(each.value for each in statements if each.element == DC.subject and each.kind == IRI),
        iconclass=tuple(dict.fromkeys(iri for text in _values(facts, "iconclass") for iri in iconclass_iris(text))),
        related=tuple(dict.fromkeys(filter(None, (read_uid(each.get("code", "")) for each in facts["related"])))),
        details=tuple(dict.fromkeys(details_of(statements, meaning, is_plain, facts["citation"]))),
        addresses=addresses_of(statements),
        media_kind=MediaKind.VIDEO if facts["video"] else MediaKind.SOUND if facts["sound"] else MediaKind.IMAGE,
        sizes=sizes_of(measurements),
        classifications=tuple(dict.fromkeys(classified)),
        arco_texts=ArcoTexts(*[_values(facts, fact) for fact in ArcoTexts.__struct_fields__])
        if with_arco_texts
        else None,
        photographs=tuple(_photograph(each) for each in facts["photographs"] if "code" in each),
        episodes=episodes_of(history, attributions),
        citations=tuple(dict.fromkeys(citations_of(history.get("citation", [])))),
        without_unit=without_unit(measurements),
    )
    return Derived(work, doubts, [places.OTHER_SYSTEM] if has_other_system else [])


def _grouped(stated: Sequence[tuple[str, Parts]]) -> Facts:
    facts: Facts = {}
    for fact, parts in stated:
        facts.setdefault(fact, []).append(parts)
    return facts


def _photograph(parts: Parts) -> Photograph:
    return Photograph(parts["code"], "; ".join(filter(None, map(parts.get, ("author", "owner", "rights")))))


def _values(facts: Facts, fact: str) -> tuple[str, ...]:
    found = facts.get(fact)
    return tuple(dict.fromkeys([each["value"] for each in found if "value" in each])) if found else ()
