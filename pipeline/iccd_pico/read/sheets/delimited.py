"""CSV, with whichever separator makes a header of ICCD codes."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput
from iccd_pico.model.record import Item
from iccd_pico.read.files.lines import lines
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.table import HEADER_WITHIN, NoHeader, Rows, header_score, read_table

_SEPARATORS = ";,\t|"


def read_csv(chunks: Iterable[bytes], file: str, layouts: Layouts) -> Iterator[Item]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_BYTES))
    text = (line.decode().replace("\0", "").rstrip("\x1a") for line in lines(chunks))
    first = list(islice(text, HEADER_WITHIN))
    for skipped, line in enumerate(first):
        score, separator = max(
            (
                header_score(next(csv.reader([line], delimiter=each, skipinitialspace=True)), layouts.registry),
                each,
            )
            for each in _SEPARATORS
        )
        if score:
            return read_table(_rows(chain(first[skipped:], text), separator, skipped), file, layouts)
    raise NoHeader


def _rows(text: Iterator[str], separator: str, skipped: int) -> Rows:
    # Strict, because a quote left open would swallow the rows after it, addresses and all, into one value.
    reader = csv.reader(_unpadded(text, separator), delimiter=separator, strict=True, skipinitialspace=True)
    line = skipped + 1
    try:
        for cells in reader:
            yield line, cells
            line = skipped + reader.line_num + 1
    except csv.Error:
        raise BadInput(
            "malformed CSV: a quote is not closed, or text follows a closing quote",
            "CSV non valido: virgolette non chiuse, o testo dopo le virgolette di chiusura",
            line,
        ) from None


def _unpadded(text: Iterator[str], separator: str) -> Iterator[str]:
    """Without the spaces that an editor leaves after a line's last closing quote."""
    for line in text:
        body = line.rstrip(" \r\n" if separator == "\t" else " \t\r\n")
        yield body + "\n" if body.endswith('"') else line
