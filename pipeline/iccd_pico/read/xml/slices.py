"""A long XML file is cut between its records into slices, each a whole document that any worker can parse.

The cuts are found without parsing. Where one is not plainly safe, the rest of the file is read in one piece.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, pairwise
from typing import NamedTuple, TypeAlias, TypeVar

from iccd_pico.model.caching import cached
from iccd_pico.model.finding import Finding
from iccd_pico.model.limits import MEGABYTE
from iccd_pico.model.messages import BadInput, WrongEncoding
from iccd_pico.model.record import NO_RECORD, Item, Notice, Published, Record, Rejected, Unreadable
from iccd_pico.read.files.sources import READ_ERRORS, unreadable
from iccd_pico.read.xml.records import read_xml, record_element
from iccd_pico.tables.registry import Registry

SLICE_BYTES = MEGABYTE // 2

_LONGEST_REPEATED = 4096  # of a file's start, if each of its records is to have it
_REST_OF_TAG = rb"""(?:"[^"<]*+"|'[^'<]*+'|[^<>"'])*?(/?)>"""
_TAG = re.compile(rb"<!--.*?(?:-->|\Z)|<(/?)([^\s<>/!?]++)" + _REST_OF_TAG, re.DOTALL)
_OPENING = re.compile(rb"\s*+<([^\s<>/!?]++)[\s>/]")
_BESIDE_A_RECORD = b"harvesting"  # it belongs to the record before it, so no cut goes there
_LITERALS = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}
_VERSION = re.compile(rb"_(?i:numero)")  # a ver_numero holds for all the records after it


class _Frame(NamedTuple):
    """A frame is what stands around a file's records: its start, and the closing tags that this needs."""

    start: bytes
    end: bytes
    names: frozenset[bytes]  # of the elements that repeat


class Slice(NamedTuple):
    file: str
    xml: bytes
    lines_cut: int = 0  # between the start of the file, which every slice repeats, and its own records
    is_restricted: bool = False  # as for a Published record
    frame: _Frame | None = None  # if its file was cut


Piece: TypeAlias = Item | Slice
_Read = TypeVar("_Read")


class _BrokenSlice(Unreadable):
    """This fault ends its document, as it would have done if the document had not been cut."""


def sliced(chunks: Iterator[bytes], file: str, registry: Registry) -> Iterator[Piece]:
    """Yield slices for as long as the file can be cut, and then what the rest of it holds."""
    frame, start, data, lines_cut = None, b"", b"", 0
    while True:
        more, rest = _filled(chunks, SLICE_BYTES - len(data))
        data += more
        if rest is None:
            yield Slice(file, start + data, lines_cut, frame=frame)
            return
        chunks = rest
        if frame is None and (frame := _frame_of(data, registry)):
            start, data = frame.start, data.removeprefix(frame.start)
        if not (frame and (end := _last_cut(data, frame.names))):
            yield from _moved(read_xml(chain((start + data,), chunks), file, registry), lines_cut)
            return
        yield Slice(file, start + data[:end] + frame.end, lines_cut, frame=frame)
        data, lines_cut = data[end:], lines_cut + data.count(b"\n", 0, end)


def one_by_one(piece: Slice) -> list[Slice]:
    """Cut a slice into one for each record, where that is plainly safe."""
    frame = piece.frame
    data = piece.xml[len(frame.start) :] if frame else b""
    if not frame or len(frame.start) > _LONGEST_REPEATED or _VERSION.search(data) or any(map(data.count, _LITERALS)):
        return [piece]
    parts, lines_cut = [], piece.lines_cut
    for start, end in pairwise([0, *_cuts(data, frame.names), None]):
        parts.append(
            piece._replace(xml=frame.start + data[start:end] + (frame.end if end else b""), lines_cut=lines_cut)
        )
        lines_cut += data.count(b"\n", start, end)
    return parts


def items_of(piece: Piece, registry: Registry) -> Iterator[Item]:
    """Parse a slice. Any other piece is an item already."""
    if not isinstance(piece, Slice):
        yield piece
        return
    try:
        for item in _moved(read_xml(iter([piece.xml]), piece.file, registry), piece.lines_cut):
            yield item._replace(is_restricted=True) if piece.is_restricted and isinstance(item, Published) else item
    except BadInput as error:
        yield _BrokenSlice(*unreadable(piece.file, error))


def up_to_each_fault(pieces: Iterable[tuple[object, Iterable[_Read]]]) -> Iterator[_Read]:
    """Yield the items of numbered documents. After a fault in a slice, its document gives only notices."""
    broken = None
    for document, items in pieces:
        for item in items:
            if document != broken or isinstance(item, Notice):
                yield item
            if isinstance(item, _BrokenSlice):
                broken = document


