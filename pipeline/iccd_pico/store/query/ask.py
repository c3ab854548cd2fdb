"""A question is put to the embedded store or to an endpoint."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from functools import partial
from typing import NamedTuple, TypeAlias

import pyoxigraph
from pyoxigraph import QueryBoolean, QueryResultsFormat, QuerySolutions, QueryTriples, RdfFormat

from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.names import DEFAULT_BASE, iri_of
from iccd_pico.model.options import Destination
from iccd_pico.model.terms import IP
from iccd_pico.store.embedded.catalogue import UNFINISHED, holding_graph
from iccd_pico.store.load import folder_of
from iccd_pico.store.query import sparql_text
from iccd_pico.store.query.explain import is_empty, notice_for, why_not_run
from iccd_pico.store.query.loose_names import loosened
from iccd_pico.system import resources
from iccd_pico.tables.registry import Registry

Result: TypeAlias = QuerySolutions | QueryBoolean | QueryTriples | pyoxigraph.QuadParser

TOUR = "tour"

_CUT_SHORT = Text(
    "the server cut the answer short at its own limit of rows or time",
    "il server ha troncato la risposta al suo limite di righe o di tempo",
)
_HAS_RECORDS = f"ASK {{ ?record a <{iri_of(IP.Record)}> }}"
_IN_NAMED_GRAPHS = Text(
    "the default graph has no records. They may be in named graphs: give --graph IRI for each",
    "il grafo predefinito non ha schede. Potrebbero essere in grafi con nome: usare --graph IRI per ciascuno",
)


class LibraryQuery(NamedTuple):
    name: str
    about: Text
    text: str


class Answer(NamedTuple):
    result: Result
    prefixes: dict[str, str]
    notice: Text | None


def library(folder: str = "") -> dict[str, LibraryQuery]:
    """Return the queries of the library, or of a folder in it. Each starts with what it asks, in both languages."""
    queries = {}
    for path in sorted((resources.folder("sparql") / folder).glob("*.rq")):
        text = path.read_text("utf-8")
        en, it = (line.removeprefix("# ") for line in text.splitlines()[:2])
        queries[path.stem] = LibraryQuery(path.stem, Text(en, it), text)
    return queries


def query_text(given: str, parameters: Mapping[str, str]) -> str:
    """Return the SPARQL for `given`, which is a name from the library, a file, or SPARQL itself."""
    if os.path.isfile(given):
        text = resources.read_text(given)
    elif named := (library() | library(TOUR)).get(given.removesuffix(".rq")):
        text = named.text
    else:
        text = given
    if not sparql_text.form_of(text):
        shown = given.strip().partition("\n")[0][:60]
        raise SetupError(
            f"'{shown}' is no library query (see --list), and no SELECT, ASK, CONSTRUCT or DESCRIBE in a file or text",
            f"'{shown}' non è una query della raccolta (vedi --list), né un SELECT, ASK, CONSTRUCT o DESCRIBE",
        )
    for name, value in parameters.items():
        text = sparql_text.bound(text, name, value)
    return text


@contextmanager
def answer(text: str, destination: Destination) -> Iterator[Answer]:
    """Run a query. The result is read as it is used, so it lives only inside the `with`."""
    folder, written, text = folder_of(destination), text, loosened(text)
    base, prefixes = folder.require() if folder else (DEFAULT_BASE, Registry().namespaces.prefixes)
    try:
        if folder is None:
            yield _from_endpoint(sparql_text.with_prefixes(text, prefixes), destination, prefixes)
            return
        with holding_graph(folder) as held:
            run = partial(held.open().query, base_iri=base)
            whole = sparql_text.with_prefixes(sparql_text.for_store_of(held.records, text), prefixes)
            yield Answer(run(whole), prefixes, UNFINISHED if held.is_unfinished else notice_for(whole, run))
    except (SyntaxError, RuntimeError, UnicodeError) as error:
        raise SetupError(*why_not_run(error, written, prefixes, base)) from None


def _from_endpoint(text: str, destination: Destination, prefixes: dict[str, str]) -> Answer:
    from iccd_pico.store.external.endpoint import RESULTS_JSON, Endpoint, is_partial

    def ask(query: str) -> Answer:
        form = sparql_text.form_of(query)
        is_graph = form in ("CONSTRUCT", "DESCRIBE")
        response = endpoint.query(query, "text/turtle" if is_graph else RESULTS_JSON)
        notice = _CUT_SHORT if "x-sparql-maxrows" in response.headers or is_partial(response) else None
        if is_graph:
            return Answer(pyoxigraph.parse(response.content, RdfFormat.TURTLE), prefixes, notice)
        try:
            result = pyoxigraph.parse_query_results(response.content, QueryResultsFormat.JSON)
        except SyntaxError:
            raise endpoint.not_sparql() from None
        return Answer(_as_boolean(result) if form == "ASK" else result, prefixes, notice)

    with closing(Endpoint(str(destination.endpoint), destination.graphs)) as endpoint:
        answered = ask(text)
        if answered.notice:
            return answered
        if not destination.graphs and not ask(_HAS_RECORDS).result and is_empty(ask(text).result):
            return answered._replace(notice=_IN_NAMED_GRAPHS)
        return answered._replace(notice=notice_for(text, lambda query: ask(query).result))


def _as_boolean(result: QuerySolutions | QueryBoolean) -> Result:
    """Return the answer to an ASK. Virtuoso gives a table instead, which has a row if the answer is true."""
    if isinstance(result, QueryBoolean):
        return result
    is_true = any(getattr(row[0], "value", "0") != "0" for row in result)
    return pyoxigraph.parse_query_results(json.dumps({"head": {}, "boolean": is_true}), QueryResultsFormat.JSON)
