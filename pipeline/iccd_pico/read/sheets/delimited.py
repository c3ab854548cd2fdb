"""CSV, with whichever separator makes a header of ICCD codes."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput
from iccd_pico.model.record import Item
from iccd_pico.read.files.lines import lines
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.header import HEADER_WITHIN, NO_HEADER, find_header, header_score, why_no_header
from iccd_pico.read.sheets.table import read_rows

_SEPARATORS = ";,\t|"


def read_csv(chunks: Iterable[bytes], file: str, layouts: Layouts) -> Iterator[Item]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_BYTES))
    text = (line.decode().replace("\0", "").rstrip("\x1a") for line in lines(chunks))
    first = list(islice(text, HEADER_WITHIN))
    for skipped in range(len(first)):
        starts = {each: next(_lenient(first[skipped:], each)) for each in _SEPARATORS}
        score, separator = max((header_score(cells, layouts.registry), each) for each, cells in starts.items())
        if score:
            rows = _rows(chain(first[skipped:], text), separator, skipped)
            return read_rows(find_header(rows, layouts.registry), rows, file, layouts)
    causes = [why_no_header(list(_lenient(first, each)), layouts.registry) for each in _SEPARATORS]
    raise next((cause for cause in causes if cause.text != NO_HEADER), causes[0])


def _lenient(text: list[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(text, delimiter=separator, skipinitialspace=True)


def _rows(text: Iterator[str], separator: str, skipped: int) -> Iterator[tuple[int, list[str]]]:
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
