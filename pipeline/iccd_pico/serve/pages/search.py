"""Search and browse."""

from typing import NamedTuple
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from iccd_pico.model.messages import Text
from iccd_pico.serve.pages.matches import KINDS, Search, Term, terms_of, uids_of
from iccd_pico.serve.pages.page import Page, not_found
from iccd_pico.serve.pages.record import images_of, outline_of
from iccd_pico.serve.site import Site
from iccd_pico.store.catalogue import Catalogue
from iccd_pico.store.entry import facets_of

_RECORDS_A_PAGE = 20
_TERMS_BESIDE = 8
_TERMS_A_PAGE = 300
_KIND_NAMES = {
    "type": Text("Type", "Tipo"),
    "region": Text("Region", "Regione"),
    "municipality": Text("Municipality", "Comune"),
    "author": Text("Author", "Autore"),
    "century": Text("Century", "Secolo"),
}
_KIND_OF_NODE = {"agent": "author", "municipality": "municipality", "region": "region"}


class _Choice(NamedTuple):
    name: str
    link: str
    records: int = 0


class _SearchPage(Page):
    def __init__(self, site: Site, catalogue: Catalogue, request: Request) -> None:
        super().__init__(site, request)
        chosen = {kind: self.given[kind] for kind in KINDS if self.given.get(kind)}
        self.search = Search(self.given.get("q", "")[:500], tuple(chosen.items()))
        self.arguments = {"q": self.search.text} | chosen
        self.terms = terms_of(catalogue, self.search)

    def of_kind(self, kind: str) -> list[Term]:
        return [term for term in self.terms if term.kind == kind and term.key]

    def choice(self, term: Term) -> _Choice:
        name = self.site.term_name(term.kind, term.key, term.label, self.lang)
        return _Choice(name, self.link("", **self.arguments | {term.kind: term.key}), term.records)

    def undoing(self, kind: str, key: str) -> _Choice:
        name = next((self.choice(term).name for term in self.of_kind(kind) if term.key == key), key)
        return _Choice(f"{_KIND_NAMES[kind].say(self.lang)}: {name}", self.link("", **self.arguments | {kind: ""}))


def _in_order(terms: list[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: (int(term.key) if term.kind == "century" else 0, term.key))


def search(site: Site, catalogue: Catalogue, request: Request) -> Response:
    page = _SearchPage(site, catalogue, request)
    total = sum(term.records for term in page.terms if term.kind == "type")  # a record has exactly one
    start = (page.number("page") - 1) * _RECORDS_A_PAGE
    uids = uids_of(catalogue, page.search, start, _RECORDS_A_PAGE) if start < total else []
    author = page.arguments.get("author")
    facets = []
    for kind in KINDS:
        terms = page.of_kind(kind)
        shown = _in_order(terms[:_TERMS_BESIDE]) if kind == "century" else terms[:_TERMS_BESIDE]
        if terms and kind not in page.arguments:
            more = page.link(f"browse/{kind}", **page.arguments) if len(terms) > len(shown) else ""
            facets.append((_KIND_NAMES[kind], list(map(page.choice, shown)), more, len(terms)))
    return page.render(
        "search.html",
        total=total,
        hits=[(each, outline_of(each), images_of(each)[0]) for each in map(catalogue.index.get, uids) if each],
        facets=facets,
        associated=sum(term.records for term in page.of_kind("associated") if term.key == author),
        is_associated=lambda record: ("associated", author) in [facet[:2] for facet in facets_of(record)],
        chosen=[page.undoing(kind, key) for kind, key in page.search.chosen],
        path="",
        pages=-(-total // _RECORDS_A_PAGE),
    )


def browse(site: Site, catalogue: Catalogue, request: Request) -> Response:
    kind = request.path_params["kind"]
    if kind not in KINDS:
        return not_found(site, request)
    page = _SearchPage(site, catalogue, request)
    terms = _in_order(page.of_kind(kind))
    start = (page.number("page") - 1) * _TERMS_A_PAGE
    return page.render(
        "browse.html",
        name=_KIND_NAMES[kind],
        choices=list(map(page.choice, terms[start : start + _TERMS_A_PAGE])),
        path=f"browse/{kind}",
        pages=-(-len(terms) // _TERMS_A_PAGE),
    )


def shared_node(site: Site, request: Request) -> Response:
    """The IRI of an agent or a place leads to its records."""
    kind = _KIND_OF_NODE.get(request.path_params["kind"])
    if kind is None:
        return not_found(site, request)
    return RedirectResponse(Page(site, request).link("", **{kind: quote(request.path_params["key"], safe="")}), 303)
