"""The lines of a CSV file become rows. A stray quote costs its own row at most, and never hides the next ones."""

import csv
import re
from collections import deque
from collections.abc import Iterator, Sequence

from iccd_pico.model.messages import BadInput
from iccd_pico.read.sheets.header import column_of, header_score
from iccd_pico.tables.registry import Registry

DITTO = "〃"

_NUMBER = re.compile(r"""[ "'=]*[0-9][0-9., ]*[A-Za-z]{0,2}[ "]*""")


class Rows:
    """This yields each row with its first line, or a BadInput in place of a row whose quotes cannot be trusted."""

    def __init__(self, lines: Iterator[str], separator: str, skipped: int, registry: Registry, width: int = 0) -> None:
        self._lines, self._separator, self._registry = lines, separator, registry
        self._line = skipped + 1
        self._is_coded = not width
        self._put_back: deque[str] = deque()
        self._width, self._number_column = width, -1
        mark = re.escape(separator)
        self._lone_quote = re.compile(rf'(^|{mark}) *" *(?={mark}|\r?$)')

    def __iter__(self) -> Iterator[tuple[int, list[str] | BadInput]]:
        while first := self._next_line():
            taken = [first]
            cells = self._parse(self._taking(taken))
            row = self._checked(cells, taken) if '"' in first else cells or []
            if row is not cells:
                self._put_back.extendleft(reversed(taken[1:]))
                del taken[1:]
            if isinstance(row, list):
                self._note_header(row)
            yield self._line, row
            self._line += len(taken)

    def _next_line(self) -> str:
        return self._put_back.popleft() if self._put_back else next(self._lines, "")

    def _taking(self, taken: list[str]) -> Iterator[str]:
        """Yield the first line, and as many more as a quoted value asks for, up to one that is plainly a row."""
        yield taken[0]
        while line := self._next_line():
            taken.append(line)
            if self._reads_as_row(line) and '"' not in line:
                return
            yield line

    def _parse(self, lines: Iterator[str]) -> list[str] | None:
        reader = csv.reader(map(self._unpadded, lines), delimiter=self._separator, strict=True, skipinitialspace=True)
        try:
            return next(reader, [])
        except csv.Error:
            return None

    def _unpadded(self, line: str) -> str:
        """Drop the spaces that an editor leaves after a line's last closing quote."""
        body = line.rstrip(" \r\n" if self._separator == "\t" else " \t\r\n")
        return body + "\n" if body.endswith('"') else line

    def _checked(self, cells: list[str] | None, taken: list[str]) -> list[str] | BadInput:
        """Return the cells as CSV reads them if that is sound, or else the first line with ditto marks."""
        is_sound = cells is not None and not self._has_swallowed(cells, taken)
        if cells is not None and is_sound and len(cells) == self._width:
            return cells
        marked = self._lone_quote.sub(rf"\1{DITTO}", taken[0])
        alone = self._parse(iter([marked])) if marked != taken[0] else None
        if alone is not None and (len(alone) == self._width or not is_sound):
            return alone
        if cells is not None and is_sound:
            return cells
        return BadInput(
            'malformed CSV: a quote is not closed in its row, or text follows a closing quote. Write a quote as ""',
            'CSV non valido: virgolette non chiuse nella riga, o testo dopo la chiusura. Nel testo si scrivono ""',
        )

    def _has_swallowed(self, cells: list[str], taken: list[str]) -> bool:
        """Tell whether a value of several lines is really the end of one row and the start of another."""
        if not any(map(self._reads_as_row, taken[1:])):
            return False
        return any("\n" in cell and cell.count(self._separator) >= self._width // 2 for cell in cells)

    def _reads_as_row(self, line: str) -> bool:
        cells = line.strip("\r\n").split(self._separator)
        if not 0 <= self._number_column < len(cells):
            return len(cells) >= self._width > 1 if self._is_coded else len(cells) == self._width
        return len(cells) > self._width / 2 and bool(_NUMBER.fullmatch(cells[self._number_column]))

    def _note_header(self, cells: Sequence[str]) -> None:
        if not any(map(str.isdigit, cells)) and header_score(cells, self._registry):
            codes = [column.code if (column := column_of(cell, self._registry)) else "" for cell in cells]
            self._width = len(cells)
            self._number_column = next((codes.index(code) for code in ("NCTN", "NCT") if code in codes), -1)
