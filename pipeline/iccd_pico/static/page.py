"""A page that is a file links to other files, by relative paths that name them."""

import hashlib
import re
from collections.abc import Mapping
from urllib.parse import quote, unquote

from iccd_pico.pages.page import Page
from iccd_pico.pages.site import Site
from iccd_pico.store.facets import FACETS

_LONGEST_NAME = 240  # in bytes, which leaves room for a suffix


def shortened(path: str) -> str:
    """Return a path whose every name fits a file system. One that is too long ends in a digest instead."""

    def fitting(name: str) -> str:
        whole = unquote(name).encode()
        if len(whole) <= _LONGEST_NAME:
            return name
        return f"{quote(whole[:200].decode(errors='ignore'))}_{hashlib.sha256(whole).hexdigest()[:16]}"

    return path if len(path) <= _LONGEST_NAME else "/".join(map(fitting, path.split("/")))


def file_of(path: str, arguments: Mapping[str, object]) -> str:
    """Return the file, spelled as in a link, for an address of the served site.

    A record or a node is a folder with an index.html, so that its IRI leads to it on any web server.
    """
    number = int(str(arguments.get("page") or 1))
    name = "index.html" if number == 1 else f"page-{number}.html"
    kind, key = next(((kind, str(arguments[kind])) for kind in FACETS if arguments.get(kind)), ("", ""))
    if path:
        return "search.html" if path == "search" else f"{shortened(path)}/{name}"
    if not kind:
        return name if number == 1 else f"browse/{name}"
    if node := FACETS[kind].node:
        return f"record/{node}/{shortened(key)}/{name}"
    plain = key if re.fullmatch(r"[\w-]+", key) else key.encode().hex()
    return f"browse/{kind}/{shortened(quote(plain))}/{name}"


class FilePage(Page):
    is_file = True

    def __init__(self, site: Site, path: str = "", /, **arguments: str) -> None:
        self.file = file_of(path, arguments)
        super().__init__(site, site.options.lang, self.file.count("/"), site.dataset.site, arguments)

    def link(self, path: str = "", /, **arguments: object) -> str:
        return self.root + (
            file_of(path, arguments) if arguments or "/" not in path else f"{shortened(path)}/index.html"
        )

    def link_to_turtle(self, path: str) -> str:
        return super().link_to_turtle(shortened(path))
