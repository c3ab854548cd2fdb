"""A doubt says why a value gave no fact, or a different one. It becomes a Warning."""

from typing import NamedTuple

from iccd_pico.model.finding import with_value
from iccd_pico.model.messages import Message, Text


class Doubt(NamedTuple):
    kind: Message
    message: Text
    value: str


def doubt(kind: Message, value: str) -> Doubt:
    return Doubt(kind, with_value(kind, value), value)
