"""A JSON list of flat objects, or JSON Lines, is read as a stream of rows. The keys are the headers."""

import codecs
import json
import re
from collections.abc import Iterator
from itertools import chain, islice

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput
from iccd_pico.model.record import Item
from iccd_pico.read.files.lines import lines, record_too_large
from iccd_pico.read.layout import Layouts
from iccd_pico.read.sheets.header import NO_HEADER, header_score
from iccd_pico.read.sheets.matching import list_score
from iccd_pico.read.sheets.nesting import REPEAT_MARK
from iccd_pico.read.sheets.rows import LongerHeader, Row, read_rows
from iccd_pico.read.sheets.table import RowBatch

_LOOKED_AT_FIRST = 200
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=lambda _: None, strict=False)
_ARRAY = re.compile(rb'\s*(?:\{\s*"[^"\\]*"\s*:\s*)?\[(?=\s*[{\]])')  # perhaps under one key, as in {"records": [
_BETWEEN = re.compile(r"[\s,]*")
_SURPLUS = re.compile(r"(?i:field)[0-9]+|_+(?:[0-9]+|EMPTY\w*|parsed_extra)|null|")  # as converters from CSV name it

_Parsed = Iterator[tuple[int, object]]


def read_json(head: bytes, chunks: Iterator[bytes], file: str, layouts: Layouts) -> Iterator[Item | RowBatch]:
    array = _ARRAY.match(head)
    parsed = _in_array(chunks, array[0].decode(errors="replace")) if array else _in_lines(chunks)
    first, fault = list[tuple[int, object]](), None
    try:
        first.extend(islice(parsed, _LOOKED_AT_FIRST))
    except BadInput as error:
        fault = error
    objects = [each for _, each in first if isinstance(each, dict)]
    keys = (key for each in objects for key in each if key in objects[0] or not _SURPLUS.fullmatch(key))
    header = list(dict.fromkeys(keys))[: limits.LIST_COLUMNS]
    if not (header_score(header, layouts.registry) or list_score(header, layouts)):
        raise BadInput(*NO_HEADER)
    yield from read_rows(header, _rows(header, chain(first, parsed), fault), file, layouts)


def _rows(header: list[str], parsed: _Parsed, fault: BadInput | None) -> Iterator[Row]:
    known = set(header)
    for line, each in parsed:
        if not isinstance(each, dict):
            yield line, BadInput("the row is no JSON object", "la riga non è un oggetto JSON")
            continue
        new = [key for key in each if key not in known] if not known.issuperset(each) else []
        surplus = [_text(each[key]) for key in new if _SURPLUS.fullmatch(key)]
        if named := [key for key in new if not _SURPLUS.fullmatch(key)]:
            if len(header) + len(named) > limits.LIST_COLUMNS:
                most = limits.LIST_COLUMNS
                yield line, BadInput(f"the list has more than {most} keys", f"l'elenco ha più di {most} chiavi")
                continue
            known.update(named)
            yield line, (header := LongerHeader(header + named))
        cells = [value if type(value := each.get(key, "")) is str else _text(value) for key in header]
        yield line, cells + list(filter(None, surplus))
    if fault:
        raise fault


def _text(value: object) -> str:
    if isinstance(value, list):
        return REPEAT_MARK.join(each for each in value if isinstance(each, str))
    return value if isinstance(value, str) else str(value).lower() if isinstance(value, bool) else ""


def _in_lines(chunks: Iterator[bytes]) -> _Parsed:
    for number, line in enumerate(lines(chunks), 1):
        if line.strip():
            try:
                yield number, _DECODER.decode(line.decode())
            except (ValueError, RecursionError):
                yield number, None


def _in_array(chunks: Iterator[bytes], opening: str) -> _Parsed:
    """Yield each value with its line. In a file of one line, a value's number stands for that."""
    pieces = codecs.iterdecode(chunks, "utf-8")
    text = next(pieces, "")
    at, line, count = len(opening), 1 + opening.count("\n"), 0
    while True:
        start = _BETWEEN.match(text, at).end()  # type: ignore[union-attr]  # it matches any text
        if text.startswith("]", start):
            return
        try:
            value, end = _DECODER.raw_decode(text, start)
        except (ValueError, RecursionError):  # either the text so far ends inside the value, or the value is broken
            line += text.count("\n", at, start)
            if len(text) - start > limits.RECORD_BYTES:
                raise record_too_large(max(line, count + 1)) from None
            if not (more := next(pieces, "")):
                raise BadInput(
                    "the JSON is malformed or cut short", "il JSON è malformato o troncato", max(line, count + 1)
                ) from None
            text, at = text[start:] + more, 0
            continue
        line, count = line + text.count("\n", at, start), count + 1
        yield max(line, count), value
        line, at = line + text.count("\n", start, end), end
