"""The Work is made here, once, from the cleared record or from the statements of PICO input."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from iccd_pico.cells.materials import medium_of
from iccd_pico.derive import places
from iccd_pico.derive.agents import NONE_CITED, Cited, attributions_of, part_authors
from iccd_pico.derive.concepts import classification_of
from iccd_pico.derive.datings import dated, datings_of, periods_of
from iccd_pico.derive.details import addresses_of, details_of
from iccd_pico.derive.doubts import Doubt
from iccd_pico.derive.facts import Facts, Parts, add_agents_of_rows, in_record, in_statements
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
from iccd_pico.tables.meaning import Meaning, usual_meaning
from iccd_pico.tables.relations import EVENTS, TO_CONCEPTS
from iccd_pico.withhold.owners import is_private

_OF_HISTORY = {"citation", *(each.fact for each in EVENTS.values())}


class Origin(NamedTuple):
    """What a Work is made from."""

    uid: str
    statements: Sequence[Statement]
    mapping: Mapping | None
    by_code: Group | None = None  # the fields of the cleared record, which PICO input lacks
    stated: Sequence[tuple[str, Parts]] = ()  # the facts that RDF input gives beside its statements
    cited: Cited = NONE_CITED
    point: Point | None = None  # what the input gave beside the record's own geometry


class Derived(NamedTuple):
    work: Work
    doubts: list[Doubt]
    notices: list[Text]


class _Found(NamedTuple):
    """A record's facts, with the doubts and notices that the steps add to."""

    origin: Origin
    meaning: Meaning
    is_plain: bool
    dates_collecting: bool
    facts: Facts
    history: Facts
    doubts: list[Doubt]
    notices: list[Text]


def derive(origins: Sequence[Origin], with_arco_texts: bool = True) -> list[Derived]:
    """Make each record's Work. A step takes all the records before the next begins, as the stages of a run do."""
    found = [_found_in(each, with_arco_texts) for each in origins]
    works = [Work()] * len(found)
    for step in _with_places, _with_datings, _with_sizes, _with_concepts, _with_agents, _with_history, _with_texts:
        works = list(map(step, works, found))
    if with_arco_texts:
        works = list(map(_with_arco_texts, works, found))
    return [Derived(work, each.doubts, each.notices) for work, each in zip(works, found, strict=True)]


def _found_in(origin: Origin, with_arco_texts: bool) -> _Found:
    mapping, statements = origin.mapping, origin.statements
    meaning, is_plain = mapping.meaning if mapping else usual_meaning(), bool(mapping and mapping.core)
    dates_collecting = bool(mapping and mapping.core and mapping.dates_collecting)
    if mapping and mapping.declares_meaning and origin.by_code is not None:
        facts = in_record(origin.by_code, meaning, with_arco_texts=with_arco_texts)
    else:
        facts = in_statements(statements, meaning, is_plain, is_plain and not dates_collecting)
    add_agents_of_rows(facts, statements, mapping.rows_with_role if mapping else ())
    in_rdf = _grouped(origin.stated)
    for fact, found in in_rdf.items():
        facts[fact] += [] if fact in _OF_HISTORY else found
    history = in_rdf if in_rdf.keys() & _OF_HISTORY else facts  # the statements say less of it than its own nodes
    part_authors(facts)
    return _Found(origin, meaning, is_plain, dates_collecting, facts, history, [], [])


def _with_places(work: Work, found: _Found) -> Work:
    facts = found.facts
    location = places.location_of(facts["place"], found.meaning.location_role, found.doubts)
    own_point, has_other_system = places.own_point(facts["point"])
    point = own_point or found.origin.point
    found.doubts.extend(places.far_from_town(point, location))
    if has_other_system:
        found.notices.append(places.OTHER_SYSTEM)
    region_of_nct = "" if any(map(places.is_abroad, facts["place"])) else REGIONS.get(nct_of(found.origin.uid)[:2], "")
    region = (location and location.region) or region_of_nct
    town = location.municipality.key if location and location.municipality else slug(region)
    return replace(
        work,
        location=location,
        other_places=places.other_places_of(facts),
        region=region,
        point=point,
        collection=named(_values(facts, "collection"), town),
        building=named([each["value"] for each in facts["building"] if places.is_building(each)], town),
    )


def _with_datings(work: Work, found: _Found) -> Work:
    datings = datings_of(found.facts["dating"], found.doubts)
    datings += [dated(Event.PHOTOGRAPH_TAKEN, text) for text in _values(found.facts, "taken")]
    if found.dates_collecting:
        datings += [dated(Event.COLLECTED, each.value) for each in found.origin.statements if each.element == DC.date]
    datings += [dated(Event.RESTORED, text) for text in _values(found.facts, "restoration")]
    return replace(work, datings=tuple(dict.fromkeys(datings)))


def _with_sizes(work: Work, found: _Found) -> Work:
    measured = tuple(measurements_of(found.facts["measure"], found.meaning.measure))
    return replace(work, measurements=measured, sizes=sizes_of(measured), without_unit=without_unit(measured))


def _with_concepts(work: Work, found: _Found) -> Work:
    facts, meaning, statements = found.facts, found.meaning, found.origin.statements
    terms = {each.name: _values(facts, each.fact) for each in TO_CONCEPTS}
    terms[ConceptKind.OBJECT_TYPE] = terms[ConceptKind.OBJECT_TYPE][:1]
    terms[ConceptKind.MATERIAL], terms[ConceptKind.TECHNIQUE] = medium_of(facts["medium"], meaning.medium_order)
    terms[ConceptKind.PERIOD] = periods_of(facts["dating"])
    classified = (
        classification_of(kind, each, meaning.thesauri.get(kind, "")) for kind in terms for each in terms[kind]
    )
    return replace(
        work,
        classifications=tuple(dict.fromkeys(classified)),
        subjects=tuple(each.value for each in statements if each.element == DC.subject and each.kind == IRI),
        iconclass=tuple(dict.fromkeys(iri for text in _values(facts, "iconclass") for iri in iconclass_iris(text))),
    )


def _with_agents(work: Work, found: _Found) -> Work:
    owners = found.facts["owner"]
    public = [each.get("name", "") for each in owners if not is_private(each.get("kind") or each.get("name", ""))]
    return replace(
        work,
        attributions=attributions_of(found.facts, found.origin.cited),
        owners=tuple(dict.fromkeys(filter(None, (named([name]) for name in public)))),
    )


def _with_history(work: Work, found: _Found) -> Work:
    citations = tuple(dict.fromkeys(citations_of(found.history.get("citation", []))))
    return replace(work, episodes=episodes_of(found.history, work.attributions), citations=citations)


def _with_texts(work: Work, found: _Found) -> Work:
    facts, statements = found.facts, found.origin.statements
    return replace(
        work,
        inventory_numbers=_values(facts, "inventory_number"),
        inscriptions=_values(facts, "inscription"),
        notes=_values(facts, "note"),
        related=tuple(dict.fromkeys(filter(None, (read_uid(each.get("code", "")) for each in facts["related"])))),
        details=tuple(dict.fromkeys(details_of(statements, found.meaning, found.is_plain, facts["citation"]))),
        addresses=addresses_of(statements),
        media_kind=MediaKind.VIDEO if facts["video"] else MediaKind.SOUND if facts["sound"] else MediaKind.IMAGE,
        photographs=tuple(_photograph(each) for each in facts["photographs"] if "code" in each),
    )


def _with_arco_texts(work: Work, found: _Found) -> Work:
    return replace(work, arco_texts=ArcoTexts(*[_values(found.facts, fact) for fact in ArcoTexts.__struct_fields__]))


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
