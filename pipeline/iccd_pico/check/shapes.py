"""The shapes in force, and what each says to a person."""

from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any, NamedTuple

import pyoxigraph
from pyoxigraph import NamedNode, RdfFormat

from iccd_pico.check.generate import PLAIN_FILE, generated_shapes
from iccd_pico.model.finding import ShaclPath
from iccd_pico.model.messages import Text
from iccd_pico.model.names import PREFIXES, SH, iri_of
from iccd_pico.model.terms import IP
from iccd_pico.system import resources
from iccd_pico.tables.registry import Registry

_EDM_FILE, _DERIVED_FILE = "edm.ttl", "derived.ttl"
_RDF = PREFIXES["rdf"]
_CODE = iri_of(IP.code)
_ABOUT_FIELD = iri_of(IP.aboutField)


class Rule(NamedTuple):
    code: str
    message: Text | None
    field: str
    severity: str
    path: ShaclPath
    messages: tuple[str, ...]  # as N-Triples terms


def pico_shapes(
    registry: Registry, extra: Iterable[str] = (), with_plain: bool = True, with_derived: bool = True
) -> "Shapes":
    """Return the shapes in force. Without those of the plain tables, they serve only the tables that have schemes.

    Our own derived triples hold by construction, so only RDF input needs their shapes.
    """
    files = {path.name: path.read_text("utf-8") for path in sorted(resources.folder("shapes").glob("*.ttl"))}
    if registry.is_customised:
        files = {name: files[name] for name in ("pico.ttl", _DERIVED_FILE)} | generated_shapes(registry, with_plain)
    is_wanted = {_EDM_FILE: False, PLAIN_FILE: with_plain, _DERIVED_FILE: with_derived}
    return Shapes("\n".join([*(text for name, text in files.items() if is_wanted.get(name, True)), *extra]))


@cache
def edm_shapes() -> "Shapes":
    return Shapes((resources.folder("shapes") / _EDM_FILE).read_text("utf-8"))


class Shapes:
    def __init__(self, turtle: str) -> None:
        self.turtle = turtle
        self._rules: dict[str, Rule] = {}

    @cached_property
    def _by_subject(self) -> dict[Any, list[pyoxigraph.Quad]]:
        quads: dict[Any, list[pyoxigraph.Quad]] = {}
        for quad in pyoxigraph.parse(self.turtle, RdfFormat.TURTLE, lenient=True):
            quads.setdefault(quad.subject, []).append(quad)
        return quads

    def names(self) -> list[str]:
        """Return every shape that has a message, as an N-Triples term."""
        return sorted(str(shape) for shape in self._by_subject if SH + "message" in self._about(shape))

    def rule(self, shape: str) -> Rule:
        if shape not in self._rules:
            facts = self._about(NamedNode(shape[1:-1])) if shape.startswith("<") else {}
            said = {message.language or "": message.value for message in sorted(facts.get(SH + "message", []), key=str)}
            any_language = said.get("") or next(iter(said.values()), "")
            self._rules[shape] = Rule(
                next((code.value for code in facts.get(_CODE, [])), "own-shape"),
                Text(said.get("en", any_language), said.get("it", any_language)) if said else None,
                next((field.value for field in facts.get(_ABOUT_FIELD, [])), ""),
                next((level.value.removeprefix(SH) for level in facts.get(SH + "severity", [])), "Violation"),
                next((self._path(path) for path in facts.get(SH + "path", [])), ""),
                tuple(sorted(map(str, facts.get(SH + "message", [])), key=lambda term: term.rpartition('"')[2])),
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
