"""The checker validates a batch of records, and words each result for a cataloguer."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from iccd_pico.check.engines import make_engine
from iccd_pico.check.shapes import Shapes
from iccd_pico.model.cleaning import clean
from iccd_pico.model.description import Statement
from iccd_pico.model.finding import SEVERITIES, VIOLATION, Finding, ShaclResult, with_value
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.names import Namespaces, local_name, plain, quoted
from iccd_pico.model.terms import PICO

_UNPARSED = Message(
    "triples-unreadable",
    "The SHACL engine cannot read this record's triples",
    "Il motore SHACL non legge le triple della scheda",
)


class Candidate(NamedTuple):
    uid: str
    file: str
    line: int
    root: str  # the record's node
    turtle: bytes
    statement_at: Callable[[str], tuple[Statement, int] | None]  # the statement that a node is, with its line
    values: Sequence[tuple[str, str, int]] = ()  # as in a Record

    def line_of(self, code: str, value: str) -> int:
        return next((line for path, text, line in self.values if text == value and path.endswith(code)), 0)


class Checker:
    def __init__(self, shapes: Shapes, engine: str, namespaces: Namespaces) -> None:
        self._shapes = shapes
        self._engine_name = engine
        self._namespaces = namespaces

    @cached_property
    def _validate(self) -> Callable[[str], list[ShaclResult]]:
        return make_engine(self._engine_name, self._shapes)

    def check(self, batch: Sequence[Candidate]) -> list[list[Finding]]:
        if not batch:
            return []
        roots = {candidate.root[:-1]: at for at, candidate in enumerate(batch)}
        if len(roots) < len(batch):  # two inputs use one IRI for different records
            return self._one_by_one(batch)
        try:
            results = self._validate(b"".join([self._namespaces.turtle.encode(), *(c.turtle for c in batch)]).decode())
        except ValueError:
            if len(batch) > 1:
                return self._one_by_one(batch)
            return [[Finding(VIOLATION, _UNPARSED, _UNPARSED, batch[0].file, batch[0].line, batch[0].uid)]]
        by_record: list[list[ShaclResult]] = [[] for _ in batch]
        for result in results:
            at = roots.get(result.focus[:-1], roots.get(result.focus.rpartition("#")[0]))
            # A node that is not named after a record, such as an agent, counts against all that mention it.
            mentions = (at for at, candidate in enumerate(batch) if result.focus.encode() in candidate.turtle)
            for owner in (list(mentions) or [0]) if at is None else [at]:
                by_record[owner].append(result)
        return [self._findings(each, found) for each, found in zip(batch, by_record, strict=True)]

    def _one_by_one(self, batch: Sequence[Candidate]) -> list[list[Finding]]:
        return [self.check([candidate])[0] for candidate in batch]

    def _findings(self, candidate: Candidate, results: list[ShaclResult]) -> list[Finding]:
        findings = [self._finding(candidate, result) for result in results]
        return sorted(findings, key=lambda f: (f.severity != VIOLATION, f.line, f.field, f.message, str(f.result)))

    def _finding(self, candidate: Candidate, result: ShaclResult) -> Finding:
        rule = self._shapes.rule(result.shape)
        path = result.path if result.component.endswith("#ClosedConstraintComponent>") else rule.path
        path_name = self._namespaces.name_of(path[1:-1]) if isinstance(path, str) and path else ""
        as_value = candidate.statement_at(result.value)
        statement, line = as_value or candidate.statement_at(result.focus) or (None, 0)
        if as_value and statement:
            value = statement.text
        elif result.value.startswith("<"):
            name = self._namespaces.name_of(result.value[1:-1])
            value = "" if result.value == candidate.root else name if name[:1] not in "{" else plain(result.value)
        else:
            value = clean(plain(result.value))
        field = rule.field or (local_name(path_name) if path_name.startswith("field:") else "")
        if not field and statement:
            field = statement.fields[0][0] if statement.scheme == PICO.Iconclass and statement.fields else ""
            field = field or statement.element
        kind = Message(rule.code, *(rule.message or _default_message(result, path_name)))
        severity = result.severity if result.severity in SEVERITIES else VIOLATION
        messages = rule.messages or ((quoted(result.message),) if kind.en == result.message else ())
        line = (candidate.line_of(field, value) if field and value else 0) or line
        if statement and statement.fields and not line:
            line = candidate.line_of(*statement.fields[0])
        return Finding(
            severity, kind, with_value(kind, value), candidate.file, line or candidate.line, candidate.uid,
            field=field or path_name, value=value,
            result=result._replace(path=path, severity=severity, message="", shape_messages=messages),
        )  # fmt: skip


def _default_message(result: ShaclResult, path: str) -> Text:
    """Word a result of an institution's rule that has no sh:message."""
    constraint = result.component.rpartition("#")[2].removesuffix("ConstraintComponent>")
    if constraint == "SPARQL" and result.message:
        return Text(result.message, result.message)
    subject = path or plain(result.shape)
    return Text(f"{subject} breaks the rule {constraint}", f"{subject} non rispetta la regola {constraint}")
