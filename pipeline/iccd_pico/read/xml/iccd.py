"""One ICCD record's XML element becomes a Record."""

import re

from lxml import etree

from iccd_pico.model import limits
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import clean
from iccd_pico.model.codes import code_of
from iccd_pico.model.identity import IDENTITY, uid_from
from iccd_pico.model.messages import BadInput
from iccd_pico.model.names import absolute_iri
from iccd_pico.model.record import MULTIMEDIA, Group, Record, Skipped, values_in
from iccd_pico.model.work import Point
from iccd_pico.read.values import Values
from iccd_pico.read.xml.stream import line_of

# Formatting that an editor left inside a value.
_INLINE = {"A", "B", "BR", "DIV", "EM", "FONT", "I", "P", "SPAN", "STRONG", "SUB", "SUP", "U"}
_DEGREES = re.compile(r"-?[0-9]{1,3}(\.[0-9]{1,20})?")


def read_record(element: etree._Element, file: str, file_version: str) -> Record | Skipped:
    values = Values()
    fields = _group(element, "", values, 1)
    if "CD" not in fields and ("MC" in fields or "MM" in fields):
        codes = values_in(fields, "MC").get("FTAN")
        return Skipped(MULTIMEDIA, photograph=codes[0] if codes else "")
    version = element.get("version") or next(
        (str(value) for name, value in element.items() if code_of(name) == "VERSION"), file_version
    )
    return values.record(fields, file, line_of(element), clean(version))


def uid_in(element: etree._Element) -> str:
    """Return the UID of a record that cannot be read as a whole."""
    values: dict[str, str] = {}
    for part in element.iter("{*}*"):
        if (code := code_of(part.tag)) in IDENTITY:
            values.setdefault(code, clean(part.text or ""))
    return uid_from(values)


def with_harvesting(item: Record | Skipped, harvesting: etree._Element) -> Record | Skipped:
    """Add what ICCD's harvests keep beside a record: coordinates, or an image's address."""
    facts = {code_of(part.tag): part.text or "" for part in harvesting.iter()}
    if isinstance(item, Skipped):
        return item._replace(image_url=absolute_iri(clean(facts.get("LINKEMM", ""))))
    latitude, longitude = [facts.get(axis, "").strip().replace(",", ".") for axis in "YX"]
    if not (_DEGREES.fullmatch(latitude) and _DEGREES.fullmatch(longitude)):
        return item
    north, east = abs(float(latitude)), abs(float(longitude))
    # 0, 0 is what a geocoder writes when it finds nothing.
    is_place = north <= 90 and east <= 180 and north + east > 0
    return item._replace(coordinates=Point(latitude, longitude)) if is_place else item


def entity_refused(element: etree._Element) -> BadInput:
    code = code_of(element.tag)
    return BadInput(
        f"{code} holds an entity reference (&name;), and entities are never expanded: write the text itself",
        f"{code} contiene un'entità (&nome;), e le entità non vengono mai espanse: scrivere il testo stesso",
        line_of(element),
    )


def _group(element: etree._Element, above: str, values: Values, depth: int) -> Group:
    if depth > limits.NESTING_DEPTH:
        raise BadInput(
            f"fields are nested deeper than the limit of {limits.NESTING_DEPTH}",
            f"i campi sono annidati oltre il limite di {limits.NESTING_DEPTH}",
            line_of(element),
        )
    group: Group = {}
    for child in element[:]:
        code, path = _code_and_path(child.tag, above)
        if not code:
            raise entity_refused(element)
        if not len(child):
            if text := child.text:
                values.add(group, code, path, text, line_of(child) if "\n" in text else child.sourceline or 0)
        elif depth > 1 and code_of(child[0].tag) in _INLINE and _is_formatted_text(child):
            values.add(group, code, path, _text_of(child), line_of(child))
        elif inner := _group(child, path, values, depth + 1):
            if code == "CD" and (depth > 1 or code in group):
                raise BadInput(
                    "a second CD paragraph: two records have run together",
                    "un secondo paragrafo CD: due schede sono unite in una",
                    line_of(child),
                )
            group.setdefault(code, []).append(inner)
    return group


@cached
def _code_and_path(tag: object, above: str) -> tuple[str, str]:
    """Return an element's code and path. An entity reference has no code."""
    code = code_of(tag) if isinstance(tag, str) else ""
    return code, f"{above}/{code}" if above else code


def _is_formatted_text(element: etree._Element) -> bool:
    return all(type(part.tag) is str and code_of(part.tag) in _INLINE for part in element.iterdescendants())


def _text_of(element: etree._Element) -> str:
    pieces = [element.text or ""]
    for child in element:
        gap = " " if code_of(child.tag) in ("BR", "P", "DIV") else ""
        pieces += gap, _text_of(child), gap, child.tail or " "  # the parser drops a lone space between tags
    return "".join(pieces).rstrip(" ")
