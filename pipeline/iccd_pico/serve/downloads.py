"""A long download is made whole before it is sent, so it shows one state of the store and never holds it."""

import tempfile
from collections.abc import Iterable, Iterator

from starlette.responses import Response, StreamingResponse

from iccd_pico.serve.responses import as_download

_CHUNK = 1 << 16


def download(pieces: Iterable[bytes], media_type: str, name: str) -> Response:
    file = tempfile.TemporaryFile()  # noqa: SIM115  # it is closed when it has been sent, or else when it is dropped
    file.writelines(pieces)
    headers = as_download(name) | {"Cache-Control": "no-cache", "Content-Length": str(file.tell())}

    def chunks() -> Iterator[bytes]:
        with file:
            file.seek(0)
            yield from iter(lambda: file.read(_CHUNK), b"")

    return StreamingResponse(chunks(), media_type=media_type, headers=headers)
