"""The two SHACL engines, behind one face."""

import importlib.util
import logging
import sys
from collections.abc import Callable
from typing import Any

from iccd_pico.check.shapes import Shapes
from iccd_pico.model.finding import ShaclResult
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.names import SH, literal
from iccd_pico.model.options import PathLike
from iccd_pico.model.record import Notice

Engine = Callable[[str], list[ShaclResult]]
"""An engine validates Turtle, and raises ValueError if it cannot parse it."""

_NO_RUST = Text(
    "The fast SHACL engine is not available here, so pyshacl does the checking: same results, much slower",
    "Il motore SHACL veloce non è disponibile, quindi controlla pyshacl: stessi risultati, molto più lento",
)

_DEEPEST = 60  # pyshacl's own limit refuses a sound shape with an alternative path inside sh:or


def choose_engine(wanted: str, extra: dict[PathLike, str]) -> tuple[str, list[Notice]]:
    """Settle "auto", and refuse extra shapes that an engine would ignore in silence."""
    for path, turtle in extra.items():
        _require_sound(str(path), turtle)
    if wanted == "pyshacl":
        return wanted, []
    obstacle = "" if importlib.util.find_spec("shacl") else "pip install 'shacl>=0.3.4,<0.4'"
    if extra and not obstacle:
        try:
            _rust("\n".join(extra.values()))
        except ValueError as error:
            obstacle = " ".join(str(error).split())
    if not obstacle:
        return "rust", []
    if wanted == "rust":
        raise SetupError(f"--engine rust cannot be used: {obstacle}", f"--engine rust non utilizzabile: {obstacle}")
    return "pyshacl", [Notice(_NO_RUST, obstacle)]


def make_engine(name: str, shapes: Shapes) -> Engine:
    return _rust(shapes.turtle) if name == "rust" else _pyshacl(shapes.turtle)


def _rust(turtle: str) -> Engine:
    import shacl

    compiled = shacl.Shapes.from_turtle(turtle)

    def validate(data: str) -> list[ShaclResult]:
        # Any max_results keeps the engine on one thread, so that --jobs alone says how many cores are used.
        return [
            ShaclResult(
                r.focus_node, r.source_shape or "", f"<{r.component_iri}>", r.path or "", r.value or "",
                r.severity, r.message or "",
            )
            for r in compiled.validate_turtle(data, max_results=sys.maxsize).results
        ]  # fmt: skip

    return validate


def _pyshacl(turtle: str) -> Engine:
    import pyshacl
    import rdflib

    logging.getLogger("rdflib.term").setLevel(logging.ERROR)  # it prints a traceback for an ill-typed literal
    sh = rdflib.Namespace(SH)
    shapes = rdflib.Graph().parse(data=turtle, format="turtle")
    has_sparql_targets = (None, sh.target, None) in shapes

    def term(node: Any) -> str:
        if not isinstance(node, rdflib.Literal):
            return f"<{node}>" if isinstance(node, rdflib.URIRef) else ""
        datatype = f"^^<{node.datatype}>" if node.datatype not in (None, rdflib.XSD.string) else ""
        return literal(str(node), node.language or "") + datatype

    def validate(data: str) -> list[ShaclResult]:
        try:
            graph = rdflib.Graph().parse(data=data, format="turtle")
        except SyntaxError as error:
            raise ValueError from error
        try:  # without its advanced features, pyshacl skips SPARQL targets
            _, report, _ = pyshacl.validate(graph, shacl_graph=shapes, inplace=True, advanced=has_sparql_targets)
        except RuntimeError as error:
            report = str(error)
        if not isinstance(report, rdflib.Graph):
            raise SetupError(f"pyshacl cannot run the shapes: {report}", f"pyshacl non esegue le shape: {report}")
        parts = sh.focusNode, sh.sourceShape, sh.sourceConstraintComponent, sh.resultPath, sh.value
        results = []
        for result in report.objects(None, sh.result):
            focus, shape, component, path, value = (term(report.value(result, part)) for part in parts)
            severity = str(report.value(result, sh.resultSeverity)).removeprefix(SH)
            message = str(report.value(result, sh.resultMessage) or "")
            results.append(ShaclResult(focus, shape, component, path, value, severity, message))
        return results

    return validate


def _require_sound(path: str, turtle: str) -> None:
    import pyshacl
    import rdflib
    from pyshacl.entrypoints import meta_validate

    logger = logging.getLogger("pyshacl-validate")
    logger.disabled = True  # it would print the report that the error below carries
    try:
        shapes = rdflib.Graph().parse(data=turtle, format="turtle")
        conforms, _, report = meta_validate(shapes, inference=None, max_validation_depth=_DEEPEST)
        if not conforms:
            raise ValueError(report)
        pyshacl.validate(rdflib.Graph(), shacl_graph=shapes)
    except Exception as error:  # pyshacl raises many kinds, down to re.error for a bad pattern
        lines = [line.strip() for line in str(error).splitlines()]
        cause = "; ".join([line for line in lines if line.startswith("Message:")][:3] or lines[:1])
        raise SetupError(f"{path}: not valid SHACL: {cause}", f"{path}: SHACL non valido: {cause}") from None
    finally:
        logger.disabled = False
