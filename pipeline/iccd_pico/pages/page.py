"""What all pages share: the language, the links and the frame."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import jinja2

from iccd_pico.model.dataset import licence_name
from iccd_pico.model.messages import LANGUAGES
from iccd_pico.pages.site import Site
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


class Page:
    """A page knows its language and where it stands. Its links are relative, so the site works under any path."""

    is_file = False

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

    def start(self, pages: int, a_page: int) -> int:
        """Return how many items come before this page. A page past the last becomes the last."""
        if self.number("page") > max(1, pages):
            self.given["page"] = str(max(1, pages))
        return (self.number("page") - 1) * a_page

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


def css(site: Site) -> str:
    return _templates("it").get_template("site.css").render(colours=site.colours)
