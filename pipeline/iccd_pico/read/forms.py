"""The reader tells a document's form by its content, and hands it to the right parser."""

import copy
import re
from collections.abc import Container, Iterable, Iterator
from functools import cache, partial
from itertools import chain
from typing import TypeAlias

from iccd_pico.model.messages import BadInput, Text
from iccd_pico.model.options import Options
from iccd_pico.model.record import Item, Notice, Published, Unreadable
from iccd_pico.read.files.decoding import Decoder, narrowed
from iccd_pico.read.files.inputs import File
from iccd_pico.read.files.sources import READ_ERRORS, ZIP_STARTS, Source, sources, unreadable
from iccd_pico.read.isolated import IsolatedParser
from iccd_pico.read.layout import Layouts, MayWithhold
from iccd_pico.read.older_outputs import OlderOutputs
from iccd_pico.read.rdf import parsing
from iccd_pico.read.rdf.records import read_rdf
from iccd_pico.read.sheets.cells import sheets_of
from iccd_pico.read.sheets.delimited import read_csv
from iccd_pico.read.sheets.header import NO_HEADER, NoRecordsInSheet
from iccd_pico.read.sheets.json_list import read_json
from iccd_pico.read.sheets.rows import UnusableList
from iccd_pico.read.sheets.table import RowBatch, records_of
from iccd_pico.read.sheets.workbook import read_workbook
from iccd_pico.read.trc import is_trc, read_trc
from iccd_pico.read.xml import repair
from iccd_pico.read.xml.slices import Piece as XmlPiece
from iccd_pico.read.xml.slices import Slice, items_of, sliced, up_to_each_fault
from iccd_pico.system.log import logger
from iccd_pico.tables.registry import Registry

_XLS_START = b"\xd0\xcf\x11\xe0"
_TURTLE = re.compile(
    rb"(?:\s|#[^\r\n]*)*+(?:@prefix|@base|(?i:PREFIX\s+\S*:|BASE\s+<)|_:|<[A-Za-z][\w+.-]*:[^\s<>]*>\s*(?:<\w+:[/\w]|a\s))"
)
_XML_ELEMENT = re.compile(rb"\s*<[A-Za-z][\w.-]*:[\w.-]+>")
_JSON = re.compile(rb'\s*(?:\{\s*["}]|\[\s*[{\[\]])')
_JSON_LD = re.compile(rb'"@(?:context|graph|id|type)"\s*:')
# However it was indented, its keys are in the order that lets a parser stream it.
_OUR_JSON = re.compile(rb'\s*\{\s*"@context":\s*\{\s*"@version":[^{}]*\},\s*"@(?:type|graph":\s*\[\s*\{\s*"@type)"')
_SPREADSHEET_XML = re.compile(rb"<(?:\w+:)?Workbook\s[^>]*microsoft-com:office:spreadsheet|<office:document\s")
_PACKAGE_FILES = re.compile(r"(?:^|[/\\])(?:informa|immftan|geoinfo)\.xml$", re.IGNORECASE)
_RECORD_SUFFIXES = (".xml", ".trc", ".zip", ".gz", ".ttl", ".nt", ".rdf", ".jsonld")
PASSED_OVER = Text(
    "Files in no known form, or with no ICCD codes as headers, were not read",
    "File non letti: formato sconosciuto, o nessun codice ICCD nell'intestazione",
)
_WITHOUT_RECORDS = Text(
    "Files that hold no records, such as legends and notes, were not read",
    "File non letti perché non contengono schede, come legende e note",
)
_SIGNED = Text(
    "it is digitally signed (.p7m): extract the original with your signing program, and give that",
    "è firmato digitalmente (.p7m): estrarre l'originale con il programma di firma, e indicare quello",
)
_WEB_PAGE = Text(
    "it is a web page with a spreadsheet's name: open it in Excel or LibreOffice, and save it as XLSX, ODS or CSV",
    "è una pagina web con il nome di un foglio di calcolo: aprirla in Excel o LibreOffice e salvarla come XLSX, ODS "
    "o CSV",
)
_SIGNED_DATA = re.compile(rb"\x30.{1,5}\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02|-+BEGIN (PKCS7|CMS)", re.DOTALL)
_HTML_TABLE = re.compile(rb"<(?:html|table)[\s>]", re.IGNORECASE)

Piece: TypeAlias = XmlPiece | RowBatch


