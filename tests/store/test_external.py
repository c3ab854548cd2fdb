"""External stores that refuse, pretend, or cut their answers short."""

import json

import httpx
import pytest

import build
import iccd_pico
import servers
from support import cli, slow

EVERYTHING = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"


@pytest.fixture(scope="module")
def oxigraph(tmp_path_factory):
    with servers.oxigraph(tmp_path_factory.mktemp("server")) as url:
        yield url


@pytest.mark.parametrize("option", ["--graph-store-url", "--update-url"])
@pytest.mark.parametrize("answer", [(404, b"", {}), (200, b"<html>Sign in</html>", {"Content-Type": "text/html"})])
def test_nothing_is_deleted_until_writing_is_proved(option, answer, oxigraph, write):
    records = write(build.many(20))
    iccd_pico.load(records, endpoint=oxigraph)
    before = iccd_pico.query(EVERYTHING, endpoint=oxigraph)
    with servers.scripted(lambda _: answer) as (url, _):
        for command in (["load", records], ["remove", build.UID]):
            done = cli(*command, "--endpoint", oxigraph, option, url)
            assert done.returncode == 2 and option in done.text
    assert iccd_pico.query(EVERYTHING, endpoint=oxigraph) == before


def test_fusekis_addresses_are_found_and_keep_their_query(oxigraph, one):
    def forward(request):
        path, _, query = request.path.partition("?")
        service = {"/ds/sparql": "query", "/ds/update": "update", "/ds/data": "store"}.get(path)
        if not service or not query.startswith("key=k"):
            return 404, b"", {}
        answer = httpx.request(
            request.command, f"{oxigraph.removesuffix('query')}{service}?{query[6:]}", content=request.body,
            headers={name: request.headers.get(name, "") for name in ("content-type", "accept")}, trust_env=False,
        )  # fmt: skip
        return answer.status_code, answer.content, {"Content-Type": answer.headers.get("content-type", "")}

    with servers.scripted(forward) as (url, _):
        assert cli("load", one(77), "--endpoint", url + "/ds/sparql?key=k").returncode == 0
    assert iccd_pico.query('ASK { ?record dc:identifier "0900000077-0" }', endpoint=oxigraph)


@slow
def test_a_limit_on_rows_loses_no_part(tmp_path, write, monkeypatch):
    for name in ("ICCD_PICO_USER", "ICCD_PICO_PASSWORD"):
        monkeypatch.setenv(name, "dba")
    family = write(build.document(*(build.record(RVEL=level) for level in range(131))))
    with servers.virtuoso(tmp_path, most_rows=100) as url:
        where = {"endpoint": url, "graph": "urn:x-test:family"}
        iccd_pico.load(family, **where)
        assert iccd_pico.remove("0900000001-7", **where) == ["0900000001-7"]
        for link in ("dcterms:hasPart", "st:hasPart", "st:isPartOf"):
            assert iccd_pico.query(f"SELECT (COUNT(*) AS ?n) {{ ?s {link} ?o }}", **where) == [{"n": 129}]


def test_an_answer_that_virtuoso_gave_up_on_is_said_to_be_partial(one):
    rows = json.dumps({"head": {"vars": ["n"]}, "results": {"bindings": []}}).encode()
    headers = {"Content-Type": "application/sparql-results+json", "X-SQL-State": "S1TAT"}
    with servers.scripted(lambda _: (200, rows, headers)) as (url, _):
        assert "cut the answer short" in cli("query", EVERYTHING, "--endpoint", url).text
        done = cli("load", one(), "--endpoint", url)
    assert done.returncode == 2 and "S1TAT" in done.text


@slow
def test_sources_in_several_graphs_of_a_server_with_a_union_default_graph(one, tmp_path):
    with servers.oxigraph(tmp_path, "--union-default-graph") as url:
        for number, name in (1, "lucca"), (2, "pisa"), (2, "pisa"):
            record = one(number, PVCC="Lucca", PVCP="LU")
            assert cli("load", record, "--endpoint", url, "--graph", f"urn:x:{name}", "--source", name).returncode == 0
        assert cli("load", one(2), "--endpoint", url, "--graph", "urn:x:pisa").returncode == 1
        (row,) = iccd_pico.query("count-by-province", endpoint=url, graph=["urn:x:lucca", "urn:x:pisa"])
        assert (
            row["records"] == 2 and len(iccd_pico.query("SELECT * { ?s prov:generatedAtTime ?t }", endpoint=url)) == 2
        )
        refused = cli("load", one(), "--endpoint", url, "--graph-store-url", url.replace("query", "nowhere"))
        assert refused.returncode == 2 and not iccd_pico.query("ASK { <urn:x-iccd-pico:probe> ?p ?o }", endpoint=url)
    with servers.oxigraph(tmp_path) as url:
        assert "named graphs" in cli("query", "count-by-type", "--endpoint", url).text
