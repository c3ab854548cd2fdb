"""robots.txt and the sitemap lead crawlers to the records, and keep them out of what is costly or endless."""

from collections.abc import Iterable
from urllib.parse import urlsplit

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from iccd_pico.model.dataset import DUMP
from iccd_pico.serve.pages.page import not_found
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.facets import FACETS, LINKED
from iccd_pico.write.records.pico_xml import DECLARATION, escape

_IDS_A_PAGE = 10_000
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
    root = site.root(request)
    closed = [""] if site.options.include_restricted else _CLOSED
    rules = "".join(f"Disallow: {urlsplit(root).path}{path}\n" for path in closed)
    return PlainTextResponse(f"User-agent: *\n{rules}\nSitemap: {root}sitemap.xml\n")


def sitemap(site: Site, catalogue: Catalogue, request: Request) -> Response:
    return Response(sitemap_index(catalogue, site.root(request)), media_type="application/xml")


def sitemap_page(site: Site, catalogue: Catalogue, request: Request) -> Response:
    number = request.path_params["number"]
    text = sitemap_part(catalogue, site.root(request), int(number)) if number.isdecimal() and len(number) < 9 else ""
    return Response(text, media_type="application/xml") if text else not_found(site, request)


def sitemap_parts(catalogue: Catalogue) -> dict[int, str]:
    """Return the number of each part of the sitemap, with its latest datestamp."""
    return dict(listing.page_datestamps(catalogue.index, _IDS_A_PAGE))


def sitemap_index(catalogue: Catalogue, root: str) -> str:
    parts = [(f"sitemap-{number}.xml", changed) for number, changed in sitemap_parts(catalogue).items()]
    return _listing("sitemapindex", "sitemap", root, parts)


def sitemap_part(catalogue: Catalogue, root: str, number: int) -> str:
    records = [(f"record/{row.uid}", row.changed) for row in listing.page(catalogue.index, number, _IDS_A_PAGE)]
    return _listing("urlset", "url", root, records) if records else ""


def _listing(outer: str, inner: str, root: str, entries: Iterable[tuple[str, str]]) -> str:
    lines = "".join(
        f"<{inner}><loc>{escape(root + path)}</loc><lastmod>{changed}</lastmod></{inner}>\n"
        for path, changed in entries
    )
    return f'{DECLARATION}<{outer} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n{lines}</{outer}>\n'
