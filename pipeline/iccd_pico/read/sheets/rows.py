"""A table's rows go out in batches under their header. What holds for the whole table is said here, once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from iccd_pico.cells.sizes import read_sizes
from iccd_pico.model.cleaning import clean
from iccd_pico.model.finding import place
from iccd_pico.model.messages import BadInput, Message, Text
from iccd_pico.model.record import Item, Notice
from iccd_pico.read.files.sources import READ_ERRORS
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.header import HEADER_WITHIN, continues, header_score, joined, why_no_header
from iccd_pico.read.sheets.matching import Match, is_coded, key_column, list_score, matched, type_column
from iccd_pico.read.sheets.table import RowBatch
from iccd_pico.read.values import rejected
from iccd_pico.tables.column_tables import KINDS, SIDES

Row = tuple[int, list[str] | BadInput]

SAMPLE_ROWS = 20_000

_A_BATCH = 100
_FOREIGN = Text("Columns that are no ICCD code were not read", "Colonne non lette: non sono codici ICCD")
_TOTALS = Text("Rows of totals were passed over", "Le righe dei totali sono state saltate")
_TOTAL = re.compile(r"((sub)?total[ei]?|tot\.?|somma)( \w++){0,3} ?:? ?[0-9.,]*", re.IGNORECASE)
_FIGURE = re.compile(r"[0-9.,€ ]+")
_NAMING = re.compile(r"OG|SG|DB|SB|SZ|SP|SM|SR|SE")  # the paragraphs from which some type takes its title
_NO_UNIT = Message(
    "unit-missing",
    "Some sizes state no unit, so they stay as text and give no size in the graph",
    "Alcune misure non indicano l'unità, quindi restano testo e non danno misure nel grafo",
    Text("If all have the same, give --unit", "Se è la stessa per tutte, usare --unit"),
)
_NO_TYPE = Message(
    "type-missing",
    "the list does not say of which type its records are, such as OA for works of art",
    "l'elenco non dice di che tipo sono le schede, come OA per le opere d'arte",
    Text("Give --type, or add a column TSK", "Usare --type, o aggiungere una colonna TSK"),
)
_NO_TITLE = Message(
    "title-missing",
    "the list has no column that says what each object is, such as Oggetto or Titolo",
    "l'elenco non ha una colonna che dica che cos'è ogni bene, come Oggetto o Titolo",
    Text(
        "Name one in the table that 'iccd-pico columns' writes",
        "Indicarla nella tabella scritta da 'iccd-pico columns'",
    ),
)


class UnusableList(BadInput):
    """A list lacks a column that it needs. Its message has a code, and the flags that would help."""

    def __init__(self, message: Message) -> None:
        super().__init__(*message)
        self.text = message


def is_about_an_unusable_list(notice: Notice) -> bool:
    return getattr(notice.text, "code", "") in (_NO_TYPE.code, _NO_TITLE.code, "key-missing")


class LongerHeader(list[str]):
    """This stands among the rows of a JSON list, wherever an object has keys that the earlier ones lacked."""


def find_header(rows: Iterator[Row], layouts: Layouts) -> tuple[list[str], Iterator[Row]]:
    """Return the header and the rows under it. One of ICCD's codes comes before any in words."""
    first: list[Row] = []
    for row in islice(rows, HEADER_WITHIN):
        first.append(row)
        if isinstance(row[1], list) and header_score(row[1], layouts.registry):
            above = first[-2][1] if first[1:] else []
            return joined(above if isinstance(above, list) else [], row[1], layouts.registry), rows
    seen = [[""] if isinstance(cells, BadInput) else cells or [""] for _, cells in first]
    if (at := likeliest([list_score(cells, layouts) for cells in seen])) is None:
        raise why_no_header(seen, layouts.registry)
    return seen[at], chain(first[at + 1 :], rows)


def likeliest(scores: list[int]) -> int | None:
    """Return the first of the rows that look most like the header of a list."""
    return scores.index(max(scores)) if any(scores) else None


