"""An institution's own shapes are read here. A rule that an engine would skip, or read differently, is refused."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pyoxigraph
from pyoxigraph import BlankNode, NamedNode, RdfFormat, Triple

from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.names import PREFIXES, SH, SHAPE, iri_of
from iccd_pico.model.options import PathLike
from iccd_pico.model.terms import RDF
from iccd_pico.system import resources

_OWL = "http://www.w3.org/2002/07/owl#"
_TYPE = NamedNode(iri_of(RDF.type))
_CLASSES = (NamedNode(PREFIXES["rdfs"] + "Class"), NamedNode(_OWL + "Class"))
_SHAPE_CLASSES = (NamedNode(SH + "NodeShape"), NamedNode(SH + "PropertyShape"))
# SHACL 1.0, with SPARQL constraints and SPARQL targets.
_TERMS = frozenset({
    "alternativePath", "and", "ask", "class", "closed", "datatype", "deactivated", "declare", "defaultValue",
    "description", "disjoint", "equals", "flags", "group", "hasValue", "ignoredProperties", "in", "inversePath",
    "labelTemplate", "languageIn", "lessThan", "lessThanOrEquals", "maxCount", "maxExclusive", "maxInclusive",
    "maxLength", "message", "minCount", "minExclusive", "minInclusive", "minLength", "name", "namespace", "node",
    "nodeKind", "nodeValidator", "not", "oneOrMorePath", "optional", "or", "order", "parameter", "path", "pattern",
    "prefix", "prefixes", "property", "propertyValidator", "qualifiedMaxCount", "qualifiedMinCount",
    "qualifiedValueShape", "qualifiedValueShapesDisjoint", "select", "severity", "sparql", "suggestedShapesGraph",
    "target", "targetClass", "targetNode", "targetObjectsOf", "targetSubjectsOf", "uniqueLang", "validator", "xone",
    "zeroOrMorePath", "zeroOrOnePath",
})  # fmt: skip
_TO_SHAPES = {SH + name for name in ("node", "not", "property", "qualifiedValueShape", "sparql", "target")}
_TO_LISTS = {SH + name for name in ("and", "or", "xone")}
_UNEVEN_PATTERN = re.compile(r"\\[pPiIcC](?:\{\w*\})?|\[[^\]]*(?:-\[|&&|\[:)|(\\.)")


def own_shapes(paths: Sequence[PathLike]) -> dict[PathLike, str]:
    """Return each file of shapes as N-Triples."""
    texts = {path: resources.read_text(path) for path in paths}
    files = {path: _parsed(path, text) for path, text in texts.items()}
    defined = {triple.subject for triples in files.values() for triple in triples}
    if files and not any(_is_target(triple) for triples in files.values() for triple in triples):
        raise SetupError(
            f"{paths[0]}: no shape has a target, so nothing would be checked",
            f"{paths[0]}: nessuna shape ha un target, quindi non verrebbe controllato nulla",
        )
    for path, triples in files.items():
        for feature in _uneven_features(triples, defined):
            raise SetupError(
                f"{path}: refused, since a rule would be skipped or misread: {feature.en}",
                f"{path}: rifiutato, perché una regola sarebbe saltata o fraintesa: {feature.it}",
            )
    return {path: _named(_explicit(triples), texts[path]) for path, triples in files.items()}


def _parsed(path: PathLike, text: str) -> list[Triple]:
    syntax = RdfFormat.JSON_LD if Path(path).suffix.lower() == ".jsonld" else RdfFormat.TURTLE
    try:
        return [quad.triple for quad in pyoxigraph.parse(text, syntax, base_iri="file:///shapes")]
    except SyntaxError as error:
        raise SetupError(
            f"{path}: not valid {syntax.name}: {error.msg}", f"{path}: {syntax.name} non valido: {error.msg}"
        ) from None


def _is_target(triple: Triple) -> bool:
    return triple.predicate.value.startswith(SH + "target") or triple.object in _CLASSES


def _uneven_features(triples: list[Triple], defined: set[Any]) -> Iterator[Text]:
    queries = {t.subject for t in triples if t.predicate.value in (SH + "select", SH + "ask")}
    lists = {(t.subject, t.predicate.value.rpartition("#")[2]): t.object for t in triples}
    for subject, predicate, term in triples:
        name, value = predicate.value.removeprefix(SH), getattr(term, "value", "")
        if predicate.value == _OWL + "imports" and term not in defined and value != SH:
            yield Text(
                f"owl:imports is not followed; give {term} as another --shapes",
                f"owl:imports non viene seguito; dare {term} con un altro --shapes",
            )
        elif predicate.value.startswith(SH) and name not in _TERMS:
            yield Text(f"sh:{name} is not supported", f"sh:{name} non è supportato")
        elif name == "target" and term not in queries:
            yield Text("sh:target works only with sh:select", "sh:target funziona solo con sh:select")
        elif name == "severity" and subject in queries:
            yield Text(
                "sh:severity on a SPARQL constraint; put it on the shape",
                "sh:severity su un vincolo SPARQL; va messo sulla shape",
            )
        elif name == "flags" and value.strip("im"):
            yield Text("sh:flags other than i and m", "sh:flags diversi da i e m")
        elif name == "pattern":
            for found in (each[0] for each in _UNEVEN_PATTERN.finditer(value) if not each[1]):
                yield Text(
                    f"{found} in sh:pattern; list the characters", f"{found} in sh:pattern; elencare i caratteri"
                )
        for shape in [term] if predicate.value in _TO_SHAPES else _members(term, lists, predicate.value in _TO_LISTS):
            if isinstance(shape, NamedNode) and shape not in defined and not shape.value.startswith(SHAPE):
                yield Text(f"the shape {shape} is not defined", f"la shape {shape} non è definita")


def _members(cell: Any, facts: dict[tuple[Any, str], Any], is_list: bool) -> list[Any]:
    members: dict[Any, Any] = {}
    while is_list and (cell, "first") in facts and cell not in members:
        members[cell], cell = facts[cell, "first"], facts.get((cell, "rest"))
    return list(members.values())


def _explicit(triples: list[Triple]) -> list[Triple]:
    """Say outright what one engine would infer and the other would not."""
    typed = {t.subject for t in triples if t.object in _SHAPE_CLASSES}
    with_path = {t.subject for t in triples if t.predicate.value == SH + "path"}
    added = []
    for subject, predicate, term in triples:
        if predicate.value == SH + "target":
            added.append(Triple(term, _TYPE, NamedNode(SH + "SPARQLTarget")))
            added.append(Triple(subject, _TYPE, _SHAPE_CLASSES[1 if subject in with_path else 0]))
        elif term in _CLASSES and subject in typed:
            added.append(Triple(subject, NamedNode(SH + "targetClass"), subject))
    return triples + added


def _named(triples: list[Triple], text: str) -> str:
    """Give each blank shape an IRI, so that its messages can be found."""
    shapes: list[Any] = [t.subject for t in triples if t.predicate.value.startswith(SH + "target")]
    shapes += [t.object for t in triples if t.predicate.value == SH + "property"]
    stem = hashlib.sha256(text.encode()).hexdigest()[:12]
    names: dict[Any, Any] = {t.subject: BlankNode() for t in triples if isinstance(t.subject, BlankNode)}
    blank = dict.fromkeys(shape for shape in shapes if isinstance(shape, BlankNode))
    names |= {shape: NamedNode(f"urn:x-shape:{stem}:{number}") for number, shape in enumerate(blank, 1)}
    named = (Triple(names.get(t.subject, t.subject), t.predicate, names.get(t.object, t.object)) for t in triples)
    return "".join(f"{triple} .\n" for triple in named)
