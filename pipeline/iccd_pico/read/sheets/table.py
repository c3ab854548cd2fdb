"""A table with ICCD codes as headers becomes records, one a row."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from iccd_pico.model.cleaning import clean
from iccd_pico.model.codes import code_of
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.model.record import Group, Item, Notice, Record
from iccd_pico.read.layout import Layout, Layouts
from iccd_pico.read.values import Values, rejected
from iccd_pico.tables.dictionary import Field
from iccd_pico.tables.registry import Registry

Rows = Iterable[tuple[int, Sequence[str]]]
Columns = dict[tuple[str, ...], list[str]]  # a row's values by the path of their field

HEADER_WITHIN = 50
REPEAT_MARK = "||"

_FOREIGN = Text("Columns that are no ICCD code were not read", "Colonne non lette: non sono codici ICCD")
_WHOLE_NUMBERS = {"NCTR", "NCTN", "NCT", "ADSP", "DTSI", "DTSF"}
_THOUSANDS = re.compile(r"[0-9]{1,3}([., ])[0-9]{3}(?:\1[0-9]{3})*")
_EXPONENT = re.compile(r"([1-9])(?:[.,]([0-9]+))?[eE]\+?([0-9]{1,2})")
_SPREADSHEET_NUMBER = re.compile(r"([0-9]+)[.,]0{1,2}|'([0-9]+)|=\"([0-9]+)\"")
_HEADER = re.compile(r"([A-Za-z]+(?:[./][A-Za-z]+)*)(?:[ ._]?[0-9]{1,2})?(?: ?\*| \(.*\)| - .*)?")


class NoHeader(BadInput):
    def __init__(self) -> None:
        super().__init__(
            "not a form that can be read: no ICCD or PICO XML, RDF or TRC, and no table whose header has "
            "ICCD codes such as NCTR, NCTN and OGTD",
            "formato non riconosciuto: non è XML ICCD o PICO, RDF o TRC, né una tabella con codici ICCD "
            "come NCTR, NCTN e OGTD nell'intestazione",
        )


class _Column(NamedTuple):
    code: str
    group: str  # for a code that stands in several groups: BIB.NCUN


def _column(header: str, registry: Registry) -> _Column | None:
    name = _HEADER.fullmatch(clean(header).strip("\ufeff"))
    if not name:
        return None
    *above, code = map(code_of, re.split(r"[./]", name[1]))
    field = registry.fields.get(code)
    # A group's code is a field's code in some type (DTM), or else it is not a column of values.
    is_value = field and (code == "NCT" or any(_has_value(m.fields.get(code)) for m in registry.mappings))
    return _Column(code, above[-1] if above else "") if is_value else None


def _has_value(field: Field | None) -> bool:
    return field is not None and not field.is_group


def header_score(cells: Sequence[str], registry: Registry) -> int:
    """How many ICCD codes a row has, or 0 if it cannot be a header."""
    codes = {column.code for cell in cells if len(cell) < 200 and (column := _column(cell, registry))}
    return len(codes) if len(codes) > 1 and codes & {"NCTN", "NCT", "OGTD"} else 0


def read_table(rows: Rows, file: str, layouts: Layouts) -> Iterator[Item]:
    rows = iter(rows)
    registry = layouts.registry
    header = next((cells for _, cells in islice(rows, HEADER_WITHIN) if header_score(cells, registry)), None)
    if header is None:
        raise NoHeader
    columns = [_column(cell, registry) for cell in header]
    for cell, column in zip(header, columns, strict=True):
        if column is None and clean(cell):
            yield Notice(_FOREIGN, clean(cell)[:80])
    for line, cells in rows:
        if cells != header and any(cell.strip() for cell in cells):
            try:
                yield _record(columns, cells, file, line, layouts)
            except BadInput as error:
                yield rejected(error, file, line)


def _record(columns: list[_Column | None], cells: Sequence[str], file: str, line: int, layouts: Layouts) -> Record:
    if any(cell.strip() for cell in cells[len(columns) :]):
        # The values may have slid under the wrong codes, and an address under a public one.
        raise BadInput(
            f"the row has {len(cells)} cells and the header {len(columns)}: quote values that hold the separator",
            f"la riga ha {len(cells)} celle e l'intestazione {len(columns)}: mettere tra virgolette i valori "
            "che contengono il separatore",
        )
    filled = [(column, cell) for column, cell in zip(columns, cells, strict=False) if column]
    layout = layouts.of(next((cell for column, cell in filled if column.code == "TSK"), ""))
    by_path: Columns = {}
    for column, cell in filled:
        if column.code in _WHOLE_NUMBERS:
            cell = _whole_number(clean(cell), is_code=column.code.startswith("NCT")) or cell
        choices = layout.by_code.get(column.code, [])
        field = next((choice for choice in choices if column.group in choice.path), None)
        field = field or (choices[0] if choices else None)
        # A code that this type lacks stands at the top, where it is listed as unmapped.
        path = field.path if field and not field.is_group else (column.code,)
        by_path.setdefault(path, []).extend(cell.split(REPEAT_MARK))
    _split_nct(by_path)
    values = Values()
    return values.record(_nest(_trimmed(by_path), 0, layout, values, line), file, line)


def _whole_number(text: str, is_code: bool) -> str:
    """The digits of a number that a spreadsheet dressed up, or "" if it is none or digits were rounded away."""
    if number := _SPREADSHEET_NUMBER.fullmatch(text):
        return number[1] or number[2] or number[3]
    if is_code and (number := _THOUSANDS.fullmatch(text)):
        return text.replace(number[1], "")
    if number := _EXPONENT.fullmatch(text):
        digits, length = number[1] + (number[2] or ""), int(number[3]) + 1
        return digits[:length] if len(digits) >= length and not digits[length:].strip("0") else ""
    return ""


def _split_nct(by_path: Columns) -> None:
    whole = by_path.pop(("NCT",), [""])[0].strip()
    if whole and not any(by_path.get(("CD", "NCT", "NCTN"), ())):
        nct = read_uid(whole if whole[:10].isdigit() and len(whole) > 9 else "0" + whole).partition("-")[0]
        for code, part in ("NCTR", nct[:2]), ("NCTN", nct[2:10] or whole), ("NCTS", nct[10:]):
            by_path["CD", "NCT", code] = [part]


def _trimmed(columns: Columns) -> Columns:
    for values in columns.values():
        while values and not values[-1].strip():
            values.pop()
    return {path: values for path, values in columns.items() if values}


def _nest(columns: Columns, depth: int, layout: Layout, values: Values, line: int) -> Group:
    group: Group = {}
    subgroups: dict[tuple[str, ...], Columns] = {}
    for path, texts in columns.items():
        if len(path) > depth + 1:
            subgroups.setdefault(path[: depth + 1], {})[path] = texts
            continue
        for text in texts:
            values.add(group, path[-1], "/".join(path), text, line)
    for path, inside in subgroups.items():
        for occurrence in _occurrences(path, inside, layout):
            if inner := _nest(occurrence, depth + 1, layout, values, line):
                group.setdefault(path[-1], []).append(inner)
    return group


def _occurrences(group: tuple[str, ...], columns: Columns, layout: Layout) -> list[Columns]:
    """The nth value of each column goes to the nth occurrence, unless the group plainly occurs once."""
    if all(len(texts) == 1 for texts in columns.values()):
        return [columns]

    def repeats_inside(path: tuple[str, ...]) -> bool:
        return any(layout.fields[path[:end]].repeatable for end in range(len(group) + 1, len(path) + 1))

    single = {path: len(texts) for path, texts in columns.items() if not repeats_inside(path)}
    if layout.fields[group].repeatable:
        count = max(single.values() or map(len, columns.values()))
    else:
        count = max((n for path, n in single.items() if len(path) == len(group) + 1), default=1)
    return [
        _trimmed({path: texts[n : n + 1 if n + 1 < count else None] for path, texts in columns.items()})
        for n in range(count)
    ]
