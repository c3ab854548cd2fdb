"""The shapes in shapes/edm.ttl decide which records are valid EDM."""

from collections.abc import Sequence

from iccd_pico.check.checker import Candidate, Checker
from iccd_pico.check.engines import choose_engine
from iccd_pico.check.shapes import edm_shapes
from iccd_pico.graph.edm import edm_turtle
from iccd_pico.model.edm import EDM_PREFIXES, Edm
from iccd_pico.model.messages import Message
from iccd_pico.model.names import Namespaces

_NAMESPACES = Namespaces(EDM_PREFIXES)


def edm_faults(records: Sequence[Edm], engine: str) -> list[list[Message]]:
    """Return, for each record, the reasons why Europeana would refuse it."""
    candidates = [Candidate("", "", 0, f"<{each.object.iri}>", edm_turtle(each), lambda _: None) for each in records]
    return [
        [Message("edm-invalid", f"Left out of EDM: {f.kind.en}", f"Esclusa da EDM: {f.kind.it}") for f in findings]
        for findings in Checker(edm_shapes(), choose_engine(engine, {})[0], _NAMESPACES).check(candidates)
    ]
