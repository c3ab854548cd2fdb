"""This module holds what all pages share: the language, the links and the frame."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import jinja2
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, Response

from iccd_pico.model.dataset import licence_name
from iccd_pico.model.messages import LANGUAGES, Text
from iccd_pico.serve.requests import preferred
from iccd_pico.serve.site import Site
from iccd_pico.write.reports.html import TEMPLATES, grouped_digits

OWN_TEMPLATES = Path(__file__).parent / "templates"


def environment(*folders: Path) -> jinja2.Environment:
    """Return a template environment that looks in these folders, and then in the site's own."""
    loader = jinja2.FileSystemLoader([*folders, OWN_TEMPLATES, TEMPLATES])
    return jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, auto_reload=False)


@cache
def _templates(lang: str) -> jinja2.Environment:
    templates = environment()
    templates.globals.update(
        lang=lang,
        t=lambda en, it: it if lang == "it" else en,
        number=lambda n: grouped_digits(n, lang),
        licence_name=licence_name,
    )
    return templates


_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self' http: https: data:; "
    "form-action 'self'",
    "X-Content-Type-Options": "nosniff",
    "Vary": "Accept, Accept-Language",
}


class Page:
    """A page knows its language and where it stands. Its links are relative, so the site works under any path."""

    is_file = False
    has_search = True

    def __init__(self, site: Site, lang: str, depth: int, public_root: str, given: Mapping[str, str]) -> None:
        self.site, self.lang, self.public_root, self.given = site, lang, public_root, dict(given)
        self.chosen_lang = given["lang"] if given.get("lang") in LANGUAGES else None
        self.root = "../" * depth or "./"

    def link(self, path: str = "", /, **arguments: object) -> str:
        """Return a relative link. A language that was chosen goes along in it, so no cookie is needed."""
        query = urlencode({name: value for name, value in ({"lang": self.chosen_lang} | arguments).items() if value})
        return self.root + path + ("?" + query if query else "")

    def link_to_turtle(self, path: str) -> str:
        return f"{self.root}{path}.ttl"

    def number(self, name: str) -> int:
        """Return the value of an argument that counts from 1."""
        value = self.given.get(name, "")
        return max(1, int(value)) if value.isdecimal() and len(value) < 9 else 1

    def html(self, template: str, **values: object) -> str:
        other = "en" if self.lang == "it" else "it"
        return (
            _templates(self.lang)
            .get_template(template)
            .render(
                page=self,
                link=self.link,
                other_lang=other,
                other_lang_link="?" + urlencode(self.given | {"lang": other}),
                **values,
            )
        )

    def render(self, template: str, status: int = 200, **values: object) -> Response:
        return as_page(self.html(template, **values), status)


def page_of(site: Site, request: Request) -> Page:
    given = request.query_params
    wanted = re.sub(r"-\w+", "", request.headers.get("accept-language", ""))
    lang = given["lang"] if given.get("lang") in LANGUAGES else preferred(wanted, (site.options.lang, *LANGUAGES))
    depth = request.scope["raw_path"].count(b"/") - request.scope.get("root_path", "").count("/") - 1
    return Page(site, lang or site.options.lang, depth, site.root(request), given)


def as_page(html: str, status: int = 200) -> Response:
    return HTMLResponse(html, status, _HEADERS)


def not_found(site: Site, request: Request, _: object = None) -> Response:
    text = Text("There is no such record or page", "Questa scheda o pagina non esiste")
    return page_of(site, request).render("message.html", 404, message=text)


def as_download(name: str) -> dict[str, str]:
    return {"Content-Disposition": f'attachment; filename="{name}"', "X-Content-Type-Options": "nosniff"}


def css(site: Site) -> str:
    return _templates("it").get_template("site.css").render(colours=site.colours)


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
