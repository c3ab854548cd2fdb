"""A candidate is a record made ready for the checker: its triples, and the way from a node back to a line."""

from iccd_pico.check.checker import Candidate
from iccd_pico.graph.turtle import Rendered
from iccd_pico.identify.job import Job
from iccd_pico.identify.published import table_of
from iccd_pico.map.published import PublishedMapper
from iccd_pico.model.cleaning import clean
from iccd_pico.model.description import Statement
from iccd_pico.model.names import iri_of, plain, quoted
from iccd_pico.model.record import Element, Published, Record
from iccd_pico.model.terms import IP, RDF
from iccd_pico.tables.registry import Registry

_VALUE = f"<{iri_of(RDF.value)}>"
_TYPE = f"<{iri_of(RDF.type)}>"


class Candidates:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._published = PublishedMapper(registry)

    def of(self, job: Job, record: Rendered) -> Candidate:
        source = job.source
        if isinstance(source, Published) and source.triples:
            return self._as_given(job, source)
        respelled = self._respelled(job, source) if isinstance(source, Published) else []
        lines = {statement.as_published: line for statement, line in reversed(respelled)}
        root, *nodes = record.nodes
        statements = dict(zip([node.iri for node in nodes], record.description.statements, strict=False))

        def statement_at(node: str) -> tuple[Statement, int] | None:
            statement = statements.get(node[1:-1])
            return statement and (statement, lines.get(statement.as_published, 0))

        values = source.values if isinstance(source, Record) else ()
        return Candidate(job.uid, source.file, source.line, f"<{root.iri}>", record.turtle, statement_at, values)

    def _respelled(self, job: Job, record: Published) -> list[tuple[Statement, int]]:
        mapping = table_of(record, job.type, self._registry)
        return [(self._published.statement(element, mapping), element.line) for element in record.elements]

    def _as_given(self, job: Job, record: Published) -> Candidate:
        """Return RDF input's own triples, with only its DCSV respelled as it is for PICO XML."""
        name_of = self._registry.namespaces.name_of
        schemes = {s: name_of(o[1:-1]) for s, p, o in record.triples if p == _TYPE}
        by_text: dict[tuple[str, str], tuple[Element, Statement]] = {
            (element.scheme or IP.PlainText, element.text): (element, statement)
            for element, (statement, _) in zip(record.elements, self._respelled(job, record), strict=True)
        }
        statements: dict[str, tuple[Statement, int]] = {}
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
            statements.get,
        )  # fmt: skip
