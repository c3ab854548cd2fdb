"""The app shows how a list's columns were matched, and keeps what the user changes as a column table."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from iccd_pico.app.holdings import Answers, Holdings, Item
from iccd_pico.cells.sizes import read_sizes
from iccd_pico.derive import municipalities
from iccd_pico.derive.places import why_unknown
from iccd_pico.model.cleaning import clean
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import Options
from iccd_pico.read.files.inputs import InputFiles, with_answers
from iccd_pico.read.forms import is_sheet
from iccd_pico.read.sheets.guess import Guess, guess_of
from iccd_pico.tables.column_tables import KINDS, SIDES, squeezed, users_table, usual_targets
from iccd_pico.tables.field_names import field_names
from iccd_pico.tables.registry import Registry
from iccd_pico.write.reports.csv import spreadsheet_rows

COLUMN, TOWN, MUSEUM = "column-", "town", "museum"
MODEL = "\ufeff" + spreadsheet_rows([[
    "N. inventario", "Oggetto", "Titolo", "Autore", "Ambito culturale", "Datazione", "Materia e tecnica",
    "Dimensioni (cm)", "Descrizione", "Stato di conservazione", "Museo", "Comune", "Provincia", "Immagine",
]])  # fmt: skip

_ALIKE = 0.7  # the share of a sheet's headers that makes it last year's sheet
_OF_THE_CONSTANTS = {TOWN: "PVCC", MUSEUM: "LDCM"}


def lists_in(holdings: Holdings, folder: Path, registry: Registry) -> dict[str, Guess]:
    """Guess at each item that is a list in words. One that the user has not seen takes the answers of its like."""
    inputs, lists = holdings.inputs(folder), {}

    def guess(name: str) -> Guess | None:
        own = [each for each in inputs if each.name.partition("/")[0] == name]
        with InputFiles(own) as files:
            return guess_of(files, registry, with_answers(Options(), own[0].answers))

    for name, (_, item) in holdings.named().items():
        if any(map(_may_be_a_list, _names_in(item, folder))) and (found := guess(name)) and not found.is_coded:
            if not (item.columns or item.is_matched) and _recall(item, _headers(found), holdings):
                inputs = holdings.inputs(folder)
                found = guess(name) or found
            lists[name] = found
    return lists


def _may_be_a_list(name: str) -> bool:
    return is_sheet(name) or name.lower().endswith(".json")


def _names_in(item: Item, folder: Path) -> Iterator[str]:
    yield from (item.name, *item.files)
    if item.name.lower().endswith(".zip") and "" in item.files:
        with suppress(OSError, ValueError, zipfile.BadZipFile), zipfile.ZipFile(folder / item.files[""]) as archive:
            yield from archive.namelist()


def _headers(guess: Guess) -> list[str]:
    return sorted({squeezed(each.match.header) for each in guess.columns})


def _recall(item: Item, headers: list[str], holdings: Holdings) -> bool:
    for known, table in reversed(holdings.sheets):
        if len(set(known) & set(headers)) >= _ALIKE * max(len(known), len(headers)):
            item.columns, item.is_matched = dict(table), known == headers
            return True
    return False


def confirm(item: Item, guess: Guess, holdings: Holdings) -> None:
    item.is_matched = True
    headers = _headers(guess)
    holdings.sheets = [*(each for each in holdings.sheets if each[0] != headers), (headers, item.columns)]


def shown_answers(table: Answers) -> dict[str, str]:
    constants = table.get("constants", {})
    town = "{PVCC} ({PVCP})".format(**constants) if "PVCP" in constants else ""
    return {name: table.get(name, "") for name in ("type", "key", "unit")} | {
        TOWN: town,
        MUSEUM: constants.get("LDCM", ""),
    }


def missing_in(guess: Guess, table: Answers) -> list[str]:
    """Return what the list does not say itself. What the user has answered stays among it."""
    codes = {code for each in guess.columns for code in each.match.codes}
    sizes = [each for each in guess.columns if each.target in ("sizes", *SIDES) and not each.match.unit]
    is_missing = {
        "type": not guess.states_types,
        "key": not (guess.key or guess.has_nct),
        "unit": any(not side.unit for each in sizes for cell in each.samples for side in read_sizes(cell)),
        **{name: code not in codes for name, code in _OF_THE_CONSTANTS.items()},
    }
    return [name for name, answer in shown_answers(table).items() if is_missing[name] or answer]


def targets_for(guess: Guess, registry: Registry, lang: str) -> list[dict[str, str]]:
    """Return what a column may feed, each with its name: the usual things first, and then the type's other fields."""
    names, table = field_names(registry), registry.table(guess.type or "OA")

    def named(targets: list[str]) -> dict[str, str]:
        labels = {each: KINDS.get(each) or names.get(each.partition("|")[0]) or Text(each, each) for each in targets}
        return dict(sorted(((each, label.say(lang) or label.it) for each, label in labels.items()), key=lambda p: p[1]))

    usual = named([*KINDS, *usual_targets(), *(each.target for each in guess.columns if each.target)])
    mapped = (code for row in (table.rows if table else ()) for code in row.codes)
    taken = {code for each in usual for code in each.split("|")}.union(IDENTITY)
    return [usual, named([code for code in mapped if code not in taken and code in registry.value_labels])]


def table_after(
    table: Answers, typed: dict[str, str], guess: Guess, registry: Registry
) -> tuple[Answers, dict[str, Text]]:
    """Return the column table with these answers in it, and the fault of each that is wrong."""
    faults = {}
    for name, text in typed.items():
        try:
            changed = _with_answer(table, name, clean(text), guess)
            users_table(changed, registry)
            table = changed
        except SetupError as error:
            faults[name] = Text(*(each.removeprefix("--columns: ") for each in error.text))
    return {name: value for name, value in table.items() if value}, faults


def _with_answer(table: Answers, name: str, text: str, guess: Guess) -> Answers:
    if name.startswith(COLUMN):
        header = guess.columns[int(name.removeprefix(COLUMN))].match.header
        return table | {"columns": table.get("columns", {}) | {header: text}}
    if name == "key" and text and text not in (each.match.header for each in guess.columns):
        raise SetupError(f"The list has no column '{text}'", f"L'elenco non ha la colonna '{text}'")
    if name not in _OF_THE_CONSTANTS:
        return table | {name: text}
    constants = table.get("constants", {}) | (_town(text) if name == TOWN else {"LDCM": text})
    return table | {"constants": {code: value for code, value in constants.items() if value}}


def _town(text: str) -> dict[str, str]:
    name, _, plate = (each.strip(" )") for each in text.partition("("))
    town = municipalities.find(name, plate.upper(), "") if re.search(r"\w", name) else None
    if text and not town:
        cause = why_unknown(name, plate)
        raise SetupError(f"{cause.en}. Write it as Lucca (LU)", f"{cause.it}. Scriverlo come Lucca (LU)")
    return {"PVCC": town.name if town else "", "PVCP": town.province if town else ""}
