"""What all routes share: the page that a request stands for, and the answers that any may give."""

import re

from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, Response

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import LANGUAGES, Text
from iccd_pico.pages.page import OWN_TEMPLATES, Page, css
from iccd_pico.pages.site import Site
from iccd_pico.serve.requests import preferred

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self' http: https: data:; "
    "form-action 'self'",
    "X-Content-Type-Options": "nosniff",
    "Vary": "Accept, Accept-Language",
}


def root_of(site: Site, request: Request) -> str:
    """Return the site's own address, with a final slash."""
    return site.dataset.site or clean(str(request.base_url))


def page_of(site: Site, request: Request) -> Page:
    given = request.query_params
    wanted = re.sub(r"-\w+", "", request.headers.get("accept-language", ""))
    lang = given["lang"] if given.get("lang") in LANGUAGES else preferred(wanted, (site.options.lang, *LANGUAGES))
    depth = request.scope["raw_path"].count(b"/") - request.scope.get("root_path", "").count("/") - 1
    return Page(site, lang or site.options.lang, depth, root_of(site, request), given)


def as_page(html: str, status: int = 200) -> Response:
    return HTMLResponse(html, status, _HEADERS)


def not_found(site: Site, request: Request, _: object = None) -> Response:
    text = Text("There is no such record or page", "Questa scheda o pagina non esiste")
    return as_page(page_of(site, request).html("message.html", message=text), 404)


def as_download(name: str) -> dict[str, str]:
    return {"Content-Disposition": f'attachment; filename="{name}"', "X-Content-Type-Options": "nosniff"}


def style(site: Site, _: Request) -> Response:
    return Response(css(site), media_type="text/css", headers={"Cache-Control": "max-age=3600"})


def logo(site: Site, request: Request) -> Response:
    if site.logo is None:
        return not_found(site, request)
    headers = {
        "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"
    }  # an SVG may hold scripts
    return Response(site.logo.content, media_type=site.logo.media_type, headers=headers)


def model_picture(_: Request) -> Response:
    return FileResponse(OWN_TEMPLATES / "model.svg", media_type="image/svg+xml")
