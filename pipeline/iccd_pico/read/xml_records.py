"""Finds the records in an XML document, whatever wraps them."""

from collections.abc import Iterable, Iterator

from lxml import etree

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.model.names import PREFIXES, Namespaces
from iccd_pico.model.record import Item, Record, Skipped
from iccd_pico.read import iccd_xml, pico_xml
from iccd_pico.read.streams import record_too_large
from iccd_pico.read.values import code_of, rejected
from iccd_pico.read.xml_stream import finished_elements, line_of, release

_PICO_RECORD = f"{{{PREFIXES['pico']}}}record"
# The parent of any of these is a record. OG is here so that one without CD is reported, not missed.
_PARAGRAPHS = {"CD", "OG", "MC", "MM"}
_DELETED = Skipped(Text("deleted record", "scheda cancellata"))
_OTHER = Skipped(Text("XML that holds no catalogue record", "XML che non contiene schede di catalogo"))


def read_xml(chunks: Iterable[bytes], file: str, namespaces: Namespaces) -> Iterator[Item]:
    scanner = _Scanner(file, namespaces)
    try:
        yield from scanner.scan(chunks)
    except Exception:
        yield from scanner.flush()
        raise
    yield from scanner.flush()
    if not scanner.found:
        yield _OTHER


class _Scanner:
    def __init__(self, file: str, namespaces: Namespaces) -> None:
        self._file = file
        self._namespaces = namespaces
        self._version = ""
        self._waiting: Item | None = None  # a `harvesting` element may follow a record
        self._waiting_in: etree._Element | None = None
        self._enveloped = 0
        self._last: etree._Element
        self.found = 0

    def flush(self) -> Iterator[Item]:
        waiting, self._waiting, self._waiting_in = self._waiting, None, None
        if waiting is not None:
            yield waiting

    def scan(self, chunks: Iterable[bytes]) -> Iterator[Item]:
        record = None
        size = elements = 0  # since the last record
        line = 1
        for chunk_size, events in finished_elements(chunks):
            found = self.found
            for _, element in events:
                if record is None:
                    if code_of(element.tag) in _PARAGRAPHS:
                        record = element.getparent()
                    else:
                        yield from self._outside(element)
                elif element is record:
                    yield from self.flush()
                    self._waiting, self._waiting_in = self._iccd(element), element.getparent()
                    self._done(element)
                    record = None
            size, elements = (size + chunk_size, elements + len(events)) if found == self.found else (0, 0)
            if events:
                line = line_of(events[-1][1] if record is None else record) or line
            if size > limits.RECORD_BYTES or elements > limits.RECORD_FIELDS:
                raise record_too_large(line)
            events.clear()  # first, because lxml frees a subtree much faster when nothing points into it
            if found < self.found:
                release(self._last)

    def _done(self, element: etree._Element) -> None:
        self.found += 1
        self._last = element

    def _iccd(self, element: etree._Element) -> Item:
        try:
            return iccd_xml.read_record(element, self._file, self._version)
        except BadInput as error:
            return rejected(error, self._file, line_of(element))

    def _outside(self, element: etree._Element) -> Iterator[Item]:
        code = code_of(element.tag)
        if element.tag == _PICO_RECORD:
            yield from self.flush()
            try:
                yield pico_xml.read_record(element, self._file, self._namespaces)
            except BadInput as error:
                yield rejected(error, self._file, line_of(element))
            self._done(element)
        elif code == "HARVESTING":
            if isinstance(self._waiting, Record | Skipped) and element.getparent() is self._waiting_in:
                self._waiting = iccd_xml.with_harvesting(self._waiting, element)
        elif code == "VER_NUMERO":
            self._version = element.text or ""
        elif code == "RECORD":
            yield from self.flush()
            if self.found == self._enveloped:
                yield _DELETED if element.find("{*}header[@status='deleted']") is not None else _OTHER
                self._done(element)
            self._enveloped = self.found
