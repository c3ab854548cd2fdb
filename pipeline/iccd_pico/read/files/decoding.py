"""Bytes in any usual encoding become UTF-8, with a notice wherever that took a guess."""

import codecs
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from iccd_pico.model.messages import Message, Text, WrongEncoding
from iccd_pico.model.record import Notice

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_HIGH_BYTES = bytes(range(0x80, 0x100))
# UTF-8's accented letters and punctuation: as Windows-1252 they would be "Ã¨" or "â€™", which nobody writes.
_TYPICAL_UTF8 = re.compile(rb"[\xc2\xc3\xc5][\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]")
# What DOS and Mac code pages use for à, è, é, ì, ò and ù, and Windows-1252 hardly ever or never.
_OTHER_CODE_PAGE = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[a-z][\x82\x87\x88\x8a\x8e\x98]")
_AS_WINDOWS = "iccd-pico-windows-1252"

_GUESSED = Message(
    "encoding-guessed",
    "Not valid UTF-8, so read as Windows-1252",
    "Non è UTF-8 valido: letto come Windows-1252",
    Text("If accents look wrong, give --encoding", "Se gli accenti sono sbagliati, usare --encoding"),
)
_REALLY_UTF8 = Text(
    "Declares another encoding but is UTF-8, and was read as UTF-8",
    "Dichiara un'altra codifica ma è UTF-8, ed è stato letto come UTF-8",
)
_UTF8_ANYWAY = Text(
    "Is plainly UTF-8, and was read as that in spite of the encoding that was named",
    "È chiaramente UTF-8, ed è stato letto così nonostante la codifica indicata",
)
_MIXED = Text(
    "Mixes UTF-8 and Windows-1252; each character was read as the one that fits. Check the accents",
    "Mescola UTF-8 e Windows-1252; ogni carattere è stato letto con quella adatta. Controllare gli accenti",
)


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "ignore"), error.end


codecs.register_error(_AS_WINDOWS, _as_windows)


def _wide_encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:16:2], head[1:16:2]
    if odd and not any(odd) and all(even):
        return "utf-16-le"
    return "utf-16-be" if odd and not any(even) and all(odd) else ""


def narrowed(chunks: Iterator[bytes]) -> tuple[Iterator[bytes], bool]:
    """Return the chunks with no byte-order mark, and whether they are known to be UTF-8 now."""
    head = next(chunks, b"")
    wide = _wide_encoding(head)

    def pieces() -> Iterator[bytes]:
        yield head.removeprefix(codecs.BOM_UTF8)
        yield from chunks

    if wide:
        return (text.encode() for text in codecs.iterdecode(pieces(), wide, "ignore")), True
    return pieces(), head.startswith(codecs.BOM_UTF8)


class Decoder:
    """A decoder decodes one file, a piece at a time."""

    def __init__(self, name: str, forced: str | None = None) -> None:
        self._name = name
        self._forced = forced
        self._declared = ""
        self._told: set[Text] = set()
        self.line = 1  # where the next piece starts

    @property
    def notices(self) -> list[Notice]:
        return [Notice(text, self._name) for text in sorted(self._told)]

    def declare(self, encoding: str) -> None:
        try:
            b"a".decode(encoding, "ignore")
        except (LookupError, ValueError):
            return  # "ANSI" and the like: the bytes decide
        name = codecs.lookup(encoding).name
        if not name.startswith(("utf", "ascii")):
            self._declared = "cp1252" if name == "iso8859-1" else name

    def decode(self, data: bytes) -> str:
        if data.isascii():
            return data.decode("ascii")
        if self._forced:
            return self._as_told(data, self._forced)
        legacy = self._declared or _GUESSED in self._told
        if not legacy or _TYPICAL_UTF8.search(data):
            try:
                text = data.decode()
            except UnicodeDecodeError:
                pass
            else:
                if legacy:
                    self._told.add(_REALLY_UTF8 if self._declared else _MIXED)
                return text
        if _TYPICAL_UTF8.search(data) and self._declared in ("", "cp1252"):
            self._told.add(_MIXED)
            return data.decode("utf-8", _AS_WINDOWS)
        if self._declared:
            return data.decode("cp1252", "ignore") if self._declared == "cp1252" else self._strictly(data)
        if other := _OTHER_CODE_PAGE.search(data):
            raise WrongEncoding(
                "neither UTF-8 nor Windows-1252",
                "né UTF-8 né Windows-1252",
                self.line + data.count(b"\n", 0, other.start()),
            )
        self._told.add(_GUESSED)
        return data.decode("cp1252")

    def _as_told(self, data: bytes, encoding: str) -> str:
        """Decode as --encoding says, but without garbling the UTF-8 files beside the one that it was given for."""
        if codecs.lookup(encoding).name != "utf-8" and _TYPICAL_UTF8.search(data):
            with suppress(UnicodeDecodeError):
                text = data.decode()
                self._told.add(_UTF8_ANYWAY)
                return text
        return self._strictly(data, encoding)

    def _strictly(self, data: bytes, encoding: str = "") -> str:
        encoding = encoding or self._declared
        try:
            return data.decode(encoding)
        except UnicodeError as error:
            raise WrongEncoding(
                f"not valid {encoding}",
                f"non è {encoding} valido",
                self.line + data.count(b"\n", 0, getattr(error, "start", 0)),
            ) from None

    def utf8(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        done = held = b""
        for chunk in chunks:
            chunk = held + chunk
            # A character may be cut in two: keep the last bytes back, unless there is nothing else.
            cut = len(chunk.rstrip(_HIGH_BYTES)) or len(chunk.rstrip(_HIGH_BYTES[:0x40])[:-1]) or len(chunk)
            chunk, held = chunk[:cut], chunk[cut:]
            self.line += done.count(b"\n")
            done = chunk
            yield self.decode(chunk).encode()
        if held:
            self.line += done.count(b"\n")
            yield self.decode(held).encode()