def read_rows(
    header: list[str], rows: Iterable[Row], file: str, layouts: Layouts, is_rectangle: bool = False
) -> Iterator[Item | RowBatch]:
    """Read a table. A later header holds from its row on. In a workbook, every row has the sheet's width."""
    table: _Table | None = None
    rows = _up_to_a_fault(rows, faults := list[Exception]())
    for line, cells in rows:
        if isinstance(cells, BadInput):
            yield from table.batch() if table else ()
            yield rejected(cells, file, line)
        elif isinstance(cells, LongerHeader):
            yield from table.batch() if table else ()
            header = cells
            if table:
                table.match(header)
        elif not any(cell.strip() for cell in cells) or cells == header:
            continue
        elif (
            table is None
            and header_score(header, layouts.registry)
            and (longer := continues(header, cells, layouts.registry))
        ):
            header = longer
        elif (
            (not table or table.is_coded) and not any(map(str.isdigit, cells)) and header_score(cells, layouts.registry)
        ):
            yield from table.end() if table else ()
            header, table = cells, None
        else:
            if table is None:
                table = _Table(header, cells, file, layouts)
                table.require_usable(chain([(line, cells)], rows))
            yield from table.take(line, cells + [""] * (len(header) - len(cells)) if is_rectangle else cells)
    yield from table.end() if table else ()
    if faults:
        raise faults[0]


def _up_to_a_fault(rows: Iterable[Row], faults: list[Exception]) -> Iterator[Row]:
    """Yield the rows. A fault of the file is kept for later, so that the rows before it still go out."""
    try:
        yield from rows
    except READ_ERRORS as error:
        faults.append(error)


class _Table:
    def __init__(self, header: list[str], first: list[str], file: str, layouts: Layouts) -> None:
        self._file, self._layouts = file, layouts
        at = type_column(matched(header, layouts))
        self._type = clean(first[at]).partition("_")[0][:10] if at is not None and at < len(first) else ""
        self._rows: list[tuple[int, list[str]]] = []
        self._count, self._filled = 0, list[int]()
        self._assumes_order = self._lacks_unit = False
        self.match(header)

    def match(self, header: list[str]) -> None:
        self._header, self.is_coded = tuple(header), is_coded(header, self._layouts)
        self._matches = matched(header, self._layouts, self._type)
        self._filled += [0] * (len(header) - len(self._filled))

    def require_usable(self, rows: Iterator[Row]) -> None:
        if self._layouts.takes_any_list or self.is_coded:
            return
        codes = {code for each in self._matches for code in each.codes} | self._layouts.columns.constants.keys()
        if type_column(self._matches) is None and not self._layouts.default_type:
            raise UnusableList(_NO_TYPE)
        if key_column(self._matches, self._layouts) is None and (self._layouts.key or not codes & {"NCT", "NCTN"}):
            raise UnusableList(_no_key(self._layouts.key, all_different(self._header, rows)))
        if not any(map(_NAMING.match, codes)):
            raise UnusableList(_NO_TITLE)

    def take(self, line: int, cells: list[str]) -> Iterator[Item | RowBatch]:
        if _is_totals(cells):
            yield Notice(_TOTALS, place(self._file, line))
            return
        self._rows.append((line, cells))
        self._count += 1
        if len(self._rows) == _A_BATCH:
            yield from self.batch()

    def batch(self) -> Iterator[RowBatch]:
        rows, self._rows = self._rows, []
        for at, match in enumerate(self._matches):
            cells = (cells[at] for _, cells in rows if at < len(cells))
            if not match.target:
                self._filled[at] += sum(map(bool, map(str.strip, cells)))
            elif match.target in ("sizes", *SIDES):
                sides = [side for cell in islice(cells, 5) for side in read_sizes(clean(cell))]
                self._assumes_order |= match.target == "sizes" and any(side.is_assumed for side in sides)
                self._lacks_unit |= not (match.unit or self._layouts.unit or all(side.unit for side in sides))
        yield from [RowBatch(self._file, self._header, self._type, rows)] if rows else []

    def end(self) -> Iterator[Item | RowBatch]:
        """Yield the last rows, and say what became of each column."""
        yield from self.batch()
        left = [
            (each.header[:80], count)
            for each, count in zip(self._matches, self._filled, strict=True)
            if not each.target
        ]
        if self.is_coded:
            yield from (Notice(_FOREIGN, name) for name, _ in left if name)
        elif shares := [
            f"{name or '?'} ({-(-100 * count // max(1, self._count))}%)" for name, count in left if name or count
        ]:
            yield self._notice(
                "Columns that were left out, with their share of filled cells",
                "Colonne tralasciate, con la quota di celle compilate",
                shares,
                shares,
            )
        if read := [each for each in self._matches if each.target and not (each.column and self.is_coded)]:
            en, it = ([f"{each.header[:80]} → {self._name_of(each, lang)}" for each in read] for lang in ("en", "it"))
            yield self._notice("Columns that were read", "Colonne lette", en, it)
        if self._lacks_unit:
            yield Notice(_NO_UNIT, self._file)
        if self._assumes_order:
            order = self._layouts.columns.sizes.split()
            yield self._notice(
                "Sizes with no label were taken in this order",
                "Le misure senza etichetta sono state lette in quest'ordine",
                order,
                [SIDES[each] for each in order],
            )

    def _notice(self, en: str, it: str, in_english: Sequence[str], in_italian: Sequence[str]) -> Notice:
        return Notice(
            Text(f"{en}: {', '.join(in_english[:200])}", f"{it}: {', '.join(in_italian[:200])}").after(self._file)
        )

    def _name_of(self, match: Match, lang: str) -> str:
        if match.target in KINDS:
            return KINDS[match.target].say(lang).lower()
        layout = self._layouts.of(self._type, "")
        return "+".join(match.parts) or next((code for code in match.codes if code in layout.by_code), match.codes[0])


