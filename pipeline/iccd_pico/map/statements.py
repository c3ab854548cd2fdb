"""Statements of each kind, made the same way whether they come from ICCD or from PICO."""

from iccd_pico.map.readable import Components, Formatter, readable
from iccd_pico.model import dcsv
from iccd_pico.model.description import IRI, TEXT, Statement
from iccd_pico.model.names import PREFIXES, absolute_iri
from iccd_pico.tables.mapping import leaf

_URL_SCHEMES = ("pico:Thesaurus", "dcterms:URI")


def bare(element: str, scheme: str, lang: str, text: str, code: str = "") -> Statement:
    iri = ""
    if scheme in _URL_SCHEMES:
        iri = absolute_iri(text)
    elif scheme == "dcterms:DCMIType" and text.isascii() and text.isalpha():
        iri = PREFIXES["dcmitype"] + text
    fields = ((code, text),) if code else ()
    return Statement(element, scheme, lang, text, fields, iri or text, IRI if iri else TEXT)


def structured(element: str, scheme: str, lang: str, components: Components, show: Formatter | None) -> Statement:
    text = dcsv.encode(components)
    fields = tuple([(leaf(label), value) for label, value in components])
    if scheme == "pico:Anchor" and (iri := absolute_iri(dict(fields).get(dcsv.URL_LABEL, ""))):
        return Statement(element, scheme, lang, text, fields, iri, IRI)
    return Statement(element, scheme, lang, text, fields, readable(show, fields))
