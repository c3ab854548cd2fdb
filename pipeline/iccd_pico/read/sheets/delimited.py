"""CSV is read with whichever separator makes a header."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from iccd_pico.model import limits
from iccd_pico.model.record import Item
from iccd_pico.read.files.lines import lines
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.header import HEADER_WITHIN, header_score, most_telling, why_no_header
from iccd_pico.read.sheets.matching import list_score
from iccd_pico.read.sheets.quoting import Rows
from iccd_pico.read.sheets.rows import find_header, likeliest, read_rows
from iccd_pico.read.sheets.table import RowBatch

_SEPARATORS = ";,\t|"


def read_csv(chunks: Iterable[bytes], file: str, layouts: Layouts) -> Iterator[Item | RowBatch]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_BYTES))
    text = (line.decode().replace("\0", "").rstrip("\x1a") or "\n" for line in lines(chunks))
    first = list(islice(text, HEADER_WITHIN))
    starts = [{each: next(_lenient(first[at:], each)) for each in _SEPARATORS} for at in range(len(first))]
    for skipped, ways in enumerate(starts):
        score, separator = max((header_score(cells, layouts.registry), each) for each, cells in ways.items())
        if score:
            rows = iter(Rows(chain(first[skipped:], text), separator, skipped, layouts.registry))
            return read_rows(*find_header(rows, layouts), file, layouts)
    best = [max((list_score(cells, layouts), each) for each, cells in ways.items()) for ways in starts]
    if (at := likeliest([score for score, _ in best])) is not None:
        header = starts[at][best[at][1]]
        rows = iter(Rows(chain(first[at:], text), best[at][1], at, layouts.registry, len(header)))
        return read_rows(header, islice(rows, 1, None), file, layouts)
    causes = [why_no_header(list(_lenient(first, each)), layouts.registry) for each in _SEPARATORS]
    raise most_telling(causes)


def _lenient(text: list[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(text, delimiter=separator, skipinitialspace=True)
