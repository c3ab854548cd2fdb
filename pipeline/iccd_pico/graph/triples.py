"""A record's triples are made here, as docs/graph.md describes them. Every RDF writer starts from these nodes."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from iccd_pico.model.caching import cached
from iccd_pico.model.description import DECIMAL, ELEMENTS, IRI, RECORD, TEXT, Description, Link, Statement
from iccd_pico.model.names import PREFIXES, literal, local_name, name_term, quoted
from iccd_pico.model.terms import DC, DCTERMS, IP, RDF, RDFS


class Node(NamedTuple):
    iri: str
    classes: list[str]
    facts: dict[str, list[str]]  # each predicate's objects, spelled as Turtle terms

    @classmethod
    def of(cls, iri: str, pairs: Iterable[tuple[str, str]]) -> "Node":
        """Make a node from predicates, "a" among them, each with a term. A pair with an empty term is left out."""
        facts: dict[str, list[str]] = {}
        for predicate, term in pairs:
            if term:
                facts.setdefault(predicate, []).append(term)
        return cls(iri, facts.pop("a", []), facts)


def nodes_of(description: Description, base: str) -> list[Node]:
    """Return the record, then its statements, then its agents, places and groups."""
    iri, statements = base + description.uid, description.statements
    stated = list(map(_statement_node, _statement_iris(iri, statements), statements))
    facts: dict[str, list[str]] = {}
    if statements and statements[0].element == DC.title:
        facts[RDFS.label] = [literal(description.title, statements[0].lang)]
    for predicate, term in dict.fromkeys(
        [(each.element, _direct_term(each, base)) for each in statements if each.value]
    ):
        facts.setdefault(name_term(predicate), []).append(term)
    for link in description.links:
        facts.setdefault(link.predicate, []).append(term_of(link))
    for statement, node in zip(statements, stated, strict=True):
        facts.setdefault(_st(statement.element), []).append(f"<{node.iri}>")
    record = Node(iri, [IP.Record, f"ip:{description.type}"] if description.type else [IP.Record], facts)
    return [record, *stated, *map(linked_node, described_links(description.links))]


def _statement_iris(record_iri: str, statements: Iterable[Statement]) -> list[str]:
    """Return the IRI of each statement, numbered within its element, as in #subject-2."""
    counts: dict[str, int] = {}
    iris = []
    for statement in statements:
        name = local_name(statement.element)
        counts[name] = counts.get(name, 0) + 1
        iris.append(f"{record_iri}#{name}-{counts[name]}")
    return iris


def term_of(link: Link) -> str:
    if link.kind == TEXT:
        return quoted(link.value)
    if link.kind == DECIMAL:
        return f'"{link.value}"^^xsd:decimal'
    return f"<{link.value}>" if link.kind == IRI else link.value


def _direct_term(statement: Statement, base: str) -> str:
    if statement.kind == TEXT:
        return literal(statement.value, statement.lang)
    if statement.kind == RECORD:
        return f"<{base}{statement.value}>"
    return f"dcmitype:{statement.text}" if statement.scheme == DCTERMS.DCMIType else f"<{statement.value}>"


def _statement_node(iri: str, statement: Statement) -> Node:
    facts = {RDF.value: [literal(statement.text, statement.lang)]}
    if statement.element not in ELEMENTS:  # the st: link cannot tell such an element
        facts[IP.element] = [name_term(statement.element)]
    for code, value in statement.fields:
        facts.setdefault("field:" + code, []).append(quoted(value))
    return Node(iri, [name_term(statement.scheme) if statement.scheme else IP.PlainText], facts)


@cached
def _st(element: str) -> str:
    local = local_name(element)
    return f"st:{local}" if element[0] != "{" or local.isalnum() else f"<{PREFIXES['st']}{local}>"


def described_links(links: Iterable[Link]) -> list[Link]:
    """Return one link for each node that these links describe, and for each that those nodes describe in turn."""
    return list({(each.value, each.about): each for each in links_to_described(links)}.values())


def links_to_described(links: Iterable[Link]) -> Iterator[Link]:
    """Yield every link to a described node, at any depth."""
    for link in links:
        if link.about:
            yield link
            yield from links_to_described(link.about)


def linked_node(link: Link) -> Node:
    class_, *about = link.about
    facts: dict[str, list[str]] = {}
    for each in about:
        facts.setdefault(each.predicate, []).append(term_of(each))
    return Node(link.value, [class_.value], facts)