def all_different(header: Sequence[str], rows: Iterable[Row]) -> list[str]:
    """Return the columns that are filled in every one of the first rows, and never twice with the same value."""
    seen: dict[int, set[int]] = {at: {hash("")} for at, name in enumerate(header) if name.strip()}
    for _, cells in islice(rows, SAMPLE_ROWS):
        if type(cells) is list and any(map(str.strip, cells)) and not _is_totals(cells):
            values = {at: hash(clean(cells[at]) if at < len(cells) else "") for at in seen}
            seen = {at: earlier for at, earlier in seen.items() if values[at] not in earlier}
            for at, earlier in seen.items():
                earlier.add(values[at])
    return [clean(header[at]) for at in seen]


def _is_totals(cells: list[str]) -> bool:
    """Tell whether a row has a total's label and no other word. Figures may come before a plain "Totale"."""
    filled = [cell.strip() for cell in cells if cell and cell.strip()]
    at = next((at for at, cell in enumerate(filled) if not _FIGURE.fullmatch(cell)), None)
    if at is None or not _TOTAL.fullmatch(filled[at]) or (at and "total" not in filled[at].lower()):
        return False
    return not any(re.search(r"[^\W\d_]{5}", each) for each in filled[at + 1 :])


def _no_key(wanted: str, different: list[str]) -> Message:
    en, it = (
        (f"the list has no column '{wanted}'", f"l'elenco non ha una colonna '{wanted}'")
        if wanted
        else ("the list has no column of inventory numbers", "l'elenco non ha una colonna con il numero di inventario")
    )
    names = ", ".join(different[:30])
    others = (
        Text(
            f"These columns have a different value in every row: {names}",
            f"Queste colonne hanno un valore diverso in ogni riga: {names}",
        )
        if names
        else Text("No column has a different value in every row", "Nessuna colonna ha un valore diverso in ogni riga")
    )
    return Message(
        "key-missing",
        f"{en}, and needs one that tells its objects apart. {others.en}",
        f"{it}, e ne serve una che distingua i beni. {others.it}",
        Text("Name it with --key", "Indicarla con --key"),
    )
