"""Which files in a site's folder are the site's own. Both the name and the content must say so."""

import re
from pathlib import Path

from iccd_pico.model.dataset import DUMP

ROBOTS = "User-agent: *\nDisallow:\n\nSitemap: {}sitemap.xml\n"
TOPS = (
    "record", "browse", "image", "iiif", "search", "pagefind", "index.html", "search.html", "search.js",
    "style.css", "logo.*", DUMP, "dataset.ttl", ".well-known/void", "sitemap.xml", "sitemap-*.xml", "robots.txt",
)  # fmt: skip

_UID = r"(?P<uid>[0-9A-Za-z_-]+-[0-9]+(?:\.[0-9]+)*)"
_IMAGE = r"(?P<image>[0-9a-f]{32})"
_PAGE = r"(?:index|page-[0-9]+)\.html"
_OF_A_RECORD = re.compile(
    rf"(?:record|iiif)/{_UID}(?:/index\.html|/manifest\.json|\.xml|\.ttl|\.jsonld|\.arco\.ttl)"
    rf"|(?:iiif/)?image/{_IMAGE}(?:\.jpg|-small\.jpg|/info\.json|/full/[^/]+/0/default\.jpg)"
)
_NAMED_BY_US = re.compile(
    rf"{re.escape(DUMP)}|iiif/collection(?:-[0-9]+)?\.json"
    r"|search/(?:catalogue|(?:words|cards)-[0-9]+)\.json"
    # Earlier releases wrote these.
    r"|pagefind/(?:pagefind[^/]*|wasm\.[^/]+\.pagefind|(?:filter|fragment|index)/[^/]+\.pf_[a-z]+)"
)
_SIGNS = {
    rf"(?:(?:browse|record)(?:/[^/]+){{0,2}}/)?{_PAGE}|search\.html": rb'href="[./]+style\.css"',
    r"record/[a-z-]+/[^/]+\.ttl|dataset\.ttl|\.well-known/void": rb"w3id\.org/iccd-pico|skos:prefLabel",
    r"sitemap(?:-[0-9]+)?\.xml": rb"<loc>[^<]*/(?:record/[^<]+|sitemap-[0-9]+\.xml)</loc>|<urlset[^>]*/>",
    r"robots\.txt": rb"\A" + ROBOTS.format(r"\S+").replace("*", r"\*").encode() + rb"\Z",
    r"search\.js": rb"Pagefind|an iccd-pico site",
}


def subject_of(name: str) -> tuple[str, str]:
    """Return the UID of the record and the key of the image that a file belongs to. One or both are empty."""
    found = _OF_A_RECORD.fullmatch(name)
    return (found["uid"] or "", found["image"] or "") if found else ("", "")


def is_own(folder: Path, name: str) -> bool:
    """Tell whether a site wrote this file. The logo is not among these, since only the home page can tell it."""
    if _OF_A_RECORD.fullmatch(name) or _NAMED_BY_US.fullmatch(name):
        return True
    sign = next((sign for pattern, sign in _SIGNS.items() if re.fullmatch(pattern, name)), None)
    return sign is not None and bool(re.search(sign, (folder / name).read_bytes()))


def own_logo(folder: Path) -> str:
    """Return the name of the logo that the site's home page shows, or "" if it shows none."""
    home = folder / "index.html"
    found = home.is_file() and re.search(rb'src="\./(logo\.[a-z]+)"', home.read_bytes())
    return found[1].decode() if found else ""
