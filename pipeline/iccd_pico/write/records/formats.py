"""The one list of output formats. The command line, OAI-PMH, the site and the app all read it."""

from iccd_pico.model.description import Description
from iccd_pico.write.records import arco, dataset, edm_xml, json_ld, pico_xml, rdf, simple_dc, spreadsheet
from iccd_pico.write.records.format import Format

FORMATS = {
    "pico": pico_xml.FORMAT,
    "ttl": rdf.TURTLE,
    "jsonld": json_ld.FORMAT,
    "nt": rdf.N_TRIPLES,
    "nq": rdf.N_QUADS,
    "rdfxml": rdf.RDF_XML,
    "csv": spreadsheet.FORMAT,
    "oai_dc": simple_dc.FORMAT,
    "edm": edm_xml.FORMAT,
    "arco": arco.FORMAT,
    "dataset": dataset.FORMAT,
}
DEFAULT_FORMATS = ("pico", "ttl", "jsonld")

OF_CONVERT = {name: each for name, each in FORMATS.items() if each.output}
OF_THE_SITE = {each.suffix: each for each in FORMATS.values() if each.suffix}
FOLDERS = tuple(each.folder for each in FORMATS.values() if each.folder)
WITH_OWN_RULES = tuple(name for name, each in FORMATS.items() if each.needs_publisher)


def offered_for(record: Description) -> dict[str, Format]:
    """Return the formats in which the site offers a record, by their suffixes."""
    return {suffix: each for suffix, each in OF_THE_SITE.items() if each.is_for(record)}
