"""A run's records go into the output folder, batch by batch, in one format."""

from typing import IO, NamedTuple, Protocol
from zipfile import ZipFile

from iccd_pico.model.summary import Tally
from iccd_pico.write.records.format import Context, Format


class Folder(Protocol):
    def open(self, name: str) -> IO[bytes]: ...
    def write_document(self, kind: str, uid: str, document: bytes) -> None: ...


class ZipFolder(NamedTuple):
    """A zip file as a folder. It takes one format at a time."""

    archive: ZipFile

    def open(self, name: str) -> IO[bytes]:
        return self.archive.open(name, "w", force_zip64=True)

    def write_document(self, kind: str, uid: str, document: bytes) -> None:
        self.archive.writestr(f"{kind}/{uid}.xml", document)


class RecordFiles:
    def __init__(self, folder: Folder, format_: Format, context: Context) -> None:
        self._folder, self._format, self._context = folder, format_, context
        self._opening = format_.opening(context).encode()
        self._separator = b""
        self._file = None if format_.folder else folder.open(format_.output)
        if self._file:
            self._file.write(self._opening)

    def add(self, uids: list[str], pieces: list[bytes]) -> None:
        if self._file:
            for piece in pieces:
                self._file.writelines([self._separator, piece])
                self._separator = self._format.separator.encode()
            return
        for uid, piece in zip(uids, pieces, strict=True):
            if piece:
                self._folder.write_document(self._format.folder, uid, self._opening + piece)

    def finish(self, tally: Tally) -> None:
        if self._file:
            self._file.write(self._format.of_the_run(self._context, tally) + self._format.closing.encode())
            self._file.close()
