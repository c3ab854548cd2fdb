"""The cells of an XLSX, ODS or XLS file are turned back into the text that ICCD writes. This runs isolated."""

import datetime
import io
from collections.abc import Iterator
from decimal import Decimal
from itertools import count
from typing import Any, NamedTuple

from iccd_pico.model.messages import BadInput, Text
from iccd_pico.read.files.sources import Source
from iccd_pico.read.sheets.header import NO_HEADER
from iccd_pico.read.sheets.markup import Markup, markup_of

NO_VALUE = "#N/A"  # for an error, or a formula that was never worked out
_OUT_OF_RANGE = Text(
    "a cell holds a date or duration out of all range", "una cella ha una data o durata fuori da ogni limite"
)


class Date(str):
    """The text of a cell that the spreadsheet holds as a date or a time."""


class Sheet(NamedTuple):
    name: str
    is_alone: bool
    is_hidden: bool
    hidden_rows: list[int]
    has_hidden_columns: bool


class Row(NamedTuple):
    number: int
    cells: list[str] | BadInput  # the second where the parser cannot give them


def sheets_of(chunks: Iterator[bytes]) -> Iterator[Sheet | Row]:
    """Yield each sheet, followed by those of its rows that are not empty."""
    import python_calamine as calamine

    data = Source("", True, b"", chunks).whole()
    markups = markup_of(data)
    try:
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data.getvalue()))
        sheets = [each for each in workbook.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet]
        for about in sheets:
            markup = markups.get(about.name) or Markup()
            is_hidden = about.visible != calamine.SheetVisibleEnum.Visible
            yield Sheet(about.name, len(sheets) == 1, is_hidden, markup.hidden_rows, markup.has_hidden_columns)
            yield from _rows(workbook.get_sheet_by_name(about.name), markup)
    except calamine.PasswordError:
        raise BadInput("the workbook is protected by a password", "il file è protetto da password") from None
    except calamine.CalamineError:
        raise BadInput(*NO_HEADER) from None


def _rows(sheet: Any, markup: Markup) -> Iterator[Row]:
    """Yield the rows. A merged cell holds for each of its rows, but is not copied sideways into another field."""
    if sheet.start is None:
        return
    merged = markup.merged | {first: last[0] for first, last in sheet.merged_cell_ranges or ()}
    carried: dict[int, tuple[str, int]] = {}  # by column: the text, and the last row that takes it
    rows = sheet.iter_rows()
    for at in count():
        try:
            cells = [""] * sheet.start[1] + list(map(_text, next(rows)))
        except StopIteration:
            return
        except (OverflowError, ValueError):  # a date or duration that Python cannot hold
            yield Row(at + 1, BadInput(*_OUT_OF_RANGE))
            continue
        for column in markup.without_value.get(at, ()):
            cells += [""] * (column + 1 - len(cells))
            cells[column] = NO_VALUE
        for column, text in enumerate(cells) if merged else ():
            if (at, column) in merged:
                carried[column] = text, merged[at, column]
            elif column in carried and at <= carried[column][1]:
                cells[column] = carried[column][0]
        if any(cells):
            yield Row(at + 1, cells)


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # Fifteen digits are all that a spreadsheet keeps; more would show binary noise.
        return format(Decimal(f"{cell:.15g}"), "f")
    if isinstance(cell, datetime.date):
        return Date(f"{cell.year:04}/{cell.month:02}/{cell.day:02}")
    return Date(cell) if isinstance(cell, datetime.time | datetime.timedelta) else str(cell)
