"""The routes."""

from functools import partial

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.routing import Route

from iccd_pico.serve.oai import repository
from iccd_pico.serve.pages import page, query, record, search
from iccd_pico.serve.site import Site
from iccd_pico.serve.sparql import endpoint
from iccd_pico.serve.sparql.pool import QueryPool


def make_app(site: Site, pool: QueryPool) -> Starlette:
    both = ["GET", "POST"]
    return Starlette(
        routes=[
            Route("/", partial(search.search, site)),
            Route("/browse/{kind}", partial(search.browse, site)),
            Route("/record/{name}", partial(record.record, site)),
            Route("/record/{kind}/{key}", partial(search.shared_node, site)),
            Route("/query", partial(query.query, site, pool), methods=both),
            Route("/sparql", partial(endpoint.endpoint, pool), methods=both),
            Route("/oai", partial(repository.endpoint, site), methods=both),
            Route("/style.css", page.style),
        ],
        middleware=[
            Middleware(CORSMiddleware, allow_origins=["*"], allow_methods=both, allow_headers=["*"]),
            Middleware(GZipMiddleware, compresslevel=1),
        ],
        exception_handlers={404: partial(page.not_found, site)},
    )
