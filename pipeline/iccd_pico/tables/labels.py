"""This module holds what people call the PICO elements, and the schemes and parts that are no ICCD field."""

from iccd_pico.model.messages import Text
from iccd_pico.model.work import Event, PlaceRole, Role

ELEMENT_LABELS = {
    "dc:title": Text("Title", "Titolo"),
    "dcterms:alternative": Text("Other title", "Altro titolo"),
    "pico:author": Text("Author", "Autore"),
    "dc:creator": Text("Creator", "Creatore"),
    "pico:commissioner": Text("Commissioner", "Committente"),
    "pico:producer": Text("Producer", "Produttore"),
    "pico:editor": Text("Editor", "Curatore"),
    "dc:contributor": Text("Contributor", "Collaboratore"),
    "dc:subject": Text("Subject", "Soggetto"),
    "dc:description": Text("Description", "Descrizione"),
    "dcterms:created": Text("Date", "Datazione"),
    "dc:date": Text("Date collected or recorded", "Data di raccolta o rilevamento"),
    "dcterms:temporal": Text("Period", "Periodo"),
    "dc:type": Text("Type", "Tipo"),
    "pico:materialAndTechnique": Text("Material and technique", "Materia e tecnica"),
    "dcterms:extent": Text("Measures", "Misure"),
    "dc:identifier": Text("Identifier", "Identificatore"),
    "dcterms:hasPart": Text("Parts", "Parti"),
    "dcterms:isPartOf": Text("Part of", "Parte di"),
    "dc:relation": Text("Relation", "Relazione"),
    "dcterms:hasVersion": Text("Versions", "Versioni"),
    "dcterms:isReferencedBy": Text("Documentation", "Documentazione"),
    "dcterms:spatial": Text("Location", "Localizzazione"),
    "dcterms:provenance": Text("Provenance", "Provenienza"),
    "dc:rights": Text("Legal protection", "Tutela"),
    "dcterms:license": Text("Export licence", "Licenza di esportazione"),
    "dcterms:accessRights": Text("Access", "Accesso"),
    "dcterms:rightsHolder": Text("Owner", "Proprietà"),
    "pico:preview": Text("Preview", "Anteprima"),
}

SCHEME_LABELS = {
    "pico:Iconclass": Text("Iconclass notation", "Codifica Iconclass"),
    "pico:Thesaurus": Text("PICO Thesaurus", "Thesaurus PICO"),
    "pico:PostalAddress": Text("Postal address", "Indirizzo postale"),
    "pico:Anchor": Text("Link", "Collegamento"),
    "dcterms:DCMIType": Text("DCMI type", "Tipo DCMI"),
    "dcterms:URI": Text("Web address", "Indirizzo web"),
    "iccd:UID": Text("Unique identifier", "Identificatore unico"),
}

PART_LABELS = {
    "name": Text("Name", "Denominazione"),
    "placename": Text("Street or place", "Via o luogo"),
    "city": Text("City", "Città"),
    "province": Text("Province", "Provincia"),
    "title": Text("Text of the link", "Testo del collegamento"),
    "URL": Text("URL of the link", "URL del collegamento"),
}

CULTURE = Text("Cultural context", "Ambito culturale")
ROLE_LABELS = {
    Role.MAKER: Text("Author", "Autore"),
    Role.ASSOCIATED: Text("Workshop, school or copy", "Bottega, scuola o copia"),
    Role.OTHER_ATTRIBUTION: Text("Other attribution", "Altra attribuzione"),
    Role.MAKER_OF_WORK_SHOWN: Text("The work shown is by", "Opera raffigurata di"),
    Role.ASSOCIATED_WITH_WORK_SHOWN: Text("The work shown is after", "Opera raffigurata vicina a"),
    Role.COMMISSIONER: Text("Commissioner", "Committente"),
    Role.ISSUER: Text("Issuer", "Autorità emittente"),
    Role.MINT: Text("Mint", "Zecca"),
    Role.PUBLISHER: Text("Publisher or producer", "Editore o produttore"),
    Role.COLLECTOR: Text("Collected by", "Raccolto da"),
}
EVENT_LABELS = {
    Event.MAKING: Text("Date", "Datazione"),
    Event.ALTERATION: Text("Other phases", "Altre fasi"),
    Event.PHOTOGRAPH_TAKEN: Text("Photograph taken", "Data della ripresa"),
    Event.COLLECTED: ELEMENT_LABELS["dc:date"],
}
PLACE_LABELS = {
    PlaceRole.KEPT: Text("Where it is", "Dove si trova"),
    PlaceRole.KEPT_FORMERLY: Text("Formerly in", "In precedenza"),
    PlaceRole.FOUND: Text("Found in", "Luogo di reperimento"),
    PlaceRole.MADE: Text("Made in", "Luogo di produzione"),
    PlaceRole.COLLECTED: Text("Collected or recorded in", "Luogo di raccolta o rilevamento"),
    PlaceRole.SHOWN: Text("Place shown", "Luogo ripreso o raffigurato"),
    PlaceRole.OTHER: Text("Other place", "Altro luogo"),
}
