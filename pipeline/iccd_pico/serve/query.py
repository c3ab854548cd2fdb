"""The query page offers the library's questions with their parameters, or SPARQL of one's own."""

from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.model.messages import SetupError
from iccd_pico.pages.site import Site
from iccd_pico.serve.requests import arguments_of
from iccd_pico.serve.responses import as_download, as_page, page_of
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.serve.sparql.work import Document, QueryRequest, Refusal, Table
from iccd_pico.store.query import sparql_text
from iccd_pico.store.query.ask import TOUR, library


async def query(site: Site, pool: QueryPool, request: Request) -> Response:
    page = page_of(site, request)
    given = dict(await arguments_of(request))
    queries, tour = library(), library(TOUR)
    chosen = (queries | tour).get(given.get("name", ""))
    text = chosen.text if chosen else given.get("query", "")
    defaults = sparql_text.parameters(text) if chosen else {}
    parameters = {name: given.get(name, default.strip('"')) for name, default in defaults.items()}
    answer = None
    try:
        for name, value in parameters.items():
            text = sparql_text.bound(text, name, value)
        if text.strip() and not (chosen and "SERVICE" in chosen.text):  # the tour's last step is only shown
            answer = await pool.ask(
                QueryRequest(text, "text/csv, text/turtle", for_spreadsheet=True)
                if "download" in given
                else QueryRequest(text, None)
            )
    except SetupError as error:
        answer = Refusal(400, error.text)
    if isinstance(answer, Document):
        name = f"{chosen.name if chosen else 'query'}.{'csv' if answer.media_type == 'text/csv' else 'ttl'}"
        return Response(answer.content, media_type=answer.media_type, headers=as_download(name))
    html = page.html(
        "query.html",
        library=sorted(queries.values(), key=lambda each: each.name.startswith("arco-")),
        tour=tour.values(),
        base=site.folder.require().base,
        chosen=chosen,
        parameters=parameters,
        text=text or next(iter(tour.values())).text,
        table=answer if isinstance(answer, Table) else None,
        refusal=answer.text if isinstance(answer, Refusal) else None,
    )
    return as_page(html, answer.status if isinstance(answer, Refusal) else 200)
