"""The one table of what links an object to an agent, a place, a concept, a keeper or an event.

It gives the triples, their part of the ontology, their shapes, the facets, the pages' headings and Dublin Core.
"""

from typing import Any, NamedTuple

from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DC, DCTERMS, IP, PICO, SKOS
from iccd_pico.model.work import ConceptKind, EpisodeKind, PlaceRole, Role


class NodeKind(NamedTuple):
    """A kind of node that records share. Each node has a page at its IRI, which is in this folder."""

    folder: str
    class_: str
    name: Text


class Relation(NamedTuple):
    name: str  # as the Work stores it: a role, or a kind of place or of concept
    to: NodeKind
    label: Text  # on the record's page
    fact: str = ""  # its key under [meaning] in the mappings
    predicate: str = ""  # with none, the graph lacks it
    term: Text | None = None  # the predicate's label, if not `label`
    comment: str = ""
    broader: str = ""  # the property that the predicate refines
    reverse: Text = Text("Works", "Opere")  # on the node's page
    dublin_core: str = ""  # in EDM and oai_dc
    facet: str = ""
    element: str = ""  # that stands for it in PICO
    heading: str = ""  # what plain PICO puts before it, where the element alone would not tell

    @property
    def in_words(self) -> str:
        return self.label.it.lower()


class EventClass(NamedTuple):
    name: str  # as the Work stores it
    class_: str
    label: Text
    fact: str  # its key under [meaning] in the mappings
    broader: str
    comment: str
    dublin_core: str = ""  # in EDM and oai_dc


AGENT = NodeKind("agent", IP.Agent, Text("Person or body", "Persona o ente"))
MUNICIPALITY = NodeKind("municipality", IP.Municipality, Text("Municipality", "Comune"))
REGION = NodeKind("region", IP.Region, Text("Region", "Regione"))
COLLECTION = NodeKind("collection", IP.Collection, Text("Museum or collection", "Museo o raccolta"))
BUILDING = NodeKind("building", IP.Building, Text("Building", "Edificio"))
OWNER = NodeKind("owner", IP.Owner, Text("Owner", "Proprietario"))
SOURCE = NodeKind("source", "ip:Source", Text("Source", "Fonte"))

SITE = NodeKind("site", "ip:Site", Text("Former building or collection", "Edificio o raccolta di provenienza"))
EXHIBITION = NodeKind("exhibition", "ip:Exhibition", Text("Exhibition", "Mostra"))

FORMER_REGION = "former region"
_OTHER_ATTRIBUTION = Text("Other attribution", "Altra attribuzione")
_HERE = Text("Here now", "Si trovano qui")


def _concept(name: str, label: Text, fact: str, predicate: str, **more: Any) -> Relation:
    return Relation(name, NodeKind(name, SKOS.Concept, label), label, fact, predicate, **more)


