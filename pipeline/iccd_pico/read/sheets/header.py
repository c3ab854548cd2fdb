"""A header is the row of a table that names its columns by ICCD codes."""

import re
from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import clean, slug
from iccd_pico.model.codes import code_of
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.tables.registry import Registry

HEADER_WITHIN = 50
NO_HEADER = Text(
    "not a form that can be read: no ICCD or PICO XML, RDF or TRC, and no table whose header has "
    "ICCD codes such as NCTR, NCTN and OGTD, or words such as Inventario and Oggetto",
    "formato non riconosciuto: non è XML ICCD o PICO, RDF o TRC, né una tabella con codici ICCD "
    "come NCTR, NCTN e OGTD nell'intestazione, o parole come Inventario e Oggetto",
)

_ESSENTIAL = {"NCTN", "NCT", "OGTD"}
_CODE = r"(?P<code>[A-Za-z]+(?:[./][A-Za-z]+)*)(?:[ ._-]?(?P<number>[0-9]{1,2}))?"
_FORMS = (
    re.compile(rf"[(\[]?{_CODE}[)\]]?(?: ?\*| ?[(\[].*| ?[–—:|].*| - .*)?"),  # NCTN, NCTN - Numero
    re.compile(rf".*(?:[(\[]|[–—:|-] ?){_CODE}[)\]]? ?\*?"),  # Numero (NCTN)
)
_BESIDE_LABEL = (re.compile(rf"[(\[]?{_CODE}[)\]]?[ _-](?P<label>.+)"), re.compile(rf"(?P<label>.+)[ _]{_CODE}"))
_CATALOGUE_NUMBER = re.compile(r"'?[0-9][0-9., ]*[A-Z]{0,2}")
_PROFILE = re.compile(r"(?:^|-)(?:adsp|profilo-(?:d-|di-)?accesso|access-profile)(?:-|$)|^profilo$")


class Column(NamedTuple):
    code: str
    group: str = ""  # for a code that stands in several groups: BIB.NCUN
    number: int | None = None  # as in AUTN2


@cached
def column_of(cell: str, registry: Registry) -> Column | None:
    text = clean(re.sub(r"\s*[\r\n]\s*", " | ", cell.strip())).strip("\ufeff") if len(cell) < 200 else ""
    for form in (*_FORMS, *_BESIDE_LABEL):
        if name := form.fullmatch(text):
            *above, code = map(code_of, re.split(r"[./]", name["code"]))
            is_named = form in _FORMS or slug(name["label"]).split("-")[0] in _first_words(code, registry)
            if is_named and (code == "NCT" or code in registry.value_labels):
                return Column(code, above[-1] if above else "", int(name["number"]) if name["number"] else None)
    return Column("ADSP") if _PROFILE.search(slug(text)) else None  # a restriction counts however it is headed


def _first_words(code: str, registry: Registry) -> set[str]:
    return {label.split("-")[0] for label in registry.value_labels.get(code, ())}


def header_score(cells: Sequence[str], registry: Registry) -> int:
    """Return how many ICCD codes a row has, or 0 if it cannot be a header."""
    codes = {column.code for cell in cells if cell and (column := column_of(cell, registry))}
    return len(codes) if len(codes) > 1 and codes & _ESSENTIAL else 0


class NoRecordsInSheet(BadInput):
    """A table has no header and plainly holds no records, as a legend does."""

    def __init__(self, is_legend: bool) -> None:
        super().__init__(*NO_HEADER)
        self.is_legend = is_legend


def why_no_header(rows: Sequence[Sequence[str]], registry: Registry) -> BadInput:
    if any(header_score(column, registry) for column in islice(zip_longest(*rows, fillvalue=""), 3)):
        if not _may_be_transposed(rows, registry):
            return NoRecordsInSheet(is_legend=True)
        return BadInput(
            "the ICCD codes run down a column, with a record in each further column: transpose the table "
            "(Paste Special, Transpose), so that each record is a row",
            "i codici ICCD sono in colonna, con una scheda in ogni altra colonna: trasporre la tabella "
            "(Incolla speciale, Trasponi), in modo che ogni scheda sia una riga",
        )
    has_numbers = any(_CATALOGUE_NUMBER.fullmatch(cell.strip()) for cells in rows if any(cells[1:]) for cell in cells)
    return BadInput(*NO_HEADER) if has_numbers or not any(map(any, rows)) else NoRecordsInSheet(is_legend=False)


def most_telling(causes: Sequence[BadInput]) -> BadInput:
    """Of the causes for which several readings of one file had no header, return the one that says most."""

    def rank(cause: BadInput) -> int:
        if isinstance(cause, NoRecordsInSheet):
            return 2 if cause.is_legend else 0
        return 1 if cause.text == NO_HEADER else 3

    return max(causes, key=rank, default=BadInput(*NO_HEADER))


def _may_be_transposed(rows: Sequence[Sequence[str]], registry: Registry) -> bool:
    """Tell whether only numbers follow the code NCTN in its row. A legend explains it in words."""
    for cells in rows:
        codes = [column.code if (column := column_of(cell, registry)) else "" for cell in cells[:3]]
        for at in (codes.index(code) for code in ("NCTN", "NCT") if code in codes):
            numbers = [bool(_CATALOGUE_NUMBER.fullmatch(cell.strip())) for cell in cells[at + 1 :] if cell.strip()]
            return sum(numbers) > 1 or (any(numbers) and all(numbers))
    return False


def _are_labels(cells: Sequence[str], registry: Registry) -> bool:
    slugs = {slug(cell) for cell in cells if len(cell) < 200}
    codes = [code for code in ("TSK", "NCTR", "NCTN", "OGTD", "ADSP", "PVCC") if slugs & registry.value_labels[code]]
    return len(codes) > 1


def joined(upper: Sequence[str], lower: Sequence[str], registry: Registry) -> list[str]:
    """Join a header in two rows. The lower one holds, except where it is blank and the upper one has a code."""
    return [
        above if column_of(above, registry) and not cell.strip() else cell
        for above, cell in zip_longest(upper[: len(lower)], lower, fillvalue="")
    ]


def continues(header: Sequence[str], cells: Sequence[str], registry: Registry) -> list[str] | None:
    """Return the header, if the row right under it is more codes or the codes' labels."""
    filled = [cell for cell in cells if cell.strip()]
    if all(column_of(cell, registry) for cell in filled):
        return joined(header, [*cells, *[""] * (len(header) - len(cells))], registry)
    return list(header) if _are_labels(cells, registry) and not header_score(cells, registry) else None
