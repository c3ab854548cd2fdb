"""A Work says what is true of an object. It is made once, in derive, and every output only reads it."""

import re
from enum import StrEnum

from msgspec import Struct

CONDITION = "condition"
"""This stands in a Detail for dc:description, where the text is about the state of conservation."""


class Role(StrEnum):
    """The roles that the code names. tables/relations.py has them all, as it has the kinds of place and concept."""

    MAKER = "maker"
    ASSOCIATED = "associated"  # the work is of the agent's workshop or school, or a copy
    MAKER_OF_WORK_SHOWN = "maker of the work shown"
    ASSOCIATED_WITH_WORK_SHOWN = "associated with the work shown"
    COMMISSIONER = "commissioner"
    PUBLISHER = "publisher"
    OTHER = "other attribution"
    OTHER_CULTURE = "other attribution to a culture"
    AFTER = "after"  # the author of the original


class Event(StrEnum):
    MAKING = "making"
    ALTERATION = "alteration"
    PHOTOGRAPH_TAKEN = "photograph taken"
    COLLECTED = "collected or recorded"
    RESTORED = "restored"


class PlaceRole(StrEnum):
    KEPT = "kept"
    KEPT_FORMERLY = "kept formerly"
    FOUND = "found"
    MADE = "made"
    COLLECTED = "collected or recorded"
    SHOWN = "shown or photographed"
    OTHER = "other"


class MediaKind(StrEnum):
    IMAGE = "image"
    VIDEO = "video"
    SOUND = "sound"


class ConceptKind(StrEnum):
    OBJECT_TYPE = "object-type"
    MATERIAL = "material"
    TECHNIQUE = "technique"
    CULTURE = "culture"
    PERIOD = "period"


class EpisodeKind(StrEnum):
    COMMISSION = "commission"
    STAY = "stay"
    ACQUISITION = "acquisition"
    RESTORATION = "restoration"
    EXHIBITION = "exhibition"


class Fact(Struct, frozen=True, omit_defaults=True, gc=False):
    """A store keeps the fields of a fact by name, so a new field needs a default, and no field may be renamed.

    A new field goes last, since format 3 kept them by position.
    """


class Point(Fact, frozen=True):
    latitude: str
    longitude: str


class Agent(Fact, frozen=True):
    key: str  # the end of its IRI
    name: str
    dates: str = ""
    birth: int | None = None
    death: int | None = None
    is_body: bool = False
    variants: tuple[str, ...] = ()  # other names, from an authority record
    matches: tuple[str, ...] = ()  # IRIs, from the user's table of links


class Attribution(Fact, frozen=True):
    role: str
    agent: Agent
    qualifier: str = ""
    task: str = ""  # such as scultore, in the record's own word

    @property
    def text(self) -> str:
        return f"{self.agent.name} ({self.qualifier})" if self.qualifier else self.agent.name


class Dating(Fact, frozen=True):
    event: Event
    start: int | None  # negative before Christ, with no year 0
    end: int | None
    text: str  # it names the phase, if the record does
    period: str = ""  # this and the next two are as written, each with its qualifier
    start_text: str = ""
    end_text: str = ""

    @property
    def written_years(self) -> list[int]:
        """Return the years that the text names outright: none for "sec. XX" or "ante 1950"."""
        is_bound = re.search(r"\b(ante|post|prima|dopo|entro)\b|\?", self.text, re.IGNORECASE)
        return [
            year for year in dict.fromkeys([self.start, self.end]) if year and str(year) in self.text and not is_bound
        ]


class Measurement(Fact, frozen=True):
    dimension: str  # in the schema's own word, such as altezza
    value: str  # a decimal number
    unit: str
    part: str  # "" for the whole object
    written: str = ""


class Size(Fact, frozen=True):
    """A size is a measure of the whole object, in centimetres, or for its weight in grams."""

    dimension: str  # height, width, depth, length, diameter or weight
    value: str


class Concept(Fact, frozen=True):
    kind: str
    key: str  # the end of its IRI
    label: str
    matches: tuple[str, ...] = ()  # IRIs in thesauri


class Classification(Fact, frozen=True):
    kind: str
    term: str  # as the record has it
    concept: Concept | None = None  # a doubted term has none
    broader: tuple[Concept, ...] = ()  # the nearest first


class Named(Fact, frozen=True):
    """A collection, a building or an owner."""

    key: str  # the end of its IRI
    name: str


class Municipality(Fact, frozen=True):
    key: str  # the end of its IRI
    name: str
    written_name: str
    province: str  # as the record gives it
    istat_code: str = ""
    current_province: str = ""
    point: Point | None = None
    national_iri: str = ""
    geonames_iri: str = ""

    @property
    def text(self) -> str:
        return f"{self.name} ({self.province})" if self.province else self.name


class Place(Fact, frozen=True):
    role: str
    municipality: Municipality | None
    region: str = ""
    elsewhere: str = ""  # a country or a foreign locality

    @property
    def text(self) -> str:
        return self.municipality.text if self.municipality else self.elsewhere or self.region


class Episode(Fact, frozen=True):
    """An episode is something that happened to the object. The graph calls it an event."""

    kind: str
    label: str  # the occasion, the kind of stay or of acquisition, or the title
    when: str = ""  # as written
    start: int | None = None
    end: int | None = None
    agent: Agent | None = None
    town: Municipality | None = None
    sites: tuple[Named, ...] = ()  # the building and the collection
    elsewhere: str = ""  # the place in words, where the town does not say it all
    key: str = ""  # the end of its IRI, if other works share it

    @property
    def text(self) -> str:
        who = [self.agent.name] if self.agent else []
        where = [*(each.name for each in self.sites), self.elsewhere or (self.town.text if self.town else "")]
        return ", ".join(dict.fromkeys(filter(None, [self.label, *who, *where, self.when])))


