"""These pages search and browse the catalogue."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from iccd_pico.model.description import Description
from iccd_pico.model.messages import Text
from iccd_pico.pages.cards import Card, card_of
from iccd_pico.pages.charts import Choice, areas_of, bars_of
from iccd_pico.pages.excerpt import excerpt_of
from iccd_pico.pages.node import node_name
from iccd_pico.pages.page import Page
from iccd_pico.pages.understood import century_of, filters_of
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.facet_index import CountedTerm, Counts
from iccd_pico.store.embedded.search import Matches, Search
from iccd_pico.store.facets import ASSOCIATED, FACETS, LINKED, terms_of
from iccd_pico.store.words import sort_key

TERMS_A_PAGE = 300

_RECORDS_A_PAGE = 20
_TERMS_BESIDE = 6
_DRAWN = ("province", "century")
_ORDER_NAMES = {
    "relevance": Text("relevance", "pertinenza"),
    "title": Text("title", "titolo"),
    "date": Text("date", "data"),
}
_NOT_OWN = Text("not the author's own", "non di mano dell'autore")


class Listing(NamedTuple):
    """A listing is a page with what was asked for on it, and with the facets of what that finds."""

    page: Page
    arguments: Mapping[str, str]
    counts: Counts
    linked: str = ""  # the name of the node to which the records are linked

    def of_kind(self, kind: str) -> list[CountedTerm]:
        return [term for term in self.counts.get(kind, ()) if term.key]

    def changed(self, **arguments: str) -> str:
        return self.page.link("", **{**self.arguments, **arguments})

    def choice(self, term: CountedTerm) -> Choice:
        name = self.page.site.term_name(term.kind, term.key, term.label, self.page.lang)
        return Choice(name, self.changed(**{term.kind: term.key}), term.records)

    def undoing(self, kind: str) -> Choice:
        key, lang = self.arguments[kind], self.page.lang
        label = next((term.label for term in self.of_kind(kind) if term.key == key), "")
        name = self.page.site.term_name(kind, key, label or key, lang) if label or kind != "century" else key
        return Choice(f"{FACETS[kind].name.say(lang)}: {name}", self.changed(**{kind: ""}))

    def results(
        self, cards: list[Card], total: int, a_page: int, understood: Sequence[Choice] = (), **values: object
    ) -> str:
        facets = []
        for kind in FACETS:
            if (terms := self.of_kind(kind)) and kind not in (*self.arguments, *_DRAWN):
                more = self.page.link(f"browse/{kind}", **self.arguments) if len(terms) > _TERMS_BESIDE else ""
                facets.append((FACETS[kind].name, list(map(self.choice, terms[:_TERMS_BESIDE])), more, len(terms)))
        words = list(understood)
        words += [Choice(self.linked, self.changed(**{LINKED: ""}))] if LINKED in self.arguments else []
        return self.page.html(
            "search.html",
            arguments=self.arguments,
            changed=self.changed,
            total=total,
            cards=cards,
            facets=facets,
            areas=areas_of(self.of_kind("province"), self.choice) if facets else [],
            bars=bars_of(self.of_kind("century"), self.choice) if facets else [],
            associated=sum(
                each.records for each in self.of_kind(ASSOCIATED) if each.key == self.arguments.get("author")
            ),
            chosen=words + [self.undoing(kind) for kind in FACETS if kind in self.arguments],
            path="",
            pages=-(-total // a_page),
            **values,
        )

    def terms(self, kind: str) -> str:
        def order(term: CountedTerm) -> tuple[int, str]:
            name = self.page.site.term_name(kind, term.key, term.label, self.page.lang)
            return int(term.key) if kind == "century" else 0, sort_key(name)

        terms = sorted(self.of_kind(kind), key=order)
        pages = -(-len(terms) // TERMS_A_PAGE)
        start = self.page.start(pages, TERMS_A_PAGE)
        return self.page.html(
            "browse.html",
            arguments=self.arguments,
            name=FACETS[kind].name,
            choices=list(map(self.choice, terms[start : start + TERMS_A_PAGE])),
            path=f"browse/{kind}",
            pages=pages,
        )


class Asked:
    """The search that a request asks for."""

    def __init__(self, page: Page, catalogue: Catalogue) -> None:
        chosen = {kind: page.given[kind] for kind in (*FACETS, LINKED) if page.given.get(kind)}
        text = page.given.get("q", "")[:500]
        self.matches = Matches(catalogue, Search(text, tuple(chosen.items())))
        sort = page.given["sort"] if page.given.get("sort") in self.matches.orders else ""
        self.order = sort or "relevance"
        self.arguments = {"q": text} | chosen | {"sort": sort}


def results_page(page: Page, catalogue: Catalogue) -> str:
    asked = Asked(page, catalogue)
    matches, author, words = asked.matches, asked.arguments.get("author"), asked.matches.words

    def card(record: Description) -> Card:
        is_associated = author and (ASSOCIATED, author) in [term[:2] for term in terms_of(record)]
        note = _NOT_OWN.say(page.lang) if is_associated else ""
        return card_of(record, page)._replace(note=note, excerpt=excerpt_of(record, words) if words else ())

    uids = matches.uids(asked.order, page.start(-(-matches.total // _RECORDS_A_PAGE), _RECORDS_A_PAGE), _RECORDS_A_PAGE)
    listing = Listing(page, asked.arguments, matches.counts, node_name(catalogue, asked.arguments.get(LINKED, "")))
    understood = filters_of(asked.arguments["q"], matches.terms, page)
    centuries = {str(century_of(term.years)) for term in matches.terms if term.years and century_of(term.years)}
    in_the_bar = sum(term.records for term in listing.of_kind("century") if term.key in centuries)
    return listing.results(
        [card(each) for each in map(catalogue.index.get, uids) if each],
        matches.total,
        _RECORDS_A_PAGE,
        [Choice(name, listing.changed(q=rest)) for name, rest in understood],
        orders={order: _ORDER_NAMES[order] for order in matches.orders},
        order=asked.order,
        suggestion="" if matches.total else matches.suggestion(),
        approximate=matches.approximate,
        beside_the_bar=matches.total - in_the_bar if centuries else 0,
    )


def terms_page(page: Page, catalogue: Catalogue, kind: str) -> str:
    asked = Asked(page, catalogue)
    return Listing(page, asked.arguments, asked.matches.counts).terms(kind)
