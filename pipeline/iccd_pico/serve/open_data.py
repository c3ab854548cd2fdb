"""The site describes its dataset, and gives all of it as one compressed file."""

import zlib
from collections.abc import Iterator

from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.dataset import DUMP, Dataset
from iccd_pico.serve.pages.page import as_download
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.triples import stored_turtle
from iccd_pico.system import resources
from iccd_pico.write.records.dataset import description

_RECORDS_A_PIECE = 500
_GZIP = 16 + zlib.MAX_WBITS


def void(site: Site, catalogue: Catalogue, request: Request) -> Response:
    return Response(described(site.dataset._replace(site=site.root(request)), catalogue), media_type="text/turtle")


def described(dataset: Dataset, catalogue: Catalogue) -> bytes:
    modified = listing.latest_datestamp(catalogue.index) or catalogue.complete_until
    return description(dataset, catalogue.base, listing.records_by_type(catalogue.index), modified[:10])


def dump(site: Site, _: Catalogue, __: Request) -> Response:
    headers = as_download(DUMP) | {"Cache-Control": "no-cache"}
    return StreamingResponse(_compressed(site), media_type="application/gzip", headers=headers)


def _compressed(site: Site) -> Iterator[bytes]:
    compressor = zlib.compressobj(3, wbits=_GZIP)
    yield from map(compressor.compress, _turtle(site))
    yield compressor.flush()


def _turtle(site: Site) -> Iterator[bytes]:
    """Yield the vocabulary and the records. The store is opened anew for each piece, so that a slow download
    neither holds it nor gets a record that was withdrawn meanwhile.
    """
    yield from resources.vocabulary()
    after = 0
    while True:
        with site.catalogue() as catalogue:
            after, records = listing.records_after(catalogue.index, after, _RECORDS_A_PIECE)
        if not records:
            return
        yield stored_turtle([Rendered(each, catalogue.base) for each in records], catalogue.namespaces)
