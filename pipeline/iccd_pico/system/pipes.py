"""Standard output is made to lose nothing."""

import io
from typing import TextIO


def whole_writes(stream: TextIO) -> TextIO:
    """Buffer the output. Under PYTHONUNBUFFERED, a write that is cut short drops the rest in silence."""
    if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.RawIOBase):
        return open(stream.fileno(), "w", buffering=1, encoding=stream.encoding, closefd=False)
    return stream
