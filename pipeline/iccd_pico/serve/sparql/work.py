"""One public query, run inside a worker process that the server can kill."""

import io
import re
import secrets
import signal
from itertools import islice
from typing import Any, NamedTuple

import pyoxigraph
from pyoxigraph import NamedNode, QueryBoolean, QueryResultsFormat, QuerySolutions, QueryTriples, RdfFormat

from iccd_pico.model.limits import MEGABYTE
from iccd_pico.model.messages import Text
from iccd_pico.serve.requests import preferred
from iccd_pico.store import results, sparql_text
from iccd_pico.store.layout import StoreFolder
from iccd_pico.store.query import open_graph
from iccd_pico.system.workers import limit_memory

ANSWER_BYTES = 32 * MEGABYTE
MEMORY_BYTES = 2048 * MEGABYTE
TABLE_ROWS = 500

READ_ONLY = Text(
    "This endpoint is read-only: updates are refused. Send SELECT, ASK, CONSTRUCT or DESCRIBE",
    "Questo endpoint è in sola lettura: gli aggiornamenti sono rifiutati. Usare SELECT, ASK, CONSTRUCT o DESCRIBE",
)
_NO_SERVICE = Text(
    "SERVICE is refused: no other server is asked", "SERVICE è rifiutato: nessun altro server è interrogato"
)
_TOO_LARGE = Text(
    f"The query was stopped at the size limit of {ANSWER_BYTES // MEGABYTE} MB. Add a LIMIT",
    f"La query è stata fermata al limite di {ANSWER_BYTES // MEGABYTE} MB. Aggiungere un LIMIT",
)
_SOLUTIONS = {
    "application/sparql-results+json": QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
    "application/json": QueryResultsFormat.JSON,
    "application/xml": QueryResultsFormat.XML,
}
_GRAPHS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/ld+json": RdfFormat.JSON_LD,
    "application/json": RdfFormat.JSON_LD,
}
# Any letter may be written as a \u escape.
_LETTERS = [rf"(?:{c}|\\u0*(?:{ord(c):x}|{ord(c.upper()):x}))" for c in "service"]
_SERVICE = re.compile(f"{''.join(_LETTERS[:4])}(?={''.join(_LETTERS[4:])})", re.IGNORECASE)


class Question(NamedTuple):
    text: str
    accept: str | None  # None asks for a Table
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()


class Document(NamedTuple):
    media_type: str
    content: bytes


class Table(NamedTuple):
    header: list[str]
    rows: list[list[str]]
    has_more: bool = False


class Refusal(NamedTuple):
    status: int
    text: Text


class _TooLarge(Exception):
    pass


class _Capped(io.BytesIO):
    def write(self, data: Any) -> int:
        if self.tell() + len(data) > ANSWER_BYTES:
            raise _TooLarge
        return super().write(data)


class QueryWork:
    def __init__(self, folder: StoreFolder, prefixes: dict[str, str], seconds: int) -> None:
        self._graph = open_graph(folder)
        self._prefixes = prefixes
        self._seconds = seconds
        limit_memory(MEMORY_BYTES)

    def __call__(self, question: Question) -> Document | Table | Refusal:
        # If the server is killed, nobody is left to stop the query but the system.
        alarm = getattr(signal, "alarm", int)
        alarm(self._seconds + 2)
        try:
            return self._answer(question)
        except (_TooLarge, MemoryError):
            return Refusal(422, _TOO_LARGE)
        except (SyntaxError, ValueError, RuntimeError, OSError) as error:
            cause = " ".join(str(error).split())[:300]
            return Refusal(400, Text(f"The query cannot be run: {cause}", f"La query non può essere eseguita: {cause}"))
        finally:
            alarm(0)

    def _answer(self, question: Question) -> Document | Table | Refusal:
        if not sparql_text.form_of(question.text):
            return Refusal(400, READ_ONLY)
        text = sparql_text.with_prefixes(question.text, self._prefixes)
        if _may_call_a_service(text):
            return Refusal(400, _NO_SERVICE)
        dataset: dict[str, Any] = {}
        if question.default_graphs or question.named_graphs:
            dataset["default_graph"] = list(map(NamedNode, question.default_graphs))
            dataset["named_graphs"] = list(map(NamedNode, question.named_graphs))
        result = self._graph.query(text, **dataset)
        return _table(result) if question.accept is None else self._document(result, question.accept)

    def _document(self, result: QuerySolutions | QueryBoolean | QueryTriples, accept: str) -> Document | Refusal:
        offered = list(_GRAPHS if isinstance(result, QueryTriples) else _SOLUTIONS)
        media_type = preferred(accept, offered)
        if media_type is None:
            listed = ", ".join(offered)
            return Refusal(406, Text(f"Accept one of: {listed}", f"Accept deve ammettere uno tra: {listed}"))
        content = _Capped()
        if isinstance(result, QueryTriples):
            pyoxigraph.serialize(result, content, _GRAPHS[media_type], prefixes=self._prefixes)
        elif media_type == "text/csv" and isinstance(result, QuerySolutions):
            results.write_csv(result, content.write)
        else:
            result.serialize(content, _SOLUTIONS[media_type])
        return Document(media_type, content.getvalue())


def _may_call_a_service(text: str) -> bool:
    """Oxigraph's own parser decides. With the word broken up, a name or a string still parses; a keyword does not."""
    filler = "x" + secrets.token_hex(8)
    broken, count = _SERVICE.subn(lambda start: start[0] + filler, text)
    try:
        if count:
            pyoxigraph.Store().query(broken)
    except SyntaxError:
        return True
    return False


def _table(result: QuerySolutions | QueryBoolean | QueryTriples) -> Table:
    if isinstance(result, QueryBoolean):
        return Table(["ASK"], [[str(bool(result)).lower()]])
    names = [each.value for each in result.variables] if isinstance(result, QuerySolutions) else None
    header = ["subject", "predicate", "object"] if names is None else names
    rows, measure = [], _Capped()
    for row in islice(result, TABLE_ROWS + 1):
        rows.append([results.cell(term) for term in row])
        measure.write("".join(rows[-1]).encode())
    return Table(header, rows[:TABLE_ROWS], len(rows) > TABLE_ROWS)
