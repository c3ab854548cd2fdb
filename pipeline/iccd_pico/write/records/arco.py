"""The Work is written in ArCo's ontology, along the paths that queries of the national graph use most."""

from collections import Counter
from collections.abc import Iterator
from typing import TypeAlias

from iccd_pico.derive.outside_links import ARCO
from iccd_pico.graph.derived import agent_iri
from iccd_pico.graph.triples import Node
from iccd_pico.graph.turtle import Rendered, turtle_of
from iccd_pico.model.description import RESTRICTED, Description
from iccd_pico.model.identity import is_by_key, mother_of, nct_of
from iccd_pico.model.names import PREFIXES, literal, quoted, turtle_prefixes
from iccd_pico.model.terms import RDFS
from iccd_pico.model.work import (
    ArcoTexts,
    Attribution,
    ConceptKind,
    Dating,
    EpisodeKind,
    Event,
    Measurement,
    PlaceRole,
    Role,
)
from iccd_pico.tables.arco import arco_terms
from iccd_pico.tables.labels import EVENT_LABELS
from iccd_pico.write.records.format import Context, Format, Written

Fact: TypeAlias = tuple[str, str]
"""A fact is a predicate with one object, as Turtle spells them. One whose object is "" is not written."""

_EPISODES: dict[str, Fact] = {
    EpisodeKind.COMMISSION: ("a-cd:hasCommission", "a-cd:Commission"),
    EpisodeKind.STAY: ("arco-lite:hasPreviousLocation", "a-loc:TimeIndexedTypedLocation"),
    EpisodeKind.ACQUISITION: ("a-cd:hasAcquisition", "a-cd:Acquisition"),
    EpisodeKind.RESTORATION: ("a-cd:hasIntervention", "a-cd:ConservationIntervention"),
    EpisodeKind.EXHIBITION: ("arco-lite:isInvolvedIn", "a-ce:Exhibition"),
}
_PROTECTING = "Ente competente per tutela"


def _text(text: str) -> str:
    return text and quoted(text)


