"""Which records are valid EDM, by shapes/edm.ttl."""

from collections.abc import Sequence

from iccd_pico.check.checker import Candidate, Checker
from iccd_pico.check.shapes import edm_shapes
from iccd_pico.graph.edm import edm_turtle
from iccd_pico.model.edm import EDM_PREFIXES, Edm
from iccd_pico.model.messages import Message
from iccd_pico.model.names import Namespaces

_NAMESPACES = Namespaces(EDM_PREFIXES)


class EdmChecker:
    def __init__(self, engine: str) -> None:
        self._checker = Checker(edm_shapes(), engine, _NAMESPACES)

    def faults(self, records: Sequence[Edm]) -> list[list[Message]]:
        """Of each record."""
        candidates = [
            Candidate("", "", 0, f"<{each.object.iri}>", edm_turtle(each), lambda _: None) for each in records
        ]
        return [
            [
                Message("edm-invalid", f"Left out of EDM: {each.kind.en}", f"Esclusa da EDM: {each.kind.it}")
                for each in findings
            ]
            for findings in self._checker.check(candidates)
        ]
