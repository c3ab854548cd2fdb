"""What the columns of a list seem to hold, with some of their cells, for the user to confirm."""

from collections.abc import Iterable
from contextlib import closing
from itertools import islice, takewhile
from typing import NamedTuple

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import Text
from iccd_pico.model.options import Options
from iccd_pico.read.files.inputs import File
from iccd_pico.read.forms import Reader
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.matching import Match, is_coded, key_column, matched, type_column
from iccd_pico.read.sheets.rows import all_different
from iccd_pico.read.sheets.table import RowBatch
from iccd_pico.tables.registry import Registry

NO_LIST = Text("no table with a header and rows was found", "non è stata trovata una tabella con intestazione e righe")

_BATCHES, _SAMPLES = 50, 3


class GuessedColumn(NamedTuple):
    match: Match
    target: str  # as a column table gives it, for the list's type
    samples: list[str]
    percent_filled: int


class Guess(NamedTuple):
    columns: list[GuessedColumn]
    is_coded: bool
    type: str  # that was given, or ""
    states_types: bool
    key: str  # its header, or ""
    could_be_keys: list[str]

    @property
    def has_nct(self) -> bool:
        return any(each.target in ("NCT", "NCTN") for each in self.columns)


def guess_of(files: Iterable[File], registry: Registry, options: Options) -> Guess | None:
    """Look at the first rows of the first table in these files."""
    layouts = Layouts(registry, options, lambda *_: frozenset(), takes_any_list=True)
    with closing(Reader(registry, options, layouts.may_withhold, takes_any_list=True)) as reader:
        batches = list(islice((each for _, each in reader.pieces(files) if isinstance(each, RowBatch)), _BATCHES))
    if not batches:
        return None
    batches = list(takewhile(lambda each: each.file == batches[0].file, batches))
    (_, header, type_, _), rows = batches[-1], [row for each in batches for row in each.rows]
    matches, fields = matched(header, layouts, type_), layouts.of(type_, "").by_code
    columns = []
    for at, match in enumerate(matches):
        filled = [text for _, cells in rows if at < len(cells) and (text := clean(cells[at][:200]))]
        has_one_type = type_column(matches) is None and layouts.default_type
        target = next(
            (code for code in match.codes if code in fields and has_one_type and not match.parts), match.target
        )
        samples = list(islice(dict.fromkeys(filled), _SAMPLES))
        columns.append(GuessedColumn(match, target, samples, 100 * len(filled) // len(rows)))
    key = key_column(matches, layouts)
    return Guess(
        columns,
        is_coded(header, layouts),
        layouts.default_type,
        type_column(matches) is not None,
        "" if key is None else matches[key].header,
        all_different(header, rows),
    )
