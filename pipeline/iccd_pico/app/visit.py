"""A visit is one request, with the workspace that it is about."""

import re
from pathlib import Path
from urllib.parse import urlencode

from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from iccd_pico.app.advice import without_flags
from iccd_pico.app.answers import SHOWN, Form, Refusal
from iccd_pico.app.choice_names import choice_name
from iccd_pico.app.work_folder import RESTRICTED, suggested_folder
from iccd_pico.app.workspace import Workspace
from iccd_pico.model.finding import SEVERITIES
from iccd_pico.model.messages import LANGUAGES, Text, locale_language
from iccd_pico.pages.page import environment
from iccd_pico.serve.requests import preferred
from iccd_pico.write.reports.html import grouped_digits

FILES = Path(__file__).parent / "templates"

TEMPLATES = environment(FILES)
_OWN_ONLY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self' data:; "
    " form-action 'self'"
)


class Visit:
    def __init__(self, workspace: Workspace, request: Request, form: Form) -> None:
        self.workspace, self.request, self.form = workspace, request, form
        self.given, self.said = dict(request.query_params), dict(form)
        self.root: str = request.scope["root_path"] + "/"
        if self.given.get("lang") in LANGUAGES:
            workspace.lang = self.given["lang"]
        wanted = re.sub(r"-\w+", "", request.headers.get("accept-language", ""))
        self.lang = workspace.lang or preferred(wanted, (locale_language(), *LANGUAGES)) or locale_language()

    def link(self, path: str = "", /, **arguments: object) -> str:
        query = urlencode({name: value for name, value in arguments.items() if value})
        return self.root + path + ("?" + query if query else "")

    def to(self, path: str = "", /, **arguments: object) -> Response:
        return RedirectResponse(self.link(path, **arguments), 303)

    def refusal_of(self, form: str) -> Refusal:
        """Return what was refused on this form, which is nothing if the last refusal was on another."""
        refusal = self.workspace.refusal
        return refusal if refusal and refusal.form == form else Refusal(form, {}, {})

    def render(self, template: str, **values: object) -> Response:
        text = TEMPLATES.get_template(template).render(
            workspace=self.workspace,
            given=self.given,
            lang=self.lang,
            link=self.link,
            t=lambda en, it: Text(en, it).say(self.lang),
            say=lambda text: without_flags(text, self.lang),
            number=lambda n: grouped_digits(n, self.lang),
            other_lang_link="?" + urlencode(self.given | {"lang": "en" if self.lang == "it" else "it"}),
            severities=SEVERITIES,
            was=SHOWN,
            choice_name=lambda choice: choice_name(choice, self.lang),
            suggested_folder=suggested_folder,
            restricted=RESTRICTED,
            **values,
        )
        return HTMLResponse(text, headers={"Content-Security-Policy": _OWN_ONLY})
