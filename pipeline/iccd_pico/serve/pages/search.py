"""These pages search and browse the catalogue."""

from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from iccd_pico.model.description import Description
from iccd_pico.model.messages import Text
from iccd_pico.serve.pages.cards import Card, card_of
from iccd_pico.serve.pages.charts import Choice, areas_of, bars_of
from iccd_pico.serve.pages.page import Page, not_found
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.search import CountedTerm, Search, count_terms, orders_of, uids_of
from iccd_pico.store.facets import ASSOCIATED, FACETS, terms_of

_RECORDS_A_PAGE = 20
_TERMS_BESIDE = 6
_TERMS_A_PAGE = 300
_DRAWN = ("province", "century")
_ORDER_NAMES = {
    "relevance": Text("relevance", "pertinenza"),
    "title": Text("title", "titolo"),
    "date": Text("date", "data"),
}
_KIND_OF_NODE = {"agent": "author", "municipality": "municipality", "region": "region"}
_NOT_OWN = Text("not the author's own", "non di mano dell'autore")


class SearchPage(Page):
    def __init__(self, site: Site, catalogue: Catalogue, request: Request) -> None:
        super().__init__(site, request)
        chosen = {kind: self.given[kind] for kind in FACETS if self.given.get(kind)}
        self.search = Search(self.given.get("q", "")[:500], tuple(chosen.items()))
        sort = self.given["sort"] if self.given.get("sort") in orders_of(catalogue) else ""
        self.order = sort or "relevance"
        self.arguments = {"q": self.search.text} | chosen | {"sort": sort}
        self.terms = count_terms(catalogue, self.search)
        self.total = sum(term.records for term in self.terms if term.kind == "type")  # a record has exactly one

    def of_kind(self, kind: str) -> list[CountedTerm]:
        return [term for term in self.terms if term.kind == kind and term.key]

    def changed(self, **arguments: str) -> str:
        return self.link("", **self.arguments | arguments)

    def choice(self, term: CountedTerm) -> Choice:
        name = self.site.term_name(term.kind, term.key, term.label, self.lang)
        return Choice(name, self.changed(**{term.kind: term.key}), term.records)

    def undoing(self, kind: str, key: str) -> Choice:
        label = next((term.label for term in self.of_kind(kind) if term.key == key), "")
        name = self.site.term_name(kind, key, label or key, self.lang) if label or kind != "century" else key
        return Choice(f"{FACETS[kind].name.say(self.lang)}: {name}", self.changed(**{kind: ""}))

    def card(self, record: Description) -> Card:
        author = self.arguments.get("author")
        is_associated = author and (ASSOCIATED, author) in [term[:2] for term in terms_of(record)]
        return card_of(record, self)._replace(note=_NOT_OWN.say(self.lang) if is_associated else "")


def search(site: Site, catalogue: Catalogue, request: Request) -> Response:
    page = SearchPage(site, catalogue, request)
    start = (page.number("page") - 1) * _RECORDS_A_PAGE
    uids = uids_of(catalogue, page.search, page.order, start, _RECORDS_A_PAGE) if start < page.total else []
    facets = []
    for kind in FACETS:
        if (terms := page.of_kind(kind)) and kind not in (*page.arguments, *_DRAWN):
            more = page.link(f"browse/{kind}", **page.arguments) if len(terms) > _TERMS_BESIDE else ""
            facets.append((FACETS[kind].name, list(map(page.choice, terms[:_TERMS_BESIDE])), more, len(terms)))
    words = [Choice(f"“{page.search.text}”", page.changed(q=""))] if page.search.text.strip() else []
    return page.render(
        "search.html",
        cards=[page.card(each) for each in map(catalogue.index.get, uids) if each],
        facets=facets,
        areas=areas_of(page.of_kind("province"), page.choice),
        bars=bars_of(page.of_kind("century"), page.choice),
        orders={order: _ORDER_NAMES[order] for order in orders_of(catalogue)},
        associated=sum(term.records for term in page.of_kind(ASSOCIATED) if term.key == page.arguments.get("author")),
        chosen=words + [page.undoing(kind, key) for kind, key in page.search.chosen],
        path="",
        pages=-(-page.total // _RECORDS_A_PAGE),
    )


def browse(site: Site, catalogue: Catalogue, request: Request) -> Response:
    kind = request.path_params["kind"]
    if kind not in FACETS:
        return not_found(site, request)
    page = SearchPage(site, catalogue, request)
    terms = sorted(page.of_kind(kind), key=lambda term: (int(term.key) if kind == "century" else 0, term.key))
    start = (page.number("page") - 1) * _TERMS_A_PAGE
    return page.render(
        "browse.html",
        name=FACETS[kind].name,
        choices=list(map(page.choice, terms[start : start + _TERMS_A_PAGE])),
        path=f"browse/{kind}",
        pages=-(-len(terms) // _TERMS_A_PAGE),
    )


def shared_node(site: Site, request: Request) -> Response:
    """Lead from the IRI of an agent or a place to its records."""
    kind = _KIND_OF_NODE.get(request.path_params["kind"])
    if kind is None:
        return not_found(site, request)
    return RedirectResponse(Page(site, request).link("", **{kind: quote(request.path_params["key"], safe="")}), 303)
