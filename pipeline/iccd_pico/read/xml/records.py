"""Finding the records in an XML document, whatever wraps them."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain

from lxml import etree

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.codes import code_of
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.model.names import PREFIXES, Namespaces
from iccd_pico.model.record import NO_RECORD, Header, Item, Published, Record, Skipped
from iccd_pico.read.files.inputs import CHUNK
from iccd_pico.read.files.lines import record_too_large
from iccd_pico.read.values import rejected
from iccd_pico.read.xml import iccd, pico
from iccd_pico.read.xml.repair import Repair
from iccd_pico.read.xml.stream import Piece, finished_elements, line_of, release
from iccd_pico.tables.registry import Registry

_PICO_RECORD = f"{{{PREFIXES['pico']}}}record"
# The parent of any of these is a record. OG is here so that one without CD is reported, not missed.
_PARAGRAPHS = {"CD", "OG", "MC", "MM"}
_BEFORE_CD = re.compile(rb"<(?:\w+:)?([A-Za-z_][\w.-]*+)[^<>]*+>\s*+<(?:\w+:)?(?:CD|cd)\b")
_DELETED = Text("deleted record", "scheda cancellata")


def read_xml(chunks: Iterator[bytes], file: str, registry: Registry) -> Iterator[Item]:
    head = next(chunks, b"")
    tags = _watched_tags(("scheda", record_element(head), *registry.types))
    scanner, repair = _Scanner(file, registry.namespaces), Repair()
    try:
        yield from scanner.scan(finished_elements(chain((head,), chunks), tags, repair))
    except Exception:
        yield from scanner.finish(cut_short=True)
        yield from repair.notices(file)
        raise
    yield from repair.notices(file)
    yield from scanner.finish(cut_short=False)
    if not scanner.found:
        yield NO_RECORD


def record_element(head: bytes) -> str:
    """Return the name of the element that holds the first record's paragraphs."""
    found = _BEFORE_CD.search(head, 0, CHUNK)
    return found[1].decode() if found else "scheda"


def header_of(element: etree._Element) -> Header:
    return Header(*(clean(element.findtext("{*}" + part) or "") for part in Header._fields))


@lru_cache(maxsize=32)
def _watched_tags(wrappers: tuple[str, ...]) -> list[str]:
    """Return the only tags that Python hears of, which saves 6% of a run. A record under any other name is still found:
    its end shows when something outside it ends."""
    names = (*_PARAGRAPHS, "record", "header", "harvesting", "ver_numero")
    spellings = {spell(name) for name in names for spell in (str.upper, str.lower, str.title)}
    return ["{*}" + name for name in {*spellings, *wrappers}]


class _Scanner:
    def __init__(self, file: str, namespaces: Namespaces) -> None:
        self._file = file
        self._namespaces = namespaces
        self._version = ""
        self._open: etree._Element | None = None  # a record whose end has not been seen
        self._waiting: Item | None = None  # a `harvesting` element may follow a record
        self._waiting_in: etree._Element | None = None
        self._enveloped = 0
        self._header: Header | None = None  # of the OAI-PMH record being read
        self._is_deleted = False
        self._last: etree._Element
        self.found = 0

    def scan(self, pieces: Iterable[Piece]) -> Iterator[Item]:
        size = tags = 0  # since the last record
        line, found = 1, 0
        for chunk, ended in pieces:
            if found < self.found:  # only now, because lxml frees a subtree much faster when nothing points into it
                release(self._last)
            found = self.found
            for element in ended:
                if self._open is not None:
                    if element.getparent() is self._open or self._open in element.iterancestors():
                        continue
                    is_its_end = element is self._open
                    yield from self._close()
                    if is_its_end:
                        continue
                if code_of(element.tag) in _PARAGRAPHS:
                    self._open = element.getparent()
                else:
                    yield from self._outside(element)
            size, tags = (size + len(chunk), tags + chunk.count(b"<")) if found == self.found else (0, 0)
            if ended:
                line = line_of(ended[-1] if self._open is None else self._open) or line
            if size > limits.RECORD_BYTES or tags > 2 * limits.RECORD_FIELDS:
                raise record_too_large(line)

    def finish(self, cut_short: bool) -> Iterator[Item]:
        if self._open is not None and (not cut_short or self._open.xpath("following::*[1]")):
            yield from self._close()
        yield from self._flush()

    def _flush(self) -> Iterator[Item]:
        waiting, self._waiting, self._waiting_in = self._waiting, None, None
        if waiting is not None:
            yield self._under_header(waiting)

    def _under_header(self, item: Item) -> Item:
        if self._is_deleted:
            return Skipped(_DELETED, deleted=self._header)
        return item._replace(header=self._header) if self._header and isinstance(item, Record | Published) else item

    def _close(self) -> Iterator[Item]:
        record, self._open = self._open, None
        assert record is not None
        yield from self._flush()
        self._waiting, self._waiting_in = self._iccd(record), record.getparent()
        self._done(record)

    def _done(self, element: etree._Element) -> None:
        self.found += 1
        self._last = element

    def _iccd(self, element: etree._Element) -> Item:
        try:
            return iccd.read_record(element, self._file, self._version)
        except BadInput as error:
            return rejected(error, self._file, line_of(element), iccd.uid_in(element))

    def _outside(self, element: etree._Element) -> Iterator[Item]:
        code = code_of(element.tag)
        if element.tag == _PICO_RECORD:
            yield from self._flush()
            try:
                yield self._under_header(pico.read_record(element, self._file, self._namespaces))
            except BadInput as error:
                yield rejected(error, self._file, line_of(element), pico.uid_in(element))
            self._done(element)
        elif code == "HARVESTING":
            if isinstance(self._waiting, Record | Skipped) and element.getparent() is self._waiting_in:
                self._waiting = iccd.with_harvesting(self._waiting, element)
        elif code == "VER_NUMERO":
            self._version = element.text or ""
        elif code == "HEADER":
            yield from self._flush()
            self._header, self._is_deleted = header_of(element), element.get("status") == "deleted"
        elif code == "RECORD":
            yield from self._flush()
            if self.found == self._enveloped:
                yield self._under_header(NO_RECORD)
                self._done(element)
            self._enveloped, self._header, self._is_deleted = self.found, None, False
