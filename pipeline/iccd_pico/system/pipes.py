"""Standard output that loses nothing."""

import io
from typing import TextIO


def whole_writes(stream: TextIO) -> TextIO:
    """Under PYTHONUNBUFFERED, a write that a pause or a full disk cuts short drops the rest in silence."""
    if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.RawIOBase):
        return open(stream.fileno(), "w", buffering=1, encoding=stream.encoding, closefd=False)
    return stream
