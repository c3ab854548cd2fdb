"""robots.txt and the sitemap lead crawlers to the records, and keep them out of what is costly or endless."""

from urllib.parse import urlsplit

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from iccd_pico.model.dataset import DUMP
from iccd_pico.pages.site import Site
from iccd_pico.pages.sitemap import sitemap_index, sitemap_part
from iccd_pico.serve.responses import not_found, root_of
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.facets import FACETS, LINKED

# Each argument is named, since not every crawler knows wildcards.
_CLOSED = (
    "browse/",
    "query",
    "sparql",
    "search.csv",
    DUMP,
    *(f"?{name}=" for name in ("q", "lang", "sort", "page", LINKED, *FACETS)),
)


def robots(site: Site, request: Request) -> Response:
    root = root_of(site, request)
    closed = [""] if site.options.include_restricted else _CLOSED
    rules = "".join(f"Disallow: {urlsplit(root).path}{path}\n" for path in closed)
    return PlainTextResponse(f"User-agent: *\n{rules}\nSitemap: {root}sitemap.xml\n")


def sitemap(site: Site, catalogue: Catalogue, request: Request) -> Response:
    return Response(sitemap_index(catalogue, root_of(site, request)), media_type="application/xml")


def sitemap_page(site: Site, catalogue: Catalogue, request: Request) -> Response:
    number = request.path_params["number"]
    text = (
        sitemap_part(catalogue, root_of(site, request), int(number)) if number.isdecimal() and len(number) < 9 else ""
    )
    return Response(text, media_type="application/xml") if text else not_found(site, request)
