"""The routes of IIIF."""

from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response

from iccd_pico.pages.iiif import Documents, Json
from iccd_pico.pages.site import Site
from iccd_pico.serve.images import jpeg_response
from iccd_pico.serve.responses import not_found, root_of
from iccd_pico.store.embedded.catalogue import Catalogue


def _documents(site: Site, catalogue: Catalogue, request: Request) -> Documents:
    return Documents(site, catalogue, root_of(site, request))


def _json(document: Json) -> Response:
    media_type = f'application/ld+json;profile="{document["@context"]}"'
    return JSONResponse(document, media_type=media_type, headers={"Access-Control-Allow-Origin": "*"})


def collection(site: Site, catalogue: Catalogue, request: Request) -> Response:
    documents, number = _documents(site, catalogue, request), request.path_params.get("number")
    return (
        _json(documents.collection(number or 0))
        if number is None or number in documents.pages
        else not_found(site, request)
    )


def manifest(site: Site, catalogue: Catalogue, request: Request) -> Response:
    record = catalogue.index.get(request.path_params["uid"])
    return (
        _json(_documents(site, catalogue, request).manifest(record))
        if record and record.images
        else not_found(site, request)
    )


def to_information(request: Request) -> Response:
    return RedirectResponse(f"./{quote(request.path_params['key'])}/info.json", 303)


def information(site: Site, catalogue: Catalogue, request: Request) -> Response:
    documents, key = _documents(site, catalogue, request), request.path_params["key"]
    sizes = documents.sizes(key)
    return _json(documents.information(key, sizes)) if sizes else not_found(site, request)


def image(site: Site, catalogue: Catalogue, request: Request) -> Response:
    key, wanted = request.path_params["key"], request.path_params["size"]
    sizes = _documents(site, catalogue, request).sizes(key)
    for size, name in zip(sizes[::-1], (key, f"{key}-small"), strict=False):
        if wanted in ("max", str(size), f"{size.width},"):
            return jpeg_response(site, catalogue, request, name)
    return not_found(site, request)
