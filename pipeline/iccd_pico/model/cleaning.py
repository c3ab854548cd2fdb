"""Every value gets one spelling, whatever form it came in."""

import os
import re
import unicodedata

_NOT_IN_XML = r"\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
# The joiners are part of the spelling in other alphabets, so they go only beside Latin letters.
_INVISIBLE = r"[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]|(?<![^\x00-\u024f])[\u200c\u200d]+"
_STRAY = re.compile(rf"[{_NOT_IN_XML}\x80-\x9f]|{_INVISIBLE}")
# Latin-1 control characters in ICCD data are Windows-1252 punctuation that was decoded wrongly.
_WINDOWS = {chr(byte): bytes([byte]).decode("cp1252", "ignore") for byte in range(0x80, 0xA0)}

_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_WORD = re.compile(r"[^\W_]+")


def clean(text: str) -> str:
    if "  " in text or not text.isprintable():
        text = " ".join(_STRAY.sub(lambda stray: _WINDOWS.get(stray[0], ""), text).split())
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", text.strip())


def printable_path(path: str | os.PathLike[str]) -> str:
    """Return a file name fit for any report, even when the locale could not decode it."""
    name = os.fspath(path)
    if name.isprintable():
        return name
    name = name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return "".join(character if character.isprintable() else "\ufffd" for character in name)


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return _NOT_ASCII.sub(_without_marks, text)


def _without_marks(found: re.Match[str]) -> str:
    return "".join(each for each in unicodedata.normalize("NFKD", found[0]) if not unicodedata.combining(each))


def slug(text: str) -> str:
    """Return the words of a name without case, accents or punctuation: FORLI' and Forlì give forli."""
    return "-".join(_WORD.findall(unaccented(text).casefold()))
