"""A store keeps a digest of each record's source, so that a load can skip the records that have not changed.

With the digest it keeps the record's findings and counts, which the load still reports. They hold no withheld value.
"""

import hashlib
import json
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import msgspec

from iccd_pico.identify.job import Job, Unparsed
from iccd_pico.model import limits
from iccd_pico.model.finding import Finding
from iccd_pico.model.image import ImageFile
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.options import OPTIONS, LoadOptions
from iccd_pico.model.summary import Counts
from iccd_pico.read.files.image_files import ImageReader
from iccd_pico.read.files.sources import READ_ERRORS
from iccd_pico.run.outcome import Admitted, Assessment, Recalled
from iccd_pico.run.setup import Setup
from iccd_pico.store import readings
from iccd_pico.store.embedded.index import earlier_assessments, earlier_readings
from iccd_pico.store.entry import Memo, profile_of
from iccd_pico.system import resources


class StoreHistory:
    def __init__(self, index: Path, run_digest: str) -> None:
        self._index, self._run_digest = index, run_digest
        self._reader = ImageReader()

    def read(self, records: list[Unparsed], parse: Callable[[Unparsed], list[Admitted]]) -> Iterator[list[Admitted]]:
        keys = [readings.key_of(each, self._run_digest) for each in records]
        earlier = earlier_readings(self._index, keys)
        for record, key in zip(records, keys, strict=True):
            if key in earlier:
                yield readings.as_read_before(earlier[key], record, key)
            else:
                yield readings.with_reading(parse(record), record, key)

    def recall(self, jobs: list[Job]) -> list[Recalled]:
        digests = {job.uid: _digest(self._run_digest, _source(job), _images(job, self._reader)) for job in jobs}
        earlier = earlier_assessments(self._index, digests)
        return [
            Recalled(digests[job.uid], _decoded(earlier[job.uid], job) if job.uid in earlier else None) for job in jobs
        ]

    def memo(self, job: Job, digest: bytes, assessment: Assessment | None) -> Memo:
        encoded = _encoded(assessment, job) if assessment else None
        return Memo(job.uid, profile_of(job), job.header, digest, encoded, job.reading)


def history_of(index: Path, setup: Setup, load_options: LoadOptions) -> Callable[[], StoreHistory]:
    """Return the function by which each worker of a load opens the store's history."""
    run_digest = _digest(_settings(setup, load_options), resources.product_digest())
    return partial(StoreHistory, index, run_digest.hex())


def _digest(*parts: object) -> bytes:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).digest()[:16]


def _settings(setup: Setup, load_options: LoadOptions) -> list[object]:
    """Return the options that shape records, with the content of every file that they name."""
    registry = setup.registry
    given: dict[str, Any] = vars(setup.options) | vars(load_options)
    given |= {"base": setup.base, "namespace": setup.namespaces.prefixes}
    shaping = {name: given[name] for name, row in OPTIONS.items() if name in given and row.shapes_records}
    named_files = {name for name in shaping if OPTIONS[name].is_path and not isinstance(given[name], dict)}
    files = [value for name, value in shaping.items() if name in named_files and value]
    paths = [path for each in files for path in (each if isinstance(each, tuple) else [each])]
    return [
        {name: value for name, value in shaping.items() if name not in named_files},
        [hashlib.sha256(Path(path).read_bytes()).hexdigest() for path in paths],
        list(setup.own_shapes.values()),
        [repr((each.dictionaries, each.stricter)) for each in registry.mappings] if registry.is_customised else None,
    ]


def _source(job: Job) -> dict[str, object]:
    """Return the record with what its family and the rest of the input add to it, but not its place in a file."""
    unplaced = job._replace(file="", line=0, header=None, findings=(), images=(), reading=None)
    return unplaced._asdict() | {"sealed": readings.source_digest(job)}


def _images(job: Job, reader: ImageReader) -> list[object]:
    def content(file: ImageFile) -> str:
        try:
            return hashlib.sha256(reader.content(file)).hexdigest()
        except READ_ERRORS as error:
            return repr(error)

    return [(file.name, content(file)) for file in job.images[: limits.RECORD_IMAGES + 1]]


def _encoded(assessment: Assessment, job: Job) -> bytes:
    """Write an assessment as JSON. Its lines count from the record's own, since that may move."""

    def row(each: Finding) -> list[object]:
        line = each.line - job.line if each.line else None
        return [each.severity, each.code, each.kind, each.message, line, each.field, each.value, each.is_about_privacy]

    rows = [list(map(row, findings)) for findings in (assessment.findings, assessment.format_findings)]
    return zlib.compress(json.dumps([*rows, assessment.counts], separators=(",", ":")).encode(), 1)


def _decoded(encoded: bytes, job: Job) -> Assessment:
    def finding(row: list[Any]) -> Finding:
        severity, code, kind, message, line, field, value, is_about_privacy = row
        place = job.file, 0 if line is None else job.line + line
        return Finding(
            severity, Message(code, *kind), Text(*message), *place, job.uid, field, value, None, is_about_privacy
        )

    findings, format_findings, counts = msgspec.json.decode(zlib.decompress(encoded))
    return Assessment(list(map(finding, findings)), list(map(finding, format_findings)), list(map(_counts, counts)))


def _counts(written: dict[str, Any]) -> Counts:
    """Return counts whose keys are tuples again, as they were before JSON made lists of them."""
    counts: Counts = {}
    for name, keys in written.items():
        has_lists = isinstance(keys, list) and keys and isinstance(keys[0], list)
        counts[name] = list(map(Text._make if name == "notices" else tuple, keys)) if has_lists else keys
    return counts
