"""Statements of each kind are made the same way, whether they come from ICCD or from PICO."""

from iccd_pico.map.readable import Components, Formatter, formatted, listed, recorded
from iccd_pico.model import dcsv
from iccd_pico.model.description import IRI, TEXT, Statement
from iccd_pico.model.names import PREFIXES, absolute_iri
from iccd_pico.model.terms import DC, DCTERMS, PICO
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.mapping import leaf

_URL_SCHEMES = (PICO.Thesaurus, DCTERMS.URI)
# A list of a group's other fields would be a false value for these: "cm" is no measure, and "firma" no author.
_NEVER_LISTED = (DC.title, PICO.author, DC.creator, DCTERMS.created, DCTERMS.extent)


def bare(element: str, scheme: str, lang: str, text: str, code: str = "") -> Statement:
    iri = ""
    if scheme in _URL_SCHEMES:
        iri = absolute_iri(text)
    elif scheme == DCTERMS.DCMIType and text.isascii() and text.isalpha():
        iri = PREFIXES["dcmitype"] + text
    fields = ((code, text),) if code else ()
    return Statement(
        element, scheme, lang, text, fields, iri or ("" if is_not_recorded(text) else text), IRI if iri else TEXT
    )


def structured(
    element: str, scheme: str, lang: str, components: Components, show: Formatter | None, also: Components = ()
) -> Statement:
    """Make a DCSV statement. `also` has fields that the DCSV leaves out. With no `show`, the values are listed."""
    text = dcsv.encode(components)
    fields = tuple([(leaf(label), value) for label, value in (*components, *also)])
    if scheme == PICO.Anchor and (iri := absolute_iri(dict(fields).get(dcsv.URL_LABEL, ""))):
        return Statement(element, scheme, lang, text, fields, iri, IRI)
    known = recorded(fields)
    value = formatted(show, known) if show else ""
    return Statement(
        element, scheme, lang, text, fields, value or ("" if show and element in _NEVER_LISTED else listed(known))
    )


def plain(element: str, lang: str, components: Components, show: Formatter | None) -> Statement:
    """Make a statement of plain PICO, whose text is its readable value and may be empty."""
    fields = tuple(recorded([(leaf(label), value) for label, value in components]))
    text = formatted(show, fields) if show else listed(fields)
    return Statement(element, "", lang, text, fields, text)
