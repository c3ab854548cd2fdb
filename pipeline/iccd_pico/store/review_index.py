"""Every record of a run is kept on disk for the review, as it came and as it went out."""

import pickle
import re
import sqlite3
import zlib
from pathlib import Path
from typing import Any, NamedTuple

from iccd_pico.graph.turtle import Rendered
from iccd_pico.identify.job import Job
from iccd_pico.model.description import Description
from iccd_pico.model.finding import VIOLATION, Finding, place
from iccd_pico.model.identity import read_uid
from iccd_pico.model.profile import STRICTEST
from iccd_pico.model.record import Notice, Published, Record, Rejected, Skipped, by_code
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.run.outcome import Hooks, Outcome, WorkerHooks

_SCHEMA = """
PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
CREATE TABLE record (id INTEGER PRIMARY KEY, handle, uid, title, place, is_written DEFAULT 0, urgency DEFAULT 9);
CREATE INDEX record_handle ON record (handle);
CREATE TABLE content (id INTEGER PRIMARY KEY, job, source, description);
CREATE TABLE finding (record, kind, content, code, input, is_unreadable);
CREATE TABLE version (uid, input, delivery, digest, stated_profile, applied_profile);
CREATE INDEX version_uid ON version (uid, delivery);
CREATE INDEX finding_record ON finding (record); CREATE INDEX finding_kind ON finding (kind);
CREATE VIRTUAL TABLE words USING fts5 (text, content = '', detail = none, tokenize = 'unicode61 remove_diacritics 2');
"""


class Listed(NamedTuple):
    id: int
    uid: str
    title: str
    place: str
    is_written: bool


class Difference(NamedTuple):
    """The records of one delivery, counted against those that held before it."""

    new: int
    repeated: int
    changed: int
    more_open: int
    more_restricted: int
    absent: dict[str, int]  # by the input that has them


class Reviewed(NamedTuple):
    listed: Listed
    job: Job | None  # None if it could get no UID of its own
    source: Record | Published | None  # None if it could not be read
    description: Description | None  # None if it was rejected
    findings: list[Finding]


def _packed(content: object) -> bytes:
    return zlib.compress(pickle.dumps(content), 1)


def _unpacked(packed: bytes | None) -> Any:
    return packed and pickle.loads(zlib.decompress(packed))


def _written(record: Rendered, _: Job) -> tuple[str, bytes, str]:
    description = record.description
    return description.title, _packed(description), description.uid


class ReviewRecorder:
    """The recorder joins a run, and writes the index."""

    def __init__(self, path: Path, files: InputFiles) -> None:
        self._db, self._files = sqlite3.connect(path), files
        self._db.executescript(_SCHEMA)
        self.hooks = Hooks(WorkerHooks(_written), self._left_out, self._sent, self._done, admitted=self._admitted)

    def close(self) -> None:
        self._db.commit()
        self._db.close()

    def _admitted(self, job: Job) -> Job:
        self._add_version(job.uid, job.file, job.digest, job.profile, job.applied_profile)
        return job

    def _add_version(self, uid: str, file: str, digest: bytes, stated: int, applied: int) -> None:
        row = uid, file.partition("/")[0], self._files.upload_of(file).delivery, digest, stated, applied
        self._db.execute("INSERT INTO version VALUES (?, ?, ?, ?, ?, ?)", row)

    def _sent(self, job: Job) -> None:
        self._add(job.uid, job.uid, place(job.file, job.line), job, job.source)

    def _left_out(self, item: Rejected | Skipped | Notice) -> None:
        """Note a record that was left out. One that was sent is known by its UID, and any other by its finding."""
        if isinstance(item, Rejected) and not item.was_checked:
            self._add(repr(item.finding), item.finding.uid, item.finding.place, None, item.record)
            if read_uid(item.finding.uid):
                self._add_version(item.finding.uid, item.finding.file, b"", STRICTEST, STRICTEST)

    def _add(self, handle: str, uid: str, where: str, job: Job | None, source: Record | Published | None) -> None:
        texts = [text for _, text, _ in source.values] if isinstance(source, Record) else []
        texts += [each.text for each in source.elements] if isinstance(source, Published) else []
        names = by_code(source.fields).get("OGTD", []) if isinstance(source, Record) else []
        row = handle, uid, next((name for name in names if isinstance(name, str)), ""), where
        id_ = self._db.execute("INSERT INTO record (handle, uid, title, place) VALUES (?, ?, ?, ?)", row).lastrowid
        content = (id_, _packed(job), None) if job else (id_, None, _packed(source))
        self._db.execute("INSERT INTO content VALUES (?, ?, ?, NULL)", content)
        words = " ".join([uid, where, *texts])
        numbers = re.findall(r"\b0+([0-9]+)", words)  # people leave out the zeros of 00041089
        self._db.execute("INSERT INTO words (rowid, text) VALUES (?, ?)", (id_, " ".join([words, *numbers])))

    def _id_of(self, *handles: str) -> int | None:
        query = "SELECT id FROM record WHERE handle = ?"
        return next((id_ for handle in handles for (id_,) in self._db.execute(query, (handle,))), None)

    def _done(self, outcome: Outcome) -> None:
        for title, description, uid in outcome.prepared:
            id_ = self._id_of(uid)
            self._db.execute("UPDATE record SET title = ?, is_written = 1 WHERE id = ?", (title, id_))
            self._db.execute("UPDATE content SET description = ? WHERE id = ?", (description, id_))
        for each in outcome.findings:
            row = self._id_of(repr(each), each.uid), each.kind.en, pickle.dumps(each._replace(result=None))
            about = each.code, each.file.partition("/")[0], row[0] is None and each.severity == VIOLATION
            self._db.execute("INSERT INTO finding VALUES (?, ?, ?, ?, ?, ?)", (*row, *about))
            self._db.execute("UPDATE record SET urgency = min(urgency, ?) WHERE id = ?", (each.urgency, row[0]))


