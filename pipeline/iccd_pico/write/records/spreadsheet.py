"""The records are written as one table for a spreadsheet, with a column for each PICO element."""

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.description import ELEMENTS, RESTRICTED, Description
from iccd_pico.model.terms import DCTERMS, PICO
from iccd_pico.write.records.format import Context, Format, Written
from iccd_pico.write.reports.csv import inert, spreadsheet_rows

_COLUMNS = [each for each in ELEMENTS if each != PICO.preview]
_LONGEST_CELL = 32_000  # Excel starts a new row after 32,767 characters
_HEADER = ["UID", *_COLUMNS, "preview", "page", "restricted"]


def _row(record: Description, site: str) -> list[str]:
    values: dict[str, dict[str, None]] = {element: {} for element in _COLUMNS}
    for each in record.statements:
        if each.element in values and each.value:
            values[each.element][each.text if each.scheme == DCTERMS.DCMIType else each.value] = None
    addresses = record.work.addresses
    page = addresses.page or (site and f"{site}record/{record.uid}")
    mark = "yes" if RESTRICTED in record.links else ""
    cells = [record.uid, *map(" | ".join, values.values()), addresses.preview, page, mark]
    return [inert(cell[:_LONGEST_CELL]) for cell in cells]


def _write(records: list[Rendered], context: Context) -> Written:
    return Written([spreadsheet_rows(_row(each.description, context.dataset.site) for each in records).encode()])


FORMAT = Format("CSV", _write, lambda _: "\ufeff" + spreadsheet_rows([_HEADER]), output="records.csv")
