"""The user's table of links gives agents and concepts their IRIs elsewhere. A name must be the same, not alike."""

import csv
import re
from collections.abc import Container, Iterator
from itertools import zip_longest
from typing import NamedTuple

from msgspec.structs import replace

from iccd_pico.derive.agents import agent_key
from iccd_pico.derive.concepts import concept_key
from iccd_pico.model.cleaning import clean, slug
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.names import is_iri, is_web_address
from iccd_pico.model.options import PathLike
from iccd_pico.model.work import Concept, Work
from iccd_pico.system.resources import read_text
from iccd_pico.tables.relations import TO_CONCEPTS

AGENT = "agent"
HEADER = Text("name;dates;IRI;kind;records", "nome;date;IRI;tipo;schede")
UNUSED = Text(
    "These rows of the table of links name no agent or concept here. The name and the dates must be the record's",
    "Queste righe della tabella dei collegamenti non indicano agenti o concetti presenti. Nome e date devono essere "
    "quelli della scheda",
)

_KINDS = (AGENT, *(each.name for each in TO_CONCEPTS))
_COLUMNS = {
    word: column
    for column, words in {
        "name": "name nome",
        "dates": "dates date",
        "iri": "iri uri url link",
        "kind": "kind tipo",
    }.items()
    for word in words.split()
}
_AN_IRI = re.compile(r"<?https?://|\bQ[0-9]+$")
_NO_IRI = ("name", "dates", "kind", "?")  # the last stands for a cell past the columns
# People paste the address of a page, which is not the IRI of what the page is about.
_PAGES = {
    r"(?:https?://(?:www\.|m\.)?wikidata\.org/(?:wiki|entity)/)?(Q[0-9]+)": "http://www.wikidata.org/entity/{}",
    r"https?://(?:www\.)?viaf\.org/(?:[a-z]{2}/)?viaf/([0-9]+)/?(?:#.*)?": "http://viaf.org/viaf/{}",
    r"https?://vocab\.getty\.edu/(?:page/)?((?:aat|ulan)/[0-9]+)": "http://vocab.getty.edu/{}",
}


class _Row(NamedTuple):
    line: int
    iris: list[str]


class UserLinks:
    def __init__(self, path: PathLike | None = None) -> None:
        self._path = path
        self._rows: dict[tuple[str, str], list[_Row]] = {}
        for line, cells in _table(path) if path else ():
            name, dates, kind = cells.get("name", ""), cells.get("dates", ""), cells.get("kind", "").lower()
            row = _Row(line, [_iri(each, f"{path}:{line}") for each in cells.get("iri", "").replace("|", " ").split()])
            if row.iris and (not slug(name) or kind not in ("", *_KINDS)):
                raise SetupError(
                    f"{path}:{line}: a row needs a name, and its kind must be empty or one of {', '.join(_KINDS)}",
                    f"{path}:{line}: serve un nome, e il tipo deve essere vuoto o uno tra {', '.join(_KINDS)}",
                )
            for each in ([kind] if kind else [AGENT] if dates else _KINDS) if row.iris else ():
                key = agent_key(name, dates) if each == AGENT else concept_key(name)
                self._rows.setdefault((each, key), []).append(row)

    def linked(self, work: Work) -> tuple[Work, set[int]]:
        """Return the Work with its links, and the lines of the rows that gave them."""
        used: set[int] = set()
        if not self._rows:
            return work, used

        def matches(kind: str, key: str, known: tuple[str, ...]) -> tuple[str, ...]:
            rows = self._rows.get((kind, key), [])
            used.update(row.line for row in rows)
            return tuple(dict.fromkeys([*known, *(iri for row in rows for iri in row.iris)]))

        def concept(each: Concept) -> Concept:
            return replace(each, matches=matches(each.kind, each.key, each.matches))

        return replace(
            work,
            attributions=tuple(
                replace(each, agent=replace(each.agent, matches=matches(AGENT, each.agent.key, ())))
                for each in work.attributions
            ),
            classifications=tuple(
                replace(each, concept=each.concept and concept(each.concept), broader=tuple(map(concept, each.broader)))
                for each in work.classifications
            ),
        ), used

    def unused(self, used: Container[int]) -> list[str]:
        """Return the place of each row whose line is not among these."""
        lines = {row.line for rows in self._rows.values() for row in rows}
        return [f"{self._path}:{line}" for line in sorted(lines) if line not in used]


def _table(path: PathLike) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield each row by its columns' names. With no header, the columns are the name, the dates and the IRI."""
    text = read_text(path)
    if "\0" in text:
        raise SetupError(
            f"{path}: save the table of links as CSV", f"{path}: salvare la tabella dei collegamenti come CSV"
        )
    lines = text.replace("\r\n", "\n").replace("\r", "\n").splitlines(keepends=True)
    first = next((line for line in lines if line.strip() and not line.startswith("sep=")), "")
    separator = next((each for each in "\t;|" if each in first), ",")
    columns = ["name", "dates", "iri", "kind"]
    for number, cells in _rows(lines, separator, path):
        named = [_COLUMNS.get(slug(cell), "") for cell in cells]
        if {"name", "iri"} <= set(named):
            columns = named
        elif len(cells) == 2 and len(columns) > 2 and _AN_IRI.match(cells[1]):  # a concept has no dates
            yield number, {"name": cells[0], "iri": cells[1]}
        elif any(
            _AN_IRI.search(cell) for cell, column in zip_longest(cells, columns, fillvalue="?") if column in _NO_IRI
        ):
            raise SetupError(
                f"{path}:{number}: the row has an IRI outside the column for it. The columns are {HEADER.en}",
                f"{path}:{number}: la riga ha un IRI fuori dalla sua colonna. Le colonne sono {HEADER.it}",
            )
        else:
            yield number, dict(zip(columns, cells, strict=False))


def _rows(lines: list[str], separator: str, path: PathLike) -> Iterator[tuple[int, list[str]]]:
    """Yield the cells of each row, with its first line. A cell may have several lines."""
    reader, number = csv.reader(lines, delimiter=separator, strict=True), 1
    try:
        for cells in reader:
            yield number, list(map(clean, cells))
            number = reader.line_num + 1
    except csv.Error:
        raise SetupError(
            f"{path}:{number}: a quotation mark is out of place, or a cell is too long",
            f"{path}:{number}: c'è una virgoletta fuori posto, o una cella troppo lunga",
        ) from None


def _iri(given: str, place: str) -> str:
    iri = given.strip("<>")
    iri = next((form.format(page[1]) for pattern, form in _PAGES.items() if (page := re.fullmatch(pattern, iri))), iri)
    if not (is_web_address(iri) and is_iri(iri)):
        raise SetupError(
            f"{place}: '{given[:100]}' is no IRI, such as http://www.wikidata.org/entity/Q42",
            f"{place}: '{given[:100]}' non è un IRI, come http://www.wikidata.org/entity/Q42",
        )
    return iri
