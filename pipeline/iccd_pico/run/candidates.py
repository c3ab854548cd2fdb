"""A record made ready for the checker: its triples, and the way from a node back to a line."""

from functools import partial

from iccd_pico.check.checker import Candidate, Places
from iccd_pico.graph.abridged import abridged_turtle
from iccd_pico.graph.templates import Outlined
from iccd_pico.graph.triples import fragments_of
from iccd_pico.graph.turtle import turtle
from iccd_pico.map.published import PublishedMapper
from iccd_pico.model.cleaning import clean
from iccd_pico.model.description import Description, Statement
from iccd_pico.model.names import PREFIXES, plain, quoted
from iccd_pico.model.record import Element, Published, Record, leaves
from iccd_pico.run.job import Job
from iccd_pico.run.setup import Setup

_VALUE = f"<{PREFIXES['rdf']}value>"
_TYPE = f"<{PREFIXES['rdf']}type>"


class Candidates:
    def __init__(self, setup: Setup, engine: str, published: PublishedMapper) -> None:
        self._registry = setup.registry
        self._base = setup.base
        self._published = published
        # Parsing is most of the fast engine's time, so it gets only what the shapes can see. The reference gets all.
        read = setup.shapes.predicates_read if engine == "rust" else None
        self._turtle = abridged_turtle(read) if read else turtle

    def of(self, job: Job, record: Outlined) -> Candidate:
        source = job.source
        if isinstance(source, Published) and source.triples:
            return self._as_given(job, source)
        return Candidate(
            job.uid, source.file, source.line, f"<{self._base}{job.uid}>", self._turtle(record),
            partial(self._places, job, record.description),
        )  # fmt: skip

    def _places(self, job: Job, description: Description) -> Places:
        statements = description.statements
        if isinstance(job.source, Record):
            fields = _field_lines(job.source)
            lines = [fields.get(s.fields[0], 0) if s.fields else 0 for s in statements]
        else:
            fields = {}
            by_content = {s[:4]: line for s, line in reversed(self._respelled(job, job.source))}
            lines = [by_content.get(statement[:4], 0) for statement in statements]
        nodes = [f"<{self._base}{job.uid}{each}>" for each in fragments_of(s.element for s in statements)]
        return Places(dict(zip(nodes, zip(statements, lines, strict=True), strict=True)), fields)

    def _respelled(self, job: Job, record: Published) -> list[tuple[Statement, int]]:
        mapping = self._registry.by_type.get(job.type)
        return [(self._published.statement(element, mapping), element.line) for element in record.elements]

    def _as_given(self, job: Job, record: Published) -> Candidate:
        """RDF is checked on its own triples, with only its DCSV respelled as it is for PICO XML."""
        name_of = self._registry.namespaces.name_of
        schemes = {s: name_of(o[1:-1]) for s, p, o in record.triples if p == _TYPE}
        by_text: dict[tuple[str, str], tuple[Element, Statement]] = {
            (element.scheme or "ip:PlainText", element.text): (element, statement)
            for element, (statement, _) in zip(record.elements, self._respelled(job, record), strict=True)
        }
        statements = {}
        lines = []
        for subject, predicate, term in record.triples:
            if predicate == _VALUE and (found := by_text.get((schemes.get(subject, ""), clean(plain(term))))):
                element, statement = found
                statements[subject] = statement, element.line
                if term[0] == '"':
                    term = quoted(statement.text) + term.rpartition('"')[2]
            lines.append(f"{subject} {predicate} {term} .\n")
        return Candidate(
            job.uid, record.file, record.line, record.triples[0][0], "".join(lines).encode(),
            lambda: Places(statements, {}),
        )  # fmt: skip


def _field_lines(record: Record) -> dict[tuple[str, str], int]:
    """The nth value of a code in the tree is the nth that the reader met."""
    pending: dict[str, list[int]] = {}
    for path, line in zip(reversed(record.paths), reversed(record.lines), strict=True):
        pending.setdefault(path.rpartition("/")[2], []).append(line)
    lines: dict[tuple[str, str], int] = {}
    for field in leaves(record.fields):
        if left := pending.get(field[0]):
            lines.setdefault(field, left.pop())
    return lines
