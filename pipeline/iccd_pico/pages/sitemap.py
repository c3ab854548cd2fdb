"""The sitemap, which leads crawlers to the records."""

from collections.abc import Iterable

from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.write.records.pico_xml import DECLARATION, escape

_IDS_A_PAGE = 10_000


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
