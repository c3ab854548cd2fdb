"""A typed word stands for several of the words that a store holds: its plural, its kin, or its right spelling."""

import difflib
import sqlite3
from collections.abc import Callable

import snowballstemmer

from iccd_pico.store.embedded.index import Index
from iccd_pico.store.inflections import NAMES, inflections
from iccd_pico.store.words import SAINT, SAINTS

_SHORTEST_PREFIX, _MOST_FORMS = 3, 200
_LAST = "\U0010ffff"


def forms_of(word: str, mark: str, exists: Callable[[str], bool]) -> list[str]:
    """Return the words of the index that are this very word, in any number."""
    forms = SAINT + SAINTS if word in SAINT + SAINTS and not mark else inflections(word, exists)
    return [mark + each for each in forms if exists(mark + each)]


class Vocabulary:
    def __init__(self, index: Index) -> None:
        self._db = index.db
        self._db.execute("CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab (main, words, row)")
        self._stem = snowballstemmer.stemmer("italian").stemWord

    def _beginning_with(self, start: str) -> dict[str, int]:
        return dict(
            self._db.execute("SELECT term, doc FROM vocabulary WHERE term >= ? AND term < ?", (start, start + _LAST))
        )

    def has(self, word: str) -> bool:
        try:
            return bool(self._db.execute("SELECT 1 FROM words WHERE words MATCH ? LIMIT 1", (f'"{word}"',)).fetchall())
        except sqlite3.OperationalError as error:
            if "fts5" in str(error):  # SQLite's older Unicode tables split a word that Python's do not
                return False
            raise

    def forms(self, word: str, mark: str = "") -> list[str]:
        return forms_of(word, mark, self.has)

    def alike(self, word: str) -> list[str]:
        """Return the words of its stem, or that it begins, but none that differs from it in its ending alone."""
        if len(word) < _SHORTEST_PREFIX or word in NAMES or not word.isalpha():
            return []
        stem, base = self._stem(word), word.rstrip("aeio")
        near = self._beginning_with(stem if len(stem) > _SHORTEST_PREFIX and word.startswith(stem) else word)
        found = [
            each for each in near if each.startswith(word) or (self._stem(each) == stem and each.rstrip("aeio") != base)
        ]
        return sorted(found, key=near.__getitem__, reverse=True)[:_MOST_FORMS]

    def nearest(self, word: str) -> list[str]:
        """Return the most alike words that begin with this one's first or second letter."""
        known = [
            each for letter in set(word[:2]) for each in self._beginning_with(letter) if abs(len(each) - len(word)) < 3
        ]
        return difflib.get_close_matches(word, known, 3, 0.7) if word.isalpha() else []
