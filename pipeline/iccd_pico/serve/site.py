"""What every route needs: the store, opened for reading, and the institution's settings."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.names import absolute_iri
from iccd_pico.model.regions import REGIONS
from iccd_pico.store.catalogue import UNFINISHED, Catalogue, reading, restricted_records
from iccd_pico.store.layout import StoreFolder
from iccd_pico.tables.registry import Registry

_LARGEST_PAGE = 5000
_REGION_NAMES = {slug(name): name for name in REGIONS.values()}


@dataclass(frozen=True, kw_only=True)
class SiteOptions:
    lang: str
    repository_name: str = "iccd-pico"
    admin_email: str = "admin@example.org"
    public_url: str = ""
    query_timeout: int = 10
    page_size: int = 100
    include_restricted: bool = False

    def __post_init__(self) -> None:
        if not re.fullmatch(r"\S+@(\S+\.)+\S+", self.admin_email):
            raise SetupError("admin-email must be an e-mail address", "admin-email deve essere un indirizzo e-mail")
        if self.public_url and not (is_web_address(self.public_url) and absolute_iri(self.public_url)):
            raise SetupError("public-url must be an http or https URL", "public-url deve essere un URL http o https")
        if self.query_timeout < 1:
            raise SetupError("query-timeout must be 1 or more", "query-timeout deve essere almeno 1")
        if not 1 <= self.page_size <= _LARGEST_PAGE:
            raise SetupError(
                f"page-size must be from 1 to {_LARGEST_PAGE}", f"page-size deve essere tra 1 e {_LARGEST_PAGE}"
            )


def is_web_address(text: str) -> bool:
    """Only these become links or images: a record could as well hold a javascript: URL."""
    return text.lower().startswith(("http://", "https://"))


class Site:
    def __init__(self, folder: StoreFolder, options: SiteOptions) -> None:
        self.folder = folder
        self.options = options
        self.registry = Registry()

    @contextmanager
    def catalogue(self) -> Iterator[Catalogue]:
        """The store as it is now. A request is answered from one of these."""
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

    def term_name(self, kind: str, key: str, label: str, lang: str) -> str:
        """What to call one value of a facet or set."""
        if kind == "type":
            return f"{self.registry.types[key].say(lang)} ({key})" if key in self.registry.types else key or "?"
        if kind == "century":
            number = abs(int(key))
            roman = "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]
            ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
            era = Text(" BC", " a.C.") if int(key) < 0 else Text("", "")
            return Text(f"{number}{ending} century{era.en}", f"sec. {roman}{era.it}").say(lang)
        return _REGION_NAMES.get(key, label) if kind == "region" else label
