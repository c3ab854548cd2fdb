"""The routes."""

from functools import partial

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.routing import Route

from iccd_pico.serve import oai, pages, query_page, record_page, search_page, sparql
from iccd_pico.serve.query_pool import QueryPool
from iccd_pico.serve.site import Site


def make_app(site: Site, pool: QueryPool) -> Starlette:
    both = ["GET", "POST"]
    return Starlette(
        routes=[
            Route("/", partial(search_page.search, site)),
            Route("/browse/{kind}", partial(search_page.browse, site)),
            Route("/record/{name}", partial(record_page.record, site)),
            Route("/record/{kind}/{key}", partial(search_page.shared_node, site)),
            Route("/query", partial(query_page.query, site, pool), methods=both),
            Route("/sparql", partial(sparql.endpoint, pool), methods=both),
            Route("/oai", partial(oai.endpoint, site), methods=both),
            Route("/style.css", pages.style),
        ],
        middleware=[
            Middleware(CORSMiddleware, allow_origins=["*"], allow_methods=both, allow_headers=["*"]),
            Middleware(GZipMiddleware, compresslevel=1),
        ],
        exception_handlers={404: partial(pages.not_found, site)},
    )
