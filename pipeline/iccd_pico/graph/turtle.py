"""A record in Turtle: the record, then its statements, then the nodes that it shares with others."""

from functools import lru_cache

from iccd_pico.graph.triples import class_of, classes_of, direct_term, elements_of, is_foreign, layout_of
from iccd_pico.model.description import Description, Link
from iccd_pico.model.names import name_term, quoted

_NEXT = " ;\n    "
_ALSO = ",\n        "


def turtle(description: Description, base: str) -> str:
    """Without the prefixes, so that records can follow one another."""
    iri = base + description.uid
    elements = elements_of(description)
    layout = layout_of(elements)
    direct, blocks = [], [""]
    for statement, fragment in zip(description.statements, layout.fragments, strict=True):
        element, scheme, lang, text, fields, _, _ = statement
        before, after = _frame(element, scheme, lang)
        block = f"<{iri}{fragment}{before}{quoted(text)}{after}"
        for code, value in fields:
            block += f" ;\n    field:{code} {quoted(value)}"
        blocks.append(block)
        direct.append(direct_term(statement, base))
    lines = [f"\n<{iri}> a {', '.join(classes_of(description))}"]
    if "dc:title" in elements[:1]:
        lines.append("rdfs:label " + direct[0])
    for predicate, span in layout.spans:
        terms = direct[span]
        lines.append(f"{predicate} {terms[0] if len(terms) == 1 else _ALSO.join(dict.fromkeys(terms))}")
    lines += [f"{link.predicate} {link.term}" for link in description.links]
    blocks[0] = _NEXT.join(lines) + iri.join(_links(elements))
    blocks += [_shared(link) for link in description.links if link.about]
    return " .\n\n".join(blocks) + " .\n"


def parts_turtle(mother: str, children: set[str], base: str) -> str:
    """A mother's hasPart triples alone."""
    statements = Description(mother, "", "0", ()).with_parts(children).statements
    return turtle(Description(mother, "", "0", statements), base) if statements else ""


@lru_cache(maxsize=1024)
def _frame(element: str, scheme: str, lang: str) -> tuple[str, str]:
    """What stands between a statement's IRI and its text, and after its text."""
    foreign = f"{_NEXT}ip:element {name_term(element)}" if is_foreign(element) else ""
    return f"> a {class_of(scheme)}{_NEXT}rdf:value ", (lang and f"@{lang}") + foreign


@lru_cache(maxsize=1024)
def _links(elements: tuple[str, ...]) -> list[str]:
    """The record's st: lines, cut wherever its IRI goes."""
    lines = (
        f"{_NEXT}{link} " + _ALSO.join(f"<\0{each}>" for each in fragments)
        for link, fragments in layout_of(elements).links
    )
    return "".join(lines).split("\0")


def _shared(link: Link) -> str:
    return f"{link.term} " + _NEXT.join([f"{predicate} {term}" for predicate, term in link.about])
