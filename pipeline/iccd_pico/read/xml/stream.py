"""XML as it is really saved becomes a stream of finished elements. No entity or DTD is ever read."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

from lxml import etree

from iccd_pico.model.messages import BadInput, Text
from iccd_pico.read.xml.repair import Repair, without_prolog

Piece = tuple[bytes, list[etree._Element]]

_SETTINGS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "remove_blank_text": True,
    "remove_comments": True,
    "remove_pis": True,
    "collect_ids": False,
}
_AT_ONCE = etree.XMLParser(**_SETTINGS)

_CUT_SHORT = Text("the file ends before its elements are closed", "il file finisce senza chiudere gli elementi")
_STRAY_MARK = Text(
    "a tag is broken, or a value holds a bare < (write &lt;)",
    "un tag è rovinato, o un valore contiene < (scrivere &lt;)",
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
    "ERR_RESERVED_XML_NAME": Text(
        "a second <?xml declaration: if files were joined into one, give them separately",
        "una seconda dichiarazione <?xml: se più file sono stati uniti, indicarli separatamente",
    ),
    "ERR_DOCUMENT_EMPTY": Text("there is no root element", "manca l'elemento radice"),
    "NS_ERR_UNDEFINED_NAMESPACE": Text("a prefix is not declared", "un prefisso non è dichiarato"),
    "ERR_RESOURCE_LIMIT": Text(
        "elements are nested deeper than the limit, or a value is longer",
        "gli elementi sono annidati oltre il limite, o un valore lo supera",
    ),
}


def finished_elements(
    chunks: Iterable[bytes], tags: Sequence[str] | None = None, repair: Repair | None = None
) -> Iterator[Piece]:
    """Yield each chunk of UTF-8 with the elements, of these tags or of any, that end in it. A fault is raised last."""
    chunks, repair = iter(chunks), repair or Repair()
    first = next(chunks, b"")
    if (root := _whole(first)) is None:
        yield from _streamed(repair.mended(chain((first,), chunks)), tags)
        return
    yield first, _in_order_of_ending(root.iter(tags))
    if more := next(chunks, b""):  # it can hold no element, but it can hold a fault
        deque(_streamed(repair.mended(chain((first, more), chunks)), tags), maxlen=0)


def _whole(data: bytes) -> etree._Element | None:
    """Parse a whole document that needs no repair, or else return None."""
    if b"<!DOCTYPE" not in data:
        with suppress(etree.XMLSyntaxError):
            root: etree._Element = etree.fromstring(without_prolog(data), _AT_ONCE)
            return root
    return None


def _in_order_of_ending(elements: Iterable[etree._Element]) -> list[etree._Element]:
    ended: list[etree._Element] = []
    begun: list[etree._Element] = []
    for element in elements:
        while begun and begun[-1] not in element.iterancestors():
            ended.append(begun.pop())
        begun.append(element)
    return ended + begun[::-1]


def _streamed(chunks: Iterable[bytes], tags: Sequence[str] | None) -> Iterator[Piece]:
    parser = etree.XMLPullParser(events=("end",), tag=tags, **_SETTINGS)

    def ended() -> list[etree._Element]:
        return [element for _, element in parser.read_events()]

    for chunk in chunks:
        try:
            parser.feed(chunk)
        except etree.XMLSyntaxError as error:
            yield chunk, ended()
            raise _malformed(parser, error) from None
        yield chunk, ended()
    try:
        parser.close()
    except etree.XMLSyntaxError as error:
        # An undeclared prefix is a matter for the one element that has it.
        if {fault.type_name for fault in parser.feed_error_log.filter_from_errors()} != {"NS_ERR_UNDEFINED_NAMESPACE"}:
            raise _malformed(parser, error) from None  # lxml reports the unclosed elements as finished; they are not
    yield b"", ended()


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


def _malformed(parser: etree.XMLPullParser, error: etree.XMLSyntaxError) -> BadInput:
    faults = parser.feed_error_log.filter_from_fatals() or parser.feed_error_log.filter_from_errors()
    name, line = (faults[0].type_name, faults[0].line) if faults else ("ERR_DOCUMENT_EMPTY", error.lineno)
    cause = _CAUSES.get(name) or Text(name, name)
    return BadInput(f"malformed XML: {cause.en}", f"XML non valido: {cause.it}", line or 1)
