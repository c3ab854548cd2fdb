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
    profile: int


class Ledger:
    def __init__(self) -> None:
        # A nameless database: the system removes it even if the process is killed.
        self._db = sqlite3.connect("")
        self._db.executescript("""
            PRAGMA journal_mode = OFF;
            CREATE TABLE seen (uid PRIMARY KEY, digest, file, line, profile) WITHOUT ROWID;
            CREATE TABLE refused (uid PRIMARY KEY, profile) WITHOUT ROWID;
            CREATE TABLE waiting (is_mother, job);
            CREATE TABLE child (mother, uid, PRIMARY KEY (mother, uid)) WITHOUT ROWID;
        """)

    def close(self) -> None:
        self._db.close()

    def claim(self, uid: str, seen: Seen) -> Seen | None:
        """Takes the UID, or returns the record that took it first."""
        if self._db.execute("INSERT OR IGNORE INTO seen VALUES (?, ?, ?, ?, ?)", (uid, *seen)).rowcount:
            return None
        return Seen(*self._db.execute("SELECT digest, file, line, profile FROM seen WHERE uid = ?", (uid,)).fetchone())

    def refuse(self, uid: str, profile: int) -> None:
        """A rejected record's restriction still holds for its children."""
        self._db.execute(
            "INSERT INTO refused VALUES (?1, ?2) ON CONFLICT DO UPDATE SET profile = max(profile, ?2)", (uid, profile)
        )

    def profile_of(self, uid: str) -> int | None:
        """The strictest that any record with this UID stated; None if there was no such record."""
        both = "SELECT profile FROM seen WHERE uid = ?1 UNION SELECT profile FROM refused WHERE uid = ?1"
        profile: int | None = self._db.execute(f"SELECT max(profile) FROM ({both})", (uid,)).fetchone()[0]
        return profile

    def hold(self, job: Job) -> None:
        """A child waits for her mother's profile, and a mother for her children."""
        self._db.execute("INSERT INTO waiting VALUES (?, ?)", (job.level == "0", pickle.dumps(job)))

    def children(self) -> Iterator[Job]:
        for (held,) in self._db.execute("SELECT job FROM waiting WHERE NOT is_mother ORDER BY rowid"):
            yield pickle.loads(held)

    def add_written(self, uids: list[str]) -> None:
        children = [(mother, uid) for uid in uids if (mother := mother_of(uid))]
        self._db.executemany("INSERT INTO child VALUES (?, ?)", children)

    def mothers(self) -> Iterator[Job]:
        """The mothers held back, each with the children that were written."""
        for (held,) in self._db.execute("SELECT job FROM waiting WHERE is_mother ORDER BY rowid"):
            job: Job = pickle.loads(held)
            children = self._db.execute("SELECT uid FROM child WHERE mother = ?", (job.uid,))
            yield job._replace(children=tuple(uid for (uid,) in children))
