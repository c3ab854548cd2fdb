"""All the results of a search can be had as CSV for an Italian Excel."""

from collections.abc import Iterator

from iccd_pico.model.description import Description
from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DCTERMS, PICO
from iccd_pico.model.work import ConceptKind, Role
from iccd_pico.pages.cards import town_of
from iccd_pico.pages.page import Page
from iccd_pico.pages.search import Asked
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.updates import slices
from iccd_pico.write.reports.csv import inert, spreadsheet_rows

_HEADER = Text(
    "UID;title;object;author;date;material and technique;measures;municipality;type;page;"
    "workshop, school or copy;cultural context",
    "UID;titolo;oggetto;autore;datazione;materia e tecnica;misure;comune;tipo;pagina;"
    "bottega, scuola o copia;ambito culturale",
)


def results_as_csv(page: Page, catalogue: Catalogue) -> Iterator[bytes]:
    asked = Asked(page, catalogue)
    yield f"\ufeff{_HEADER.say(page.lang)}\r\n".encode()
    for some in slices(asked.matches.uids(asked.order), 500):
        records = filter(None, map(catalogue.index.get, some))
        yield spreadsheet_rows(list(map(inert, _row(each, page.public_root, page.lang))) for each in records).encode()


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
