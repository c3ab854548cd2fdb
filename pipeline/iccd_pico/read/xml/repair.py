"""Some things are read from XML, and mended in it, before a parser sees it."""

import re
import sys
from collections.abc import Iterable, Iterator
from html.entities import html5

from iccd_pico.model.messages import Text
from iccd_pico.model.record import Notice

_DECLARATION = re.compile(rb"(?:\s*<!--.*?-->)*+\s*(<\?xml\s[^>]*>)", re.DOTALL | re.IGNORECASE)
_ENCODING = re.compile(rb"""encoding\s*=\s*["']([\w.-]+)""", re.IGNORECASE)
_MISC = rb"(?:\s|<!--.*?-->|<\?.*?\?>)*+"
_DOCTYPE = rb"""<!DOCTYPE(?:[^\["'>]|"[^"]*"|'[^']*')*+(?:\[(?:<!--.*?-->|[^\]"']|"[^"]*"|'[^']*')*+\]\s*)?>"""
_PROLOG = re.compile(rb"%b(%b)?%b(?:<([^\s/>]+))?" % (_MISC, _DOCTYPE, _MISC), re.DOTALL)
# Ours replaces the file's own. It declares nothing, so a reference stays a reference, and costs
# only the record that it is in.
_EMPTY_DOCTYPE = b'<!DOCTYPE none SYSTEM "">'
_CONTROLS = bytes(byte for byte in range(32) if byte not in b"\t\n\r")
_DECLARED_ENTITY = re.compile(rb"<!ENTITY\s+([^\s%]+)")
_NUMBER = rb"&#([0-9]{1,12}|[xX][0-9a-fA-F]{1,12});"
_OTHER_AMPERSAND = rb"&(?!(?:amp|lt|gt|quot|apos);)(?:(?P<name>[A-Za-z_][\w.-]{0,60});)?"
_REFERENCES = re.compile(rb"(?:%b)+|%b" % (_NUMBER, _OTHER_AMPERSAND))
_LITERAL_START = re.compile(rb"<!\[CDATA\[|<!--")
_MENDED = Text(
    "A bare &, an HTML entity such as &egrave; or a surrogate pair is not valid XML, and was read as the text it means",
    "Una & isolata, un'entità HTML come &egrave; o una coppia surrogata non è XML valido, ed è stata letta come testo",
)
_NONCHARACTER = re.compile(rb"\xef\xbf[\xbe\xbf]")


def declared_encoding(head: bytes) -> str:
    declaration = _DECLARATION.match(head)
    encoding = _ENCODING.search(declaration[1]) if declaration else None
    return encoding[1].decode() if encoding else ""


def root_name(head: bytes) -> str:
    prolog = _PROLOG.match(head)
    return prolog[2].decode("latin-1").rpartition(":")[2] if prolog and prolog[2] else ""


def without_prolog(head: bytes) -> bytes:
    """Return the start of a file, with only the line breaks of its declaration and DOCTYPE left."""
    if b"\n" not in head.rstrip():
        head = head.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    for pattern in (_DECLARATION, _PROLOG):
        if (found := pattern.match(head)) and found[1]:
            head = head[: found.start(1)] + b"\n" * found[1].count(b"\n") + head[found.end(1) :]
    return head


class Repair:
    """This mends one file. It drops the characters that XML forbids, and reads references as a browser would."""

    def __init__(self) -> None:
        self._declared: set[bytes] = set()
        self._literal_end = b""  # inside CDATA or a comment, what will end it
        self._has_mended = False

    def notices(self, file: str) -> list[Notice]:
        return [Notice(_MENDED, file)] if self._has_mended else []

    def mended(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        held = b""
        for number, chunk in enumerate(chunks):
            chunk = held + chunk.translate(None, _CONTROLS)
            if number == 0:
                self._declared.update(_DECLARED_ENTITY.findall(chunk))
                chunk = without_prolog(chunk)
            # No reference, and no mark of CDATA or a comment, is cut in two here.
            cut = max(map(chunk.rfind, (b">", b" ", b"\n"))) + 1 or len(chunk)
            held = chunk[cut:]
            yield (b"" if number else _EMPTY_DOCTYPE) + self._piece(chunk[:cut])
        if held:
            yield self._piece(held)

    def _piece(self, data: bytes) -> bytes:
        pieces, at = [], 0
        while at < len(data):
            if self._literal_end:
                found = data.find(self._literal_end, at)
                end, self._literal_end = (len(data), self._literal_end) if found < 0 else (found + 3, b"")
                pieces.append(data[at:end])
            else:
                start = _LITERAL_START.search(data, at) if b"!" in data else None
                end = start.end() if start else len(data)
                self._literal_end = (b"-->" if start[0] == b"<!--" else b"]]>") if start else b""
                pieces.append(_REFERENCES.sub(self._reference, data[at:end]) if b"&" in data else data[at:end])
            at = end
        data = b"".join(pieces)
        return _NONCHARACTER.sub(b"", data) if b"\xef" in data else data

    def _reference(self, found: re.Match[bytes]) -> bytes:
        if numbers := re.findall(_NUMBER, found[0]):
            points = [int(number[1:], 16) if number[:1] in b"xX" else int(number) for number in numbers]
            units = "".join(chr(point) for point in points if point <= sys.maxunicode)
            text = units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "ignore")  # joins the pairs
            self._has_mended |= any(0xD800 <= point <= 0xDFFF for point in points)
        elif not found["name"]:
            text, self._has_mended = "&", True
        elif found["name"] not in self._declared and (text := html5.get(found["name"].decode() + ";", "")):
            self._has_mended = True
        else:
            return found[0]
        return b"".join(b"&#%d;" % ord(c) for c in text if c in "\t\n\r" or (c >= " " and c not in "\ufffe\uffff"))