class ReviewIndex:
    def __init__(self, path: Path) -> None:
        self._db = sqlite3.connect(path)

    def close(self) -> None:
        self._db.close()

    def examples(self, kind: str, count: int) -> list[tuple[int | None, Finding]]:
        query = "SELECT record, content FROM finding WHERE kind = ? ORDER BY rowid LIMIT ?"
        return [(id_, pickle.loads(content)) for id_, content in self._db.execute(query, (kind, count))]

    def search(self, text: str, kind: str, start: int, count: int) -> tuple[int, list[Listed]]:
        """Count the records with these words and a finding of this kind, and return some, the most urgent first."""
        words = " ".join(f'"{word}"*' for word in re.findall(r"[^\W_]+", text)[:12])
        where = "WHERE 1"
        if words:
            where += " AND id IN (SELECT rowid FROM words WHERE words MATCH :words)"
        if kind:
            where += " AND id IN (SELECT record FROM finding WHERE kind = :kind)"
        values = {"words": words, "kind": kind, "start": start, "count": count}
        query = f"SELECT id, uid, title, place, is_written FROM record {where} ORDER BY is_written, urgency, id"
        try:
            rows = self._db.execute(f"{query} LIMIT :count OFFSET :start", values).fetchall()
        except sqlite3.OperationalError:  # SQLite's older Unicode tables split a word that Python's do not
            return 0, []
        (total,) = self._db.execute(f"SELECT count(*) FROM record {where}", values).fetchone()
        return total, [Listed(*row) for row in rows]

    def difference(self, delivery: int) -> Difference:
        versions = "SELECT uid, input, digest, applied_profile AS profile, {} FROM version WHERE {} GROUP BY uid"
        both = (
            f"WITH new AS ({versions.format('min(rowid)', 'delivery = :n')}), "
            f"old AS ({versions.format('max(delivery)', 'delivery < :n')})"
        )
        tests = "old.uid IS NULL", "old.uid NOT NULL", "old.digest != new.digest", "new.profile < old.profile"
        counts = ", ".join(f"coalesce(sum({test}), 0)" for test in (*tests, "new.profile > old.profile"))
        row = self._db.execute(f"{both} SELECT {counts} FROM new LEFT JOIN old USING (uid)", {"n": delivery}).fetchone()
        absent = f"{both} SELECT input, count(*) FROM old WHERE uid NOT IN (SELECT uid FROM new) GROUP BY input"
        return Difference._make([*row, dict(self._db.execute(absent, {"n": delivery}))])

    def inputs_with_records(self) -> set[str]:
        """Return the inputs that gave a record or a fault, and so hold more than images or authority records."""
        return self._inputs("SELECT input FROM version UNION SELECT input FROM finding")

    def inputs_unread(self) -> set[str]:
        return self._inputs("SELECT input FROM finding WHERE is_unreadable")

    def inputs_without_profile(self) -> set[str]:
        return self._inputs("SELECT DISTINCT input FROM version WHERE NOT stated_profile")

    def inputs_with(self, code: str) -> set[str]:
        return self._inputs("SELECT DISTINCT input FROM finding WHERE code = ?", code)

    def _inputs(self, query: str, *values: str) -> set[str]:
        return {name for (name,) in self._db.execute(query, values)}

    def first_written(self, name: str, count: int) -> list[Description]:
        """Return the first records that one input gave."""
        query = """SELECT description FROM record JOIN content USING (id)
            WHERE is_written AND substr(place, 1, length(:name) + 1) IN (:name || ':', :name || '/') ORDER BY id"""
        return [_unpacked(each) for (each,) in self._db.execute(f"{query} LIMIT :n", {"name": name, "n": count})]

    def findings_of(self, id_: int) -> list[Finding]:
        found = self._db.execute("SELECT content FROM finding WHERE record = ? ORDER BY rowid", (id_,))
        return sorted((pickle.loads(content) for (content,) in found), key=lambda each: each.urgency)

    def get(self, id_: int) -> Reviewed | None:
        columns = "id, uid, title, place, is_written, job, source, description"
        row = self._db.execute(f"SELECT {columns} FROM record JOIN content USING (id) WHERE id = ?", (id_,)).fetchone()
        if row is None:
            return None
        job, source, description = map(_unpacked, row[5:])
        return Reviewed(Listed(*row[:5]), job, job.source if job else source, description, self.findings_of(id_))
