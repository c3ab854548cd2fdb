"""A search finds the records that match some words and facets, and counts them under each facet."""

import re
import sqlite3
from functools import lru_cache
from typing import NamedTuple

from iccd_pico.model.cleaning import clean
from iccd_pico.store.embedded.catalogue import Catalogue

ORDERS = ("relevance", "title", "date")

_HAS_IMAGE = "id IN (SELECT record FROM facet WHERE term = (SELECT id FROM term WHERE kind = 'image'))"
_MOST_WORDS = 12
_SHORTEST_PREFIX = 3


class Search(NamedTuple):
    text: str
    chosen: tuple[tuple[str, str], ...]  # kind and key

    @property
    def words(self) -> list[str]:
        return re.findall(r"[^\W_]+", clean(self.text))[:_MOST_WORDS]


class CountedTerm(NamedTuple):
    kind: str
    key: str
    label: str
    records: int


def _matching(search: Search) -> tuple[str, list[str]]:
    """Return SQL for the ids of the records that match, or "" for all. The user's text is only ever a parameter."""
    selects = [
        "SELECT record FROM facet WHERE term IN (SELECT id FROM term WHERE kind = ? AND key = ?)" for _ in search.chosen
    ]
    values = [part for pair in search.chosen for part in pair]
    if search.text.strip():
        selects.append("SELECT rowid FROM words WHERE words MATCH ?")
        values.append(" ".join(map(_as_token, search.words)) or '""')
    return " INTERSECT ".join(selects), values


def _as_token(word: str) -> str:
    return f'"{word}"*' if len(word) >= _SHORTEST_PREFIX else f'"{word}"'


@lru_cache(maxsize=16)
def count_terms(catalogue: Catalogue, search: Search) -> list[CountedTerm]:
    """Return every facet value among the matches, the most frequent first."""
    matching, values = _matching(search)
    where = f"WHERE record IN ({matching})" if matching else ""
    counted = f"SELECT term, count(*) AS records FROM facet {where} GROUP BY term"
    try:
        rows = catalogue.index.db.execute(
            f"SELECT kind, key, min(label), sum(records) FROM ({counted}) JOIN term ON id = term "
            "GROUP BY kind, key ORDER BY 4 DESC, key",
            values,
        )
        return [CountedTerm(*row) for row in rows]
    except sqlite3.OperationalError as error:
        if "fts5" in str(error):  # SQLite's older Unicode tables split a word that Python's do not
            return []
        raise


def orders_of(catalogue: Catalogue) -> tuple[str, ...]:
    """Return the orders on offer. A store of format 1 has no years in its index."""
    return ORDERS if catalogue.generation.number else ORDERS[:2]


def uids_of(catalogue: Catalogue, search: Search, order: str, start: int = 0, count: int = -1) -> list[str]:
    """List the matches in order. The most relevant have the words in their title, and the undated come last."""
    matching, values = _matching(search)
    words = [word.lower() for word in search.words] if order == "relevance" else []
    first = {
        "relevance": "instr(lower(title), ?) > 0 DESC, " * len(words) + f"{_HAS_IMAGE} DESC, ",
        "title": "",
        "date": "year NULLS LAST, ",
    }
    rows = catalogue.index.db.execute(
        f"SELECT uid FROM record WHERE {f'id IN ({matching})' if matching else 'digest NOT NULL'} "
        f"ORDER BY {first[order]}ltrim(title, '[(\"''«') COLLATE NOCASE, id LIMIT ? OFFSET ?",
        [*values, *words, count, start],
    )
    return [uid for (uid,) in rows]
