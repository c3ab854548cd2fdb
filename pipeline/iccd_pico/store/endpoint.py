"""An external store, spoken to by the SPARQL 1.1 protocols."""

import os
import re
from functools import cached_property
from typing import NamedTuple

import httpx

from iccd_pico.model.messages import SetupError
from iccd_pico.model.names import is_iri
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

_SERVICE = re.compile(r"/(query|update|store|data|sparql(-auth|-graph-crud(-auth)?)?)?/?$")


class _Services(NamedTuple):
    query: httpx.URL
    update: httpx.URL
    graph_store: httpx.URL


class Endpoint:
    def __init__(
        self,
        url: str,
        graph: str | None = None,
        update_url: str | None = None,
        graph_store_url: str | None = None,
    ) -> None:
        if graph is not None and not is_iri(graph):
            raise SetupError(f"--graph: '{graph}' is not an IRI", f"--graph: '{graph}' non è un IRI")
        self._url = checked_url(url)
        self._graph = graph
        self._overrides = [checked_url(each) if each else None for each in (update_url, graph_store_url)]
        user = os.environ.get(USER)
        self._client = new_client(BasicOrDigest(user, os.environ.get(PASSWORD, "")) if user else None)

    def close(self) -> None:
        self._client.close()

    @cached_property
    def _services(self) -> _Services:
        """The standard names no addresses, so they are worked out from the one given and the server's make."""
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
            usual = beside("sparql"), beside("sparql-auth"), beside("sparql-graph-crud-auth")
        else:
            usual = beside("query"), beside("update"), beside("store")
        update, graph_store = self._overrides
        return _Services(url if answers else usual[0], update or usual[1], graph_store or usual[2])

    def require_writable_graph(self) -> None:
        if self._services and self._is_virtuoso and not self._graph:
            raise SetupError(
                "Virtuoso has no default graph to write to: give --graph IRI",
                "Virtuoso non ha un grafo predefinito in cui scrivere: usare --graph IRI",
            )

    def query(self, text: str, accept: str = RESULTS_JSON) -> httpx.Response:
        form = {"query": text} | ({"default-graph-uri": self._graph} if self._graph else {})
        return self._send(self._services.query, data=form, headers={"Accept": accept})

    def select(self, text: str) -> list[dict[str, str]]:
        try:
            rows = self.query(text).json()["results"]["bindings"]
            return [{name: term["value"] for name, term in row.items()} for row in rows]
        except (ValueError, KeyError, TypeError):
            raise self.not_sparql() from None

    def not_sparql(self) -> RemoteError:
        url = shown(self._services.query)
        return RemoteError(f"{url}: the answer is no SPARQL result", f"{url}: la risposta non è un risultato SPARQL")

    def update(self, text: str) -> None:
        self._send(self._services.update, data={"update": f"WITH <{self._graph}> {text}" if self._graph else text})

    def add(self, turtle: bytes) -> None:
        url = self._services.graph_store
        url = url.copy_merge_params({"graph": self._graph}) if self._graph else url.copy_with(query=b"default")
        self._send(url, content=turtle, headers={"Content-Type": "text/turtle"})

    def _send(self, url: httpx.URL, **details: object) -> httpx.Response:
        response = request(self._client, "POST", url, **details)
        if response.is_success:
            return response
        en = it = f"{shown(url)}: {status_of(response)}"
        if response.status_code in (401, 403):
            en, it = f"{en}. Check {USER} and {PASSWORD}", f"{it}. Controllare {USER} e {PASSWORD}"
        elif response.status_code in (404, 405):
            options = "--endpoint, --update-url, --graph-store-url"
            en, it = f"{en}. Check {options}", f"{it}. Controllare {options}"
        raise RemoteError(en, it)
