"""One record is served as a page for people, or as RDF or PICO for programs."""

from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Text
from iccd_pico.serve.pages.page import as_page, not_found, page_of
from iccd_pico.serve.pages.record_page import RecordPage
from iccd_pico.serve.requests import preferred
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.listing import listed
from iccd_pico.write.records.formats import OF_THE_SITE

_MEDIA_TYPES = {"html": "text/html"} | {suffix: each.media_type for suffix, each in OF_THE_SITE.items()}
# Of two formats with one media type, the first in the list answers for it.
_SUFFIXES = {media: next(s for s in _MEDIA_TYPES if _MEDIA_TYPES[s] == media) for media in _MEDIA_TYPES.values()}
_SUFFIXES |= {"application/json": "jsonld", "text/xml": "xml"}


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
    content = OF_THE_SITE[suffix].document(Rendered(description, catalogue.base), site.context(catalogue))
    return Response(content, media_type=_MEDIA_TYPES[suffix], headers={"Vary": "Accept"})


def _absent(site: Site, catalogue: Catalogue, request: Request, uid: str, ending: str) -> Response:
    page = page_of(site, request)
    if catalogue.index.holds(read_uid(uid)):  # an NCT without its level
        return RedirectResponse(page.link(f"record/{read_uid(uid)}{ending}"), 303)
    if listed(catalogue.index, uid):
        return page.render(
            "message.html", 410, message=Text("This record was removed", "Questa scheda è stata rimossa")
        )
    return not_found(site, request)
