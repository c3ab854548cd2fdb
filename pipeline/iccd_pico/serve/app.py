"""The routes."""

from collections.abc import Callable
from functools import partial
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Match, Route

from iccd_pico.model.dataset import DUMP
from iccd_pico.model.messages import SetupError
from iccd_pico.pages.site import Site
from iccd_pico.serve import crawlers, iiif, images, open_data, query, records, responses, search
from iccd_pico.serve.oai import repository
from iccd_pico.serve.responses import root_of
from iccd_pico.serve.sparql import endpoint
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.system.log import logger


def make_app(site: Site, pool: QueryPool) -> Starlette:
    both = ["GET", "POST"]

    def with_catalogue(handler: Callable[[Site, Catalogue, Request], Response]) -> Callable[[Request], Response]:
        def answer(request: Request) -> Response:
            with site.catalogue() as catalogue:
                return handler(site, catalogue, request)

        return answer

    app = Starlette(
        routes=[
            Route("/", with_catalogue(search.search)),
            Route("/search.csv", with_catalogue(search.spreadsheet)),
            Route("/browse/{kind}", with_catalogue(search.browse)),
            Route("/record/{name}", with_catalogue(records.record)),
            Route("/record/{kind}/{key}", with_catalogue(records.node)),
            Route("/query", partial(query.query, site, pool), methods=both),
            Route("/sparql", partial(endpoint.endpoint, pool), methods=both),
            Route("/oai", partial(repository.endpoint, site), methods=both),
            Route("/image/{name}.jpg", with_catalogue(images.image)),
            Route("/iiif/collection.json", with_catalogue(iiif.collection)),
            Route("/iiif/collection-{number:int}.json", with_catalogue(iiif.collection)),
            Route("/iiif/{uid}/manifest.json", with_catalogue(iiif.manifest)),
            Route("/iiif/image/{key}", iiif.to_information),
            Route("/iiif/image/{key}/info.json", with_catalogue(iiif.information)),
            Route("/iiif/image/{key}/full/{size}/0/default.jpg", with_catalogue(iiif.image)),
            Route("/.well-known/void", with_catalogue(open_data.void)),
            Route(f"/{DUMP}", with_catalogue(open_data.dump)),
            Route("/sitemap.xml", with_catalogue(crawlers.sitemap)),
            Route("/sitemap-{number}.xml", with_catalogue(crawlers.sitemap_page)),
            Route("/robots.txt", partial(crawlers.robots, site)),
            Route("/style.css", partial(responses.style, site)),
            Route("/logo.{suffix}", partial(responses.logo, site)),
            Route("/model.svg", responses.model_picture),
        ],
        middleware=[
            Middleware(CORSMiddleware, allow_origins=["*"], allow_methods=both, allow_headers=["*"]),
            Middleware(GZipMiddleware, compresslevel=1),
        ],
        exception_handlers={404: partial(_no_route, site), SetupError: partial(_unavailable, site)},
    )
    app.router.redirect_slashes = False  # Starlette's own redirect knows nothing of a proxy's path
    return app


def _no_route(site: Site, request: Request, _: Exception) -> Response:
    """Lead from an address with a stray final slash, such as /oai/, to the one without."""
    scope = {**request.scope, "path": request.scope["path"].rstrip("/")}
    path = quote(scope["path"].removeprefix(scope.get("root_path", "")).lstrip("/"))
    if not path or all(route.matches(scope)[0] == Match.NONE for route in request.app.routes):
        return responses.not_found(site, request)
    root = root_of(site, request) if site.options.public_url else responses.page_of(site, request).root
    return RedirectResponse(root + path + (f"?{request.url.query}" if request.url.query else ""))


def _unavailable(site: Site, _: Request, error: Exception) -> Response:
    """Answer that the store cannot be read. The cause names paths, so it goes to the log alone."""
    assert isinstance(error, SetupError)
    logger.error("%s", error.text.say(site.options.lang))
    return PlainTextResponse("The catalogue cannot be read now.\n", 503, {"Retry-After": "60"})
