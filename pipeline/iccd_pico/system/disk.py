"""These collections live in a temporary file, so that memory stays flat however many records a run has.

The file has no name, so the system removes it even if the process is killed. Values are anything that pickles.
"""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

DiskError = sqlite3.Error

_Value = TypeVar("_Value")


class _OnDisk:
    def __init__(self, tables: str, path: str = "") -> None:
        self._db = sqlite3.connect(path)
        self._db.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {tables}")

    def commit(self) -> None:
        self._db.commit()

    def close(self) -> None:
        self._db.close()


class DiskMap(_OnDisk, Generic[_Value]):
    """A DiskMap holds one value for each key. If its file has a name, other processes can read what is committed."""

    def __init__(self, path: str = "") -> None:
        super().__init__("CREATE TABLE IF NOT EXISTS item (key PRIMARY KEY, value) WITHOUT ROWID", path)

    def get(self, key: str) -> _Value | None:
        row = self._db.execute("SELECT value FROM item WHERE key = ?", (key,)).fetchone()
        return pickle.loads(row[0]) if row else None

    def claim(self, key: str, value: _Value) -> _Value | None:
        """Store the value and return None if the key is new, or else return the value that it already has."""
        is_new = self._db.execute("INSERT OR IGNORE INTO item VALUES (?, ?)", (key, pickle.dumps(value))).rowcount
        return None if is_new else self.get(key)


class DiskLists(_OnDisk, Generic[_Value]):
    """DiskLists hold a list of values for each key, in the order in which they were added."""

    def __init__(self) -> None:
        super().__init__("CREATE TABLE item (key, value); CREATE INDEX item_key ON item (key)")

    def add(self, key: str, value: _Value) -> None:
        self.extend([(key, value)])

    def extend(self, items: Iterable[tuple[str, _Value]]) -> None:
        self._db.executemany("INSERT INTO item VALUES (?, ?)", ((key, pickle.dumps(value)) for key, value in items))

    def __getitem__(self, key: str) -> Iterator[_Value]:
        rows = self._db.execute("SELECT value FROM item WHERE key = ? ORDER BY rowid", (key,))
        return (pickle.loads(value) for (value,) in rows)
