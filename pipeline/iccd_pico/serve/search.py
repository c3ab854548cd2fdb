"""The routes that search and browse the catalogue."""

from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.pages.search import results_page, terms_page
from iccd_pico.pages.site import Site
from iccd_pico.pages.spreadsheet import results_as_csv
from iccd_pico.serve.downloads import download
from iccd_pico.serve.responses import as_page, not_found, page_of
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.facets import FACETS


def search(site: Site, catalogue: Catalogue, request: Request) -> Response:
    return as_page(results_page(page_of(site, request), catalogue))


def spreadsheet(site: Site, catalogue: Catalogue, request: Request) -> Response:
    return download(results_as_csv(page_of(site, request), catalogue), "text/csv", "records.csv")


def browse(site: Site, catalogue: Catalogue, request: Request) -> Response:
    kind = request.path_params["kind"]
    return as_page(terms_page(page_of(site, request), catalogue, kind)) if kind in FACETS else not_found(site, request)
