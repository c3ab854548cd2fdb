"""An OAI-PMH response is parsed so that one record that is not well formed costs that record alone."""

import re
from typing import NamedTuple
from xml.sax.saxutils import unescape

from lxml import etree

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.read.files.decoding import Decoder, narrowed
from iccd_pico.read.files.inputs import CHUNK
from iccd_pico.read.xml import repair, stream

_INNER_DECLARATION = re.compile(rb"(?:\xef\xbb\xbf)?<\?xml\s[^>]*>", re.IGNORECASE)
# The start of a UTF-8 letter or quotation mark, where a database has cut a value to its length in bytes.
_CUT_CHARACTER = re.compile(rb"(?:[\xc2\xc3\xc5]|\xe2[\x80\x82])(?![\x80-\xbf])|\xe2(?=<)")
_RECORD_START = re.compile(rb"<(?:\w+:)?record\b[^<>]*>\s*<(?:\w+:)?header\b")
_RECORD_END = re.compile(rb".*</(?:\w+:)?record\s*>", re.DOTALL)
_IDENTIFIER = re.compile(rb"<(?:\w+:)?identifier\b[^<>]*>([^<]+)")


class Parsed(NamedTuple):
    root: etree._Element
    broken: dict[str, Text]  # by identifier
    has_cut_characters: bool


def parsed(response: bytes) -> Parsed:
    """Parse a response. Raise BadInput for one that is cut short, or is no XML."""
    chunks, is_utf8 = narrowed(iter([response]))
    content = b"".join(chunks)
    encoding = "" if is_utf8 else repair.declared_encoding(content)
    content, cuts = _INNER_DECLARATION.sub(b"", content), 0
    if encoding.lower() in ("", "utf-8", "utf8"):
        content, cuts = _CUT_CHARACTER.subn("\ufffd".encode(), content)
    try:
        return Parsed(_root(content, encoding), {}, cuts > 0)
    except BadInput:
        starts, end = [found.start() for found in _RECORD_START.finditer(content)], _RECORD_END.match(content)
        if not (starts and end and starts[-1] < end.end()):
            raise
    before, after = content[: starts[0]], content[end.end() :]
    _root(before + after, encoding)
    sound, broken = [], {}
    for start, stop in zip(starts, [*starts[1:], end.end()], strict=True):
        try:
            _root(before + content[start:stop] + after, encoding)
            sound.append(content[start:stop])
        except BadInput as error:
            if not (identifier := _IDENTIFIER.search(content, start, stop)):
                raise
            broken[clean(unescape(identifier[1].decode("utf-8", "replace")))] = error.text
    return Parsed(_root(b"".join([before, *sound, after]), encoding), broken, cuts > 0)


def _root(content: bytes, encoding: str) -> etree._Element:
    decoder = Decoder("")
    decoder.declare(encoding)
    pieces = (content[start : start + CHUNK] for start in range(0, len(content), CHUNK))
    last = [ended[-1] for _, ended in stream.finished_elements(decoder.utf8(pieces)) if ended]
    return last[-1]
