"""XML as it is really saved becomes a stream of finished elements. No entity or DTD is ever read."""

import re
from collections.abc import Iterable, Iterator, Sequence

from lxml import etree

from iccd_pico.model.messages import BadInput, Text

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

_CUT_SHORT = Text("the file ends before its elements are closed", "il file finisce senza chiudere gli elementi")
_STRAY_MARK = Text(
    "a tag is broken, or a value holds a bare & or < (write &amp; and &lt;)",
    "un tag è rovinato, o un valore contiene & o < (scrivere &amp; e &lt;)",
)
# libxml2's own messages quote the text around the fault, which might be a value to withhold.
_CAUSES = {
    "ERR_TAG_NOT_FINISHED": _CUT_SHORT,
    "ERR_CDATA_NOT_FINISHED": _CUT_SHORT,
    "ERR_COMMENT_NOT_FINISHED": _CUT_SHORT,
    "ERR_NAME_REQUIRED": _STRAY_MARK,
    "ERR_ENTITYREF_SEMICOL_MISSING": _STRAY_MARK,
    "ERR_GT_REQUIRED": Text("a tag is broken or cut short", "un tag è rovinato o troncato"),
    "ERR_TAG_NAME_MISMATCH": Text(
        "a closing tag does not match its opening tag",
        "un tag di chiusura non corrisponde a quello di apertura",
    ),
    "ERR_DOCUMENT_END": Text("there is more after the root element", "c'è altro dopo l'elemento radice"),
    "ERR_DOCUMENT_EMPTY": Text("there is no root element", "manca l'elemento radice"),
    "NS_ERR_UNDEFINED_NAMESPACE": Text("a prefix is not declared", "un prefisso non è dichiarato"),
    "ERR_RESOURCE_LIMIT": Text(
        "elements are nested deeper than the limit, or a value is longer",
        "gli elementi sono annidati oltre il limite, o un valore lo supera",
    ),
}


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


def finished_elements(
    chunks: Iterable[bytes], tags: Sequence[str] | None = None
) -> Iterator[tuple[bytes, list[tuple[str, etree._Element]]]]:
    """Each chunk of UTF-8 with the elements, of these tags or of any, that end in it. A fault is raised last."""
    parser = etree.XMLPullParser(
        events=("end",),
        tag=tags,
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_blank_text=True,
        remove_comments=True,
        remove_pis=True,
    )
    for chunk in _repaired(chunks):
        try:
            parser.feed(chunk)
        except etree.XMLSyntaxError as error:
            yield chunk, list(parser.read_events())
            raise _malformed(parser, error) from None
        yield chunk, list(parser.read_events())
    try:
        parser.close()
    except etree.XMLSyntaxError as error:
        # lxml now reports the unclosed elements as finished; they are not.
        raise _malformed(parser, error) from None
    yield b"", list(parser.read_events())


def line_of(element: etree._Element) -> int:
    line = element.sourceline or 0
    # Past 65535, libxml2 gives the line on which the element's first text ends.
    return line - (element.text or "").count("\n") if line > 65535 else line


def release(element: etree._Element) -> None:
    """Free a finished element and all that came before it."""
    element.clear()
    while (parent := element.getparent()) is not None:
        while element.getprevious() is not None:
            del parent[0]
        element = parent


def _repaired(chunks: Iterable[bytes]) -> Iterator[bytes]:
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


def _malformed(parser: etree.XMLPullParser, error: etree.XMLSyntaxError) -> BadInput:
    faults = parser.feed_error_log.filter_from_fatals() or parser.feed_error_log.filter_from_errors()
    name, line = (faults[0].type_name, faults[0].line) if faults else ("ERR_DOCUMENT_EMPTY", error.lineno)
    cause = _CAUSES.get(name) or Text(name, name)
    return BadInput(f"malformed XML: {cause.en}", f"XML non valido: {cause.it}", line or 1)