class Citation(Fact, frozen=True):
    label: str
    year: int | None = None
    pages: str = ""
    is_comparison: bool = False  # the publication does not speak of this object

    @property
    def text(self) -> str:
        return f"{self.label}, {self.pages}" if self.pages else self.label


class Detail(Fact, frozen=True):
    """A detail is a readable PICO value that no other field of the Work stands for."""

    element: str
    text: str
    lang: str


class Addresses(Fact, frozen=True):
    preview: str = ""
    image: str = ""
    page: str = ""


class ArcoTexts(Fact, frozen=True):
    """Fields that ArCo repeats word for word, each read from the paths of that name. Other outputs do without them."""

    object_qualifier: tuple[str, ...] = ()
    designation: tuple[str, ...] = ()  # the name of a building or an object
    proper_title: tuple[str, ...] = ()
    subject: tuple[str, ...] = ()
    description: tuple[str, ...] = ()
    other_period: tuple[str, ...] = ()
    medium_text: tuple[str, ...] = ()
    material_text: tuple[str, ...] = ()
    technique_text: tuple[str, ...] = ()
    other_feature: tuple[str, ...] = ()  # such as a colour
    part: tuple[str, ...] = ()
    condition: tuple[str, ...] = ()
    street: tuple[str, ...] = ()
    former_building: tuple[str, ...] = ()
    legal_situation: tuple[str, ...] = ()
    protecting_agency: tuple[str, ...] = ()
    document: tuple[str, ...] = ()  # the code of a drawing, a recording or a source


class Photograph(Fact, frozen=True):
    code: str
    credit: str = ""


class Work(Fact, frozen=True):
    attributions: tuple[Attribution, ...] = ()
    datings: tuple[Dating, ...] = ()
    measurements: tuple[Measurement, ...] = ()
    location: Place | None = None  # where it is kept, or for a rite, where it was recorded
    other_places: tuple[Place, ...] = ()
    region: str = ""  # of the location, or else of the catalogue number
    point: Point | None = None
    collection: Named | None = None
    building: Named | None = None
    owners: tuple[Named, ...] = ()  # never a private one
    inventory_numbers: tuple[str, ...] = ()
    inscriptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()  # the IRIs of PICO Thesaurus concepts
    iconclass: tuple[str, ...] = ()  # IRIs
    related: tuple[str, ...] = ()  # UIDs
    details: tuple[Detail, ...] = ()
    addresses: Addresses = Addresses()
    media_kind: MediaKind = MediaKind.IMAGE
    sizes: tuple[Size, ...] = ()
    classifications: tuple[Classification, ...] = ()
    arco_texts: ArcoTexts | None = None
    photographs: tuple[Photograph, ...] = ()
    source: str = ""  # who supplied the record; "" for the default one
    image_pixels: int = 0  # of the largest image that the store holds, as it is shown
    image_credits: tuple[str, ...] = ()  # one for each image that the store holds; "" where it cannot be told
    episodes: tuple[Episode, ...] = ()
    citations: tuple[Citation, ...] = ()
    without_unit: tuple[str, ...] = ()  # the dimensions of the whole that are measured, but give no size

    def concepts(self, kind: str) -> list[Concept]:
        return list(dict.fromkeys(each.concept for each in self.classifications if each.concept and each.kind == kind))

    def terms(self, kind: str) -> list[str]:
        return [each.term for each in self.classifications if each.kind == kind]

    @property
    def lineages(self) -> list[tuple[Concept, ...]]:
        """Return each concept, followed by its broader ones."""
        return list(dict.fromkeys((each.concept, *each.broader) for each in self.classifications if each.concept))

    def attributed(self, *roles: str) -> list[Attribution]:
        return [each for each in self.attributions if each.role in roles]

    @property
    def makers(self) -> list[Attribution]:
        """Return the only attributions that an output may call author or creator."""
        return self.attributed(Role.MAKER)

    def dated(self, event: Event) -> list[Dating]:
        return [each for each in self.datings if each.event == event]

    @property
    def own_datings(self) -> list[Dating]:
        """Return the datings that give the object its years: those of its making, or else of its alterations."""
        return self.dated(Event.MAKING) or self.dated(Event.ALTERATION)

    @property
    def when(self) -> list[str]:
        """Return the dates to show in brief. A specimen or a rite has those of its collecting or recording."""
        return [each.text for each in self.own_datings or self.dated(Event.COLLECTED)]

    @property
    def years(self) -> tuple[int | None, int | None]:
        """Return the first and the last year that the object's own datings span."""
        datings = self.own_datings
        known = [year for each in datings for year in (each.start, each.end) if year is not None]
        start = min(known) if any(each.start is not None for each in datings) else None
        return start, max(known) if any(each.end is not None for each in datings) else None

    @property
    def century(self) -> int | None:
        """Return the century of the first year: 18 from 1700 to 1799, and -6 from 600 to 501 before Christ."""
        start = self.years[0]
        return None if start is None else start // 100 + 1 if start > 0 else start // 100

    @property
    def municipality(self) -> Municipality | None:
        return self.location.municipality if self.location else None

    def texts(self, *elements: str) -> list[str]:
        return [each.text for each in self.details if each.element in elements]
