"""Reading the compact table of ICCD's thesauri."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

TABLE = Path(__file__).parent / "thesauri.tsv"
NAMES = ("RA-objects", "RA-materials", "RA-techniques", "architecture", "PST-objects")
AAT = "http://vocab.getty.edu/aat/"


class ThesaurusTerm(NamedTuple):
    label: str
    broader: list[str]  # IRIs in the same thesaurus
    aat: list[str]


@cache
def thesauri() -> dict[str, dict[str, ThesaurusTerm]]:
    """Return the terms of each thesaurus, by their IRIs."""
    found: dict[str, dict[str, ThesaurusTerm]] = {}
    for cells in (line.split("\t") for line in TABLE.read_text("utf-8").splitlines() if not line.startswith("#")):
        if len(cells) == 2:
            terms, namespace = found.setdefault(cells[0], {}), cells[1]
        else:
            id_, label, broader, aat = cells
            terms[namespace + id_] = ThesaurusTerm(
                label, [namespace + each for each in broader.split()], [AAT + each for each in aat.split()]
            )
    return found
