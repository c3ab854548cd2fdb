"""CSV is read with whichever separator makes a header of ICCD codes."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from iccd_pico.model import limits
from iccd_pico.model.record import Item
from iccd_pico.read.files.lines import lines
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.header import HEADER_WITHIN, find_header, header_score, most_telling, why_no_header
from iccd_pico.read.sheets.quoting import Rows
from iccd_pico.read.sheets.table import read_rows

_SEPARATORS = ";,\t|"


def read_csv(chunks: Iterable[bytes], file: str, layouts: Layouts) -> Iterator[Item]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_BYTES))
    text = (line.decode().replace("\0", "").rstrip("\x1a") or "\n" for line in lines(chunks))
    first = list(islice(text, HEADER_WITHIN))
    for skipped in range(len(first)):
        starts = {each: next(_lenient(first[skipped:], each)) for each in _SEPARATORS}
        score, separator = max((header_score(cells, layouts.registry), each) for each, cells in starts.items())
        if score:
            rows = iter(Rows(chain(first[skipped:], text), separator, skipped, layouts.registry))
            return read_rows(find_header(rows, layouts.registry), rows, file, layouts)
    causes = [why_no_header(list(_lenient(first, each)), layouts.registry) for each in _SEPARATORS]
    raise most_telling(causes)


def _lenient(text: list[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(text, delimiter=separator, skipinitialspace=True)