RELATIONS = {each.name: each for each in [
    Relation(Role.MAKER, AGENT, Text("Author", "Autore"), "author", IP.author, facet="author", element=PICO.author,
             reverse=Text("Own works", "Opere di sua mano")),
    Relation(Role.ASSOCIATED, AGENT, Text("Workshop, school or copy", "Bottega, scuola o copia"), "",
             "ip:associatedAuthor",
             Text("author with whom the work is only associated", "autore a cui l'opera è solo collegata"),
             "The work is by the workshop, school or circle, or is a copy, a fake or the like.",
             reverse=Text("Workshop, school, copies and the like", "Bottega, scuola, copie e simili"),
             dublin_core=DC.contributor, facet="author"),
    Relation(Role.OTHER, AGENT, _OTHER_ATTRIBUTION, "other_attribution", "ip:otherAttribution",
             comment="The work was once given to this agent, who is no author of it.",
             reverse=Text("Other attributions", "Altre attribuzioni"),
             dublin_core=DC.description, heading="altra attribuzione"),
    Relation(Role.OTHER_CULTURE, AGENT, _OTHER_ATTRIBUTION, dublin_core=DC.description),
    Relation(Role.AFTER, AGENT, Text("After", "Da un originale di"), "original", "ip:after",
             Text("author of the original", "autore dell'originale"),
             "The work is a copy, a replica or a derivation of a work by this agent.",
             reverse=Text("Copies and derivations", "Copie e derivazioni"), dublin_core=DC.description),
    Relation(Role.MAKER_OF_WORK_SHOWN, AGENT, Text("The work shown is by", "Opera raffigurata di"), "depicted_author",
             "ip:depictedAuthor", Text("author of the work photographed", "autore dell'opera fotografata"),
             reverse=Text("Photographs of the works", "Fotografie delle opere")),
    Relation(Role.ASSOCIATED_WITH_WORK_SHOWN, AGENT, Text("The work shown is after", "Opera raffigurata vicina a"), "",
             "ip:associatedDepictedAuthor",
             Text("author with whom the work photographed is only associated",
                  "autore a cui l'opera fotografata è solo collegata"),
             reverse=Text("Photographs of works of the circle", "Fotografie di opere della cerchia")),
    Relation(Role.COMMISSIONER, AGENT, Text("Commissioner", "Committente"), "commissioner",
             dublin_core=DC.contributor, element=PICO.commissioner),
    Relation("issuer", AGENT, Text("Issuer", "Autorità emittente"), "issuer",
             dublin_core=DC.contributor, heading="autorità emittente"),
    Relation("mint", AGENT, Text("Mint", "Zecca"), "mint", dublin_core=DC.contributor, heading="zecca"),
    Relation(Role.PUBLISHER, AGENT, Text("Publisher or producer", "Editore o produttore"), "publisher",
             dublin_core=DC.contributor, element=PICO.producer),
    Relation("collector", AGENT, Text("Collected by", "Raccolto da"), "collector",
             dublin_core=DC.contributor, heading="raccolto da"),

    Relation(PlaceRole.KEPT, MUNICIPALITY, Text("Where it is", "Dove si trova"), "place", IP.municipality,
             Text("municipality", "comune"), reverse=_HERE, facet="municipality"),
    Relation(PlaceRole.KEPT_FORMERLY, MUNICIPALITY, Text("Formerly in", "In precedenza"), "", "ip:formerMunicipality",
             Text("municipality in which it was kept before", "comune di precedente collocazione"),
             reverse=Text("Formerly here", "Un tempo qui")),
    Relation(PlaceRole.FOUND, MUNICIPALITY, Text("Found in", "Luogo di reperimento"), "", "ip:foundIn",
             Text("municipality in which it was found", "comune di reperimento"),
             reverse=Text("Found here", "Rinvenuti qui")),
    Relation(PlaceRole.MADE, MUNICIPALITY, Text("Made in", "Luogo di produzione"), "made_in", "ip:madeIn",
             Text("municipality in which it was made", "comune di produzione"), broader="schema:locationCreated",
             reverse=Text("Made here", "Prodotti qui")),
    Relation(PlaceRole.COLLECTED, MUNICIPALITY, Text("Collected or recorded in", "Luogo di raccolta o rilevamento"),
             "collected_in", "ip:collectedIn", Text("municipality in which it was collected", "comune di raccolta"),
             reverse=Text("Collected or recorded here", "Raccolti o rilevati qui")),
    Relation(PlaceRole.SHOWN, MUNICIPALITY, Text("Place shown", "Luogo ripreso o raffigurato"), "place_shown",
             "ip:placeShown", Text("municipality that is shown or was photographed", "comune raffigurato o ripreso"),
             broader=DCTERMS.spatial, reverse=Text("Views of this place", "Vedute di questo luogo")),
    Relation(PlaceRole.OTHER, MUNICIPALITY, Text("Other place", "Altro luogo")),
    Relation(REGION.folder, REGION, REGION.name, "", "ip:region", reverse=_HERE, facet="region",
             comment="From PVCR, or else from the region code in the NCT."),
    Relation(FORMER_REGION, REGION, Text("Region of another location", "Regione di un'altra localizzazione"), "",
             "ip:formerRegion", reverse=Text("From here", "Provengono da qui")),

    _concept(ConceptKind.OBJECT_TYPE, Text("Kind of object", "Tipo di oggetto"), "object_type", "ip:objectType",
             comment="From OGTD or OGD.", broader="dcterms:type", dublin_core=DC.type),
    _concept(ConceptKind.MATERIAL, Text("Material", "Materia"), "", "ip:material",
             broader="schema:material", dublin_core=DCTERMS.medium),
    _concept(ConceptKind.TECHNIQUE, Text("Technique", "Tecnica"), "", "ip:technique",
             dublin_core=DC.format, facet="technique"),
    _concept(ConceptKind.CULTURE, Text("Cultural context", "Ambito culturale"), "culture", "ip:culture",
             comment="It names nobody, and is never an author.", dublin_core=DC.subject, facet="culture",
             heading="ambito culturale"),
    _concept(ConceptKind.PERIOD, Text("Named period", "Epoca"), "", "ip:period",
             comment="A period that a dating names. It has no years of ours.", dublin_core=DCTERMS.temporal),

    Relation(COLLECTION.folder, COLLECTION, Text("Collection", "Raccolta"), "", "ip:collection",
             broader=DCTERMS.isPartOf, facet="collection"),
    Relation(BUILDING.folder, BUILDING, BUILDING.name, "", "ip:building",
             Text("building in which it is kept", "edificio in cui è conservato")),
    Relation(OWNER.folder, OWNER, OWNER.name, "", "ip:owner",
             comment="Never one that CDGG calls private.", broader=DCTERMS.rightsHolder),
    Relation(SOURCE.folder, SOURCE, SOURCE.name, "", "ip:source", facet="source", reverse=Text("Records", "Schede"),
             comment="Who supplied the record. Absent where no source was named."),
]}  # fmt: skip

