"""The store's own images."""

from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.pages.site import Site
from iccd_pico.serve.responses import not_found
from iccd_pico.store.embedded.catalogue import Catalogue

_KEPT_SECONDS = 86_400  # its content never changes, but it may be withdrawn


def image(site: Site, catalogue: Catalogue, request: Request) -> Response:
    return jpeg_response(site, catalogue, request, request.path_params["name"])


def jpeg_response(site: Site, catalogue: Catalogue, request: Request, name: str) -> Response:
    jpeg = catalogue.index.image(name.removesuffix("-small"), name.endswith("-small"))
    if jpeg is None:
        return not_found(site, request)
    keepers = "private" if site.options.include_restricted else "public"
    headers = {"ETag": f'"{name}"', "Cache-Control": f"{keepers}, max-age={_KEPT_SECONDS}"}
    if headers["ETag"] in request.headers.get("if-none-match", ""):
        return Response(status_code=304, headers=headers)
    return Response(jpeg, media_type="image/jpeg", headers=headers)
