"""What a run must remember about every record, kept on disk so that memory stays flat."""

import pickle
import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.identify.job import Job
from iccd_pico.model.identity import mother_of


class Seen(NamedTuple):
    digest: bytes
    file: str
    line: int


class Ledger:
    def __init__(self) -> None:
        # A nameless database: the system removes it even if the process is killed.
        self._db = sqlite3.connect("")
        self._db.executescript("""
            PRAGMA journal_mode = OFF;
            CREATE TABLE seen (uid PRIMARY KEY, digest, file, line) WITHOUT ROWID;
            CREATE TABLE mother (job);
            CREATE TABLE child (mother, uid, PRIMARY KEY (mother, uid)) WITHOUT ROWID;
        """)

    def close(self) -> None:
        self._db.close()

    def claim(self, uid: str, digest: bytes, file: str, line: int) -> Seen | None:
        """Takes the UID, or returns the record that took it first."""
        if self._db.execute("INSERT OR IGNORE INTO seen VALUES (?, ?, ?, ?)", (uid, digest, file, line)).rowcount:
            return None
        return Seen(*self._db.execute("SELECT digest, file, line FROM seen WHERE uid = ?", (uid,)).fetchone())

    def hold_mother(self, job: Job) -> None:
        self._db.execute("INSERT INTO mother VALUES (?)", (pickle.dumps(job),))

    def add_written(self, uids: list[str]) -> None:
        children = [(mother, uid) for uid in uids if (mother := mother_of(uid))]
        self._db.executemany("INSERT INTO child VALUES (?, ?)", children)

    def mothers(self) -> Iterator[Job]:
        """The mothers held back, each with the children that were written."""
        for (held,) in self._db.execute("SELECT job FROM mother ORDER BY rowid"):
            job: Job = pickle.loads(held)
            children = self._db.execute("SELECT uid FROM child WHERE mother = ?", (job.uid,))
            yield job._replace(children=tuple(uid for (uid,) in children))
