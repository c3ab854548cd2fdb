"""The index stores a description as compressed JSON, with its fields and those of its Work by name."""

import zlib
from typing import get_type_hints

import msgspec

from iccd_pico.model.description import Description
from iccd_pico.store.older_content import description_of_older

_FIELDS = get_type_hints(Description)
_DECODER = msgspec.json.Decoder(msgspec.defstruct("Stored", list(_FIELDS.items())))


def encoded(description: Description) -> bytes:
    return msgspec.json.encode(description._asdict())


def decoded(compressed: bytes) -> Description:
    content = zlib.decompress(compressed)
    if content.startswith(b"["):
        return description_of_older(msgspec.json.decode(content))
    return Description(*msgspec.structs.astuple(_DECODER.decode(content)))
