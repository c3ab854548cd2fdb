"""A search finds the records that match some words and facets, in order, and counts them under each facet."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.facet_index import Counts, facet_index
from iccd_pico.store.embedded.question import Date, question_of
from iccd_pico.store.embedded.vocabulary import SAINT, Vocabulary
from iccd_pico.store.facets import LINKED
from iccd_pico.store.words import WORD, folded

_MOST_SPELLINGS = 25


class Search(NamedTuple):
    text: str
    chosen: tuple[tuple[str, str], ...]  # kind and key


def _any_of(phrases: Iterable[str]) -> str:
    """Return an FTS5 expression. Each phrase holds only letters, digits and spaces, so none can be an operator."""
    return "(" + (" OR ".join(f'"{each}"' for each in phrases) or '""') + ")"


def _respelled(text: str, mended: dict[str, str]) -> str:
    return WORD.sub(lambda word: mended.get(folded(word[0]), word[0]), text)


class Matches:
    def __init__(self, catalogue: Catalogue, search: Search) -> None:
        self._catalogue, self._search, self._db = catalogue, search, catalogue.index.db
        self._facets = facet_index(catalogue)
        # Until it is migrated, a store of format 1 or 2 knows neither dates, nor where a word stands.
        self._is_current = catalogue.index.has_table("span")
        self._question = question_of(search.text, self._is_current)
        self._forms = {word: self._vocabulary.forms(word) for word in self._question.words}
        found = [*self._by_text(), *map(self._by_facet, search.chosen)]
        self._ids = set.intersection(*found) if found else None
        self.total = len(self._facets.orders["title"] if self._ids is None else self._ids)

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary(self._catalogue.index)

    @property
    def orders(self) -> list[str]:
        return list(self._facets.orders)

    @cached_property
    def counts(self) -> Counts:
        return self._facets.counts(self._ids)

    @property
    def words(self) -> set[str]:
        """Return the words that may have made a record match."""
        _, phrases, numbers, dates = self._question
        exact = [word for words in (*phrases, *numbers) for word in words]
        return {*exact, *(form for forms in self._forms.values() for form in forms), *(each.word for each in dates)}

    def _select(self, column: str, source: str, *values: object) -> set[int]:
        return set(
            json.loads(self._db.execute(f"SELECT json_group_array({column}) FROM {source}", values).fetchone()[0])
        )

    def _matching(self, expression: str) -> set[int]:
        try:
            return self._select("rowid", "words WHERE words MATCH ?", expression)
        except sqlite3.OperationalError as error:
            if "fts5" in str(error):  # SQLite's older Unicode tables split a word that Python's do not
                return set()
            raise

    def _by_facet(self, chosen: tuple[str, str]) -> set[int]:
        if chosen[0] == LINKED and self._is_current:
            return self._select("record", "link WHERE node = ?", self._catalogue.base + chosen[1])
        return self._select("record", "facet WHERE term IN (SELECT id FROM term WHERE kind = ? AND key = ?)", *chosen)

    def _by_text(self) -> Iterator[set[int]]:
        clauses = self._clauses + list(map(self._number, self._question.inventory_numbers))
        if clauses or (self._search.text.strip() and not self._question.dates):
            yield self._matching(" AND ".join(clauses) or '""')
        yield from map(self._by_date, self._question.dates)

    @cached_property
    def _clauses(self) -> list[str]:
        return [*map(_any_of, self._forms.values()), *map(self._phrase, self._question.phrases)]

    def _phrase(self, words: list[str]) -> str:
        choices = [SAINT if word in SAINT else (word,) for word in words]
        if not self._is_current:
            return " AND ".join(map(_any_of, choices))
        return _any_of([" ".join(words), *map(" ".join, islice(product(*choices), _MOST_SPELLINGS))])

    def _number(self, words: list[str]) -> str:
        phrase = self._phrase(words)
        return f"(numbers: {phrase} OR {self._phrase(['inv', *words])})" if self._is_current else phrase

    def _by_date(self, date: Date) -> set[int]:
        """Find the records of those years. One that only ends in a century's first year is not of that century."""
        (first, last), word = date
        touches = last == first or word.isdecimal()
        found = self._select(
            "record", "span WHERE first <= ? AND (last > ? OR first = ?)", last, first - 1 if touches else first, first
        )
        return found | self._matching(_any_of([word])) if word else found

    def _tiers(self) -> Iterator[set[int]]:
        """Yield the records with the very words in a title or an author, then with their other forms, and so on."""
        if self._clauses and self._is_current:
            exact = " AND ".join(_any_of([word]) for word in self._forms) or '""'
            for expression in exact, " AND ".join(self._clauses), " OR ".join(self._clauses):
                yield self._matching(f"{{names numbers}}: ({expression})")
            yield self._matching(exact)

    def _in_order(self, order: str) -> Iterator[int]:
        ordered = self._facets.orders[order]
        if self._ids is None:
            yield from ordered
            return
        left = set(self._ids)
        for tier in self._tiers() if order == "relevance" else ():
            if tier := tier & left:
                yield from filter(tier.__contains__, ordered)
                left -= tier
        yield from filter(left.__contains__, ordered)

    def uids(self, order: str, start: int = 0, count: int | None = None) -> list[str]:
        ids = islice(
            self._in_order(order), start, None if count is None else min(start + count, max(start, self.total))
        )
        return [self._db.execute("SELECT uid FROM record WHERE id = ?", (id_,)).fetchone()[0] for id_ in ids]

    def suggestion(self) -> str:
        """Return the nearest spelling of the text that finds something, or ""."""
        words = [*self._question.words, *(word for phrase in self._question.phrases for word in phrase)]
        unknown = [word for word in dict.fromkeys(words) if not self._vocabulary.forms(word)]
        for wrong in [unknown[:3]] if unknown else [[word] for word in words[:3]]:
            for choice in islice(product(*map(self._vocabulary.nearest, wrong)), 9):
                text = _respelled(self._search.text, dict(zip(wrong, choice, strict=True)))
                if Matches(self._catalogue, self._search._replace(text=text)).total:
                    return text
        return ""
