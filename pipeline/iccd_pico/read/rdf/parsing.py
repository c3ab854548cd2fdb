"""RDF in any syntax becomes triples with their lines."""

import io
import re
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import IO, Any, cast

import pyoxigraph
from pyoxigraph import RdfFormat

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput

_ENTITY = re.compile(rb"<!(ENTITY|DOCTYPE)", re.IGNORECASE)
_NOT_BRACKETS = bytes(byte for byte in range(256) if byte not in b"[]{}")


class _LineByLine(io.RawIOBase):
    """This stream hands the parser one line at a time, which tells on what line a triple ends."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._pieces = (piece for chunk in chunks for piece in chunk.splitlines(keepends=True))
        self._left = memoryview(b"")
        self._ended = 0
        self.line = 0

    def read(self, size: int = -1) -> bytes:
        if not self._left:
            piece = next(self._pieces, b"")
            self.line = self._ended + 1
            if piece.endswith(b"\n"):
                self._ended += 1
            self._left = memoryview(piece)
        piece, self._left = bytes(self._left[:size]), self._left[size:]
        return piece


def parse(chunks: Iterable[bytes], syntax_name: str) -> Iterator[tuple[str, str, str, int]]:
    """Yield triples as N-Triples terms. `syntax_name` names an RdfFormat, which cannot be sent to a process."""
    syntax = getattr(RdfFormat, syntax_name)
    if syntax == RdfFormat.RDF_XML:
        chunks = _without_entities(chunks)
    elif syntax != RdfFormat.TURTLE:
        chunks = _shallow(_small(chunks) if syntax == RdfFormat.JSON_LD else chunks)
    reader = _LineByLine(chunks)
    try:
        for quad in pyoxigraph.parse(cast(IO[bytes], reader), syntax, base_iri="file:///"):
            yield _term(quad.subject), str(quad.predicate), _term(quad.object), reader.line
    except SyntaxError as error:
        raise _malformed(error, syntax, reader.line) from None


def _term(term: Any) -> str:
    return f"<<( {term} )>>" if type(term) is pyoxigraph.Triple else str(term)


def _small(chunks: Iterable[bytes]) -> Iterator[bytes]:
    size = 0
    for chunk in chunks:
        if (size := size + len(chunk)) > limits.JSON_LD_BYTES:
            limit = limits.JSON_LD_BYTES // limits.MEGABYTE
            raise BadInput(
                f"JSON-LD whose keys are not in iccd-pico's order is past the limit of {limit} MB: give it as Turtle",
                f"JSON-LD con le chiavi in un ordine diverso da iccd-pico oltre il limite di {limit} MB: usare Turtle",
            )
        yield chunk


def _shallow(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Refuse deep nesting, since the parser's stack grows with each bracket that stands outside a string."""
    depth, in_string, held = 0, 0, b""
    for chunk in chunks:
        text = (held + chunk).replace(b"\\\\", b"").replace(b'\\"', b"")
        held, pieces = b"\\" if text.endswith(b"\\") else b"", text.split(b'"')
        brackets = b"".join(pieces[in_string::2]).translate(None, _NOT_BRACKETS)
        depths = list(accumulate([1 if each in b"[{" else -1 for each in brackets], initial=depth))
        depth, in_string = depths[-1], (in_string + len(pieces) - 1) % 2
        if max(depths) > limits.NESTING_DEPTH:
            raise BadInput(
                f"the JSON-LD is nested deeper than the limit of {limits.NESTING_DEPTH}",
                f"il JSON-LD è annidato oltre il limite di {limits.NESTING_DEPTH}",
            )
        yield chunk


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