class _Writer:
    """This writes one record. Every node lies under the record's IRI and names it, so that they can go together."""

    def __init__(self, record: Description, base: str) -> None:
        self._record, self._base, self._iri = record, base, base + record.uid
        self._work, self._words = record.work, record.work.arco_texts or ArcoTexts()
        self._numbers = Counter[str]()
        self._nodes: list[Node] = []

    def turtle(self) -> bytes:
        parts = (
            self._identity, self._content, self._agents, self._time, self._matter, self._place, self._holding,
            self._history,
        )  # fmt: skip
        facts = [fact for part in parts for fact in part()]
        own = Node.of(f"{self._iri}#property", [*facts, ("rdfs:isDefinedBy", f"<{self._iri}>")])
        return turtle_of([own, *self._nodes])

    def _node(self, classes: str, label: str, *facts: Fact) -> str:
        """Write a node, and return its term."""
        name = classes.partition(",")[0].partition(":")[2]
        self._numbers[name] += 1
        iri = f"{self._iri}#{name}-{self._numbers[name]}"
        described = [("a", classes), (RDFS.label, _text(label)), *facts, ("rdfs:isDefinedBy", f"<{self._iri}>")]
        self._nodes.append(Node.of(iri, described))
        return f"<{iri}>"

    def _named(self, classes: str, label: str) -> str:
        return label and self._node(classes, label)

    def _identity(self) -> Iterator[Fact]:
        record, nct = self._record, nct_of(self._record.uid)
        national = [
            each.value for each in record.links if each.predicate == RDFS.seeAlso and each.value.startswith(ARCO)
        ]
        known = [name for name, types in arco_terms().classes.items() if record.type in types.split()]
        main = [name for iri in national if (name := iri.removeprefix(ARCO).partition("/")[0]).isalpha()]
        whole = ["ComplexCulturalProperty"] if record.level == "0" else []
        yield "a", ", ".join(f"arco:{name}" for name in [*main, *(known or ["CulturalProperty"]), *whole])
        yield from (("owl:sameAs", f"<{iri}>") for iri in national)
        yield RDFS.label, literal(record.title, "it")
        yield "dc:title", quoted(record.title)
        yield RESTRICTED.predicate, RESTRICTED.value if RESTRICTED in record.links else ""
        if nct:
            yield "arco-lite:uniqueIdentifier", quoted(nct)
            # ArCo's own data gives the number to the record, and its ontology gives it to an identifier.
            classes = f"a-cat:CatalogueRecord{record.type if known else ''}, a-core:Identifier"
            yield "a-core:isDescribedBy", self._node(classes, "", ("a-cat:catalogueNumber", quoted(nct[2:10])))
        if mother := mother_of(record.uid):
            yield "arco:isCulturalPropertyComponentOf", f"<{self._base}{mother}#property>"

    def _content(self) -> Iterator[Fact]:
        words = self._words
        for name in self._work.terms(ConceptKind.OBJECT_TYPE)[:1]:
            qualified = " ".join([name, *words.object_qualifier[:1]])
            definition = "a-dd:hasCulturalPropertyDefinition", self._node("a-dd:CulturalPropertyDefinition", name)
            yield "a-dd:hasCulturalPropertyType", self._node("a-dd:CulturalPropertyType", qualified, definition)
            yield "dc:type", quoted(qualified)
        yield from (("a-cd:hasTitle", self._node("a-cd:Title", text)) for text in words.proper_title)
        yield from (("arco-lite:currentDesignation", quoted(text)) for text in words.designation)
        yield from (("a-core:description", literal(text, "it")) for text in words.description)
        for text in words.subject:
            subject = self._node("a-cd:Subject, a-core:Concept", text)
            yield from (("a-cd:hasSubject", subject), ("arco-lite:hasCulturalPropertySubject", subject))
            yield "a-cd:subject", quoted(text)
        for text in self._work.inscriptions:
            yield "a-dd:hasAffixedElement", self._node("a-dd:AffixedElement", "", ("a-dd:transcript", quoted(text)))
        yield from (("a-core:hasPart", self._node("arco:CulturalPropertyPart", text)) for text in words.part)

    def _agents(self) -> Iterator[Fact]:
        for each in self._work.attributed(Role.MAKER, Role.ASSOCIATED):
            agent = self._agent(each)
            if each.role == Role.MAKER:
                yield from (("arco-lite:hasAuthor", agent), ("a-cd:hasAuthor", agent))
            yield self._responsibility(each.task, ("a-cd:hasAgentWithResponsibility", agent))
        for name in self._work.terms(ConceptKind.CULTURE):
            yield self._responsibility("", ("a-cd:hasCulturalScope", self._node("a-cd:CulturalScope", name)))
        for code in self._words.protecting_agency:
            agency = self._node("COV:Organization, l0:Agent", code, ("arco-lite:nationalIdentifier", quoted(code)))
            yield "arco-lite:hasHeritageProtectionAgency", agency
            yield self._responsibility(_PROTECTING)

    def _agent(self, attribution: Attribution) -> str:
        """Write a maker. A workshop or a school is not its master, so it gets neither his name alone nor his IRI."""
        agent = attribution.agent
        if attribution.role != Role.MAKER:
            return self._node("l0:Agent", attribution.text)
        return self._node(
            "l0:Agent",
            f"{agent.name} ({agent.dates})" if agent.dates else agent.name,
            ("arco-lite:primaryName", quoted(agent.name)),
            ("owl:sameAs", f"<{agent_iri(agent, self._base)}>"),
        )

    def _responsibility(self, role: str, *facts: Fact) -> Fact:
        task = "a-cd:hasInterventionRole", self._named("RO:Role", role)
        return "a-cd:hasResponsibility", self._node("a-cd:Responsibility", "", *facts, task)

    def _time(self) -> Iterator[Fact]:
        work = self._work
        for each in work.own_datings:
            first_period, _, last_period = each.period.partition(" - ")
            ends = each.start_text or first_period, each.end_text or last_period
            yield "dc:date", _text("-".join(filter(None, ends)) if each.start_text or each.end_text else "")
        yield from map(self._dating, (each for each in work.datings if each.event != Event.RESTORED))
        for text in self._words.other_period:
            yield self._dating(Dating(Event.MAKING, None, None, text, text), is_alternative=True)

    def _dating(self, dating: Dating, is_alternative: bool = False) -> Fact:
        ends = ("arco:startTime", _text(dating.start_text)), ("arco:endTime", _text(dating.end_text))
        has_ends = dating.start_text or dating.end_text
        event = self._node(
            "l0:EventOrSituation",
            f"{'Altra datazione' if is_alternative else EVENT_LABELS[dating.event].it}: {dating.text}",
            ("TI:atTime", self._named("TI:TimeInterval", dating.period or ("" if has_ends else dating.text))),
            ("a-cd:specificTime", has_ends and self._node("TI:TimeInterval", "", *ends)),
        )
        classes = "a-cd:Dating, a-cd:AlternativeDating" if is_alternative else "a-cd:Dating"
        return "a-cd:hasDating", self._node(classes, "", ("a-cd:hasDatingEvent", event))

    def _matter(self) -> Iterator[Fact]:
        words, features = self._words, list[Fact]()
        for predicate, texts in (
            ("arco-lite:hasMaterialOrTechnique", words.medium_text),
            ("arco-lite:hasMaterial", words.material_text),
            ("arco-lite:hasTechnique", words.technique_text),
            ("", words.other_feature),
        ):
            for node in (self._node("a-dd:TechnicalCharacteristic", text) for text in texts):
                features.append(("a-dd:includesTechnicalCharacteristic", node))
                yield predicate, predicate and node
        if features:
            classes = "a-dd:TechnicalStatus, a-dd:CulturalEntityTechnicalStatus"
            yield "a-dd:hasTechnicalStatus", self._node(classes, "", *features)
        for part in dict.fromkeys(each.part for each in self._work.measurements):
            measured = [self._measurement(each) for each in self._work.measurements if each.part == part]
            yield "a-dd:hasMeasurementCollection", self._node("a-dd:MeasurementCollection", part, *measured)
        for text in words.condition:
            yield (
                "a-dd:hasConservationStatus",
                self._node("a-dd:ConservationStatus", "", ("a-core:hasType", self._state(text))),
            )

    def _measurement(self, measured: Measurement) -> Fact:
        kind = arco_terms().dimensions.get(measured.dimension)
        return "a-dd:hasMeasurement", self._node(
            "a-dd:Measurement",
            "",
            ("a-core:hasType", f"a-dd:{kind}" if kind else self._node("a-dd:MeasurementType", measured.dimension)),
            ("a-dd:hasValue", self._node("MU:Value", "", ("MU:value", quoted(measured.written or measured.value)))),
            ("MU:hasMeasurementUnit", self._named("MU:MeasurementUnit", measured.unit)),
        )

    def _state(self, text: str) -> str:
        if not (name := arco_terms().conditions.get(text.lower())):
            return self._node("a-dd:ConservationStatusType", text)
        facts = [("a", "a-dd:ConservationStatusType"), (RDFS.label, quoted(text.lower()))]
        self._nodes.append(Node.of(arco_terms().prefixes["a-dd"] + name, facts))
        return f"a-dd:{name}"

    def _place(self) -> Iterator[Fact]:
        work = self._work
        if work.location and work.location.role == PlaceRole.KEPT:
            town = work.municipality
            yield "dc:coverage", _text(town.text if town else "")
            yield (
                "arco-lite:hasCulturalPropertyAddress",
                self._node(
                    "CLV:Address",
                    work.location.text,
                    ("CLV:hasCity", self._named("CLV:City", town.written_name if town else "")),
                    ("CLV:hasRegion", self._named("CLV:Region", work.location.region)),
                    *(("CLV:fullAddress", quoted(text)) for text in self._words.street),
                ),
            )
        if work.building:
            yield self._site(work.building.name, ("a-loc:hasLocationType", "a-loc:CurrentPhysicalLocation"))
        yield from (self._site(name, ("a-core:current", "false")) for name in self._words.former_building)
        if work.collection:
            yield "a-loc:hasCulturalInstituteOrSite", self._node("cis:CulturalInstituteOrSite", work.collection.name)

    def _site(self, name: str, when: Fact) -> Fact:
        site = "a-loc:atSite", self._node("cis:Site", name)
        return "a-loc:hasTimeIndexedTypedLocation", self._node("a-loc:TimeIndexedTypedLocation", "", site, when)

    def _holding(self) -> Iterator[Fact]:
        work = self._work
        for text in self._words.legal_situation:
            kind = "a-core:hasType", self._node("a-cd:LegalSituationType", text)
            yield "a-cd:hasLegalSituation", self._node("a-cd:LegalSituation", "", kind)
        yield from (("arco-lite:hasOwner", self._node("l0:Agent", owner.name)) for owner in work.owners)
        for number in work.inventory_numbers:
            yield (
                "a-cd:hasInventorySituation",
                self._node("a-cd:InventorySituation", "", ("a-cd:inventoryNumber", quoted(number))),
            )
        for class_, codes in (
            ("a-cd:PhotographicDocumentation", [each.code for each in work.photographs]),
            ("a-cd:Documentation", self._words.document),
        ):
            for code in codes:
                yield "a-cd:hasDocumentation", self._node(class_, "", ("arco-lite:localIdentifier", quoted(code)))

    def _history(self) -> Iterator[Fact]:
        work = self._work
        for each in work.episodes:
            predicate, classes = _EPISODES[each.kind]
            when = "TI:atTime", self._named("TI:TimeInterval", each.when)
            who = "arco-lite:involvesMainAgent", self._named("l0:Agent", each.agent.name if each.agent else "")
            yield predicate, self._node(classes, each.text, when, who)
            yield "a", "l0:Object" if each.kind == EpisodeKind.ACQUISITION else ""  # the domain of that property
        for other in work.attributed(Role.OTHER):
            yield "arco-lite:hasAlternativeOrOutdatedAuthor", self._node("l0:Agent", other.text)
        for cited in work.citations:
            kind = "comparisonBibliographicReference" if cited.is_comparison else "bibliographicReference"
            yield f"arco-lite:{kind}", quoted(cited.text)


def _opening(_: Context) -> str:
    return turtle_prefixes({name: PREFIXES[name] for name in ("rdfs", "dc", "ip")} | arco_terms().prefixes)


def _is_for(record: Description) -> bool:
    return not is_by_key(record.uid)  # ArCo describes the national catalogue


def _write(records: list[Rendered], _: Context) -> Written:
    return Written([_Writer(each.description, each.base).turtle() for each in records if _is_for(each.description)])


FORMAT = Format(
    "ArCo", _write, _opening, output="records.arco.ttl", suffix="arco.ttl", media_type="text/turtle", is_for=_is_for
)
