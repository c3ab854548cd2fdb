"""A whole site is written from a store, by the same templates that serve it."""

import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from iccd_pico.model.dataset import DUMP
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.model.options import PathLike, SiteOptions
from iccd_pico.pages import sitemap
from iccd_pico.pages.cards import Card
from iccd_pico.pages.iiif import Documents, collection_path
from iccd_pico.pages.page import OWN_TEMPLATES, css
from iccd_pico.pages.search import TERMS_A_PAGE, Listing
from iccd_pico.pages.site import Site, described
from iccd_pico.run.stages import available_cores
from iccd_pico.static import own_files, search
from iccd_pico.static.folder import SiteFolder
from iccd_pico.static.page import FilePage
from iccd_pico.static.parts import Done, Part, PartWriter, Plan, as_json, compressed
from iccd_pico.store.embedded import listing, nodes
from iccd_pico.store.embedded.catalogue import Catalogue, reading, require_whole, restricted_records
from iccd_pico.store.embedded.facet_index import CountedTerm, all_counts
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.embedded.sources import latest_turtle
from iccd_pico.store.facets import FACETS
from iccd_pico.system import resources
from iccd_pico.system.disk import DiskMap
from iccd_pico.system.workers import Pool, fewer_garbage_collections

NEEDS_A_SERVER = Text(
    "OAI-PMH and SPARQL need a server, so a site of plain files has neither",
    "OAI-PMH e SPARQL richiedono un server, quindi un sito di soli file non li ha",
)

_NO_ADDRESS = Text(
    "The site has no IIIF and no sitemap, because they need its address. Give --public-url",
    "Il sito non ha IIIF né sitemap, perché richiedono il suo indirizzo. Indicare --public-url",
)
_A_PART, _WORTH_WORKERS = 100, 500


@dataclass
class SiteSummary:
    """A SiteSummary says what `write_site` did."""

    records: int = 0
    changed: int = 0  # files that were written, because they were new or different
    removed: int = 0  # files
    has_search: bool = True
    notices: list[Text] = field(default_factory=list)


@fewer_garbage_collections()
def write_site(
    store: PathLike, output: PathLike, options: SiteOptions, jobs: int | None, progress: Callable[[int], None]
) -> SiteSummary:
    folder, site = SiteFolder(Path(output)), Site(StoreFolder(store), options)
    require_whole(site.folder)
    try:
        with ExitStack() as stack:
            catalogue = stack.enter_context(reading(site.folder))
            _require_publishable(site.folder, catalogue, folder.path)
            folder.claim()
            return _SiteWriter(site, catalogue, folder, stack, jobs or available_cores()).write(progress)
    except OSError as error:
        raise system_error(error.filename or output, error) from None


def _require_publishable(store: StoreFolder, catalogue: Catalogue, output: Path) -> None:
    if count := restricted_records(catalogue):
        raise SetupError(
            f"{store.path}: {count} records were loaded with --include-restricted, and may hold private addresses. "
            "A site is only for publishing: load them again without it",
            f"{store.path}: {count} schede sono state caricate con --include-restricted e possono contenere indirizzi "
            "privati. Un sito serve solo a pubblicare: ricaricarle senza",
        )
    if store.path.resolve().is_relative_to(output.resolve()) or output.resolve().is_relative_to(store.path.resolve()):
        raise SetupError(
            f"{output}: the site and the store must not lie inside each other",
            f"{output}: il sito e l'archivio non devono stare l'uno dentro l'altro",
        )
    if not nodes.has_nodes(catalogue.index):
        raise SetupError(
            f"{store.path}: the store is from an earlier release. Run load or compact on it once, to update it",
            f"{store.path}: l'archivio è di una versione precedente. Eseguire una volta load o compact per aggiornarlo",
        )


