"""The user's table of links gives agents and concepts their IRIs elsewhere. A name must be the same, not alike."""

import csv
import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from iccd_pico.derive.agents import agent_key
from iccd_pico.derive.concepts import concept_key
from iccd_pico.model.cleaning import clean, slug
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.names import is_iri, is_web_address
from iccd_pico.model.options import PathLike
from iccd_pico.model.work import Classification, Concept, ConceptKind, Work
from iccd_pico.system.resources import read_text

AGENT = "agent"
HEADER = Text("name;dates;IRI;kind;records", "nome;date;IRI;tipo;schede")
UNUSED = Text(
    "These rows of the table of links name no agent or concept here. The name and the dates must be the record's",
    "Queste righe della tabella dei collegamenti non indicano agenti o concetti presenti. Nome e date devono essere "
    "quelli della scheda",
)

_KINDS = (AGENT, *ConceptKind)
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
            row = _Row(line, [_iri(each, f"{path}:{line}") for each in cells.get("iri", "").split()])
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
            return each._replace(matches=matches(each.kind, each.key, each.matches))

        return work._replace(
            attributions=tuple(
                each._replace(agent=each.agent._replace(matches=matches(AGENT, each.agent.key, ())))
                for each in work.attributions
            ),
            classifications=tuple(
                Classification(concept(own), tuple(map(concept, broader))) for own, broader in work.classifications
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
    lines = text.replace("\r", "\n").split("\n")
    first = next((line for line in lines if line.strip() and not line.startswith("sep=")), "")
    separator = next((each for each in "\t;" if each in first), ",")
    columns = ["name", "dates", "iri", "kind"]
    for number, line in enumerate(lines, 1):
        cells = [clean(cell) for cell in next(csv.reader([line[: csv.field_size_limit()]], delimiter=separator), [])]
        named = [_COLUMNS.get(slug(cell), "") for cell in cells]
        if {"name", "iri"} <= set(named):
            columns = named
        elif len(cells) == 2 and len(columns) > 2 and is_web_address(cells[1]):  # a concept has no dates
            yield number, {"name": cells[0], "iri": cells[1]}
        elif any(map(is_web_address, cells[len(columns) :])):
            raise SetupError(
                f"{path}:{number}: the row has too many cells", f"{path}:{number}: la riga ha troppe celle"
            )
        else:
            yield number, dict(zip(columns, cells, strict=False))


def _iri(given: str, place: str) -> str:
    iri = given.strip("<>")
    iri = next((form.format(page[1]) for pattern, form in _PAGES.items() if (page := re.fullmatch(pattern, iri))), iri)
    if not (is_web_address(iri) and is_iri(iri)):
        raise SetupError(
            f"{place}: '{given[:100]}' is no IRI, such as http://www.wikidata.org/entity/Q42",
            f"{place}: '{given[:100]}' non è un IRI, come http://www.wikidata.org/entity/Q42",
        )
    return iri
