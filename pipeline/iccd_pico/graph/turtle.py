"""A record in Turtle: the record, then its statements, then the nodes that it shares with others.

Records have much in common, so the text of each piece is remembered.
"""

from functools import lru_cache

from iccd_pico.graph.triples import class_of, classes_of, direct_term, elements_of, is_foreign, layout_of
from iccd_pico.model.description import Description, Link, Statement
from iccd_pico.model.memo import remembered
from iccd_pico.model.names import literal, name_term, quoted

_NEXT = " ;\n    "
_ALSO = ",\n        "


def turtle(description: Description, base: str) -> str:
    """Without the prefixes, so that records can follow one another."""
    iri = base + description.uid
    elements = elements_of(description)
    layout = layout_of(elements)
    pieces = [_statement(statement, base) for statement in description.statements]
    direct = [term for term, _ in pieces]
    lines = [f"\n<{iri}> a {', '.join(classes_of(description))}"]
    if "dc:title" in elements[:1]:
        lines.append("rdfs:label " + direct[0])
    for predicate, span in layout.spans:
        terms = direct[span]
        lines.append(f"{predicate} {terms[0] if len(terms) == 1 else _ALSO.join(dict.fromkeys(terms))}")
    lines += [f"{link.predicate} {link.term}" for link in description.links]
    blocks = [_NEXT.join(lines) + iri.join(_links(elements))]
    blocks += [f"<{iri}{fragment}> {body}" for fragment, (_, body) in zip(layout.fragments, pieces, strict=True)]
    blocks += [_shared(link) for link in description.links if link.about]
    return " .\n\n".join(blocks) + " .\n"


def parts_turtle(mother: str, children: set[str], base: str) -> str:
    """A mother's hasPart triples alone."""
    statements = Description(mother, "", "0", ()).with_parts(children).statements
    return turtle(Description(mother, "", "0", statements), base) if statements else ""


@remembered
def _statement(statement: Statement, base: str) -> tuple[str, str]:
    body = f"a {class_of(statement)}{_NEXT}rdf:value {literal(statement.text, statement.lang)}"
    for code, value in statement.fields:
        body += f"{_NEXT}field:{code} {quoted(value)}"
    if is_foreign(statement.element):
        body += f"{_NEXT}ip:element {name_term(statement.element)}"
    return direct_term(statement, base), body


@lru_cache(maxsize=1024)
def _links(elements: tuple[str, ...]) -> list[str]:
    """The record's st: lines, cut wherever its IRI goes."""
    lines = (
        f"{_NEXT}{link} " + _ALSO.join(f"<\0{each}>" for each in fragments)
        for link, fragments in layout_of(elements).links
    )
    return "".join(lines).split("\0")


@remembered
def _shared(link: Link) -> str:
    return f"{link.term} " + _NEXT.join([f"{predicate} {term}" for predicate, term in link.about])
