"""A run's records are written batch by batch: into one file, or as a document each."""

from collections.abc import Iterator
from typing import IO

from iccd_pico.model.summary import Tally
from iccd_pico.write.records.format import Context, Format


class RecordFile:
    def __init__(self, file: IO[bytes], format_: Format, context: Context) -> None:
        self._file, self._format, self._context = file, format_, context
        self._separator = b""
        file.write(format_.opening(context).encode())

    def add(self, pieces: list[bytes]) -> None:
        if pieces:
            separator = self._format.separator.encode()
            self._file.writelines([self._separator, separator.join(pieces)])
            self._separator = separator

    def finish(self, tally: Tally) -> None:
        self._file.write(self._format.of_the_run(self._context, tally) + self._format.closing.encode())
        self._file.close()


def documents_of(
    format_: Format, context: Context, uids: list[str], pieces: list[bytes]
) -> Iterator[tuple[str, bytes]]:
    """Yield the name and content of each record's document, where the format could take the record."""
    opening = format_.opening(context).encode()
    for uid, piece in zip(uids, pieces, strict=True):
        if piece:
            yield f"{format_.folder}/{uid}.xml", opening + piece
