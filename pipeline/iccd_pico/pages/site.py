"""What every route needs: the store, opened for reading, and the institution's settings."""

from collections.abc import Container, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from iccd_pico.derive.municipalities import provinces
from iccd_pico.graph.edm import Publisher
from iccd_pico.model.cleaning import slug
from iccd_pico.model.dataset import Dataset
from iccd_pico.model.europeana import provider_details, rights_iri
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import OPTIONS, SiteOptions
from iccd_pico.model.regions import REGIONS
from iccd_pico.pages.look import colours_of, read_logo
from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import UNFINISHED, Catalogue, reading, restricted_records, saved_options_of
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.embedded.sources import records_by_source
from iccd_pico.store.saved_options import SavedOptions, of_source
from iccd_pico.tables.registry import Registry
from iccd_pico.write.records.dataset import description
from iccd_pico.write.records.format import Context

_REGION_NAMES = {slug(name): name for name in REGIONS.values()}


def supplied_by(store: StoreFolder, given: Container[str]) -> SavedOptions:
    """Return the options of a site that the store remembers, and that were not given."""
    return {
        name: value
        for name, value in saved_options_of(store).items()
        if name in OPTIONS and OPTIONS[name].is_of("site") and name not in given
    }


def roman(number: int) -> str:
    """Write a century in Roman numerals, or in figures past the thirty-ninth."""
    units = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
    return "X" * (number // 10) + units[number % 10] if number < 40 else str(number)


class Holder(NamedTuple):
    name: str | None
    rights: str | None  # of the images, as an IRI


class Site:
    def __init__(self, folder: StoreFolder, options: SiteOptions) -> None:
        self.folder = folder
        self.options = options
        self.registry = Registry()
        self.dataset = options.dataset
        self.image_rights = rights_iri(options.rights) if options.rights else ""
        self.logo = read_logo(options.logo) if options.logo else None
        self.colours = colours_of(options.colour) if options.colour else None

    @contextmanager
    def catalogue(self) -> Iterator[Catalogue]:
        """Open the store as it is now. A request is answered from one such view."""
        with reading(self.folder) as catalogue:
            if catalogue.index.is_unfinished:
                raise SetupError(*UNFINISHED.after(str(self.folder.path)))
            if not self.options.include_restricted and (count := restricted_records(catalogue)):
                path = self.folder.path
                raise SetupError(
                    f"{path}: {count} records were loaded with --include-restricted, and may hold private addresses. "
                    "Load them again without it; or, for internal use only, give serve --include-restricted too",
                    f"{path}: {count} schede sono state caricate con --include-restricted e possono contenere "
                    "indirizzi privati. Ricaricarle senza; oppure, solo per uso interno, dare --include-restricted "
                    "anche a serve",
                )
            yield catalogue

    def context(self, catalogue: Catalogue) -> Context:
        def publisher(holder: Holder) -> Publisher | None:
            details = provider_details(holder.name, self.options.provider, holder.rights)
            return (
                Publisher(details, catalogue.base, self.dataset.site)
                if details and not self.options.include_restricted
                else None
            )

        by_source = {source: publisher(holder) for source, holder in self.holders(catalogue).items()}
        return Context(
            catalogue.namespaces, by_source[""], base=catalogue.base, dataset=self.dataset, by_source=by_source
        )

    @lru_cache(maxsize=2)  # noqa: B019
    def holders(self, catalogue: Catalogue) -> dict[str, Holder]:
        """Return who holds each source's records. The default source's rights are never taken for another's."""
        saved, counts = catalogue.index.saved_options(), records_by_source(catalogue.index)
        usual = None if "" in counts and self.options.rights == saved.get("rights") else self.options.rights
        own = {source: of_source(saved, source) for source in counts if source}
        return {"": Holder(self.options.data_provider, self.image_rights)} | {
            source: Holder(
                each.get("data_provider", source), (rights := each.get("rights", usual)) and rights_iri(rights)
            )
            for source, each in own.items()
        }

    def type_name(self, type_: str, lang: str) -> str:
        return self.registry.types[type_].say(lang) if type_ in self.registry.types else type_

    def term_name(self, kind: str, key: str, label: str, lang: str) -> str:
        """Return what to call one value of a facet or set."""
        if kind == "type":
            return f"{self.type_name(key, lang)} ({key})" if key in self.registry.types else key or "?"
        if kind == "century":
            number = abs(int(key))
            ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
            era = Text(" BC", " a.C.") if int(key) < 0 else Text("", "")
            return Text(f"{number}{ending} century{era.en}", f"sec. {roman(number)}{era.it}").say(lang)
        if kind == "province":
            return provinces()[key].name if key in provinces() else label
        if kind == "image":
            return Text("With an image", "Con immagine").say(lang)
        return _REGION_NAMES.get(key, label) if kind == "region" else label


def described(dataset: Dataset, catalogue: Catalogue) -> bytes:
    modified = listing.latest_datestamp(catalogue.index) or catalogue.complete_until
    return description(dataset, catalogue.base, listing.records_by_type(catalogue.index), modified[:10])
