"""The user's URL templates are checked and filled here."""

import re
from collections.abc import Callable, Container
from urllib.parse import quote

from iccd_pico.model.addresses import site_root
from iccd_pico.model.codes import code_of
from iccd_pico.model.image import image_path
from iccd_pico.model.messages import SetupError
from iccd_pico.model.names import encode_url
from iccd_pico.tables.registry import Registry

_OWN_NAMES = ("UID", "NCT", "FILE")


class UrlTemplate:
    def __init__(self, option: str, template: str, registry: Registry) -> None:
        pieces = re.split(r"\{([^{}]*)\}", template.strip())
        self._texts = [encode_url(text) for text in pieces[::2]]
        self.names = [code_of(name) for name in pieces[1::2]]
        unknown = [name for name in self.names if name not in _OWN_NAMES and name not in registry.fields]
        if unknown or any(brace in text for text in pieces[::2] for brace in "{}"):
            raise SetupError(
                f"{option}: braces must hold UID, NCT, FILE or an ICCD field, as in {{FTAN}}; found '{template}'",
                f"{option}: le graffe devono contenere UID, NCT, FILE o un campo ICCD, come {{FTAN}}; "
                f"trovato '{template}'",
            )

    def fill(self, value_of: Callable[[str], str]) -> str:
        """Return the URL, or "" if the record lacks a value that it names."""
        url = self._texts[0]
        for name, text in zip(self.names, self._texts[1:], strict=True):
            value = value_of(name)
            if not value:
                return ""
            url += quote(value, safe="") + text
        return url


def own_image_urls(public_url: str | None, key: str, templates: Container[str]) -> dict[str, str]:
    """Return the addresses of a store's image on its own site, for the links that have no template."""
    if not (key and public_url):
        return {}
    root = site_root(public_url)
    urls = {"@preview-url": root + image_path(key, is_thumbnail=True), "@image-url": root + image_path(key)}
    return {source: url for source, url in urls.items() if source not in templates}
