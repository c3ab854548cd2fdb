"""One public query runs inside a worker process that the server can kill."""

import codecs
import io
import signal
from collections.abc import Mapping
from functools import lru_cache, partial
from itertools import islice
from typing import Any, NamedTuple

import pyoxigraph
from pyoxigraph import NamedNode, QueryBoolean, QueryResultsFormat, QuerySolutions, QueryTriples, RdfFormat

from iccd_pico.model.limits import MEGABYTE
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import SiteOptions
from iccd_pico.serve.requests import preferred
from iccd_pico.store.embedded.catalogue import HeldGraph, holding_graph
from iccd_pico.store.embedded.layout import Settings, StoreFolder
from iccd_pico.store.query import results, sparql_text
from iccd_pico.store.query.explain import notice_for, why_not_run
from iccd_pico.store.query.loose_names import loosened
from iccd_pico.system.log import logger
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
_UNAVAILABLE = Text("The graph cannot be read now", "Il grafo ora non è leggibile")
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


class QueryRequest(NamedTuple):
    text: str
    accept: str | None  # None asks for a Table
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    column_names: Mapping[str, str] | None = None  # if given, the answer is for people and their spreadsheets


class Document(NamedTuple):
    media_type: str
    content: bytes


class Table(NamedTuple):
    header: list[str]
    rows: list[list[str]]
    has_more: bool = False
    notice: Text | None = None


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
    def __init__(self, folder: StoreFolder, options: SiteOptions) -> None:
        self._folder = folder
        self._seconds = options.query_timeout
        self._shows_restricted = options.include_restricted
        self._open = lru_cache(maxsize=1)(HeldGraph.open)
        limit_memory(MEMORY_BYTES)

    def __call__(self, question: QueryRequest) -> Document | Table | Refusal:
        # If the server is killed, nobody is left to stop the query but the system.
        alarm = getattr(signal, "alarm", int)
        alarm(self._seconds + 2)
        try:
            with holding_graph(self._folder) as held:
                if held.restricted_records and not self._shows_restricted:
                    return Refusal(503, _UNAVAILABLE)
                question = question._replace(text=sparql_text.for_store_of(held.records, question.text))
                return _answer(question, self._open(held), self._folder.require())
        except SetupError as error:
            logger.error("%s", error)
            return Refusal(503, _UNAVAILABLE)
        except (_TooLarge, MemoryError):
            return Refusal(422, _TOO_LARGE)
        except (SyntaxError, ValueError, RuntimeError, OSError) as error:
            base, prefixes = self._folder.require()
            return Refusal(400, why_not_run(error, question.text, prefixes, base))
        finally:
            alarm(0)


def _answer(question: QueryRequest, graph: pyoxigraph.Store, settings: Settings) -> Document | Table | Refusal:
    if sparql_text.is_an_update(question.text):
        return Refusal(400, READ_ONLY)
    text = sparql_text.with_prefixes(loosened(question.text), settings.prefixes)
    if sparql_text.calls_a_service(text, settings.base):
        return Refusal(400, _NO_SERVICE)
    dataset: dict[str, Any] = {}
    if question.default_graphs or question.named_graphs:
        dataset["default_graph"] = list(map(NamedNode, question.default_graphs))
        dataset["named_graphs"] = list(map(NamedNode, question.named_graphs))
    result = graph.query(text, base_iri=settings.base, **dataset)
    if question.accept is None:
        return _table(result, question.column_names or {})._replace(
            notice=notice_for(text, partial(graph.query, base_iri=settings.base))
        )
    return _document(result, question, settings.prefixes)


def _document(
    result: QuerySolutions | QueryBoolean | QueryTriples, question: QueryRequest, prefixes: dict[str, str]
) -> Document | Refusal:
    offered = list(_GRAPHS if isinstance(result, QueryTriples) else _SOLUTIONS)
    media_type = preferred(question.accept or "", offered)
    if media_type is None:
        listed = ", ".join(offered)
        return Refusal(406, Text(f"Accept one of: {listed}", f"Accept deve ammettere uno tra: {listed}"))
    content = _Capped()
    if isinstance(result, QueryTriples):
        pyoxigraph.serialize(result, content, _GRAPHS[media_type], prefixes=prefixes)
    elif question.column_names is not None and isinstance(result, QuerySolutions):
        content.write(codecs.BOM_UTF8)  # without it, Excel misreads accents
        results.write_csv(result, content.write, ";", question.column_names)
    else:
        result.serialize(content, _SOLUTIONS[media_type])
    return Document(media_type, content.getvalue())


def _table(result: QuerySolutions | QueryBoolean | QueryTriples, words: Mapping[str, str]) -> Table:
    if isinstance(result, QueryBoolean):
        return Table(["ASK"], [[str(bool(result)).lower()]])
    names = (
        [words.get(each.value, each.value) for each in result.variables] if isinstance(result, QuerySolutions) else None
    )
    header = ["subject", "predicate", "object"] if names is None else names
    rows, measure = [], _Capped()
    for row in islice(result, TABLE_ROWS + 1):
        rows.append([results.cell(term) for term in row])
        measure.write("".join(rows[-1]).encode())
    return Table(header, rows[:TABLE_ROWS], len(rows) > TABLE_ROWS)
