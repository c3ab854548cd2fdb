"""Namespaces, prefixed names, IRIs and Turtle terms."""

import json
import re
from collections.abc import Mapping
from json.encoder import encode_basestring as quoted  # a JSON string is also a Turtle string
from urllib.parse import quote

import pyoxigraph

from iccd_pico.model.caching import cached

__all__ = ["quoted"]

DEFAULT_BASE = "https://example.org/iccd/"
OURS = "https://w3id.org/iccd-pico/"

PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "dcmitype": "http://purl.org/dc/dcmitype/",
    "pico": "http://purl.org/pico/1.0/",
    "iccd": "http://purl.org/pico/iccd/3.00/",
    "ip": OURS + "ns#",
    "st": OURS + "statement#",
    "field": OURS + "field#",
}
COMMON_PREFIXES = ("pico:", "iccd:", "dcterms:")
"""These are the prefixes of the schemes that belong to no one type."""

SH = "http://www.w3.org/ns/shacl#"
SHAPE = OURS + "shapes#"
PROV = "http://www.w3.org/ns/prov#"
OAI = "http://www.openarchives.org/OAI/2.0/"
XSI = "http://www.w3.org/2001/XMLSchema-instance"

_SIMPLE_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_LAST_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*$")
_HAS_HOST = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*://[^/ ]")
_LONE_PERCENT = re.compile(r"%(?![0-9A-Fa-f]{2})")


class Namespaces:
    """The prefixes in force: the fixed ones, and one for each mapping's schemes."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = dict(prefixes)
        self.by_iri = {iri: prefix for prefix, iri in prefixes.items()}
        self.turtle = turtle_prefixes(prefixes)

    def name(self, namespace: str, local: str) -> str:
        prefix = self.by_iri.get(namespace)
        return f"{prefix}:{local}" if prefix and _SIMPLE_NAME.fullmatch(local) else f"{{{namespace}}}{local}"

    @cached
    def name_of(self, iri: str) -> str:
        """Return the name for an IRI, or "" if XML could not spell it."""
        local = _LAST_NAME.search(iri[-200:])
        return self.name(iri[: -len(local[0])], local[0]) if local else ""

    def split(self, name: str) -> tuple[str, str]:
        """Return a name's namespace and local part."""
        if name[0] == "{":
            namespace, _, local = name[1:].rpartition("}")
            return namespace, local
        prefix, _, local = name.partition(":")
        return self.prefixes[prefix], local


def iri_of(name: str) -> str:
    """Return the IRI of a name that has one of the fixed prefixes."""
    prefix, _, local = name.partition(":")
    return PREFIXES[prefix] + local


def turtle_prefixes(prefixes: Mapping[str, str]) -> str:
    return "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items())


@cached
def local_name(name: str) -> str:
    return name.rpartition("}" if name[0] == "{" else ":")[2]


@cached
def name_term(name: str) -> str:
    """Return the Turtle term for a prefixed or `{namespace}local` name."""
    if name[0] != "{":
        return name
    iri = encode_url(name[1:].replace("}", ""))
    return f"<{iri}>" if is_iri(iri) else f"<urn:x-name:{quote(name, safe='')}>"


def literal(text: str, lang: str = "") -> str:
    return f"{quoted(text)}@{lang}" if lang else quoted(text)


def plain(term: str) -> str:
    """Return the text of a literal, or the IRI, from an N-Triples term."""
    if term.startswith('"'):
        written = term[: term.rindex('"') + 1]
        text: str = json.loads(written, strict=False) if "\\" in written else written[1:-1]
        return text
    return term.removeprefix("<").removesuffix(">")


def encode_url(url: str) -> str:
    """Percent-encode what no URL may hold, and leave the rest as it was written."""
    return _LONE_PERCENT.sub("%25", quote(url, safe="%/:?#[]@!$&'()*+,;=~"))


def is_iri(text: str) -> bool:
    try:
        pyoxigraph.NamedNode(text)
    except ValueError:
        return False
    return True


def absolute_iri(url: str) -> str:
    """Return the URL as an IRI that every parser takes, or "" if it is not absolute."""
    if not _HAS_HOST.match(url):
        return ""
    if is_iri(url):
        return url
    encoded = encode_url(url).replace("[", "%5B").replace("]", "%5D")
    return encoded if is_iri(encoded) else ""


def is_web_address(text: str) -> bool:
    """Tell whether a text may become a link or an image. A record could as well hold a javascript: URL."""
    return text.lower().startswith(("http://", "https://"))