def is_sheet(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv", ".xlsx", ".xls", ".ods"))


def items_in(piece: Piece, layouts: Layouts) -> Iterator[Item]:
    """Do the part of reading that any worker can do."""
    return records_of(piece, layouts) if isinstance(piece, RowBatch) else items_of(piece, layouts.registry)


class Reader:
    def __init__(
        self, registry: Registry, options: Options, may_withhold: MayWithhold, takes_any_list: bool = False
    ) -> None:
        self._namespaces = registry.namespaces
        self._layouts = Layouts(registry, options, may_withhold, takes_any_list)
        self._encoding = options.encoding
        self._isolated = IsolatedParser()
        self.older_outputs = OlderOutputs()

    def close(self) -> None:
        self._isolated.close()

    def with_options(self, options: Options) -> "Reader":
        """Return a reader that reads by other options, and is closed with this one."""
        other = copy.copy(self)
        other._layouts = Layouts(self._layouts.registry, options, self._layouts.may_withhold)
        other._encoding = options.encoding
        return other

    def read(self, files: Iterable[File], only: Container[str] | None = None) -> Iterator[Item]:
        """Read every document in the files, or only those with these names."""
        pieces = self.pieces(files, only)
        return up_to_each_fault((document, items_in(each, self._layouts)) for document, each in pieces)

    def pieces(self, files: Iterable[File], only: Container[str] | None = None) -> Iterator[tuple[int, Piece]]:
        """Do the part of reading that must go in order, and yield each piece with the number of its document."""
        for document, source in enumerate(sources(files)):
            if isinstance(source, Unreadable):
                yield document, source
            elif only is None or source.name in only:
                yield from ((document, each) for each in self._pieces_of(source))

    def _pieces_of(self, source: Source) -> Iterator[Piece]:
        logger.info("reading %s", source.name)
        is_restricted = cache(partial(self.older_outputs.is_restricted, source.name))
        try:
            for item in self._read(source):
                if isinstance(item, Published | Slice) and is_restricted():
                    item = item._replace(is_restricted=True)
                yield item
        except READ_ERRORS as error:
            expected = source.named or source.name.lower().endswith(_RECORD_SUFFIXES)
            if isinstance(error, NoRecordsInSheet) and (not expected or (error.is_legend and is_sheet(source.name))):
                yield Notice(_WITHOUT_RECORDS, source.name)
            elif isinstance(error, UnusableList) and not expected:
                yield Notice(error.text, source.name)
            elif getattr(error, "text", None) == NO_HEADER and not expected:
                yield Notice(PASSED_OVER, source.name)
            else:
                yield unreadable(source.name, error)

    def text(self, source: Source) -> tuple[bytes, Iterator[bytes], Decoder]:
        """Return the start of a text file, all its chunks, and the decoder for them."""
        chunks, is_utf8 = narrowed(source.chunks())
        head = next(chunks, b"")
        decoder = Decoder(source.name, None if is_utf8 else self._encoding)
        if not is_utf8:
            decoder.declare(repair.declared_encoding(head))
        return head, chain((head,), chunks), decoder

    def _read(self, source: Source) -> Iterator[Piece]:
        name = source.name
        items: Iterator[Piece]
        if source.head.startswith((*ZIP_STARTS, _XLS_START)):
            yield from read_workbook(self._isolated.parse(sheets_of, source.chunks()), name, self._layouts)
            return
        if _SIGNED_DATA.match(source.head) or (name.lower().endswith(".p7m") and source.head.startswith(b"MI")):
            if not name.lower().endswith(".pdf.p7m") or source.named:  # a signed letter beside the records is none
                raise BadInput(*_SIGNED)
            raise BadInput(*NO_HEADER)
        head, chunks, decoder = self.text(source)
        is_markup = head.lstrip(bytes(range(33))).startswith(b"<")
        root = repair.root_name(head) if is_markup else ""
        if root == "csm_immftan" or (_PACKAGE_FILES.search(name) and b"<CD>" not in head):
            return
        if _TURTLE.match(head) and not _XML_ELEMENT.match(head):
            items = self._rdf(decoder.utf8(chunks), "TURTLE", name)
        elif root == "RDF" and b"22-rdf-syntax-ns" in head:
            items = self._rdf(_as_utf8_xml(decoder.utf8(chunks)), "RDF_XML", name)
        elif is_markup and _SPREADSHEET_XML.search(head, 0, 8192):
            raise BadInput(
                "it is a spreadsheet saved as XML (Excel 2003 or flat ODS): save it as XLSX, ODS or CSV",
                "è un foglio di calcolo salvato come XML (Excel 2003 o ODS piatto): salvarlo come XLSX, ODS o CSV",
            )
        elif name.lower().endswith((".xls", ".xlsx")) and _HTML_TABLE.search(head) and b"<CD>" not in head:
            raise BadInput(*_WEB_PAGE)
        elif root.lower() == "html":
            raise BadInput(*NO_HEADER)
        elif is_markup:
            items = sliced(decoder.utf8(chunks), name, self._layouts.registry)
        elif _JSON.match(head):
            if _JSON_LD.search(head) or name.lower().endswith(".jsonld"):
                items = self._rdf(
                    decoder.utf8(chunks), "STREAMING_JSON_LD" if _OUR_JSON.match(head) else "JSON_LD", name
                )
            else:
                items = read_json(head, decoder.utf8(chunks), name, self._layouts)
        elif is_trc(head):
            items = read_trc(chunks, name, decoder, self._layouts)
        elif not head.strip() and name.lower().endswith(_RECORD_SUFFIXES):
            raise BadInput("the file is empty", "il file è vuoto")
        elif head.startswith(b"%PDF") or head.count(0, 0, 4096) > 8:
            raise BadInput(*NO_HEADER)
        else:
            items = read_csv(decoder.utf8(chunks), name, self._layouts)
        try:
            yield from items
        except READ_ERRORS:
            yield from decoder.notices
            raise
        yield from decoder.notices

    def _rdf(self, chunks: Iterator[bytes], syntax: str, name: str) -> Iterator[Item]:
        return read_rdf(self._isolated.parse(parsing.parse, chunks, syntax), name, self._namespaces)


def _as_utf8_xml(chunks: Iterator[bytes]) -> Iterator[bytes]:
    yield repair.without_prolog(next(chunks))
    yield from chunks
