"""The endpoint follows the SPARQL 1.1 query protocol."""

import re

from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response

from iccd_pico.serve.requests import FORM, arguments_of, body_of, content_type
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.serve.sparql.work import READ_ONLY, Document, QueryRequest, Refusal

_QUERY = "application/sparql-query"
_HEADERS = {"Vary": "Accept", "X-Content-Type-Options": "nosniff"}


async def endpoint(pool: QueryPool, request: Request) -> Response:
    try:
        return await _answer(pool, request)
    except UnicodeDecodeError:
        return _refused(400, "The request is not UTF-8")


async def _answer(pool: QueryPool, request: Request) -> Response:
    arguments = await arguments_of(request, "strict")
    accept = request.headers.get("accept", "")
    posted = content_type(request) if request.method == "POST" else FORM

    def every(wanted: str) -> tuple[str, ...]:
        return tuple(value for name, value in arguments if name == wanted and value)

    if posted == "application/sparql-update" or every("update"):
        return _refused(403, READ_ONLY.en)
    if posted not in (FORM, _QUERY):
        return _refused(415, f"Post {FORM} or {_QUERY}")
    if not re.fullmatch(
        r"(?i)(?!.*charset).*|.*charset=.?(utf-?8|us-ascii).*", request.headers.get("content-type", "")
    ):
        return _refused(415, "Post UTF-8")
    queries = (*every("query"), (await body_of(request)).decode()) if posted == _QUERY else every("query")
    if not queries and "text/html" in accept:
        return RedirectResponse("query", 303)
    if len(queries) != 1:
        return _refused(400, "Give exactly one query")
    answer = await pool.ask(QueryRequest(queries[0], accept, every("default-graph-uri"), every("named-graph-uri")))
    if isinstance(answer, Refusal):
        return _refused(answer.status, answer.text.en)
    assert isinstance(answer, Document)
    return Response(answer.content, media_type=answer.media_type, headers=_HEADERS)


def _refused(status: int, cause: str) -> Response:
    return PlainTextResponse(cause + "\n", status, _HEADERS | ({"Retry-After": "5"} if status == 503 else {}))
