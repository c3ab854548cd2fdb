"""A doubt says why a value gave no fact, or a different one. It becomes a Warning."""

from collections.abc import Sequence
from typing import NamedTuple

from iccd_pico.identify.job import Job
from iccd_pico.model.finding import WARNING, Finding, with_value
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Value


class Doubt(NamedTuple):
    kind: Message
    message: Text
    value: str


def doubt(kind: Message, value: str) -> Doubt:
    return Doubt(kind, with_value(kind, value), value)


def warning_of(job: Job, doubt: Doubt, values: Sequence[Value]) -> Finding:
    source = job.source
    path, line = next(((path, line) for path, text, line in values if text == doubt.value), ("", source.line))
    return Finding(WARNING, doubt.kind, doubt.message, source.file, line, job.uid, path.rpartition("/")[2], doubt.value)
