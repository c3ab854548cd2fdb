"""An RDF file's triples, held on disk by subject, since they may come in any order."""

import io
import re
import sqlite3
from collections.abc import Iterable, Iterator
from itertools import count
from typing import IO, Any, cast

import pyoxigraph
from pyoxigraph import BlankNode, RdfFormat

from iccd_pico.model.messages import BadInput
from iccd_pico.model.names import PREFIXES

Triple = tuple[str, str, str]

_ENTITY = re.compile(rb"<!(ENTITY|DOCTYPE)", re.IGNORECASE)


class _LineByLine(io.RawIOBase):
    """Hands the parser one line at a time, which tells on what line a triple ends."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._pieces = (piece for chunk in chunks for piece in chunk.splitlines(keepends=True))
        self._left = memoryview(b"")
        self._ended = 0
        self.line = 0

    def read(self, size: int = -1) -> bytes:
        if not self._left:
            piece = next(self._pieces, b"")
            self.line = self._ended + 1
            self._ended += piece.endswith(b"\n")
            self._left = memoryview(piece)
        piece, self._left = bytes(self._left[:size]), self._left[size:]
        return piece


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

    def load(self, chunks: Iterable[bytes], syntax: RdfFormat) -> None:
        """Keeps what comes before a fault."""
        reader = _LineByLine(_without_entities(chunks) if syntax == RdfFormat.RDF_XML else chunks)
        try:
            self._db.executemany("INSERT INTO triple VALUES (?, ?, ?, ?)", self._rows(reader, syntax))
        except SyntaxError as error:
            raise _malformed(error, syntax, reader.line) from None
        finally:
            self._db.execute("CREATE INDEX by_subject ON triple (s)")

    def _rows(self, reader: _LineByLine, syntax: RdfFormat) -> Iterator[tuple[str, str, str, int]]:
        for quad in pyoxigraph.parse(cast(IO[bytes], reader), syntax, base_iri="file:///"):
            self.last_subject = self._term(quad.subject)
            yield self.last_subject, str(quad.predicate), self._term(quad.object), reader.line

    def _term(self, term: Any) -> str:
        if type(term) is not BlankNode:
            return f"<<( {term} )>>" if type(term) is pyoxigraph.Triple else str(term)
        self._db.execute("INSERT OR IGNORE INTO blank VALUES (?, ?)", (term.value, next(self._numbers)))
        (number,) = self._db.execute("SELECT number FROM blank WHERE label = ?", (term.value,)).fetchone()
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


def _without_entities(chunks: Iterable[bytes]) -> Iterator[bytes]:
    tail = b""
    for chunk in chunks:
        if _ENTITY.search(tail + chunk):
            raise BadInput(
                "RDF/XML with a DOCTYPE is refused, since entities are never expanded",
                "RDF/XML con DOCTYPE rifiutato: le entità non vengono mai espanse",
            )
        tail = chunk[-8:]
        yield chunk


def _malformed(error: SyntaxError, syntax: RdfFormat, line: int) -> BadInput:
    if "remote context" in error.msg:
        return BadInput(
            "the JSON-LD context is remote, and remote contexts are never fetched: put it inline",
            "il contesto JSON-LD è remoto, e i contesti remoti non vengono mai scaricati: includerlo nel file",
        )
    cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)[:200]
    return BadInput(f"malformed {syntax.name}: {cause}", f"{syntax.name} non valido: {cause}", error.lineno or line)
