"""What is read from XML, and mended in it, before a parser sees it."""

import re
from collections.abc import Iterable, Iterator

_DECLARATION = re.compile(rb"(?:\s*<!--.*?-->)*+\s*(<\?xml\s[^>]*>)", re.DOTALL | re.IGNORECASE)
_ENCODING = re.compile(rb"""encoding\s*=\s*["']([\w.-]+)""", re.IGNORECASE)
_MISC = rb"(?:\s|<!--.*?-->|<\?.*?\?>)*+"
_DOCTYPE = rb"""<!DOCTYPE(?:[^\["'>]|"[^"]*"|'[^']*')*+(?:\[(?:<!--.*?-->|[^\]"']|"[^"]*"|'[^']*')*+\]\s*)?>"""
_PROLOG = re.compile(rb"%b(%b)?%b(?:<([^\s/>]+))?" % (_MISC, _DOCTYPE, _MISC), re.DOTALL)
# Ours replaces the file's own. It declares nothing, so a reference stays a reference, and costs
# only the record that it is in.
_EMPTY_DOCTYPE = b'<!DOCTYPE none SYSTEM "">'
_CONTROLS = bytes(byte for byte in range(32) if byte not in b"\t\n\r")
_FORBIDDEN_REFERENCE = re.compile(
    rb"&#(?:0*(?:[0-8]|1[124-9]|2[0-9]|3[01]|6553[45])"
    rb"|x0*(?:[0-8bcefBCEF]|1[0-9a-fA-F]|[fF]{3}[efEF]));"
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
    """The start of a file with only the line breaks of its declaration and DOCTYPE left."""
    if b"\n" not in head.rstrip():
        head = head.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    for pattern in (_DECLARATION, _PROLOG):
        if (found := pattern.match(head)) and found[1]:
            head = head[: found.start(1)] + b"\n" * found[1].count(b"\n") + head[found.end(1) :]
    return head


def repaired(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Without the characters that XML forbids, whether written out or as references."""
    held = b""
    for number, chunk in enumerate(chunks):
        chunk = held + chunk.translate(None, _CONTROLS)
        if number == 0:
            chunk = _EMPTY_DOCTYPE + without_prolog(chunk)
        held = b""
        if b"&" in chunk:
            chunk = _FORBIDDEN_REFERENCE.sub(b"", chunk)
            cut = chunk.rfind(b"&", -12)
            if cut >= 0 and b";" not in chunk[cut:]:
                chunk, held = chunk[:cut], chunk[cut:]
        yield _NONCHARACTER.sub(b"", chunk) if b"\xef" in chunk else chunk
    if held:
        yield held
