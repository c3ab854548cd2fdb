"""A row's cells may have slid under other columns, and so an address under a public one."""

import re
from collections.abc import Callable, Sequence

from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.profile import OPEN, STRICTEST, sounds_restricted

SHIFTED = Message(
    "row-shifted",
    "The row's cells may have slid under other columns, so a restricted value could be published",
    "Le celle della riga potrebbero essere slittate sotto altre colonne, e un dato riservato finire pubblicato",
)

LEFT_OUT = "-"
"""This stands among the codes for a column that must not be published."""

_RESTRICTING = re.compile(r"0?[23](?:[.,]0+)?(?: ?[-:(].*)?")


def why_shifted(
    codes: list[str],
    named: int,
    cells: Sequence[str],
    withheld: Callable[[int], frozenset[str]],
    profile_codes: frozenset[str],
) -> Text | None:
    """Say why a row may have slid. `named` counts the headed columns, and `withheld` gives a profile's codes."""
    cells = [cell.strip() for cell in cells]
    profiles = [at for at, code in enumerate(codes[: len(cells)]) if code in profile_codes]
    if any(_has_shifted_into(at, codes, cells) for at in profiles):
        return Text(
            "ADSP holds text, and the cell beside it a profile: put the row's cells back under their columns",
            "ADSP contiene del testo, e la cella accanto un profilo: rimettere le celle sotto le loro colonne",
        )
    filled = max((at + 1 for at, cell in enumerate(cells) if cell), default=0)
    if named <= len(cells) <= len(codes) and filled <= named:
        return None
    shift = len(cells) - named
    others = [cell for at, cell in enumerate(cells) if at not in profiles and _could_come(at, codes, profiles, shift)]
    is_open = profiles and all(cells[at] == str(OPEN) for at in profiles) and not any(map(_could_be_profile, others))
    if filled <= len(codes) and LEFT_OUT not in codes and withheld(OPEN if is_open else STRICTEST).isdisjoint(codes):
        return None
    count = filled if filled > named else len(cells)
    return Text(
        f"the row has {count} cells and the header {named}, so they may have slid: give each column one cell, and "
        "quote values that hold the separator",
        f"la riga ha {count} celle e l'intestazione {named}, quindi potrebbero essere slittate: dare a ogni colonna "
        "una cella, e mettere tra virgolette i valori che contengono il separatore",
    )


def _could_come(at: int, codes: list[str], profiles: list[int], shift: int) -> bool:
    """Tell whether a cell could be a displaced profile. A number such as 2 is suspect only near that column."""
    return (
        at >= len(codes)
        or codes[at] not in IDENTITY
        or any(min(0, shift) <= at - each <= max(0, shift) for each in profiles)
    )


def _could_be_profile(cell: str) -> bool:
    return bool(_RESTRICTING.fullmatch(cell)) or (len(cell) < 20 and sounds_restricted(cell))


def _has_shifted_into(at: int, codes: list[str], cells: list[str]) -> bool:
    """Tell whether cells slid although their count is right, as with one too many and another too few."""
    is_text = (
        cells[at] and not cells[at][0].isdigit() and not cells[at].startswith("#") and not _could_be_profile(cells[at])
    )
    beside = [cells[n] for n in (at - 1, at + 1) if 0 <= n < min(len(cells), len(codes)) and codes[n] not in IDENTITY]
    return bool(is_text) and any(cell in ("2", "3") for cell in beside)
