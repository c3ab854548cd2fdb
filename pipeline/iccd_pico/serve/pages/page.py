"""This module holds what all pages share: the language, the links and the frame."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import jinja2
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, Response

from iccd_pico.model.messages import LANGUAGES, Text
from iccd_pico.serve.requests import preferred
from iccd_pico.serve.site import Site
from iccd_pico.write.reports.html import TEMPLATES, grouped_digits

_OWN_TEMPLATES = Path(__file__).parent / "templates"


def environment(*folders: Path) -> jinja2.Environment:
    """Return a template environment that looks in these folders, and then in the site's own."""
    loader = jinja2.FileSystemLoader([*folders, _OWN_TEMPLATES, TEMPLATES])
    return jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, auto_reload=False)


_TEMPLATES = environment()
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self' http: https: data:; "
    "form-action 'self'",
    "X-Content-Type-Options": "nosniff",
    "Vary": "Accept, Accept-Language",
}


class Page:
    def __init__(self, site: Site, request: Request) -> None:
        self.site = site
        self.given = dict(request.query_params)
        self.chosen_lang = self.given["lang"] if self.given.get("lang") in LANGUAGES else None
        wanted = re.sub(r"-\w+", "", request.headers.get("accept-language", ""))
        self.lang = self.chosen_lang or preferred(wanted, (site.options.lang, *LANGUAGES)) or site.options.lang
        depth = request.scope["raw_path"].count(b"/") - request.scope.get("root_path", "").count("/") - 1
        # Links are relative, so the site works under any path of a proxy.
        self.root = "../" * depth or "./"

    def link(self, path: str = "", /, **arguments: object) -> str:
        """Return a relative link. A language that was chosen goes along in it, so no cookie is needed."""
        query = urlencode({name: value for name, value in ({"lang": self.chosen_lang} | arguments).items() if value})
        return self.root + path + ("?" + query if query else "")

    def number(self, name: str) -> int:
        """Return the value of an argument that counts from 1."""
        value = self.given.get(name, "")
        return max(1, int(value)) if value.isdecimal() and len(value) < 9 else 1

    def render(self, template: str, status: int = 200, **values: object) -> Response:
        other = "en" if self.lang == "it" else "it"
        text = _TEMPLATES.get_template(template).render(
            page=self,
            lang=self.lang,
            link=self.link,
            t=lambda en, it: Text(en, it).say(self.lang),
            number=lambda n: grouped_digits(n, self.lang),
            other_lang=other,
            other_lang_link="?" + urlencode(self.given | {"lang": other}),
            **values,
        )
        return HTMLResponse(text, status, _HEADERS)


def not_found(site: Site, request: Request, _: object = None) -> Response:
    text = Text("There is no such record or page", "Questa scheda o pagina non esiste")
    return Page(site, request).render("message.html", 404, message=text)


def as_download(name: str) -> dict[str, str]:
    return {"Content-Disposition": f'attachment; filename="{name}"', "X-Content-Type-Options": "nosniff"}


@cache
def _css() -> str:
    return _TEMPLATES.get_template("site.css").render()


def style(_: Request) -> Response:
    return Response(_css(), media_type="text/css", headers={"Cache-Control": "max-age=3600"})


def model_picture(_: Request) -> Response:
    return FileResponse(_OWN_TEMPLATES / "model.svg", media_type="image/svg+xml")