def _filled(chunks: Iterator[bytes], size: int) -> tuple[bytes, Iterator[bytes] | None]:
    """Return at least this many bytes, and the other chunks or None. A fault is left for the next reader to meet."""
    taken = []
    try:
        for chunk in chunks:
            taken.append(chunk)
            if (size := size - len(chunk)) <= 0:
                return b"".join(taken), chunks
    except READ_ERRORS as error:
        return b"".join(taken), _raising(error)
    return b"".join(taken), None


def _raising(error: Exception) -> Iterator[bytes]:
    yield from ()
    raise error


def _frame_of(data: bytes, registry: Registry) -> _Frame | None:
    """Find the outermost element that repeats with the records, and the start of the file before it.

    Where it is named after its record's type, its siblings may be named after any other.
    """
    if b"\r" in data and b"\n" not in data:  # such lines are counted only when read from the file's start
        return None
    names = rb"<((?:\w+:)?(?:record|scheda|%b))[\s>]" % re.escape(record_element(data).encode())
    for found in islice(re.finditer(names, data), 3):
        start, name = data[: found.start()], found[1]
        prefix, colon, local = name.rpartition(b":")
        is_a_type = local.decode() in registry.types
        siblings = frozenset({name, *(prefix + colon + each.encode() for each in registry.types if is_a_type)})
        if _last_cut(data[found.start() :], siblings) and b"header" not in start.lower():
            frame = _Frame(start, _closing_tags(start), siblings)
            return frame if _is_empty(frame, registry) else None
    return None


def _closing_tags(start: bytes) -> bytes:
    unclosed: list[bytes] = []
    for closes, name, is_empty in _TAG.findall(start):
        if name and not is_empty:
            unclosed = unclosed[:-1] if closes else [*unclosed, name]
    return b"".join(b"</%b>" % name for name in reversed(unclosed))


def _is_empty(frame: _Frame, registry: Registry) -> bool:
    """Tell whether a frame by itself is a sound document with no record."""
    with suppress(BadInput):
        items = read_xml(iter([frame.start + frame.end]), "", registry)
        return [each for each in items if not isinstance(each, Notice)] == [NO_RECORD]
    return False


def _cuts(data: bytes, names: frozenset[bytes]) -> Iterator[int]:
    """Yield where each of these elements starts, but the first, as long as they follow one another."""
    end = 0
    while (found := _OPENING.match(data, end)) and (found[1] in names or found[1] == _BESIDE_A_RECORD):
        start = found.start(1) - 1
        if end and found[1] in names:
            yield start
        if not (end := _end_of(data, start, found[1])):
            return


def _last_cut(data: bytes, names: frozenset[bytes]) -> int:
    """Return the last of the cuts, or 0 if it is not plainly safe."""
    cut = max(_cuts(data, names), default=0)
    for opening, closing in _LITERALS.items():
        if (at := data.rfind(opening, 0, cut)) >= 0 and data.find(closing, at + len(opening), cut) < 0:
            return 0
    return 0 if _VERSION.search(data) else cut


def _end_of(data: bytes, start: int, name: bytes) -> int:
    """Return where the element ends, or 0 if the data ends first. It may hold others of its name."""
    depth = 0
    for tag in _tags_named(name).finditer(data, start):
        depth += -1 if tag[1] else 0 if tag[2] else 1
        if not depth:
            return tag.end()
    return 0


@cached
def _tags_named(name: bytes) -> re.Pattern[bytes]:
    return re.compile(rb"<(/?)%b(?=[\s>/])%b" % (re.escape(name), _REST_OF_TAG))


def _moved(items: Iterator[Item], lines: int) -> Iterator[Item]:
    """Give the items, and any fault, the lines that they have in the whole file."""
    try:
        yield from (_moved_item(each, lines) for each in items) if lines else items
    except BadInput as error:
        if error.line and not isinstance(error, WrongEncoding):  # the decoder counts the whole file's lines
            error.line += lines
        raise


def _moved_item(item: Item, lines: int) -> Item:
    def moved(finding: Finding) -> Finding:
        return finding._replace(line=finding.line + lines)

    if isinstance(item, Record):
        item = item._replace(values=[(path, text, line + lines) for path, text, line in item.values])
    elif isinstance(item, Published):
        item = item._replace(elements=tuple(each._replace(line=each.line + lines) for each in item.elements))
    else:
        return item._replace(finding=moved(item.finding)) if isinstance(item, Rejected) else item
    return item._replace(line=item.line + lines, findings=tuple(map(moved, item.findings)))
