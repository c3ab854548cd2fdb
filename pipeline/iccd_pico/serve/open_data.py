"""The site describes its dataset, and gives all of it as one compressed file."""

import zlib
from collections.abc import Iterator

from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.dataset import DUMP
from iccd_pico.pages.site import Site, described
from iccd_pico.serve.downloads import download
from iccd_pico.serve.responses import root_of
from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.sources import latest_turtle
from iccd_pico.store.triples import stored_turtle
from iccd_pico.system import resources

_RECORDS_A_PIECE = 500
_GZIP = 16 + zlib.MAX_WBITS


def void(site: Site, catalogue: Catalogue, request: Request) -> Response:
    return Response(
        described(site.dataset._replace(site=root_of(site, request), is_served=True), catalogue),
        media_type="text/turtle",
    )


def dump(_: Site, catalogue: Catalogue, __: Request) -> Response:
    return download(_compressed(catalogue), "application/gzip", DUMP)


def _compressed(catalogue: Catalogue) -> Iterator[bytes]:
    compressor = zlib.compressobj(3, wbits=_GZIP)
    yield from map(compressor.compress, resources.vocabulary())
    for ids in listing.id_ranges(catalogue.index, _RECORDS_A_PIECE):
        records = [Rendered(each, catalogue.base) for each in listing.records_between(catalogue.index, *ids)]
        yield compressor.compress(stored_turtle(records, catalogue.namespaces))
    yield from map(compressor.compress, latest_turtle(catalogue.index, catalogue.base).values())
    yield compressor.flush()
