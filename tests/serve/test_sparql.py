from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from servers import scripted, serving
from support import needs_linux, node, slow, term, wait_for

COUNT = "SELECT (COUNT(*) AS ?n) { ?record a ip:Record }"
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"


def ask(site, query, accept="*/*"):
    return site.get("/sparql", params={"query": query}, headers={"Accept": accept})


def count(response):
    return response.json()["results"]["bindings"][0]["n"]["value"]


def test_the_three_ways_to_send_a_query(site):
    direct = site.post("/sparql", content=COUNT, headers={"Content-Type": "application/sparql-query"})
    assert count(ask(site, COUNT)) == count(site.post("/sparql", data={"query": COUNT})) == count(direct) == "25"
    assert count(site.get("/sparql", params={"query": COUNT, "default-graph-uri": "urn:x-other"})) == "0"


def test_rdflib_queries_the_endpoint(site):
    graph = rdflib.Graph(SPARQLStore(site.url + "/sparql"))
    assert graph.value(node("0999000002-0"), term("dc:title")) == rdflib.Literal("calice", lang="it")


@pytest.mark.parametrize(
    ("query", "accept", "media_type", "content"),
    [
        (COUNT, "application/sparql-results+xml", "application/sparql-results+xml", ">25</literal>"),
        (COUNT, "text/csv;q=0.9, application/json;q=0.2", "text/csv", "n\r\n25\r\n"),
        (COUNT, "text/tab-separated-values, */*", "text/tab-separated-values", "?n\n25\n"),
        ("ASK { ?s a ip:SMO }", "", "application/sparql-results+json", "true"),
        ("CONSTRUCT WHERE { ?s a ip:SMO }", "*/*", "text/turtle", "a ip:SMO"),
        ("CONSTRUCT WHERE { ?s a ip:SMO }", "application/ld+json", "application/ld+json", '"@id"'),
        (COUNT, "image/png", "text/plain", "Accept one of"),
    ],
)
def test_content_negotiation(query, accept, media_type, content, site):
    response = ask(site, query, accept)
    assert response.headers["content-type"].partition(";")[0] == media_type and content in response.text


def test_other_sites_may_ask(site):
    origin = {"Origin": "https://altro.example"}
    preflight = site.options("/sparql", headers=origin | {"Access-Control-Request-Method": "POST"})
    answer = site.get("/sparql", params={"query": COUNT}, headers=origin)
    assert preflight.headers["access-control-allow-origin"] == answer.headers["access-control-allow-origin"] == "*"


def test_updates_and_bad_requests_are_refused(site):
    update = "DELETE WHERE { ?s ?p ?o }"
    answers = [
        site.post("/sparql", data={"update": update}),
        site.post("/sparql", content=update, headers={"Content-Type": "application/sparql-update"}),
        ask(site, update),
        ask(site, "SELECT {"),
        site.get("/sparql"),
        site.post("/sparql", data={"query": "#" * 300_000}),
    ]
    assert [answer.status_code for answer in answers] == [403, 403, 400, 400, 400, 413]
    assert count(ask(site, COUNT)) == "25"


@pytest.mark.parametrize(
    "pattern",
    ["SERVICE <{}> {{ ?s ?p ?o }}", "service silent<{}>{{}}", "?s ?p 1SERVICE<{}>{{}}", "SERVICE:{{}}",
     "S\\u0045RVICE <{}> {{}}", "FILTER (1<2)SERVICE#>\n<{}>{{}}", "FILTER EXISTS {{ SERVICE <{}> {{}} }}"],
)  # fmt: skip
def test_service_is_refused_however_it_is_written(pattern, site):
    with scripted(lambda _: (500, b"", {})) as (url, requests):
        response = ask(site, f"PREFIX : <{url}> SELECT * {{ {pattern.format(url)} }}")
    assert (response.status_code, requests) == (400, [])


def test_the_word_service_is_no_service(site):
    query = (
        'PREFIX service: <urn:service:> SELECT ?service { BIND ("SERVICE" AS ?service) OPTIONAL { ?s service:p ?o } }'
    )
    assert "SERVICE" in ask(site, query, "text/csv").text.split()


def busy(processes):
    return [each for each in processes if each.is_running() and each.cpu_percent(0.2) > 10]


@slow
def test_a_late_query_is_killed_while_others_are_answered(site):
    server = psutil.Process(site.process.pid)
    with ThreadPoolExecutor() as threads:
        late = threads.submit(ask, site, ENDLESS)
        (worker,) = wait_for(lambda: busy(server.children()))
        assert site.get("/").is_success and count(ask(site, COUNT)) == "25"
    assert late.result().status_code == 422 and "time limit of 3 s" in late.result().text
    wait_for(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE)


def test_a_vast_answer_is_stopped(site):
    response = ask(site, f'SELECT ?text {{ ?s ?p ?o . ?a ?b ?c BIND ("{"x" * 20_000}" AS ?text) }}')
    assert response.status_code == 422 and "size limit" in response.text


@slow
def test_twenty_clients_at_once(site):
    with ThreadPoolExecutor(20) as threads:
        assert list(threads.map(lambda _: count(ask(site, COUNT)), range(40))) == ["25"] * 40


@needs_linux
@slow
def test_a_query_does_not_outlive_a_killed_server(example_store):
    with serving(example_store, "--query-timeout", 3) as client, ThreadPoolExecutor() as threads:
        ask(client, COUNT)
        threads.submit(ask, client, ENDLESS)
        (worker,) = wait_for(lambda: busy(psutil.Process(client.process.pid).children()))
        client.process.kill()
        wait_for(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE)


def test_relative_iris_resolve_against_the_base(site):
    assert site.get("/sparql", params={"query": "ASK { <0999000001-0> a ip:Record }"}).json()["boolean"]


@pytest.mark.parametrize(
    ("body", "content_type", "status"),
    [
        (b"query=ASK+%7B%7D", None, 415),
        (b'ASK { ?s ?p "\xff" }', "application/sparql-query", 400),
        (b"query=ASK+%7B?s+?p+'%FF'%7D", "application/x-www-form-urlencoded", 400),
        ("ASK {}".encode("utf-16-le"), "application/sparql-query; charset=UTF-16", 415),
        (b"ASK {}", "application/sparql-query; charset=UTF-8", 200),
    ],
)
def test_a_post_must_say_what_it_is_and_be_utf8(body, content_type, status, site):
    headers = {"content-type": content_type} if content_type else {}
    assert site.post("/sparql", content=body, headers=headers).status_code == status


@pytest.mark.parametrize("query", ['SELECT * { ?s ?p "service" ', "SELECT ?service { ?s ?p service }"])
def test_a_syntax_error_is_reported_as_one_whatever_words_it_holds(query, site):
    answer = site.get("/sparql", params={"query": query})
    assert answer.status_code == 400 and "syntax error at line 1" in answer.text


def test_csv_is_exact_for_programs_and_guarded_in_a_download(site):
    query = {"query": 'SELECT ("=1+1" AS ?x) {}'}
    assert site.get("/sparql", params=query, headers={"accept": "text/csv"}).text == "x\r\n=1+1\r\n"
    assert site.post("/query", data=query | {"download": "csv"}).text == "\ufeffx\r\n'=1+1\r\n"