class _SiteWriter:
    def __init__(self, site: Site, catalogue: Catalogue, folder: SiteFolder, stack: ExitStack, jobs: int) -> None:
        self._site, self._catalogue, self._folder = site, catalogue, folder
        self._scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        self._belonging = stack.enter_context(closing(DiskMap[bool]()))
        records = catalogue.index.count()
        self._summary = SiteSummary(records)
        cards = str(self._scratch / "cards")
        self._cards = stack.enter_context(closing(DiskMap[Card](cards)))
        self._plan = Plan(site.folder.path, catalogue.generation, folder.path, folder.is_new, site.options, cards)
        is_worth_workers = jobs > 1 and records > _WORTH_WORKERS
        self._pool = stack.enter_context(closing(Pool(jobs, PartWriter, self._plan))) if is_worth_workers else None

    def write(self, progress: Callable[[int], None]) -> SiteSummary:
        summary = self._summary
        summary.removed = self._folder.remove_others(self._is_not_withdrawn)  # first, since writing may fail
        self._records(progress)
        self._lists()
        self._single_files()
        self._note(self._folder.names)
        summary.removed += self._folder.remove_others(self._belonging.get)
        summary.changed += self._folder.changed
        dataset = self._site.dataset
        summary.notices = list(
            filter(None, [None if dataset.site else _NO_ADDRESS, dataset.incomplete, NEEDS_A_SERVER])
        )
        return summary

    def _is_not_withdrawn(self, name: str) -> bool:
        uid, image = own_files.subject_of(name)
        index = self._catalogue.index
        return index.holds(uid) if uid else not image or index.image(image, True) is not None

    def _note(self, names: list[str]) -> None:
        while names:
            self._belonging.claim(names.pop(), True)

    def _done(self, parts: Iterable[Part]) -> Iterator[Done]:
        for done in self._pool.map(parts) if self._pool else map(PartWriter(self._plan), parts):
            self._note(done.names)
            self._summary.changed += done.changed
            yield done

    def _records(self, progress: Callable[[int], None]) -> None:
        count = 0
        with (self._scratch / DUMP).open("wb") as dump:
            dump.write(
                compressed(
                    b"".join(
                        [*resources.vocabulary(), *latest_turtle(self._catalogue.index, self._catalogue.base).values()]
                    )
                )
            )
            for done in self._done(map(Part, listing.id_ranges(self._catalogue.index, _A_PART))):
                dump.write(done.dump)
                for card in done.cards:
                    self._cards.claim(card.uid, card)
                progress(count := count + len(done.cards))
        self._cards.commit()
        self._folder.put_file(DUMP, self._scratch / DUMP)

    def _lists(self) -> None:
        counts, paths = all_counts(self._catalogue.index), nodes.paths(self._catalogue)
        terms = [term for kind, facet in FACETS.items() if not facet.node for term in counts.get(kind, ()) if term.key]
        of_terms = (Part(term=term) for term in [CountedTerm("", "", "", self._summary.records), *terms])
        of_nodes = (Part(nodes=some) for some in iter(lambda: tuple(islice(paths, _A_PART)), ()))
        deque(self._done(chain(of_terms, of_nodes)), maxlen=0)
        for kind in FACETS.keys() & counts.keys():
            for number in range(1, -(-len(counts[kind]) // TERMS_A_PAGE) + 1):
                page = FilePage(self._site, f"browse/{kind}", page=str(number))
                self._folder.put(page.file, Listing(page, {}, counts).terms(kind))

    def _single_files(self) -> None:
        site, catalogue, put, root = self._site, self._catalogue, self._folder.put, self._site.dataset.site
        put("style.css", css(site))
        if site.logo:
            put(site.logo.name, site.logo.content)
        for name in "dataset.ttl", ".well-known/void":
            put(name, described(site.dataset, catalogue))
        page = FilePage(site, "search")
        put(page.file, page.html("search_file.html", types=listing.records_by_type(catalogue.index)))
        put("search.js", (OWN_TEMPLATES / "search.js").read_bytes())
        for name, content in search.search_files(catalogue, self._cards, page):
            put(name, content)
        if root:
            self._folder.put_unless_replaced("robots.txt", own_files.ROBOTS.format(root))
            put("sitemap.xml", sitemap.sitemap_index(catalogue, root))
            for number in sitemap.sitemap_parts(catalogue):
                put(f"sitemap-{number}.xml", sitemap.sitemap_part(catalogue, root, number))
            documents = Documents(site, catalogue, root)
            for number in 0, *documents.pages:
                put(collection_path(number), as_json(documents.collection(number)))
