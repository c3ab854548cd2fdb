"""A record leads to Iconclass and to the national catalogue by IRIs that are built, not looked up."""

import re
from collections.abc import Iterator
from urllib.parse import quote

from iccd_pico.model.description import IRI, Link
from iccd_pico.model.identity import nct_of
from iccd_pico.model.terms import RDFS

ARCO = "https://w3id.org/arco/resource/"

_NOTATION = re.compile(r"(?:\([^()]*\)|[^:;()])+")
_OUTSIDE_BRACKETS = re.compile(r" (?![^()]*\))")
_WELL_FORMED = re.compile(r"[0-9]([0-9]([A-Z]{1,2}[0-9]*)?)?(\([^()]+\)[0-9]*)*")
_NAME = re.compile(r"\((?!\+)[^()]+\)")


def arco_link(uid: str, written_level: str, arco_class: str) -> list[Link]:
    """Link to the object in the national catalogue, which keeps RVEL as it was written."""
    nct = nct_of(uid)
    suffix = written_level and "-" + re.sub(r"[ /]", "-", re.sub(r"[.,]", "_", written_level.lower()))
    iri = f"{ARCO}{arco_class}/{nct}{quote(suffix, safe='')}"
    return [Link(RDFS.seeAlso, iri, IRI)] if arco_class and nct else []


def iconclass_iris(text: str) -> Iterator[str]:
    """Yield each notation's IRI. Iconclass has only English names, so a named one also gives its unnamed form."""
    if len(text) <= 2000 and text.count("(") == text.count(")"):
        for written in _NOTATION.findall(text):
            if _WELL_FORMED.fullmatch(notation := _OUTSIDE_BRACKETS.sub("", written)):
                for form in dict.fromkeys([notation, _NAME.sub("(...)", notation)]):
                    yield "https://iconclass.org/" + quote(form, safe="")
