"""All the results of a search, as CSV for an Italian Excel."""

from collections.abc import Iterator

from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from iccd_pico.derive import gist
from iccd_pico.model.description import Description
from iccd_pico.model.messages import Text
from iccd_pico.serve.pages.cards import town_of
from iccd_pico.serve.pages.page import as_download
from iccd_pico.serve.pages.search import SearchPage
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.search import uids_of
from iccd_pico.store.updates import slices
from iccd_pico.write.reports.csv import inert, spreadsheet_rows

_HEADER = Text(
    "UID;title;object;author;date;material and technique;measures;municipality;type;page",
    "UID;titolo;oggetto;autore;datazione;materia e tecnica;misure;comune;tipo;pagina",
)


def results(site: Site, catalogue: Catalogue, request: Request) -> Response:
    page, root = SearchPage(site, catalogue, request), site.root(request)
    uids = uids_of(catalogue, page.search, page.order) if page.total else []

    def pieces() -> Iterator[str]:
        yield f"\ufeff{_HEADER.say(page.lang)}\r\n"
        for some in slices(uids, 500):
            with site.catalogue() as now:  # a slow download must not hold the store
                records = list(filter(None, map(now.index.get, some)))
            yield spreadsheet_rows(list(map(inert, _row(record, root))) for record in records)

    return StreamingResponse(pieces(), media_type="text/csv", headers=as_download("records.csv"))


def _row(record: Description, root: str) -> list[str]:
    said = ("dcterms:created", "pico:materialAndTechnique", "dcterms:extent")
    return [
        record.uid,
        record.title,
        gist.object_of(record),
        " | ".join(each.text for each in gist.makers_of(record)),
        *(" | ".join(gist.texts_of(record, element)) for element in said),
        town_of(record),
        record.type,
        f"{root}record/{record.uid}",
    ]
