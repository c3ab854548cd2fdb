"""The rows under a header become records."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from iccd_pico.model import limits
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import clean
from iccd_pico.model.finding import VIOLATION, WARNING, Finding
from iccd_pico.model.identity import IDENTITY, read_uid, uid_from
from iccd_pico.model.messages import BadInput, Message
from iccd_pico.model.record import Item, Record, Rejected
from iccd_pico.read.layout import Layout, Layouts
from iccd_pico.read.sheets.cells import Date
from iccd_pico.read.sheets.header import Column
from iccd_pico.read.sheets.matching import is_coded, key_column, matched, type_column
from iccd_pico.read.sheets.nesting import REPEAT_MARK, Columns, nest, trimmed
from iccd_pico.read.sheets.parting import Parting
from iccd_pico.read.sheets.quoting import DITTO
from iccd_pico.read.sheets.shifted_cells import LEFT_OUT, SHIFTED, why_shifted
from iccd_pico.read.values import Values, rejected
from iccd_pico.tables.dictionary import Field
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.meaning import usual_meaning

_NO_VALUE = Message(
    "cell-error",
    "The cell holds a spreadsheet error, or a formula with no saved result, and counts as empty",
    "La cella contiene un errore del foglio di calcolo, o una formula senza risultato salvato, ed è considerata vuota",
)
_NO_DATE = Message(
    "cell-date",
    "The spreadsheet made a date or time of a field that takes none, so it counts as empty. Format the column as text",
    "Il foglio ha reso data od ora un campo che non ne prevede, ed è considerato vuoto. Formattarlo come testo",
)
_AS_ABOVE = Message(
    "cell-as-above",
    "The cell says 'as above' (idem, c.s. or a ditto mark), and counts as empty. Write the value in full",
    "La cella rimanda alla riga sopra (idem, c.s. o virgolette), ed è considerata vuota. Scrivere il valore per esteso",
)
_DITTO = re.compile(
    rf"""[(\[]?(?:idem(?: c\. ?s)?|id\.|c\. ?s|c/s|(?:come|vedi|v\.|idem come) sopra|ut supra)\.?[)\]]?"""
    rf"""|-? ?(?:[{DITTO}"“”„″»]|'')(?: ?["“”])? ?-?""",
    re.IGNORECASE,
)
_NO_NUMBER = re.compile(r"[\W_]*|s\. ?n\.?|senza (numero|inventario)", re.IGNORECASE)
_SLASHES = re.compile(r"(?<![:/])//(?:\s|$)")
_ERROR = re.compile(r"#(?:N/[AD]|DIV/0!|[A-Z_]{3,14}[!?]|#+)|Err:[0-9]{3}")
_TAKES_DATES = re.compile(r"\b(dat[ae]|datazion[ei]|ann[oi]|cronolog\w+|periodo|or[ae]|orario|durata|estremo)\b|^d?a$")
_WHOLE_NUMBERS = {"NCTR", "NCTN", "NCT", "ADSP", "ADP", "DTSI", "DTSF"}
_THOUSANDS = re.compile(r"[0-9]{1,3}([., ])[0-9]{3}(?:\1[0-9]{3})*")
_EXPONENT = re.compile(r"([1-9])(?:[.,]([0-9]+))?[eE]\+?([0-9]{1,2})")
_SPREADSHEET_NUMBER = re.compile(r"([0-9]+)[.,]0{1,2}|'([0-9]+)|=\"([0-9]+)\"")


class RowBatch(NamedTuple):
    """Some rows with their header, which any worker can make records of."""

    file: str
    header: tuple[str, ...]
    type: str  # of the table's first row, as it is written
    rows: list[tuple[int, list[str]]]


def records_of(batch: RowBatch, layouts: Layouts) -> Iterator[Item]:
    table = _table(batch.header, batch.type, batch.file, layouts)
    return (table.record(cells, line) for line, cells in batch.rows)


@lru_cache(maxsize=4)
def _table(header: tuple[str, ...], type_: str, file: str, layouts: Layouts) -> "_Table":
    return _Table(header, type_, file, layouts)


class _Table:
    def __init__(self, header: Sequence[str], type_: str, file: str, layouts: Layouts) -> None:
        self._file, self._layouts = file, layouts
        self._matches = matched(header, layouts, type_)
        self._is_of_words = not is_coded(header, layouts)
        self._key = key_column(self._matches, layouts) if self._is_of_words or layouts.key else None
        self._type = type_column(self._matches)
        self._columns = _counted_from_zero([each.column for each in self._matches])
        self._named = max(at + 1 for at, cell in enumerate(header) if cell.strip())
        self._to_part = [(at, each) for at, each in enumerate(self._matches) if each.target and not each.column]
        # In a list, a cell that slid out of a column that is left out would be published.
        self._codes = [
            column.code if column else next(iter(each.codes), "" if each.target or not self._is_of_words else LEFT_OUT)
            for column, each in zip(self._columns, self._matches, strict=True)
        ]

    def record(self, cells: Sequence[str], line: int) -> Record | Rejected:
        layouts, registry = self._layouts, self._layouts.registry
        type_, version = self._type_of(cells)
        layout, table = layouts.of(type_, version), registry.table(type_, version)
        parting, findings = Parting(layouts, layout, table.meaning if table else usual_meaning()), []
        for at, match in self._to_part:
            cell = cells[at] if at < len(cells) else ""
            if not match.codes and (kind := _why_no_value(cell, None)):
                findings.append(Finding(WARNING, kind, kind.after(match.header), self._file, line, field=match.header))
            elif len(cell) <= limits.VALUE_CHARACTERS:
                parting.take(match, cell)
        given = [(column, cell) for column, cell in zip(self._columns, cells, strict=False) if column]
        given += parting.fields()
        said = {column.code for column, cell in given if cell.strip()}
        given += [
            (Column(code), text)
            for code, text in {**layouts.columns.constants, "TSK": type_}.items()
            if code not in said
        ]
        filled = [(column, _without_number_format(column, cell)) for column, cell in given]
        identity = {column.code: clean(cell) for column, cell in filled if column.code in (*IDENTITY, "NCT")}
        nct = _nct_parts(identity)
        identity |= nct
        uid = uid_from(identity | {"NCTR": identity.get("NCTR") or layouts.default_region})
        withheld = partial(layouts.may_withhold, type_, version)
        if cause := why_shifted(self._codes, self._named, cells, withheld, registry.profile_codes):
            return Rejected(Finding(VIOLATION, SHIFTED, cause, self._file, line, uid, is_about_privacy=True))
        try:
            record = self._record(filled, nct, layout, line)
        except BadInput as error:
            return rejected(error, self._file, line, uid)
        point = parting.point()
        findings += [Finding(WARNING, kind, kind, self._file, line, field=header) for kind, header in parting.doubts]
        key = self._key_of(cells)
        row = parting.row._replace(key=key, is_of_words=self._is_of_words or (key is not None and not uid))
        return record._replace(
            version=version,
            is_version_assumed=True,
            coordinates=point,
            repairs=tuple(dict.fromkeys((*parting.repairs, *record.repairs))),
            findings=(*record.findings, *findings),
            row=row if self._to_part or row.is_of_words else None,
        )

    def _type_of(self, cells: Sequence[str]) -> tuple[str, str]:
        """Return a row's type and version. ICCD's open data writes both, as in OA_3.00."""
        written = clean(cells[self._type]) if self._type is not None and self._type < len(cells) else ""
        type_, _, version = written.partition("_") if not self._columns[self._type or 0] else (written, "", "")
        type_ = self._layouts.type_of(type_)
        return type_, version.partition("_")[0] or self._likely_version(type_)

    @cached
    def _likely_version(self, type_: str) -> str:
        return self._layouts.registry.likely_version(type_, (column.code for column in self._columns if column))

    def _key_of(self, cells: Sequence[str]) -> str | None:
        if self._key is None:
            return None
        cell = cells[self._key] if self._key < len(cells) else ""
        key = clean(cell)
        return "" if _why_no_value(cell, None) or is_not_recorded(key) or _NO_NUMBER.fullmatch(key) else key

    def _record(self, filled: list[tuple[Column, str]], nct: dict[str, str], layout: Layout, line: int) -> Record:
        by_path: Columns = {}
        findings = []
        for column, cell in filled:
            field = _field(column, layout)
            if kind := _why_no_value(cell, field):
                message = kind.after(column.code)
                findings.append(Finding(WARNING, kind, message, self._file, line, field=column.code))
                # A broken profile or identifier must not pass for a missing one.
                cell = cell if column.code in (*IDENTITY, *self._layouts.registry.profile_codes) else ""
            # A code that this type lacks stands at the top, where it is listed as unmapped.
            _put(
                by_path.setdefault(field.path if field else (column.code,), []), column, _separated(cell, field, layout)
            )
        by_path.pop(("NCT",), None)
        by_path |= {("CD", "NCT", code): [part] for code, part in nct.items()}
        if sum(text.count(REPEAT_MARK) + 1 for texts in by_path.values() for text in texts) > limits.ROW_VALUES:
            raise BadInput(
                f"the row has more values than the limit of {limits.ROW_VALUES}",
                f"la riga supera il limite di {limits.ROW_VALUES} valori",
            )
        values = Values(reads_html=True)
        record = values.record(nest(trimmed(by_path), 0, layout, values, line), self._file, line)
        return record._replace(findings=(*findings, *record.findings))


def _counted_from_zero(columns: list[Column | None]) -> list[Column | None]:
    """Find the groups that count from zero. AUTN1 is the first author, unless there is also an AUTN0 or an AUTN."""
    given = {(column.code, column.number) for column in columns if column}
    from_zero = {code[:3] for code, number in given if number == 0 or (number is None and (code, 1) in given)}
    return [
        column._replace(number=column.number - 1)
        if column and column.number and column.code[:3] not in from_zero
        else column
        for column in columns
    ]


def _field(column: Column, layout: Layout) -> Field | None:
    choices = [choice for choice in layout.by_code.get(column.code, []) if not choice.is_group]
    return next((choice for choice in choices if column.group in choice.path), choices[0] if choices else None)


def _why_no_value(cell: str, field: Field | None) -> Message | None:
    if isinstance(cell, Date):
        return _NO_DATE if field and not _TAKES_DATES.search(field.label.lower()) else None
    if _DITTO.fullmatch(cell.strip()):
        return _AS_ABOVE
    return _NO_VALUE if _ERROR.fullmatch(cell.strip()) else None


def _separated(cell: str, field: Field | None, layout: Layout) -> str:
    """Put the repeat mark for each line break or "// " that separates values. In free text, these are kept."""
    cell = cell.replace("_x000D_", "\r")  # as some libraries leave Excel's carriage return
    if field is None or REPEAT_MARK in cell or not ("\n" in cell or "\r" in cell or "//" in cell):
        return cell
    is_listed = set(usual_meaning().listed.split()).intersection(field.path)
    if is_listed and any(layout.fields[field.path[:end]].repeatable for end in range(1, len(field.path) + 1)):
        return _SLASHES.sub(REPEAT_MARK, re.sub(r"\r*\n|\r", REPEAT_MARK, cell.rstrip()))
    return _SLASHES.sub(REPEAT_MARK, cell) if field.repeatable else cell


def _put(texts: list[str], column: Column, cell: str) -> None:
    if column.number is None:
        texts += cell.split(REPEAT_MARK, limits.ROW_VALUES)
    else:
        texts += [""] * (column.number + 1 - len(texts))
        texts[column.number] += REPEAT_MARK + cell if texts[column.number] else cell


def _without_number_format(column: Column, cell: str) -> str:
    if column.code in _WHOLE_NUMBERS:
        return _whole_number(clean(cell), is_code=column.code.startswith("NCT")) or cell
    return cell


def _whole_number(text: str, is_code: bool) -> str:
    """Return the digits of a number that a spreadsheet dressed up, or "" if it is none or digits were rounded away."""
    if number := _SPREADSHEET_NUMBER.fullmatch(text):
        return number[1] or number[2] or number[3]
    if is_code and (number := _THOUSANDS.fullmatch(text)):
        return text.replace(number[1], "")
    if number := _EXPONENT.fullmatch(text):
        digits, length = number[1] + (number[2] or ""), int(number[3]) + 1
        return digits[:length] if len(digits) >= length and not digits[length:].strip("0") else ""
    return ""


def _nct_parts(identity: dict[str, str]) -> dict[str, str]:
    """Return the parts of the NCT from a column that has all of it, where there is no NCTN."""
    whole = identity.get("NCT", "")
    if not whole or identity.get("NCTN"):
        return {}
    nct = read_uid(whole if whole[:10].isdigit() and len(whole) > 9 else "0" + whole).partition("-")[0]
    return {"NCTR": nct[:2], "NCTN": nct[2:10] or whole, "NCTS": nct[10:]}
