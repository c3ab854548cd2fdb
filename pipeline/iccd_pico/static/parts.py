"""A site is written in parts, which workers can take: some records, some nodes, or some lists."""

import gzip
import json
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from pyoxigraph import RdfFormat

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.description import Description
from iccd_pico.model.image import image_path, manifest_path
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import SiteOptions
from iccd_pico.pages.cards import Card, card_of
from iccd_pico.pages.iiif import Documents, Json
from iccd_pico.pages.node import WORKS_A_PAGE, NodePage
from iccd_pico.pages.record import RecordPage
from iccd_pico.pages.search import Listing
from iccd_pico.pages.site import Site
from iccd_pico.static.folder import SiteFolder
from iccd_pico.static.page import FilePage, shortened
from iccd_pico.store.embedded import listing, nodes
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.facet_index import CountedTerm, Counts, all_counts
from iccd_pico.store.embedded.index import Generation
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.triples import stored_turtle
from iccd_pico.system.disk import DiskMap
from iccd_pico.write.records.formats import offered_for


class Plan(NamedTuple):
    store: Path
    generation: Generation
    output: Path
    is_new: bool
    options: SiteOptions
    cards: str  # the file in which the records' cards wait for the lists


class Part(NamedTuple):
    """A part has one of these three."""

    ids: tuple[int, int] | None = None
    nodes: tuple[str, ...] = ()
    term: CountedTerm | None = None


class Done(NamedTuple):
    names: list[str]
    changed: int
    cards: list[Card]
    dump: bytes


def as_json(document: Json) -> str:
    return json.dumps(document, ensure_ascii=False)


def compressed(turtle: bytes) -> bytes:
    """Return one member of a gzip file. It has no time in it, so the same data gives the same bytes."""
    return gzip.compress(turtle, 3, mtime=0)


class PartWriter:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._mothers: dict[str, Card] = {}
        self._site = Site(StoreFolder(plan.store), plan.options)

    def __call__(self, part: Part) -> Done:
        self._folder = SiteFolder(self._plan.output, self._plan.is_new)
        cards, dump = list[Card](), b""
        with (
            self._site.catalogue() as catalogue,
            closing(DiskMap[Card]("" if part.ids else self._plan.cards)) as self._cards,
        ):
            if catalogue.generation != self._plan.generation:
                raise SetupError(
                    "the store changed while the site was written: run the same command again",
                    "l'archivio è cambiato durante la scrittura del sito: ripetere lo stesso comando",
                )
            if part.ids:
                records = list(listing.records_between(catalogue.index, *part.ids))
                rendered = [Rendered(each, catalogue.base) for each in records]
                cards = [self._record(catalogue, each) for each in rendered]
                dump = compressed(stored_turtle(rendered, catalogue.namespaces))
            for path in part.nodes:
                self._node(catalogue, path)
            if term := part.term:
                self._list(catalogue, term)
        return Done(self._folder.names, self._folder.changed, cards, dump)

    def _page(self, path: str = "", /, **arguments: str) -> FilePage:
        return FilePage(self._site, path, **arguments)

    def _put_page(self, page: FilePage, html: str) -> None:
        self._folder.put(unquote(page.file), html)

    def _card(self, uid: str) -> Card:
        card = self._cards.get(uid)
        assert card
        return card

    def _record(self, catalogue: Catalogue, rendered: Rendered) -> Card:
        record, context = rendered.description, self._site.context(catalogue)
        page = self._page(f"record/{record.uid}")
        self._put_page(page, RecordPage(page, catalogue, self._mothers).html(record))
        for suffix, format_ in offered_for(record).items():
            self._folder.put(f"record/{record.uid}.{suffix}", format_.document(rendered, context))
        if record.images:
            self._images(catalogue, record)
        return card_of(record, page)

    def _images(self, catalogue: Catalogue, record: Description) -> None:
        root, put = self._site.dataset.site, self._folder.put
        documents = Documents(self._site, catalogue, root)
        for key in record.images:
            small, large = (catalogue.index.image(key, is_thumbnail) or b"" for is_thumbnail in (True, False))
            put(image_path(key, is_thumbnail=True), small)
            put(image_path(key), large)
            if root:  # IIIF needs whole addresses
                sizes = documents.sizes(key)
                put(f"iiif/image/{key}/info.json", as_json(documents.information(key, sizes)))
                for size, jpeg in {str(sizes[0]): small, str(sizes[1]): large, "max": large}.items():
                    put(f"iiif/image/{key}/full/{size}/0/default.jpg", jpeg)
        if root:
            put(manifest_path(record.uid), as_json(documents.manifest(record)))

    def _node(self, catalogue: Catalogue, path: str) -> None:
        node = NodePage(catalogue, path)
        works = node.works()
        for number in range(1, node.pages + 1):
            page = self._page(f"record/{path}", page=str(number))
            self._put_page(page, node.html(page, works, self._card))
        self._folder.put(f"record/{unquote(shortened(path))}.ttl", node.rdf(RdfFormat.TURTLE))
        for earlier in node.earlier_paths():
            if not nodes.turtle_of(catalogue, earlier):
                page = self._page(f"record/{earlier}")
                self._put_page(page, page.html("moved.html", target=page.link(f"record/{path}")))

    def _list(self, catalogue: Catalogue, term: CountedTerm) -> None:
        """Write the records under one value of a facet. The term with no kind stands for all, and has the facets."""
        arguments = {term.kind: term.key} if term.kind else {}
        uids: Iterator[str] = listing.uids_under(catalogue.index, term.kind, term.key)
        for number in range(1, max(1, -(-term.records // WORKS_A_PAGE)) + 1):
            page = self._page(page=str(number), **arguments)
            counts: Counts = {term.kind: [term]} if term.kind else all_counts(catalogue.index) if number == 1 else {}
            cards = list(map(self._card, islice(uids, WORKS_A_PAGE)))
            self._put_page(page, Listing(page, arguments, counts).results(cards, term.records, WORKS_A_PAGE))
