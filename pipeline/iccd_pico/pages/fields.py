"""A record's full table shows ICCD's labels and codes."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from iccd_pico.derive.details import repeats_the_location
from iccd_pico.model.description import GROUP, IRI, RECORD, Description, Statement
from iccd_pico.model.messages import Text
from iccd_pico.model.names import is_web_address, local_name
from iccd_pico.model.terms import DC, DCTERMS, IP, PICO
from iccd_pico.tables.concepts import concepts
from iccd_pico.tables.labels import ELEMENT_LABELS, PART_LABELS, SCHEME_LABELS
from iccd_pico.tables.registry import Registry

# ICCD's tables put cultures and other attributions under the first two, and places of any role under the third.
_HEADINGS = ELEMENT_LABELS | dict.fromkeys((PICO.author, DC.creator), Text("Attribution", "Attribuzione"))
_HEADINGS |= {DCTERMS.spatial: Text("Places", "Luoghi"), DCTERMS.created: Text("Chronology", "Cronologia")}


class Line(NamedTuple):
    label: str
    code: str
    text: str
    link: str = ""


def sections_of(record: Description, registry: Registry, lang: str) -> dict[str, list[list[Line]]]:
    """Return the statements by element. Parts and the store's own images have a place of their own on the page."""
    sections: dict[str, list[list[Line]]] = {}
    for statement in record.statements:
        is_own_image = statement.kind == IRI and any(key in statement.value for key in record.images[:1])
        if statement.kind != RECORD and not is_own_image and not repeats_the_location(statement, record.statements):
            label = _HEADINGS.get(statement.element)
            heading = label.say(lang) if label else local_name(statement.element)
            sections.setdefault(heading, []).append(_lines(statement, record, registry, lang))
    return sections


def _lines(statement: Statement, record: Description, registry: Registry, lang: str) -> list[Line]:
    scheme = SCHEME_LABELS.get(statement.scheme)
    label = scheme.say(lang) if scheme else ""
    if statement.scheme == PICO.Thesaurus:  # a concept's IRI leads to no page
        concept = concepts().get(statement.text)
        return [Line(label, "", concept.labels[lang] if concept else statement.text)]
    if statement.kind == IRI and statement.scheme != DCTERMS.DCMIType:
        link = statement.value if is_web_address(statement.value) else ""
        return [Line(label, "", dict(statement.fields).get("title", statement.value), link)]
    lines = [
        Line(PART_LABELS[code].say(lang), "", value)
        if code in PART_LABELS
        else Line(registry.label(code, record.type, record.version), code, value)
        for code, value in statement.fields
    ]
    return lines or [Line(label, "", statement.text)]


def further_groups(record: Description, registry: Registry) -> Iterator[tuple[str, list[Line]]]:
    """Yield what --all-fields put in: each group that says more than the statements do."""
    label = partial(registry.label, type_=record.type, version=record.version)
    said = {field for statement in record.statements for field in statement.fields}
    for link in record.links:
        if link.predicate == GROUP:
            fields = [(each.predicate[6:], each.value) for each in link.about if each.predicate.startswith("field:")]
            if not said.issuperset(fields):
                path = next((each.value for each in link.about if each.predicate == IP.path), "")
                lines = [Line(label(code), code, value) for code, value in fields]
                yield label(path.rpartition("/")[2]).capitalize(), lines
