"""A workbook's sheets become records."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import cast

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import BadInput, Message, Text
from iccd_pico.model.record import Item, Notice
from iccd_pico.read.files.sources import unreadable
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.cells import Row, Sheet
from iccd_pico.read.sheets.header import NO_HEADER, header_score, most_telling
from iccd_pico.read.sheets.matching import is_coded
from iccd_pico.read.sheets.rows import UnusableList, find_header, read_rows
from iccd_pico.read.sheets.table import RowBatch

_NO_CODES = Text(
    "Sheets with no header of ICCD codes were not read",
    "Fogli non letti: manca un'intestazione di codici ICCD",
)
_HIDDEN_SHEET = Text(
    "Hidden sheets were not read; show a sheet to publish it",
    "I fogli nascosti non sono stati letti; per pubblicarne uno, renderlo visibile",
)
_HIDDEN_ROWS = Text(
    "Hidden rows were read like the others; delete any that must not be published",
    "Le righe nascoste sono state lette come le altre; eliminare quelle da non pubblicare",
)
_HIDDEN_COLUMNS = Message(
    "hidden-columns",
    "Hidden columns were read like the others",
    "Le colonne nascoste sono state lette come le altre",
    Text("--withhold keeps a field back", "Per omettere un campo usare --withhold"),
)


def read_workbook(parts: Iterable[Sheet | Row], file: str, layouts: Layouts) -> Iterator[Item | RowBatch]:
    faults: dict[str, BadInput] = {}
    has_table = has_coded_table = False
    for sheet, rows in _by_sheet(parts):
        place = file if sheet.is_alone else f"{file} [{clean(sheet.name)}]"
        if sheet.is_hidden:
            yield Notice(_HIDDEN_SHEET, place)
            continue
        try:
            header, under = find_header(rows, layouts)
        except BadInput as error:
            faults[place] = error
            continue
        has_coded_table |= is_coded(header, layouts)
        if has_coded_table and not (header_score(header, layouts.registry) or layouts.key or layouts.columns.columns):
            faults[place] = BadInput(*NO_HEADER)  # beside ICCD records, a list is more likely a working sheet
            continue
        yield from (Notice(_HIDDEN_ROWS, f"{place}:{number}") for number in sheet.hidden_rows)
        if sheet.has_hidden_columns:
            yield Notice(_HIDDEN_COLUMNS, place)
        try:
            yield from read_rows(header, under, place, layouts, is_rectangle=True)
            has_table = True
        except UnusableList as error:
            faults[place] = error
    if not has_table and all(error.text == NO_HEADER for error in faults.values()):
        raise most_telling(list(faults.values()))
    for place, fault in faults.items():
        if isinstance(fault, UnusableList) and has_table:
            yield Notice(fault.text, place)
        else:
            yield Notice(_NO_CODES, place) if fault.text == NO_HEADER else unreadable(place, fault)


def _by_sheet(parts: Iterable[Sheet | Row]) -> Iterator[tuple[Sheet, Iterator[Row]]]:
    """Group the rows by sheet, and leave empty sheets out."""
    for is_sheet, run in groupby(parts, lambda part: isinstance(part, Sheet)):
        if is_sheet:
            *_, sheet = run
        else:
            yield cast(Sheet, sheet), cast(Iterator[Row], run)
