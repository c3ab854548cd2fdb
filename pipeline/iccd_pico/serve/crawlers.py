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
from iccd_pico.store.facets import FACETS
from iccd_pico.write.records.pico_xml import DECLARATION, escape

_IDS_A_PAGE = 10_000
# Each argument is named, since not every crawler knows wildcards.
_CLOSED = (
    "browse/",
    "query",
    "sparql",
    "search.csv",
    DUMP,
    *(f"?{name}=" for name in ("q", "lang", "sort", "page", *FACETS)),
)


def robots(site: Site, request: Request) -> Response:
    root = site.root(request)
    closed = [""] if site.options.include_restricted else _CLOSED
    rules = "".join(f"Disallow: {urlsplit(root).path}{path}\n" for path in closed)
    return PlainTextResponse(f"User-agent: *\n{rules}\nSitemap: {root}sitemap.xml\n")


def sitemap(site: Site, catalogue: Catalogue, request: Request) -> Response:
    pages = [(f"sitemap-{n}.xml", changed) for n, changed in listing.page_datestamps(catalogue.index, _IDS_A_PAGE)]
    return _listing("sitemapindex", "sitemap", site.root(request), pages)


def sitemap_page(site: Site, catalogue: Catalogue, request: Request) -> Response:
    number = request.path_params["number"]
    rows = listing.page(catalogue.index, int(number), _IDS_A_PAGE) if number.isdecimal() and len(number) < 9 else []
    records = [(f"record/{row.uid}", row.changed) for row in rows]
    return _listing("urlset", "url", site.root(request), records) if records else not_found(site, request)


def _listing(outer: str, inner: str, root: str, entries: Iterable[tuple[str, str]]) -> Response:
    lines = "".join(
        f"<{inner}><loc>{escape(root + path)}</loc><lastmod>{changed}</lastmod></{inner}>\n"
        for path, changed in entries
    )
    text = f'{DECLARATION}<{outer} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n{lines}</{outer}>\n'
    return Response(text, media_type="application/xml")
