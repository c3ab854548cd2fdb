"""The guess of a list's columns is written as a column table, for the user to mend."""

from collections.abc import Iterator
from textwrap import wrap

from iccd_pico.model.messages import Text
from iccd_pico.model.names import quoted
from iccd_pico.read.sheets.guess import Guess
from iccd_pico.tables.column_tables import FORMAT, KINDS, ColumnTable

_HOW = Text(
    '# Mend this file, and give it as --columns. A column feeds an ICCD field, or is left out with "", or is one of:',
    '# Correggere e indicare con --columns. Una colonna va in un campo ICCD, è esclusa con "", o è una tra:',
)
_KEYS = Text("A different value in every row", "Un valore diverso in ogni riga")
_UNIT = Text("of the sizes that state none", "delle misure che non la indicano")
_ORDER = Text("the order of the sizes that have no label", "l'ordine delle misure senza etichetta")
_FIXED = Text("Values for every row, such as the museum's own", "Valori per ogni riga, come quelli del museo")


def column_table(guess: Guess, given: ColumnTable, unit: str, lang: str) -> str:
    return "".join(f"{line}\n" for line in _lines(guess, given, unit, lang))


def _lines(guess: Guess, given: ColumnTable, unit: str, lang: str) -> Iterator[str]:
    yield from (
        _HOW.say(lang),
        *wrap(", ".join(KINDS), 110, initial_indent="# ", subsequent_indent="# "),
        f"format = {FORMAT}",
    )
    if not guess.states_types:
        yield _setting("type", guess.type, "OA")
    if guess.key or not guess.has_nct:
        keys = guess.could_be_keys
        yield f"{_setting('key', guess.key, next(iter(keys), ''))}  # {_KEYS.say(lang)}: {', '.join(keys) or '-'}"
    yield f"{_setting('unit', unit, 'cm')}  # {_UNIT.say(lang)}"
    yield f"sizes = {quoted(given.sizes)}  # {_ORDER.say(lang)}"
    yield "\n[columns]"
    for header, (match, target, samples, percent) in {each.match.header: each for each in guess.columns}.items():
        yield f"# {percent}%: " + " | ".join(each[:36] for each in samples)
        # The file cannot say how these are read, and need not.
        yield "# " * bool(match.parts or match.column) + f"{quoted(header)} = {quoted(target)}"
    yield f"\n# {_FIXED.say(lang)}\n[constants]"
    yield from (
        _setting(code, value, "")
        for code, value in (dict.fromkeys(("PVCP", "PVCC", "LDCM"), "") | dict(given.constants)).items()
    )


def _setting(name: str, value: str, example: str) -> str:
    return f"{name} = {quoted(value)}" if value else f"# {name} = {quoted(example)}"
