"""Files and archives become a flat stream of documents. Nothing is unpacked to disk."""

import gzip
import io
import os
import tarfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import IO, Any, NamedTuple, cast

from iccd_pico.model import limits
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.messages import BadInput, Message, Text, WrongEncoding, system_cause
from iccd_pico.model.record import Unreadable
from iccd_pico.read.files.inputs import CHUNK, File, is_clutter, is_image

ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")

_UNREADABLE = Message(
    "file-unreadable", "The file could not be read to its end", "Il file non è stato letto fino in fondo"
)
_ENCODING = Message("encoding-unknown", "The file's encoding is not known", "La codifica del file non è nota")
_NAME_IT = Text(
    "Name the right encoding with --encoding (cp850, mac-roman, …)",
    "Indicare la codifica giusta con --encoding (cp850, mac-roman, …)",
)
_ARCHIVE_ERRORS = (zipfile.BadZipFile, gzip.BadGzipFile, tarfile.TarError, zlib.error, EOFError, NotImplementedError)
_OFFICE_MARKS = {"[Content_Types].xml", "mimetype"}
_OTHER_ARCHIVES = {
    b"7z\xbc\xaf\x27\x1c": "7z", b"Rar!\x1a\x07": "rar", b"\xfd7zXZ\0": "xz", b"\x28\xb5\x2f\xfd": "zstd",
    b"BZh91AY": "bzip2",
}  # fmt: skip
READ_ERRORS = (BadInput, OSError, *_ARCHIVE_ERRORS)


class Source(NamedTuple):
    name: str
    named: bool
    head: bytes
    rest: Iterator[bytes]

    def chunks(self) -> Iterator[bytes]:
        return chain((self.head,), self.rest)

    def whole(self) -> io.BytesIO:
        held = io.BytesIO()
        for chunk in self.chunks():
            if held.write(chunk) and held.tell() > limits.WHOLE_FILE_BYTES:
                size = limits.WHOLE_FILE_BYTES // limits.MEGABYTE
                raise BadInput(
                    f"larger than the limit of {size} MB for a workbook or an archive inside an archive",
                    f"supera il limite di {size} MB per un foglio di calcolo o un archivio in un archivio",
                )
        held.seek(0)
        return held


def unreadable(name: str, error: Exception) -> Unreadable:
    if isinstance(error, WrongEncoding):
        message = Message(_ENCODING.code, *error.text, _NAME_IT)
        return Unreadable(Finding(VIOLATION, _ENCODING, message, name, error.line))
    if isinstance(error, BadInput):
        text, line = error.text, error.line
        if isinstance(text, Message):
            return Unreadable(Finding(VIOLATION, text, text, name, line))
    elif isinstance(error, _ARCHIVE_ERRORS):
        text, line = Text("the archive is damaged or cut short", "l'archivio è danneggiato o troncato"), 0
    else:
        text, line = system_cause(error), 0
    return Unreadable(Finding(VIOLATION, _UNREADABLE, text, name, line))


def sources(files: Iterable[File], with_images: bool = False) -> Iterator[Source | Unreadable]:
    """Yield each document in the files. Each must be read before the next is asked for."""
    for file in files:
        try:
            with file.open() as stream:
                yield from _unwrap(file.name, file.named, stream, _Allowance(stream, with_images), 0)
        except READ_ERRORS as error:
            yield unreadable(file.name, error)


def holds_images(path: str) -> bool:
    """Tell whether an input is an image, or a folder or a zip with one."""
    with suppress(*READ_ERRORS), zipfile.ZipFile(path) as archive:
        return any(map(is_image, archive.namelist()))
    return is_image(path) or any(is_image(name) for _, _, names in os.walk(path) for name in names)


class _Allowance:
    """An allowance says how much more may come out of one file's archives, nested ones included."""

    def __init__(self, stream: IO[bytes], with_images: bool) -> None:
        self._stream = stream
        self._with_images = with_images
        self._left: int | None = None

    def takes(self, name: str) -> bool:
        if self._with_images and is_image(name):
            return True
        parts = [part for part in name.split("/") if part not in (".", "..")]
        return not name.endswith("/") and not any(map(is_clutter, parts))

    def spend(self, size: int) -> None:
        if self._left is None:
            position = self._stream.tell()
            self._left = max(limits.ARCHIVE_ALLOWANCE, limits.ARCHIVE_RATIO * self._stream.seek(0, 2))
            self._stream.seek(position)
        self._left -= size
        if self._left < 0:
            raise BadInput(
                f"the archive expands past the limit of {limits.ARCHIVE_RATIO} times its size",
                f"l'archivio si espande oltre il limite di {limits.ARCHIVE_RATIO} volte la sua dimensione",
            )


