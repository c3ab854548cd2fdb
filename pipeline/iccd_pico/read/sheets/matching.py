"""Each column of a table is matched to what it feeds. One that is not matched is never read."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from iccd_pico.cells.sizes import CENTIMETRES, GRAMS
from iccd_pico.model import limits
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import clean
from iccd_pico.read.layout import Layout, Layouts
from iccd_pico.read.sheets.header import Column, column_of, header_score
from iccd_pico.tables.column_tables import GROUP_CODES, KINDS, ColumnTable, by_word, shipped_tables, squeezed

INVENTORY = ("INVN", "INPC")

_FEWEST_OF_A_KNOWN_LIST = 8
_UNIT = re.compile(rf"[ _]*(?:\(|\[|\bin |[ _])({'|'.join([*CENTIMETRES, *GRAMS])})\.?[)\]]?$", re.IGNORECASE)
_ABOUT_THE_STAFF = "CM"


class Match(NamedTuple):
    header: str
    target: str = ""  # one of KINDS, or ICCD codes with | between them
    unit: str = ""  # that the header states
    column: Column | None = None  # if the header is an ICCD code itself
    parts: Mapping[str, str] = {}  # the pattern for each field, if the cell holds several
    rank: int | None = None  # if it is a guess

    @property
    def codes(self) -> list[str]:
        return list(self.parts) or ([] if self.target in ("", *KINDS) else self.target.split("|"))


def is_coded(header: Sequence[str], layouts: Layouts) -> bool:
    """Tell whether a header has ICCD's codes and an NCT. Then nothing else in it is matched by a guess."""
    columns = (column_of(cell, layouts.registry) for cell in header)
    return bool(header_score(header, layouts.registry)) and any(
        each and each.code in ("NCT", "NCTN") for each in columns
    )


def matched(header: Sequence[str], layouts: Layouts, type_: str = "") -> list[Match]:
    """Match the columns. `type_` is that of the first row, whose labels are looked for."""
    names = set(map(squeezed, header))
    fewest = max(_FEWEST_OF_A_KNOWN_LIST, len(names) // 2)
    known = next((each for each in shipped_tables() if len(names & each.columns.keys()) >= fewest), ColumnTable())
    layout = (
        None
        if is_coded(header, layouts)
        else layouts.of(type_, layouts.registry.likely_version(layouts.type_of(type_), ()))
    )
    has_codes = bool(header_score(header, layouts.registry))
    matches = [_match(cell, layouts, known, layout, has_codes) for cell in header]
    # Of the columns for one target, a guess yields to any better one.
    best = {
        each.target: at for at, each in sorted(enumerate(matches), key=lambda pair: (-(pair[1].rank or 0), -pair[0]))
    }
    return [
        each if each.rank is None or best[each.target] == at else Match(each.header) for at, each in enumerate(matches)
    ]


def _match(cell: str, layouts: Layouts, known: ColumnTable, layout: Layout | None, has_codes: bool) -> Match:
    header = clean(cell[:200])
    stated = _UNIT.search(header)
    name, unit = (header[: stated.start()], stated[1].lower()) if stated else (header, "")
    column, word = column_of(cell, layouts.registry), squeezed(header)
    is_profile = bool(column and column.code in layouts.registry.profile_codes)  # no table may hide a restriction
    if word in layouts.columns.columns and not is_profile:
        return Match(header, layouts.columns.columns[word], unit)
    if name.upper() in GROUP_CODES:
        return Match(header, GROUP_CODES[name.upper()], unit)
    if layout and word in known.columns:
        return Match(header, known.columns[word], parts=known.parts.get(word, {}))
    if layout and not is_profile and (guess := by_word(name)):
        return Match(header, guess[1], unit, rank=guess[0] + 1)
    if column and (not layout or has_codes or is_profile or (column.code in header and column.code in layout.by_code)):
        return Match(header, column.code, column=column)
    return Match(header, _by_label(layout).get(word, ""), rank=1000) if layout else Match(header)


@cached
def _by_label(layout: Layout) -> dict[str, str]:
    """Return the code for each label that only one field has, unless that field is about people or never shown."""
    codes: dict[str, set[str]] = {}
    for field in layout.fields.values():
        if not field.is_group:
            is_open = field.visibility != 0 and field.path[0] != _ABOUT_THE_STAFF
            codes.setdefault(squeezed(field.label), set()).add(field.code if is_open else "")
    return {label: found.pop() for label, found in codes.items() if len(found) == 1 and len(label) > 3}


def list_score(cells: Sequence[str], layouts: Layouts) -> int:
    """Return how many columns of a row can be matched, or 0 if it cannot be the header of a list."""
    if not 1 < sum(map(bool, cells)) <= limits.LIST_COLUMNS:
        return 0
    matches = matched(cells, layouts)
    is_named = any(
        squeezed(cell) in (squeezed(layouts.key), *layouts.columns.columns) for cell in cells if cell.strip()
    )
    count = len({each.target for each in matches} - {""}) + is_named
    if layouts.takes_any_list and count < 2:  # the first full row will do, since the user is about to say what it holds
        return int(all(cell.strip() for cell in cells))
    return count if count > 1 else 0


def key_column(matches: Sequence[Match], layouts: Layouts) -> int | None:
    """Return the column that the user names as the key, or else that of the inventory number."""
    if layouts.key:
        named = (at for at, each in enumerate(matches) if squeezed(each.header) == squeezed(layouts.key))
        return next(named, next((at for at, each in enumerate(matches) if layouts.key.upper() in each.codes), None))
    return next((at for at, each in enumerate(matches) if set(each.codes) & set(INVENTORY)), None)


def type_column(matches: Sequence[Match]) -> int | None:
    return next((at for at, each in enumerate(matches) if each.target in ("type", "TSK")), None)