EVENTS = {each.name: each for each in [
    EventClass(EpisodeKind.COMMISSION, "ip:Commission", Text("Commission", "Committenza"), "commissioner",
               "crm:E7_Activity", "From CMM. Its label is the occasion, and its agent the commissioner."),
    EventClass(EpisodeKind.STAY, "ip:Stay", Text("Earlier place", "Altra localizzazione"), "former_place",
               "crm:E4_Period", "From LA. Its label is the kind of place (TCL).", DCTERMS.provenance),
    EventClass(EpisodeKind.ACQUISITION, "ip:Acquisition", Text("Acquisition", "Acquisizione"), "acquisition",
               "crm:E8_Acquisition", "From ACQ. Its label is the kind, such as dono. It never names the giver.",
               DCTERMS.provenance),
    EventClass(EpisodeKind.RESTORATION, "ip:Restoration", Text("Restoration", "Restauro"), "intervention",
               "crm:E11_Modification", "From RST. Its agent is the responsible body.", DC.date),
    EventClass(EpisodeKind.EXHIBITION, EXHIBITION.class_, EXHIBITION.name, "exhibition",
               "crm:E7_Activity", "From MST. One title in one year is one node, for all its works.", DC.description),
]}  # fmt: skip

NODE_KINDS = {each.folder: each for each in (*(relation.to for relation in RELATIONS.values()), SITE, EXHIBITION)}
BY_PREDICATE = {each.predicate: each for each in RELATIONS.values() if each.predicate}
TO_AGENTS = [each for each in RELATIONS.values() if each.to == AGENT]
TO_PLACES = [each for each in RELATIONS.values() if each.to == MUNICIPALITY]
TO_CONCEPTS = [each for each in RELATIONS.values() if each.to.class_ == SKOS.Concept]
