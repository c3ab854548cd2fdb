"""What people call the PICO elements, and the schemes and parts that are no ICCD field."""

from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DC, DCTERMS, ICCD, PICO
from iccd_pico.model.work import Event

ELEMENT_LABELS = {
    DC.title: Text("Title", "Titolo"),
    DCTERMS.alternative: Text("Other title", "Altro titolo"),
    PICO.author: Text("Author", "Autore"),
    DC.creator: Text("Creator", "Creatore"),
    PICO.commissioner: Text("Commissioner", "Committente"),
    PICO.producer: Text("Producer", "Produttore"),
    PICO.editor: Text("Editor", "Curatore"),
    DC.contributor: Text("Contributor", "Collaboratore"),
    DC.subject: Text("Subject", "Soggetto"),
    DC.description: Text("Description", "Descrizione"),
    DCTERMS.created: Text("Date", "Datazione"),
    DC.date: Text("Other date", "Altra data"),
    DCTERMS.temporal: Text("Period", "Periodo"),
    DC.type: Text("Type", "Tipo"),
    PICO.materialAndTechnique: Text("Material and technique", "Materia e tecnica"),
    DCTERMS.extent: Text("Measures", "Misure"),
    DC.identifier: Text("Identifier", "Identificatore"),
    DCTERMS.hasPart: Text("Parts", "Parti"),
    DCTERMS.isPartOf: Text("Part of", "Parte di"),
    DC.relation: Text("Relation", "Relazione"),
    DCTERMS.hasVersion: Text("Versions", "Versioni"),
    DCTERMS.isReferencedBy: Text("Documentation", "Documentazione"),
    DCTERMS.spatial: Text("Location", "Localizzazione"),
    DCTERMS.provenance: Text("Provenance", "Provenienza"),
    DC.rights: Text("Legal protection", "Tutela"),
    DCTERMS.license: Text("Export licence", "Licenza di esportazione"),
    DCTERMS.accessRights: Text("Access", "Accesso"),
    DCTERMS.rightsHolder: Text("Owner", "Proprietà"),
    PICO.preview: Text("Preview", "Anteprima"),
}

SCHEME_LABELS = {
    PICO.Iconclass: Text("Iconclass notation", "Codifica Iconclass"),
    PICO.Thesaurus: Text("PICO Thesaurus", "Thesaurus PICO"),
    PICO.PostalAddress: Text("Postal address", "Indirizzo postale"),
    PICO.Anchor: Text("Link", "Collegamento"),
    DCTERMS.DCMIType: Text("DCMI type", "Tipo DCMI"),
    DCTERMS.URI: Text("Web address", "Indirizzo web"),
    ICCD.UID: Text("Unique identifier", "Identificatore unico"),
}

PART_LABELS = {
    "name": Text("Name", "Denominazione"),
    "placename": Text("Street or place", "Via o luogo"),
    "city": Text("City", "Città"),
    "province": Text("Province", "Provincia"),
    "title": Text("Text of the link", "Testo del collegamento"),
    "URL": Text("URL of the link", "URL del collegamento"),
}

EVENT_LABELS = {
    Event.MAKING: Text("Date", "Datazione"),
    Event.ALTERATION: Text("Other phases", "Altre fasi"),
    Event.PHOTOGRAPH_TAKEN: Text("Photograph taken", "Data della ripresa"),
    Event.COLLECTED: Text("Date collected or recorded", "Data di raccolta o rilevamento"),
    Event.RESTORED: Text("Restored", "Restauri"),
}
