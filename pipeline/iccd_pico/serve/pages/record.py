"""One record: a page for people, or RDF or PICO for programs."""

from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response

from iccd_pico.graph.turtle import rendered
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Text
from iccd_pico.serve.pages.page import Page, not_found
from iccd_pico.serve.pages.record_page import RecordPage
from iccd_pico.serve.requests import preferred
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.listing import listed
from iccd_pico.write.records import json_ld
from iccd_pico.write.records.pico_xml import pico_document

_MEDIA_TYPES = {"html": "text/html", "ttl": "text/turtle", "jsonld": "application/ld+json", "xml": "application/xml"}
_SUFFIXES = {media: suffix for suffix, media in _MEDIA_TYPES.items()} | {
    "application/json": "jsonld",
    "text/xml": "xml",
}


def record(site: Site, catalogue: Catalogue, request: Request) -> Response:
    name = request.path_params["name"]
    uid, _, suffix = name.rpartition(".")
    if suffix not in _MEDIA_TYPES:
        uid, suffix = name, _SUFFIXES.get(preferred(request.headers.get("accept", ""), list(_SUFFIXES)) or "")
    description = catalogue.index.get(uid)
    if description is None:
        return _absent(site, catalogue, request, uid, name.removeprefix(uid))
    if suffix is None:
        return PlainTextResponse(f"Accept one of: {', '.join(_MEDIA_TYPES.values())}\n", 406)
    if suffix == "html":
        return RecordPage(site, catalogue, request).show(description)
    if suffix == "ttl":
        content = catalogue.namespaces.turtle.encode() + rendered(description, catalogue.base).turtle
    elif suffix == "jsonld":
        nodes = json_ld.json_nodes(rendered(description, catalogue.base).nodes).decode()
        content = (json_ld.opening(catalogue.namespaces.prefixes) + nodes + json_ld.CLOSING).encode()
    else:
        content = pico_document(description, catalogue.namespaces)
    return Response(content, media_type=_MEDIA_TYPES[suffix], headers={"Vary": "Accept"})


def _absent(site: Site, catalogue: Catalogue, request: Request, uid: str, ending: str) -> Response:
    page = Page(site, request)
    if catalogue.index.holds(read_uid(uid)):  # an NCT without its level
        return RedirectResponse(page.link(f"record/{read_uid(uid)}{ending}"), 303)
    if listed(catalogue.index, uid):
        return page.render(
            "message.html", 410, message=Text("This record was removed", "Questa scheda è stata rimossa")
        )
    return not_found(site, request)
