"""The shapes in force, and what each says to a person."""

import hashlib
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import pyoxigraph
from pyoxigraph import BlankNode, NamedNode, RdfFormat, Triple

from iccd_pico.check.generate import generated_shapes
from iccd_pico.model.finding import ShaclPath
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.names import PREFIXES, SH
from iccd_pico.model.options import PathLike
from iccd_pico.system import resources
from iccd_pico.tables.registry import Registry

_RDF = PREFIXES["rdf"]
_ABOUT_FIELD = PREFIXES["ip"] + "aboutField"


class Rule(NamedTuple):
    message: Text | None
    field: str
    severity: str
    path: ShaclPath


class Shapes:
    def __init__(self, registry: Registry, extra: Sequence[PathLike] = ()) -> None:
        folder = resources.folder("shapes")
        if registry.is_customised:
            texts = [(folder / "pico.ttl").read_text("utf-8"), *generated_shapes(registry).values()]
        else:
            texts = [path.read_text("utf-8") for path in sorted(folder.glob("*.ttl"))]
        self.extra = {path: _with_named_shapes(path) for path in extra}
        self.turtle = "\n".join([*texts, *self.extra.values()])
        self._rules: dict[str, Rule] = {}

    @cached_property
    def _by_subject(self) -> dict[Any, list[pyoxigraph.Quad]]:
        quads: dict[Any, list[pyoxigraph.Quad]] = {}
        for quad in pyoxigraph.parse(self.turtle, RdfFormat.TURTLE, lenient=True):
            quads.setdefault(quad.subject, []).append(quad)
        return quads

    def names(self) -> list[str]:
        """Every shape that has a message, as an N-Triples term."""
        return sorted(str(shape) for shape in self._by_subject if SH + "message" in self._about(shape))

    def rule(self, shape: str) -> Rule:
        if shape not in self._rules:
            facts = self._about(NamedNode(shape[1:-1])) if shape.startswith("<") else {}
            said = {message.language or "": message.value for message in sorted(facts.get(SH + "message", []), key=str)}
            any_language = said.get("") or next(iter(said.values()), "")
            self._rules[shape] = Rule(
                Text(said.get("en", any_language), said.get("it", any_language)) if said else None,
                next((field.value for field in facts.get(_ABOUT_FIELD, [])), ""),
                next((level.value.removeprefix(SH) for level in facts.get(SH + "severity", [])), "Violation"),
                next((self._path(path) for path in facts.get(SH + "path", [])), ""),
            )
        return self._rules[shape]

    def _about(self, node: Any) -> dict[str, list[Any]]:
        facts: dict[str, list[Any]] = {}
        for quad in self._by_subject.get(node, ()):
            facts.setdefault(quad.predicate.value, []).append(quad.object)
        return facts

    def _path(self, node: Any) -> ShaclPath:
        if isinstance(node, NamedNode):
            return str(node)
        facts = self._about(node)
        if _RDF + "first" not in facts:
            return {key.removeprefix(SH): self._path(inner[0]) for key, inner in facts.items() if key.startswith(SH)}
        steps = []
        while _RDF + "first" in facts:
            steps.append(self._path(facts[_RDF + "first"][0]))
            facts = self._about(facts[_RDF + "rest"][0])
        return steps


def _with_named_shapes(path: PathLike) -> str:
    """An institution's shapes, with an IRI for each blank one so that its messages can be found."""
    text = resources.read_text(path)
    syntax = RdfFormat.JSON_LD if Path(path).suffix.lower() == ".jsonld" else RdfFormat.TURTLE
    try:
        triples = [quad.triple for quad in pyoxigraph.parse(text, syntax, base_iri="file:///shapes")]
    except SyntaxError as error:
        raise SetupError(
            f"{path}: not valid {syntax.name}: {error.msg}", f"{path}: {syntax.name} non valido: {error.msg}"
        ) from None
    targeted = [t.subject for t in triples if t.predicate.value.startswith(SH + "target")]
    if not targeted and all(t.object != NamedNode(PREFIXES["rdfs"] + "Class") for t in triples):
        raise SetupError(
            f"{path}: no shape has a target, so nothing would be checked",
            f"{path}: nessuna shape ha un target, quindi non verrebbe controllato nulla",
        )
    shapes = [*targeted, *(t.object for t in triples if t.predicate.value == SH + "property")]
    stem = f"urn:x-shape:{hashlib.sha256(text.encode()).hexdigest()[:12]}:"
    blank = dict.fromkeys(shape for shape in shapes if isinstance(shape, BlankNode))
    names: dict[Any, Any] = {shape: NamedNode(f"{stem}{number}") for number, shape in enumerate(blank, 1)}
    named = (Triple(names.get(t.subject, t.subject), t.predicate, names.get(t.object, t.object)) for t in triples)
    return "".join(f"{triple} .\n" for triple in named)
