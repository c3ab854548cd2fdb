"""A typed word stands for several of the words that a store holds: its plural, its kin, or its right spelling."""

import difflib
import re

import snowballstemmer

from iccd_pico.store.embedded.index import Index

SAINT = ("s", "san", "sant", "santa", "santo")

_SHORTEST_PREFIX, _SHORTEST_INFLECTED, _MOST_FORMS = 3, 4, 200
_ENDING = re.compile(r"(?:(?<=[cg])h[ei]|i?[aeio])$")
_LAST = "\U0010ffff"


def _without_ending(word: str) -> str:
    """Take off the ending of gender and number. Snowball alone parts altare from altari, and joins Roma to romano."""
    return _ENDING.sub("", word) if len(word) >= _SHORTEST_INFLECTED else word


class Vocabulary:
    def __init__(self, index: Index) -> None:
        self._db = index.db
        self._db.execute("CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab (main, words, row)")
        self._stem = snowballstemmer.stemmer("italian").stemWord

    def _beginning_with(self, start: str) -> dict[str, int]:
        return dict(
            self._db.execute("SELECT term, doc FROM vocabulary WHERE term >= ? AND term < ?", (start, start + _LAST))
        )

    def forms(self, word: str) -> list[str]:
        """Return the word with its singular and plural; failing those, the words of its stem, or that it begins."""
        if word in SAINT:
            return [*SAINT, "santi", "sante"]
        if len(word) < _SHORTEST_PREFIX:
            return [word]
        base, stem = _without_ending(word), self._stem(word)
        near = self._beginning_with(min(base, stem, key=len) if len(stem) >= _SHORTEST_PREFIX else base)
        inflected = [each for each in near if each == word or (base != word and each != base == _without_ending(each))]
        begun = [each for each in near if each.startswith(word)]
        found = inflected or [each for each in near if len(stem) > 3 and self._stem(each) == stem] + begun
        return sorted(set(found), key=near.__getitem__, reverse=True)[:_MOST_FORMS]

    def nearest(self, word: str) -> list[str]:
        """Return the most alike words that begin with this one's first or second letter."""
        known = [
            each for letter in set(word[:2]) for each in self._beginning_with(letter) if abs(len(each) - len(word)) < 3
        ]
        return difflib.get_close_matches(word, known, 3, 0.7) if word.isalpha() else []
