"""A record or a node is served as a page for people, or as RDF or PICO for programs."""

from urllib.parse import quote

from pyoxigraph import RdfFormat
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response

from iccd_pico.derive.shared_nodes import current_key
from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Text
from iccd_pico.pages.cards import Card, card_of
from iccd_pico.pages.node import WORKS_A_PAGE, NodePage
from iccd_pico.pages.record import RecordPage
from iccd_pico.pages.site import Site
from iccd_pico.serve.requests import preferred
from iccd_pico.serve.responses import as_page, not_found, page_of
from iccd_pico.store.embedded import nodes
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.listing import listed
from iccd_pico.store.facets import FACETS
from iccd_pico.write.records.formats import OF_THE_SITE, offered_for

_MEDIA_TYPES = {"html": "text/html"} | {suffix: each.media_type for suffix, each in OF_THE_SITE.items()}
# Of two formats with one media type, the first in the list answers for it.
_SUFFIXES = {media: next(s for s in _MEDIA_TYPES if _MEDIA_TYPES[s] == media) for media in _MEDIA_TYPES.values()}
_SUFFIXES |= {"application/json": "jsonld", "text/xml": "xml"}
_SYNTAXES = {
    "text/turtle": RdfFormat.TURTLE,
    "application/ld+json": RdfFormat.JSON_LD,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/rdf+xml": RdfFormat.RDF_XML,
}
_NODE_SUFFIXES = {"ttl": "text/turtle", "jsonld": "application/ld+json", "html": "text/html"}


def record(site: Site, catalogue: Catalogue, request: Request) -> Response:
    name = request.path_params["name"]
    suffix = max((each for each in _MEDIA_TYPES if name.endswith("." + each)), key=len, default=None)
    uid = name.removesuffix(f".{suffix}")
    if suffix is None:
        suffix = _SUFFIXES.get(preferred(request.headers.get("accept", ""), list(_SUFFIXES)) or "")
    description = catalogue.index.get(uid)
    if description is None:
        return _absent(site, catalogue, request, uid, name.removeprefix(uid))
    if suffix is None:
        return PlainTextResponse(f"Accept one of: {', '.join(_MEDIA_TYPES.values())}\n", 406)
    if suffix == "html":
        return as_page(RecordPage(page_of(site, request), catalogue).html(description))
    if suffix not in offered_for(description):
        return not_found(site, request)
    content = OF_THE_SITE[suffix].document(Rendered(description, catalogue.base), site.context(catalogue))
    return Response(content, media_type=_MEDIA_TYPES[suffix], headers={"Vary": "Accept"})


def _absent(site: Site, catalogue: Catalogue, request: Request, uid: str, ending: str) -> Response:
    page = page_of(site, request)
    if catalogue.index.holds(read_uid(uid)):  # an NCT without its level
        return RedirectResponse(page.link(f"record/{read_uid(uid)}{ending}"), 303)
    if listed(catalogue.index, uid):
        return as_page(
            page.html("message.html", message=Text("This record was removed", "Questa scheda è stata rimossa")), 410
        )
    return not_found(site, request)


def node(site: Site, catalogue: Catalogue, request: Request) -> Response:
    page, folder = page_of(site, request), request.path_params["kind"]
    name, _, suffix = request.path_params["key"].partition(".")
    key = quote(name, safe="")
    if not nodes.has_nodes(catalogue.index):
        facet = next((name for name, each in FACETS.items() if each.node == folder), "")
        return RedirectResponse(page.link("", **{facet: key}), 303) if facet else not_found(site, request)
    found = NodePage(catalogue, f"{folder}/{key}")
    if not found.triples and nodes.turtle_of(catalogue, moved := f"{folder}/{current_key(key)}"):
        return RedirectResponse(page.link(f"record/{moved}{suffix and '.' + suffix}"), 301)
    if not found.triples or suffix not in ("", *_NODE_SUFFIXES):
        return not_found(site, request)
    media_type = _NODE_SUFFIXES.get(suffix) or preferred(request.headers.get("accept", ""), ["text/html", *_SYNTAXES])
    if media_type in _SYNTAXES:
        return Response(found.rdf(_SYNTAXES[media_type]), media_type=media_type, headers={"Vary": "Accept"})

    def card(uid: str) -> Card:
        record = catalogue.index.get(uid)
        assert record
        return card_of(record, page)

    return as_page(found.html(page, found.works(page.start(found.pages, WORKS_A_PAGE), WORKS_A_PAGE), card))
