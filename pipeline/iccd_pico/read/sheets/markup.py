"""A workbook's XML says things that its parser does not pass on. It is read first, to refuse a vast sheet."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput
from iccd_pico.read.files.sources import READ_ERRORS

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_REFERENCE = re.compile(r"([A-Z]{1,3})([0-9]{1,9})")
_TRUE = ("1", "true")


@dataclass
class Markup:
    """This is what one sheet's XML says. Rows and columns count from 0, except in `hidden_rows`, which people read."""

    hidden_rows: list[int] = field(default_factory=list)
    has_hidden_columns: bool = False
    without_value: dict[int, list[int]] = field(default_factory=dict)  # the columns, by row
    merged: dict[tuple[int, int], int] = field(default_factory=dict)  # the last row, by the first cell
    _width: int = 0

    def fill(self, row: int, column: int) -> None:
        """Note a filled cell. The parser holds a sheet as a rectangle, so one far-off cell could take all memory."""
        self._width = max(self._width, column + 1)
        if self._width * (row + 1) > limits.SHEET_CELLS:
            raise BadInput(
                f"a sheet spans more than the limit of {limits.SHEET_CELLS} cells: clear any stray far-off cell, "
                "or save it as CSV",
                f"un foglio supera il limite di {limits.SHEET_CELLS} celle: svuotare le celle lontane, "
                "o salvarlo come CSV",
            )


def markup_of(data: io.BytesIO) -> dict[str, Markup]:
    """Return each sheet's markup. A file that is not as expected has none, and is left to the parser."""
    try:
        with zipfile.ZipFile(data) as archive:
            if "content.xml" in archive.namelist():
                return _ods(archive)
            return {name: _xlsx_sheet(archive, path) for name, path in _xlsx_sheets(archive).items()}
    except BadInput:
        raise
    except (*READ_ERRORS, etree.XMLSyntaxError, KeyError, ValueError):
        return {}


def _ended(archive: zipfile.ZipFile, name: str, *tags: str) -> Iterator[etree._Element]:
    with archive.open(name) as file:
        for _, element in etree.iterparse(file, tag=tags, resolve_entities=False):
            yield element
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]  # type: ignore[union-attr]


def _xlsx_sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    links = _ended(archive, "xl/_rels/workbook.xml.rels", "{*}Relationship")
    paths = {link.get("Id"): posixpath.join("xl", link.get("Target", "")).lstrip("/") for link in links}
    return {
        sheet.get("name", ""): paths[next(value for key, value in sheet.items() if key.endswith("}id"))]
        for sheet in _ended(archive, "xl/workbook.xml", "{*}sheet")
    }


def _xlsx_sheet(archive: zipfile.ZipFile, path: str) -> Markup:
    markup, row = Markup(), -1
    for element in _ended(archive, path, "{*}row", "{*}col"):
        is_hidden = element.get("hidden") in _TRUE
        if "min" in element.attrib:
            markup.has_hidden_columns |= is_hidden
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            named = _REFERENCE.fullmatch(cell.get("r", ""))
            column = sum((ord(c) - 64) * 26**at for at, c in enumerate(named[1][::-1])) - 1 if named else column + 1
            if len(cell):
                markup.fill(int(named[2]) - 1 if named else row, column)
                is_blank_formula = cell.find("{*}f") is not None and not cell.findtext("{*}v")
                if cell.get("t") == "e" or (is_blank_formula and cell.get("t") != "str"):
                    markup.without_value.setdefault(row, []).append(column)
        if is_hidden and any(map(len, element)):
            markup.hidden_rows.append(row + 1)
    return markup


def _ods(archive: zipfile.ZipFile) -> dict[str, Markup]:
    markups: dict[str, Markup] = {}
    heights: dict[str, int] = {}
    repeated = 0
    for element in _ended(archive, "content.xml", _TABLE + "table-row", _TABLE + "table-column"):
        name = "".join(table.get(_TABLE + "name", "") for table in element.iterancestors(_TABLE + "table"))
        markup, is_hidden = (
            markups.setdefault(name, Markup()),
            element.get(_TABLE + "visibility", "visible") != "visible",
        )
        if element.tag == _TABLE + "table-column":
            markup.has_hidden_columns |= is_hidden
            continue
        row, rows, column = heights.get(name, 0), int(element.get(_TABLE + "number-rows-repeated", 1)), 0
        heights[name] = row + rows
        for cell in element:
            columns, has_formula = (
                int(cell.get(_TABLE + "number-columns-repeated", 1)),
                _TABLE + "formula" in cell.attrib,
            )
            if len(cell) or _VALUE_TYPE in cell.attrib or has_formula:
                markup.fill(row + rows - 1, column + columns - 1)
                repeated += (rows - 1) * columns
                if cell.get(_CALC_TYPE) == "error" or (
                    has_formula and not len(cell) and _VALUE_TYPE not in cell.attrib
                ):
                    markup.without_value.setdefault(row, []).append(column)
                if (spanned := int(cell.get(_TABLE + "number-rows-spanned", 1))) > 1:
                    markup.merged[row, column] = row + spanned - 1
            column += columns
        if repeated > limits.REPEATED_CELLS:
            raise BadInput(
                f"repeated rows fill more than the limit of {limits.REPEATED_CELLS} cells: clear them",
                f"righe ripetute riempiono più del limite di {limits.REPEATED_CELLS} celle: svuotarle",
            )
        if is_hidden and any(map(len, element)):
            markup.hidden_rows.append(row + 1)
    return markups
