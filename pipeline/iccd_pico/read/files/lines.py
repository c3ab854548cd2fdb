"""Chunks of bytes are cut into lines."""

from collections.abc import Iterable, Iterator

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput


def lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Yield lines with their endings, which may be LF, CRLF or CR."""
    number = 0
    held = b""
    for chunk in chunks:
        *complete, held = (held + chunk).splitlines(keepends=True) or [b""]
        number += len(complete)
        yield from complete
        if len(held) > limits.RECORD_BYTES:
            raise record_too_large(number + 1)
    if held:
        yield held


def record_too_large(line: int) -> BadInput:
    size = limits.RECORD_BYTES // limits.MEGABYTE
    return BadInput(
        f"a record is larger than the limit of {size} MB or {limits.RECORD_FIELDS} fields",
        f"una scheda supera il limite di {size} MB o {limits.RECORD_FIELDS} campi",
        line,
    )
