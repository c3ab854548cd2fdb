"""The query page offers the library's questions with their parameters, or SPARQL of one's own."""

import re

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.model.messages import SetupError, Text
from iccd_pico.pages.questions import terms_held_query, themes, word_for
from iccd_pico.pages.site import Site
from iccd_pico.serve.requests import arguments_of
from iccd_pico.serve.responses import as_download, as_page, page_of
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.serve.sparql.work import Document, QueryRequest, Refusal, Table
from iccd_pico.store.embedded import nodes
from iccd_pico.store.query import sparql_text
from iccd_pico.store.query.ask import TOUR, library


async def query(site: Site, pool: QueryPool, request: Request) -> Response:
    page, given = page_of(site, request), dict(await arguments_of(request))
    page.given |= {name: value for name, value in given.items() if name != "download"}  # for the other language
    tour = library(TOUR)
    chosen = (library() | tour).get(given.get("name", ""))
    text = chosen.text if chosen else given.get("query", "")
    defaults = sparql_text.parameters(text) if chosen else {}
    parameters = {name: given.get(name, default.strip('"')) for name, default in defaults.items()}
    answer: Document | Table | Refusal | None = None
    for name, value in parameters.items():
        try:
            text = sparql_text.bound(text, name, value)
        except SetupError:
            word = word_for(name)
            answer = Refusal(400, Text(f"{word.en}: give a number", f"{word.it}: indicare un numero"))
    if text.strip() and not answer and not (chosen and "SERVICE" in chosen.text):  # the tour's last is only shown
        names = {word: word_for(word).say(page.lang) for word in re.findall(r"\?(\w+)", text)} if chosen else {}
        accept = "text/csv, text/turtle" if "download" in given else None
        answer = await pool.ask(QueryRequest(text, accept, column_names=names))
    if isinstance(answer, Document):
        name = f"{chosen.name if chosen else 'query'}.{'csv' if answer.media_type == 'text/csv' else 'ttl'}"
        return Response(answer.content, media_type=answer.media_type, headers=as_download(name))
    held = await pool.ask(QueryRequest(terms_held_query(), None))
    html = page.html(
        "query.html",
        themes=themes({term for (term,) in held.rows} if isinstance(held, Table) else None),
        tour=tour.values(),
        pages=await run_in_threadpool(_pages_of, site, answer) if isinstance(answer, Table) else {},
        chosen=chosen,
        parameters=parameters,
        word_for=word_for,
        text=text or next(iter(tour.values())).text,
        table=answer if isinstance(answer, Table) else None,
        refusal=answer.text if isinstance(answer, Refusal) else None,
    )
    return as_page(html, answer.status if isinstance(answer, Refusal) else 200)


def _pages_of(site: Site, table: Table) -> dict[str, str]:
    """Return the path below record/ of each cell that has a page."""
    with site.catalogue() as catalogue:
        base, has_nodes = catalogue.base, nodes.has_nodes(catalogue.index)
        cells = {cell for row in table.rows for cell in row if cell.startswith(base)}
        paths = {cell: cell.removeprefix(base).removesuffix("#property") for cell in cells}
        return {
            cell: path
            for cell, path in paths.items()
            if catalogue.index.holds(path) or (has_nodes and nodes.turtle_of(catalogue, path))
        }
