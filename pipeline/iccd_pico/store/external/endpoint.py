"""An external store is spoken to by the SPARQL 1.1 protocols."""

import os
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import httpx

from iccd_pico.model.messages import SetupError
from iccd_pico.model.names import is_iri
from iccd_pico.store.updates import Deletion
from iccd_pico.system.http import (
    BasicOrDigest,
    RemoteError,
    checked_url,
    new_client,
    request,
    shown,
    status_of,
)

USER, PASSWORD = "ICCD_PICO_USER", "ICCD_PICO_PASSWORD"
RESULTS_JSON = "application/sparql-results+json"

_PAGE = 5000
_SERVICE = re.compile(r"/(query|update|store|data|sparql(-auth|-graph-crud(-auth)?)?)?/?$")


class _Services(NamedTuple):
    query: httpx.URL
    update: httpx.URL
    graph_stores: list[httpx.URL]  # to be tried in turn


class Endpoint:
    def __init__(
        self,
        url: str,
        graphs: Sequence[str] = (),
        update_url: str | None = None,
        graph_store_url: str | None = None,
    ) -> None:
        for graph in (each for each in graphs if not is_iri(each)):
            raise SetupError(f"--graph: '{graph}' is not an IRI", f"--graph: '{graph}' non è un IRI")
        self._url = checked_url(url)
        self._graphs = graphs
        self.graph = next(iter(graphs), None)  # a change has only one
        self.side_graph: str | None = None  # which a query may name beside that one
        self._overrides = [checked_url(each) if each else None for each in (update_url, graph_store_url)]
        user = os.environ.get(USER)
        self._client = new_client(BasicOrDigest(user, os.environ.get(PASSWORD, "")) if user else None)

    def close(self) -> None:
        self._client.close()

    @cached_property
    def _services(self) -> _Services:
        """Work out the addresses for writing from the one given and the server's make, since no standard does."""
        url = self._url
        probe = request(
            self._client, "GET", url.copy_merge_params({"query": "ASK {}"}), headers={"Accept": RESULTS_JSON}
        )
        self._is_virtuoso = "virtuoso" in probe.headers.get("server", "").lower()
        answers = probe.is_success and "sparql-results" in probe.headers.get("content-type", "")
        root = _SERVICE.sub("", url.path)

        def beside(name: str) -> httpx.URL:
            return url.copy_with(path=f"{root}/{name}")

        if self._is_virtuoso:
            usual = _Services(beside("sparql"), beside("sparql-auth"), [beside("sparql-graph-crud-auth")])
        else:  # Oxigraph's, then Fuseki's
            usual = _Services(beside("query"), beside("update"), [beside("store"), beside("data")])
        update, graph_store = self._overrides
        graph_stores = [graph_store] if graph_store else usual.graph_stores
        return _Services(url if answers else usual.query, update or usual.update, graph_stores)

    def require_writable_graph(self) -> None:
        if self._services and self._is_virtuoso and not self.graph:
            raise SetupError(
                "Virtuoso has no default graph to write to: give --graph IRI",
                "Virtuoso non ha un grafo predefinito in cui scrivere: usare --graph IRI",
            )

    def query(self, text: str, accept: str = RESULTS_JSON) -> httpx.Response:
        graphs = {"default-graph-uri": list(self._graphs), "named-graph-uri": self.side_graph} if self.graph else {}
        form = {"query": text} | {name: iri for name, iri in graphs.items() if iri}
        return self._send(self._services.query, data=form, headers={"Accept": accept})

    def select(self, text: str) -> list[dict[str, str]]:
        response = self.query(text)
        if is_partial(response):
            url = shown(self._services.query)
            raise RemoteError(
                f"{url}: the server ran out of time and cut its answer short (S1TAT). Raise its limit, and try again",
                f"{url}: il server ha esaurito il tempo e troncato la risposta (S1TAT). Alzare il limite e riprovare",
            )
        try:
            rows = response.json()["results"]["bindings"]
            return [{name: term["value"] for name, term in row.items()} for row in rows]
        except (ValueError, KeyError, TypeError):
            raise self.not_sparql() from None

    def select_all(self, text: str) -> Iterator[dict[str, str]]:
        """Yield all of a query's distinct, ordered rows. A page may be cut short, so only an empty one is the end."""
        offset, earlier = 0, None
        while page := self.select(f"SELECT * {{ {text} }} LIMIT {_PAGE} OFFSET {offset}"):
            if page == earlier and offset == 1:  # Virtuoso ignores OFFSET where there can only be one row
                return
            if page == earlier:
                raise self.not_sparql()
            yield from page
            offset, earlier = offset + len(page), page

    def finds(self, pattern: str) -> bool:
        return bool(self.select(f"SELECT * {{ {pattern} }} LIMIT 1"))

    def not_sparql(self) -> RemoteError:
        url = shown(self._services.query)
        return RemoteError(f"{url}: the answer is no SPARQL result", f"{url}: la risposta non è un risultato SPARQL")

    def delete(self, deletion: Deletion) -> None:
        """Delete from the graph. It is named by GRAPH, since a server with a union default graph refuses WITH."""
        in_graph = Deletion(*(f"GRAPH <{self.graph}> {{ {each} }}" for each in deletion)) if self.graph else deletion
        self.update_anywhere(in_graph.update)

    def insert(self, triples: str, verb: str = "INSERT") -> None:
        """Add triples as data, since Fuseki matches no pattern, not even an empty one, in a graph that is new."""
        self.update_anywhere(f"{verb} DATA {{ {f'GRAPH <{self.graph}> {{ {triples} }}' if self.graph else triples} }}")

    def update_anywhere(self, text: str) -> None:
        self._send(self._services.update, data={"update": text})

    def add(self, turtle: bytes) -> None:
        urls = self._services.graph_stores
        while True:
            response = self._post(self._naming_graph(urls[0]), content=turtle, headers={"Content-Type": "text/turtle"})
            if response.status_code not in (404, 405) or len(urls) == 1:
                _require_success(response)
                return
            del urls[0]

    def _naming_graph(self, url: httpx.URL) -> httpx.URL:
        if self.graph:
            return url.copy_remove_param("default").copy_merge_params({"graph": self.graph})
        if "default" in url.params or "graph" in url.params:
            return url
        return url.copy_with(query=url.query + b"&default" if url.query else b"default")

    def had_no_effect(self, is_update: bool) -> RemoteError:
        url = shown(self._services.update if is_update else self._services.graph_stores[0])
        option = "--update-url" if is_update else "--graph-store-url"
        return RemoteError(
            f"{url}: the change was accepted, but no query shows it. Check {option}, and any sign-in page or proxy",
            f"{url}: la modifica è stata accettata, ma una query non la mostra. Controllare {option}, ed eventuali "
            "pagine di accesso o proxy",
        )

    def _post(self, url: httpx.URL, **details: object) -> httpx.Response:
        return request(self._client, "POST", url, **details)

    def _send(self, url: httpx.URL, **details: object) -> httpx.Response:
        return _require_success(self._post(url, **details))


def is_partial(response: httpx.Response) -> bool:
    """Tell whether a response has Virtuoso's sign for an answer that it gave up on."""
    return "S1TAT" in response.headers.get("x-sql-state", "")


def _require_success(response: httpx.Response) -> httpx.Response:
    if response.is_success:
        return response
    en = it = f"{shown(response.url)}: {status_of(response)}"
    if response.status_code in (401, 403):
        en, it = f"{en}. Check {USER} and {PASSWORD}", f"{it}. Controllare {USER} e {PASSWORD}"
    elif response.status_code in (404, 405):
        options = "--endpoint, --update-url, --graph-store-url"
        en, it = f"{en}. Check {options}", f"{it}. Controllare {options}"
    raise RemoteError(en, it)
