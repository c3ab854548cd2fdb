"""XLSX, ODS and XLS, with cells turned back into the text that ICCD writes."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from decimal import Decimal

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.model.record import Item, Notice
from iccd_pico.read.files.inputs import CHUNK
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.table import NoHeader, read_table

_NO_CODES = Text(
    "Sheets with no header of ICCD codes were not read",
    "Fogli non letti: manca un'intestazione di codici ICCD",
)
_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})([0-9]+)"[^>]*[^/]>')


def read_workbook(data: io.BytesIO, file: str, layouts: Layouts) -> Iterator[Item]:
    import python_calamine as calamine

    _refuse_vast_sheets(data)
    data.seek(0)
    passed_over = []
    try:
        workbook = calamine.CalamineWorkbook.from_filelike(data)
        names = workbook.sheet_names
        for name in names:
            cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = ((number, [_text(cell) for cell in row]) for number, row in enumerate(cells, 1))
            place = f"{file} [{clean(name)}]" if len(names) > 1 else file
            try:
                yield from read_table(rows, place, layouts)
            except NoHeader:
                passed_over.append((place, bool(cells)))
    except calamine.PasswordError:
        raise BadInput("the workbook is protected by a password", "il file è protetto da password") from None
    except calamine.CalamineError:
        raise NoHeader from None
    if len(passed_over) == len(names):
        raise NoHeader
    yield from (Notice(_NO_CODES, place) for place, has_cells in passed_over if has_cells)


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # Fifteen digits are all that a spreadsheet keeps; more would show binary noise.
        return format(Decimal(f"{cell:.15g}"), "f")
    if isinstance(cell, datetime.date):
        return f"{cell.year:04}/{cell.month:02}/{cell.day:02}"
    return str(cell)


def _refuse_vast_sheets(data: io.BytesIO) -> None:
    """The reader holds a sheet as a full rectangle, so one far-off cell could take all the memory."""
    if not zipfile.is_zipfile(data):
        return
    with zipfile.ZipFile(data) as archive:
        for name in archive.namelist():
            if not name.startswith("xl/worksheets/"):
                continue
            width = height = 0
            with archive.open(name) as sheet:
                tail = b""
                while chunk := sheet.read(CHUNK):
                    cells = _CELL.findall(tail + chunk)
                    tail = chunk[-200:]
                    for letters in {letters for letters, _ in cells}:
                        width = max(width, sum((c - 64) * 26**i for i, c in enumerate(reversed(letters))))
                    height = max(height, int(cells[-1][1][:12])) if cells else height
            if width * height > limits.SHEET_CELLS:
                raise BadInput(
                    f"a sheet spans more than the limit of {limits.SHEET_CELLS} cells: save it as CSV",
                    f"un foglio supera il limite di {limits.SHEET_CELLS} celle: salvarlo come CSV",
                )
