"""A search finds the records that match some words and facets, in order, and counts them under each facet."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

from iccd_pico.cells.dates import Span
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.facet_index import Counts, facet_index
from iccd_pico.store.embedded.question import Term, marked, terms_in
from iccd_pico.store.embedded.vocabulary import Vocabulary
from iccd_pico.store.facets import LINKED
from iccd_pico.store.words import OF_A_SAINT, OF_A_UID, OF_AN_INVENTORY, SAINT, SAINTS, WORD, folded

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
        self._has_marks = catalogue.index.format >= 4
        self.approximate: list[str] = []  # what was typed, where only something like it is found
        self.words: set[str] = set()  # those that may have made a record match
        self.terms = terms_in(search.text, self._is_current)
        self._clauses = {each: self._clause(each) for each in self.terms if not (each.years or each.kind)}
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
        if self._clauses or (self._search.text.strip() and not self.terms):
            yield self._matching(" AND ".join(self._clauses.values()) or '""')
        for term in self.terms:
            if term.years:
                yield self._by_years(term.years) | self._with_words(term.words)
            elif kind := term.kind:
                of_the_types = (self._by_facet(("type", each)) for each in kind.types)
                yield self._with_words(kind.words, kind.is_only_a_name).union(*of_the_types)

    def _with_words(self, words: tuple[str, ...], in_names: bool = False) -> set[int]:
        self.words.update(word for each in words for word in each.split())
        return self._matching("names: " * (in_names and self._is_current) + _any_of(words)) if words else set()

    def _clause(self, term: Term) -> str:
        """Return the expression of FTS5 that finds a term."""
        self.words.update(term.words)
        if term.mark in (OF_AN_INVENTORY, OF_A_UID) and self._has_marks:
            if term.mark == OF_A_UID or self._vocabulary.has(marked(term)):
                return _any_of([marked(term)])
            self.approximate.append(term.typed)
            return f"{_any_of([marked(term) + 'x'])[1:-1]}*"  # 12 finds 12/A
        if term.is_exact or term.mark in (OF_AN_INVENTORY, OF_A_UID):
            return self._phrase(term.words)
        (word,) = term.words
        if self._has_marks and term.mark and (forms := self._vocabulary.forms(word, term.mark)):
            self.words.update(each.removeprefix(term.mark) for each in forms)
            return _any_of(forms)
        if term.mark == OF_A_SAINT:
            return '""' if self._has_marks else f"{_any_of(SAINT + SAINTS)} AND {_any_of([word])}"
        if not (forms := self._vocabulary.forms(word)) and (forms := self._vocabulary.alike(word)):
            self.approximate.append(term.typed)
        self.words.update(forms)
        return _any_of(forms)

    def _phrase(self, words: tuple[str, ...]) -> str:
        choices = [SAINT if word in SAINT else (word,) for word in words]
        if not self._is_current:
            return " AND ".join(map(_any_of, choices))
        return _any_of([" ".join(words), *map(" ".join, islice(product(*choices), _MOST_SPELLINGS))])

    def _by_years(self, years: Span) -> set[int]:
        """Find the records of those years. One that only begins as a span ends, or the reverse, is not of it."""
        inside = "first BETWEEN ?1 AND ?2 AND last BETWEEN ?1 AND ?2"
        overlaps = "first <= ?2 AND last >= ?1" if years.first == years.last else "first < ?2 AND last > ?1"
        return self._select("record", f"span WHERE ({overlaps}) OR ({inside})", *years)

    def _tiers(self) -> Iterator[set[int]]:
        """Yield the records with the very words in a title or an author, then with their other forms, and so on."""
        if self._clauses and self._is_current:
            clauses = self._clauses.values()
            exact = " AND ".join(_any_of(term.words) if term.is_plain else each for term, each in self._clauses.items())
            for expression in exact, " AND ".join(clauses), " OR ".join(clauses):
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
        words = [word for term in self._clauses for word in term.words]
        unknown = [word for word in dict.fromkeys(words) if not self._vocabulary.forms(word)]
        for wrong in [unknown[:3]] if unknown else [[word] for word in words[:3]]:
            for choice in islice(product(*map(self._vocabulary.nearest, wrong)), 9):
                text = _respelled(self._search.text, dict(zip(wrong, choice, strict=True)))
                if Matches(self._catalogue, self._search._replace(text=text)).total:
                    return text
        return ""
