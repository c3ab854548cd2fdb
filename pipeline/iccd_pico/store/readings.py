"""A store keeps what reading each record gave, so that a load need not parse the bytes that it has read before.

Only a plain case is kept: one ICCD record with no finding or repair. Nothing of it is a value to withhold.
"""

import hashlib
import marshal
from typing import Any

import msgspec

from iccd_pico.identify.job import Job, Reading, Unparsed
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Header, Notice, Record
from iccd_pico.run.outcome import Admitted
from iccd_pico.system.sealed import Sealed


class _Read(msgspec.Struct, array_like=True):
    uid: str
    type: str
    level: str
    line: int  # from the start of its own bytes
    header: Header | None
    size: int
    digest: bytes
    profile: int
    is_profile_clear: bool
    assumed_profile: int
    source_digest: bytes
    notices: list[Text]


_DECODER = msgspec.msgpack.Decoder(_Read)
_OF_THE_JOB = [name for name in _Read.__struct_fields__ if name in Job._fields]


def key_of(record: Unparsed, run_digest: str) -> bytes:
    return hashlib.sha256(f"{run_digest}{record.answers}".encode() + record.piece.xml).digest()[:16]


def with_reading(items: list[Admitted], record: Unparsed, key: bytes) -> list[Admitted]:
    """Add the reading to what a record's bytes gave, if that is plain."""
    notices = [each.text for each in items[:-1] if isinstance(each, Notice) and not each.place]
    job = items[-1] if len(items) == len(notices) + 1 else None
    if not (isinstance(job, Job) and isinstance(job.source, Record)) or job.findings:
        return items
    read = _Read(**_of_the_job(job, -record.piece.lines_cut), source_digest=source_digest(job), notices=notices)
    return [*items[:-1], job._replace(reading=Reading(key, read.source_digest, msgspec.msgpack.encode(read)))]


def as_read_before(content: bytes, record: Unparsed, key: bytes) -> list[Admitted]:
    read = _DECODER.decode(content)
    of_the_job = _of_the_job(read, record.piece.lines_cut)
    reading = Reading(key, read.source_digest, content)
    job = Job(**of_the_job, sealed=Sealed(record), file=record.piece.file, is_iccd=True, reading=reading)
    return [*map(Notice, read.notices), job]


def _of_the_job(holder: Job | _Read, more_lines: int) -> dict[str, Any]:
    return {name: getattr(holder, name) for name in _OF_THE_JOB} | {"line": holder.line + more_lines}


def source_digest(job: Job) -> bytes:
    """Digest a record as it was read, with the lines within it, but not its place in a file."""
    if job.reading:
        return job.reading.source_digest
    source, values = job.source._replace(file="", line=0, header=None, findings=()), b""
    if isinstance(source, Record):  # the job's own digest stands for the fields
        values = marshal.dumps([(path, text, line - job.line) for path, text, line in source.values], 2)
        source = source._replace(fields={}, values=())
    else:
        source = source._replace(elements=tuple(each._replace(line=each.line - job.line) for each in source.elements))
    return hashlib.sha256(ascii(source).encode() + values).digest()[:16]
