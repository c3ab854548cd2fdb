"""Text that was pasted from a web page or decoded twice is repaired, but only where that is certain."""

import html
import re
from html.entities import html5
from typing import NamedTuple

from iccd_pico.model.messages import Message, Text

_CONTINUATION = "\x80-\xbf" + bytes(range(0x80, 0xA0)).decode("cp1252", "ignore")
_GARBLED = re.compile(rf"[ÃÂ][{_CONTINUATION}]|[a-z]Ã(?: |$)|â€")
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|(?P<name>[A-Za-z][A-Za-z0-9]{1,30}));")
_BLOCKS = "p|div|br|li|ul|ol|h[1-6]"
_TAG = re.compile(rf"<(/?)({_BLOCKS}|a|b|i|u|em|strong|span|font|sub|sup)(?:\s[^<>]*)?/?>", re.IGNORECASE)
_SURE_TAG = re.compile(r"</[A-Za-z][A-Za-z0-9]*>|<br ?/?>|<[A-Za-z]+ [a-z-]+=[^<>]*>")

_DECODED_TWICE = Text(
    "Text that had been encoded twice was repaired (GesÃ¹ became Gesù)",
    "È stato riparato del testo codificato due volte (GesÃ¹ è diventato Gesù)",
)
_ENTITIES_READ = Text(
    "HTML entities in cells were read as their characters (&egrave; became è)",
    "Le entità HTML nelle celle sono state lette come caratteri (&egrave; è diventato è)",
)
_TAGS_DROPPED = Text(
    "HTML formatting in cells was dropped, and its text kept",
    "La formattazione HTML nelle celle è stata tolta, conservandone il testo",
)
_STILL_GARBLED = Message(
    "text-garbled",
    "The text has garbled characters, which could not be repaired with certainty. Type them again",
    "Il testo ha caratteri rovinati, che non si possono riparare con certezza. Riscriverli",
)
_STILL_HTML = Message(
    "text-html",
    "The text seems to hold HTML tags or entities, and is published as it stands. Remove them",
    "Il testo sembra contenere tag o entità HTML, ed è pubblicato così com'è. Toglierli",
)


class Repaired(NamedTuple):
    text: str
    repairs: list[Text]
    doubts: list[Message]


def may_need_repair(text: str) -> bool:
    """Tell quickly whether a value has any of the characters that damage leaves."""
    return "&" in text or "<" in text or (not text.isascii() and any(mark in text for mark in "ÃÂâ\ufffd"))


def repaired(text: str, reads_html: bool) -> Repaired:
    """Repair one value. XML has its own escapes, so there what looks like HTML was meant, and only gets a doubt."""
    is_only_formatting = reads_html and not _SURE_TAG.search(_without_tags(text))
    steps = [(_without_tags, _TAGS_DROPPED), (_unescaped, _ENTITIES_READ)] if is_only_formatting else []
    repairs = []
    for step, notice in [*steps, (_decoded_again, _DECODED_TWICE)]:
        if (better := step(text)) != text:
            text = better
            repairs.append(notice)
    doubts = [_STILL_GARBLED] if "\ufffd" in text or _GARBLED.search(text) else []
    if _SURE_TAG.search(text) or _unescaped(text) != text:
        doubts.append(_STILL_HTML)
    return Repaired(text, repairs, doubts)


def _without_tags(text: str) -> str:
    """Drop formatting tags if each is closed, since an epigrapher's fec<i>t is no italics."""
    tags = [(name.lower(), slash) for slash, name in _TAG.findall(text) if name.lower() != "br"]
    if sorted(name for name, slash in tags if slash) != sorted(name for name, slash in tags if not slash):
        return text
    return _TAG.sub(lambda tag: " " if re.fullmatch(_BLOCKS, tag[2].lower()) else "", text)


def _unescaped(text: str) -> str:
    """Read whole entities only, and twice over, since pages often hold &amp;egrave;."""
    for _ in range(2):
        text = _ENTITY.sub(lambda e: html5.get(e["name"] + ";", e[0]) if e["name"] else html.unescape(e[0]), text)
    return text


def _decoded_again(text: str) -> str:
    if not _GARBLED.search(text):
        return text
    import ftfy

    # The no-break space that ends a garbled à is often trimmed away.
    return ftfy.fix_encoding(re.sub(r"(?<=[a-z])Ã$", "Ã\xa0", text))
