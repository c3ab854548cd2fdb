"""What people call the PICO elements, and the schemes and parts that are no ICCD field."""

from iccd_pico.model.messages import Text

ELEMENT_LABELS = {
    "dc:title": Text("Title", "Titolo"),
    "dcterms:alternative": Text("Other title", "Altro titolo"),
    "pico:author": Text("Author", "Autore"),
    "dc:creator": Text("Creator", "Creatore"),
    "pico:commissioner": Text("Commissioner", "Committente"),
    "pico:producer": Text("Producer", "Produttore"),
    "pico:editor": Text("Editor", "Curatore"),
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