def _unwrap(
    name: str, named: bool, stream: IO[bytes], allowance: _Allowance, depth: int
) -> Iterator[Source | Unreadable]:
    rest = _chunks(stream, allowance if isinstance(stream, gzip.GzipFile) else None)
    source = Source(name, named, next(rest, b""), rest)
    is_gzip = source.head.startswith(b"\x1f\x8b")
    is_tar = source.head[257:262] == b"ustar"
    for start, kind in _OTHER_ARCHIVES.items():
        if source.head.startswith(start):
            raise BadInput(f"it is a {kind} archive: unpack it first", f"è un archivio {kind}: estrarlo prima")
    if not (is_gzip or is_tar or source.head.startswith(ZIP_STARTS)):
        yield source
        return
    if depth == limits.ARCHIVE_DEPTH:
        raise BadInput(
            f"archives are nested deeper than the limit of {depth}",
            f"gli archivi sono annidati oltre il limite di {depth}",
        )
    if is_tar:
        yield from _tar_members(source, allowance, depth + 1)
        return
    if depth:
        stream = source.whole()
    stream.seek(0)
    if is_gzip:
        with gzip.GzipFile(fileobj=stream, mode="rb") as inner:
            yield from _unwrap(name, named, cast(IO[bytes], inner), allowance, depth + 1)
    else:
        yield from _members(name, named, stream, allowance, depth + 1)


def _members(
    name: str, named: bool, stream: IO[bytes], allowance: _Allowance, depth: int
) -> Iterator[Source | Unreadable]:
    try:
        archive = zipfile.ZipFile(stream)
    except ValueError:  # a member's name or offset is corrupt
        raise zipfile.BadZipFile from None
    members = sorted(
        (each for each in archive.infolist() if allowance.takes(each.filename)), key=lambda each: each.filename
    )
    if members and all(member.flag_bits & 1 for member in members):
        raise _protected()
    allowance.spend(sum(member.file_size for member in members))  # zipfile reads no more than this
    if _OFFICE_MARKS.intersection(archive.namelist()):
        stream.seek(0)
        rest = _chunks(stream, None)
        yield Source(name, named, next(rest), rest)
        return
    for member in members:
        inner_name = f"{name}/{printable_path(member.filename)}"
        try:
            with open_member(archive, member) as inner:
                yield from _unwrap(inner_name, False, inner, allowance, depth)
        except READ_ERRORS as error:
            yield unreadable(inner_name, error)


def _tar_members(source: Source, allowance: _Allowance, depth: int) -> Iterator[Source | Unreadable]:
    """Yield the members in the archive's own order, since a compressed one cannot be read in any other."""
    with tarfile.open(fileobj=io.BufferedReader(_Chunked(source.chunks())), mode="r|") as archive:
        while member := archive.next():
            archive.members.clear()  # type: ignore[attr-defined]  # it would keep one entry for every file
            if member.isfile() and allowance.takes(member.name):
                inner_name = f"{source.name}/{printable_path(member.name.removeprefix('./'))}"
                allowance.spend(member.size if member.issparse() else 0)
                try:
                    yield from _unwrap(
                        inner_name, False, cast(IO[bytes], archive.extractfile(member)), allowance, depth
                    )
                except BadInput as error:
                    yield unreadable(inner_name, error)


class _Chunked(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._left = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._left = self._left or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(self._left))
        buffer[:size], self._left = self._left[:size], self._left[size:]
        return size


def _protected() -> BadInput:
    return BadInput("it is a zip with a password: unpack it first", "è uno zip con password: estrarlo prima")


def open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise _protected()
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # The others cannot be expanded a bounded piece at a time.
        raise BadInput(
            "compressed by a method other than Deflate: unpack it first",
            "compresso con un metodo diverso da Deflate: estrarlo prima",
        )
    try:
        return archive.open(member)
    except ValueError:
        raise zipfile.BadZipFile from None


def _chunks(stream: Any, allowance: _Allowance | None) -> Iterator[bytes]:
    """Yield full chunks. What came before a fault is handed on before the fault is raised."""
    chunk = b""
    try:
        while piece := stream.read1(CHUNK):
            if allowance:
                allowance.spend(len(piece))
            chunk += piece
            if len(chunk) >= CHUNK:
                yield chunk
                chunk = b""
    except READ_ERRORS:
        if chunk:
            yield chunk
        raise
    if chunk:
        yield chunk
