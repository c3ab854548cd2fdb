"""The rows under a header of ICCD codes become records."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.finding import VIOLATION, WARNING, Finding
from iccd_pico.model.identity import IDENTITY, read_uid, uid_from
from iccd_pico.model.messages import BadInput, Message, Text
from iccd_pico.model.record import Item, Notice, Record, Rejected
from iccd_pico.read.layout import Layout, Layouts
from iccd_pico.read.sheets.cells import Date
from iccd_pico.read.sheets.header import Column, column_of, continues, header_score
from iccd_pico.read.sheets.nesting import REPEAT_MARK, Columns, nest, trimmed
from iccd_pico.read.sheets.quoting import DITTO
from iccd_pico.read.sheets.shifted_cells import SHIFTED, why_shifted
from iccd_pico.read.values import Values, rejected
from iccd_pico.tables.dictionary import Field
from iccd_pico.tables.meaning import usual_meaning

_FOREIGN = Text("Columns that are no ICCD code were not read", "Colonne non lette: non sono codici ICCD")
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
_SLASHES = re.compile(r"(?<![:/])//(?:\s|$)")
_ERROR = re.compile(r"#(?:N/[AD]|DIV/0!|[A-Z_]{3,14}[!?]|#+)|Err:[0-9]{3}")
_TAKES_DATES = re.compile(r"\b(dat[ae]|datazion[ei]|ann[oi]|cronolog\w+|periodo|or[ae]|orario|durata|estremo)\b|^d?a$")
_WHOLE_NUMBERS = {"NCTR", "NCTN", "NCT", "ADSP", "ADP", "DTSI", "DTSF"}
_THOUSANDS = re.compile(r"[0-9]{1,3}([., ])[0-9]{3}(?:\1[0-9]{3})*")
_EXPONENT = re.compile(r"([1-9])(?:[.,]([0-9]+))?[eE]\+?([0-9]{1,2})")
_SPREADSHEET_NUMBER = re.compile(r"([0-9]+)[.,]0{1,2}|'([0-9]+)|=\"([0-9]+)\"")


def read_rows(
    header: list[str],
    rows: Iterable[tuple[int, list[str] | BadInput]],
    file: str,
    layouts: Layouts,
    is_rectangle: bool = False,
) -> Iterator[Item]:
    """Read a table's records. A later header holds from its row on. In a workbook, every row has the sheet's width."""
    table: _Table | None = None
    for line, cells in rows:
        if isinstance(cells, BadInput):
            yield rejected(cells, file, line)
        elif not any(cell.strip() for cell in cells):
            continue
        elif table is None and (longer := continues(header, cells, layouts.registry)):
            header = longer
        elif not any(map(str.isdigit, cells)) and header_score(cells, layouts.registry):
            header, table = cells, None
        else:
            if table is None:
                table = _Table(header, file, layouts)
                yield from table.notices
            yield table.record(cells + [""] * (len(header) - len(cells)) if is_rectangle else cells, line)


class _Table:
    def __init__(self, header: Sequence[str], file: str, layouts: Layouts) -> None:
        self._file = file
        self._layouts = layouts
        self._columns = _counted_from_zero([column_of(cell, layouts.registry) for cell in header])
        self._named = max(at + 1 for at, cell in enumerate(header) if cell.strip())
        foreign = [clean(cell) for cell, column in zip(header, self._columns, strict=True) if column is None]
        self.notices = [Notice(_FOREIGN, name[:80]) for name in foreign if name]

    def record(self, cells: Sequence[str], line: int) -> Record | Rejected:
        filled = [
            (column, _without_number_format(column, cell))
            for column, cell in zip(self._columns, cells, strict=False)
            if column
        ]
        identity = {column.code: clean(cell) for column, cell in filled if column.code in (*IDENTITY, "NCT")}
        nct = _nct_parts(identity)
        identity |= nct
        type_ = self._layouts.type_of(identity.get("TSK", ""))
        version = self._layouts.registry.likely_version(type_, (column.code for column in self._columns if column))
        uid = uid_from(identity | {"NCTR": identity.get("NCTR") or self._layouts.default_region})
        profile_codes = self._layouts.registry.profile_codes
        if cause := why_shifted(
            self._columns, self._named, cells, partial(self._layouts.may_withhold, type_, version), profile_codes
        ):
            return Rejected(Finding(VIOLATION, SHIFTED, cause, self._file, line, uid, is_about_privacy=True))
        try:
            record = self._record(filled, nct, self._layouts.of(type_, version), line)
        except BadInput as error:
            return rejected(error, self._file, line, uid)
        return record._replace(version=version, is_version_assumed=True)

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
