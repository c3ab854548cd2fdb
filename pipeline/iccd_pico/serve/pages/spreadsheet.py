"""All the results of a search can be had as CSV for an Italian Excel."""

from collections.abc import Iterator

from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.model.description import Description
from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DCTERMS, PICO
from iccd_pico.model.work import ConceptKind, Role
from iccd_pico.serve.downloads import download
from iccd_pico.serve.pages.cards import town_of
from iccd_pico.serve.pages.page import page_of
from iccd_pico.serve.pages.search import Asked
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.updates import slices
from iccd_pico.write.reports.csv import inert, spreadsheet_rows

_HEADER = Text(
    "UID;title;object;author;date;material and technique;measures;municipality;type;page;"
    "workshop, school or copy;cultural context",
    "UID;titolo;oggetto;autore;datazione;materia e tecnica;misure;comune;tipo;pagina;"
    "bottega, scuola o copia;ambito culturale",
)


def results(site: Site, catalogue: Catalogue, request: Request) -> Response:
    page, root = page_of(site, request), site.root(request)
    asked = Asked(page, catalogue)

    def pieces() -> Iterator[bytes]:
        yield f"\ufeff{_HEADER.say(page.lang)}\r\n".encode()
        for some in slices(asked.matches.uids(asked.order), 500):
            records = filter(None, map(catalogue.index.get, some))
            yield spreadsheet_rows(list(map(inert, _row(record, root, page.lang))) for record in records).encode()

    return download(pieces(), "text/csv", "records.csv")


def _row(record: Description, root: str, lang: str) -> list[str]:
    work = record.work
    cells = [
        [record.uid],
        [record.title],
        work.terms(ConceptKind.OBJECT_TYPE),
        [each.text for each in work.makers],
        work.when,
        work.texts(PICO.materialAndTechnique),
        work.texts(DCTERMS.extent),
        [town_of(work, lang)],
        [record.type],
        [f"{root}record/{record.uid}"],
        [each.text for each in work.attributed(Role.ASSOCIATED)],
        work.terms(ConceptKind.CULTURE),
    ]
    return [" | ".join(texts) for texts in cells]
