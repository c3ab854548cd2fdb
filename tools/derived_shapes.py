"""The shapes of the derived classes and properties follow from what vocab/ontology.ttl says of each."""

from collections.abc import Iterable, Iterator
from itertools import chain

from rdflib import RDF, RDFS, XSD, Graph, Literal, URIRef
from rdflib.term import Node

from iccd_pico.check.phrases import shape
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.names import PREFIXES, SH, SHAPE, iri_of, quoted, turtle_prefixes
from iccd_pico.model.terms import IP
from iccd_pico.tables.relations import EVENTS, NODE_KINDS, TO_CONCEPTS, TO_PLACES

_HEADING = """# Generated from vocab/ontology.ttl: do not edit.
# iccd-pico makes these triples again from a record's statements, so in RDF from others a fault here only warns.

"""
_EVENT_CLASSES = [each.class_ for each in EVENTS.values()]
_WITH_A_LABEL = [*(each.class_ for each in NODE_KINDS.values()), *_EVENT_CLASSES, "ip:Event", IP.Citation]
_SIZES = ("ip:height", "ip:width", "ip:depth", "ip:length", "ip:diameter", "ip:weight")
_AT_MOST_ONE = (IP.startYear, IP.endYear, IP.century, IP.citationYear)
_IN_ORDER = {IP.startYear: IP.endYear, IP.birthYear: IP.deathYear, IP.eventStart: IP.eventEnd}
# These shapes were released under these names, each for several properties of one range.
_SHARED = {
    "concept-class": [each.predicate for each in TO_CONCEPTS],
    "place-class": [each.predicate for each in TO_PLACES if each.predicate],
    **{f"{name}-class": [f"ip:{name}"] for name in ("collection", "building", "owner")},
    "year-value": [IP.startYear, IP.endYear, IP.collectedYear, IP.restoredYear],
    "text-value": [IP.inventoryNumber, IP.inscription, IP.note],
    "size-value": list(_SIZES),
}
_THINGS = (IP.Collection, IP.Building, IP.Owner)
_OF_REPORTS = (IP.code, IP.aboutField, IP.uid, IP.file, IP.line)


def derived_shapes(ontology: str) -> str:
    graph = Graph().parse(data=ontology)
    shapes = [*_properties(graph), *_classes(graph), *_beyond_ranges(graph)]
    prefixes = {name: PREFIXES[name] for name in ("rdf", "rdfs", "xsd", "skos", "ip")}
    return _HEADING + turtle_prefixes(prefixes | {"sh": SH, "shape": SHAPE}) + "\n" + "\n".join(shapes)


def _label(graph: Graph, name: str) -> Text:
    labels = graph.objects(URIRef(iri_of(name)), RDFS.label)
    return Text(**{str(each.language): str(each) for each in labels if isinstance(each, Literal)})


def _labels(graph: Graph, names: Iterable[str]) -> Text:
    return Text(*map(", ".join, zip(*(_label(graph, name) for name in names), strict=True)))


def _shape(name: str, target: str, constraint: str, label: Text, rule: Text) -> str:
    named = f"sh:name {quoted(label.en)}@en, {quoted(label.it)}@it"
    described = f"sh:description {quoted(rule.en)}@en,\n        {quoted(rule.it)}@it"
    message = Message("derived-malformed", *rule)
    return shape(name.replace(":", "-"), target, f"{constraint} ;\n    {named} ;\n    {described}", "", message, True)


def _of_property(name: str, suffix: str, constraint: str, label: Text, must: Text) -> str:
    rule = Text(f"{name} must {must.en}", f"{name} deve {must.it}")
    return _shape(name + suffix, f"sh:targetSubjectsOf {name}", f"sh:path {name} ; {constraint}", label, rule)


def _properties(graph: Graph) -> Iterator[str]:
    for term in sorted(graph.subjects(RDF.type, RDF.Property), key=str):
        if (name := graph.qname(str(term))) not in (*_OF_REPORTS, *chain(*_SHARED.values())):
            constraint, must = _range(graph, graph.value(term, RDFS.range))
            yield _of_property(name, "", constraint, _label(graph, name), must)
    for shared, names in _SHARED.items():
        constraint, (en, it) = _range(graph, graph.value(URIRef(iri_of(names[0])), RDFS.range))
        if names[0] in _SIZES:
            constraint, en, it = f"{constraint} ; sh:minExclusive 0", f"{en}, and above 0", f"{it}, e maggiore di 0"
        listed = ", ".join(names)
        rule = Text(f"The value of {listed} must {en}", f"Il valore di {listed} deve {it}")
        yield _shape(shared, f"sh:targetObjectsOf {listed}", constraint, _labels(graph, names), rule)


def _range(graph: Graph, range_: Node | None) -> tuple[str, Text]:
    if range_ is None:
        return "sh:nodeKind sh:IRI", Text("be an IRI", "essere un IRI")
    if range_ == XSD.string:
        return "sh:nodeKind sh:Literal", Text("be text", "essere un testo")
    name = graph.qname(str(range_))
    if name == "ip:Event":  # a graph need not have the vocabulary, which knows the subclasses
        constraint = f"sh:or ( {' '.join(f'[ sh:class {each} ]' for each in _EVENT_CLASSES)} )"
    else:
        constraint = f"sh:{'datatype' if name.startswith('xsd:') else 'class'} {name}"
    return constraint, Text(f"be of the type {name}", f"essere di tipo {name}")


def _classes(graph: Graph) -> Iterator[str]:
    labelled = (name for name in _WITH_A_LABEL if name.startswith("ip:") and name not in _THINGS)
    for shared, names in ({name: [name] for name in (*labelled, IP.Group)} | {"thing-label": list(_THINGS)}).items():
        listed, path = ", ".join(names), IP.path if shared == IP.Group else "rdfs:label"
        rule = Text(f"Every {listed} must have its {path}", f"Ogni {listed} deve avere {path}")
        yield _shape(shared, f"sh:targetClass {listed}", f"sh:path {path} ; sh:minCount 1", _labels(graph, names), rule)
    yield _shape(
        "concept-label",
        f"sh:targetObjectsOf {', '.join(each.predicate for each in TO_CONCEPTS)}",
        'sh:path skos:prefLabel ; sh:minCount 1 ; sh:maxCount 1 ; sh:pattern "^[^A-Z]+$"',
        Text("Concept", "Concetto"),
        Text(
            "A concept must have one skos:prefLabel, in lower case",
            "Un concetto deve avere una sola skos:prefLabel, in minuscolo",
        ),
    )


def _beyond_ranges(graph: Graph) -> Iterator[str]:
    for name in _AT_MOST_ONE:
        must = Text("have only one value", "avere un solo valore")
        yield _of_property(name, "-single", "sh:maxCount 1", _label(graph, name), must)
    for first, last in _IN_ORDER.items():
        must = Text(f"not be later than {last}", f"essere non oltre {last}")
        yield _of_property(first, "-order", f"sh:lessThanOrEquals {last}", _label(graph, first), must)
