"""An RDF file's triples, held on disk by subject, since they may come in any order."""

import sqlite3
from collections.abc import Iterable, Iterator
from itertools import count

from iccd_pico.model.names import PREFIXES

Triple = tuple[str, str, str]


class Triples:
    """Terms are in N-Triples syntax. Blank nodes get IRIs, so that batches cannot confuse them."""

    def __init__(self, blank_prefix: str) -> None:
        self._blank_prefix = blank_prefix
        self._numbers = count(1)
        self._db = sqlite3.connect("")
        self._db.executescript(
            "PRAGMA journal_mode = OFF; CREATE TABLE triple (s, p, o, line);"
            "CREATE TABLE blank (label PRIMARY KEY, number) WITHOUT ROWID"
        )
        self.last_subject = ""

    def close(self) -> None:
        self._db.close()

    def load(self, parsed: Iterable[tuple[str, str, str, int]]) -> None:
        """Keeps what comes before a fault."""
        try:
            self._db.executemany("INSERT INTO triple VALUES (?, ?, ?, ?)", self._rows(parsed))
        finally:
            self._db.execute("CREATE INDEX by_subject ON triple (s)")

    def _rows(self, parsed: Iterable[tuple[str, str, str, int]]) -> Iterator[tuple[str, str, str, int]]:
        for subject, predicate, term, line in parsed:
            self.last_subject = self._named(subject)
            yield self.last_subject, predicate, self._named(term), line

    def _named(self, term: str) -> str:
        if not term.startswith("_:"):
            return term
        self._db.execute("INSERT OR IGNORE INTO blank VALUES (?, ?)", (term, next(self._numbers)))
        (number,) = self._db.execute("SELECT number FROM blank WHERE label = ?", (term,)).fetchone()
        return f"<{self._blank_prefix}{number}>"

    def records(self) -> Iterator[tuple[str, int]]:
        """Each record's subject and first line, in the file's order. One that lost its class counts too."""
        yield from self._db.execute(
            "SELECT s, min(line) FROM triple WHERE (p = ? AND o = ?) OR substr(p, 1, ?) = ? "
            "GROUP BY s ORDER BY min(rowid)",
            (f"<{PREFIXES['rdf']}type>", f"<{PREFIXES['ip']}Record>", len(PREFIXES["st"]) + 1,
             f"<{PREFIXES['st']}"),
        )  # fmt: skip

    def about(self, subject: str) -> list[tuple[str, str, int]]:
        rows = self._db.execute("SELECT p, o, line FROM triple WHERE s = ? ORDER BY rowid", (subject,))
        return list({(p, o): (p, o, line) for p, o, line in rows}.values())
