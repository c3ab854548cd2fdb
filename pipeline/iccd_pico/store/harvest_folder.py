"""A harvest's folder has a file for each record, and a note of how far each harvest has come."""

import hashlib
import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree

from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.system.locks import locked
from iccd_pico.system.renaming import replace

FORMAT = 2

_OWN = ".iccd-pico-harvest"
_RECORD_FILE = re.compile(r"[A-Za-z0-9_-]*\.[0-9a-f]{12}\.xml")
# Each takes the state from one format to the next.
_STEPS = (
    """
    CREATE TABLE progress (selection, token);
    CREATE TABLE seen (identifier PRIMARY KEY, datestamp, deleted) WITHOUT ROWID;
    """,
    """
    ALTER TABLE progress ADD COLUMN since DEFAULT '';
    ALTER TABLE progress ADD COLUMN began DEFAULT '';
    ALTER TABLE progress ADD COLUMN size DEFAULT 0;
    CREATE TABLE finished (selection PRIMARY KEY, began);
    CREATE TABLE file (selection, name, PRIMARY KEY (selection, name)) WITHOUT ROWID;
    CREATE TABLE missing (selection, identifier, en, it, is_listed, PRIMARY KEY (selection, identifier));
    """,
)


class Place(NamedTuple):
    """A place says how far a list has been read."""

    token: str = ""
    since: str = ""  # the `from` that asks only for changes, or "" in a full list
    began: str = ""  # the responseDate of its first page
    size: int = 0  # as the provider states it


def _file_name(identifier: str) -> str:
    """Name a record's file after its identifier, so that a record that comes twice replaces itself."""
    readable = re.sub(r"[^A-Za-z0-9-]+", "_", identifier)[-80:]
    return f"{readable}.{hashlib.sha256(identifier.encode()).hexdigest()[:12]}.xml"


@contextmanager
def harvest_folder(path: Path, selection: str) -> Iterator["HarvestFolder"]:
    busy = Text(f"{path}: another harvest is writing to this folder", f"{path}: un altro harvest vi sta scrivendo")
    try:
        (path / _OWN).mkdir(parents=True, exist_ok=True)
        with locked(path / _OWN / "lock", busy), closing(sqlite3.connect(path / _OWN / "state.sqlite")) as db:
            yield HarvestFolder(path, db, selection)
    except (OSError, sqlite3.Error) as error:
        raise system_error(path, error) from None


class HarvestFolder:
    def __init__(self, path: Path, db: sqlite3.Connection, selection: str) -> None:
        """Go on with an unfinished harvest of the same selection. Any other starts afresh."""
        self._path = path
        self._db = db
        self._selection = selection
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if version > FORMAT:
            raise SetupError(
                f"{path}: written by a later version of iccd-pico; choose another folder",
                f"{path}: scritta da una versione successiva di iccd-pico; scegliere un'altra cartella",
            )
        db.executescript(f"BEGIN; {''.join(_STEPS[version:])} PRAGMA user_version = {FORMAT}; COMMIT;")
        db.create_function("file_name", 1, _file_name)
        if not self._rows("SELECT 1 FROM progress WHERE selection = ?1"):
            self.forget()
        self.count = sum(self.totals())

    def _rows(self, statement: str, *values: object) -> list[Any]:
        """Run a statement in which ?1 stands for the selection."""
        return self._db.execute(statement, (self._selection, *values)).fetchall()

    @property
    def place(self) -> Place | None:
        rows = self._rows("SELECT token, since, began, size FROM progress WHERE selection = ?1")
        return Place(*rows[0]) if rows else None

    def reached(self, place: Place) -> None:
        """Note how far the list has been read. Call this only after a page's files are in place."""
        self._db.execute("DELETE FROM progress")
        self._rows("INSERT INTO progress VALUES (?1, ?2, ?3, ?4, ?5)", *place)
        self._db.commit()

    def last_finished(self) -> str:
        """Return when the last whole harvest of this selection began, if all its files are still here."""
        here = set(os.listdir(self._path))
        names = self._db.execute("SELECT name FROM file WHERE selection = ?", (self._selection,))
        rows = self._rows("SELECT began FROM finished WHERE selection = ?1")
        return str(rows[0][0]) if rows and all(name in here for (name,) in names) else ""

    def has(self, identifier: str, datestamp: str) -> bool:
        query = "SELECT 1 FROM seen WHERE identifier = ? AND datestamp = ?"
        return bool(self._db.execute(query, (identifier, datestamp)).fetchone())

    def save(self, identifier: str, datestamp: str, deleted: bool, record: etree._Element) -> None:
        partial = self._path / _OWN / "partial"
        partial.write_bytes(
            etree.tostring(record, encoding="UTF-8", xml_declaration=True, pretty_print=True, with_tail=False)
        )
        replace(partial, self._path / _file_name(identifier))
        if not self._db.execute("DELETE FROM seen WHERE identifier = ?", (identifier,)).rowcount:
            self.count += 1
        self._db.execute("INSERT INTO seen VALUES (?, ?, ?)", (identifier, datestamp, deleted))
        self._rows("DELETE FROM missing WHERE selection = ?1 AND identifier = ?2", identifier)

    def miss(self, identifier: str, cause: Text, is_listed: bool = True) -> None:
        """Remember a missed record until it comes, or until a full list no longer has it."""
        self._rows(
            "INSERT INTO missing VALUES (?1, ?2, ?3, ?4, ?5) "
            "ON CONFLICT (selection, identifier) DO UPDATE SET en = ?3, it = ?4, is_listed = is_listed OR ?5",
            identifier, *cause, is_listed,
        )  # fmt: skip

    def missing(self) -> dict[str, Text]:
        rows = self._rows("SELECT identifier, en, it FROM missing WHERE selection = ?1 ORDER BY rowid")
        return {identifier: Text(en, it) for identifier, en, it in rows}

    @property
    def listed(self) -> int:
        """Return the records that the list has named so far, whether or not they came."""
        lost = "SELECT count(*) FROM missing WHERE selection = ?1 AND is_listed AND identifier NOT IN "
        return self.count + int(self._rows(lost + "(SELECT identifier FROM seen)")[0][0])

    def totals(self) -> tuple[int, int]:
        """Return records, and deleted headers."""
        count, deleted = self._db.execute("SELECT count(*), total(deleted) FROM seen").fetchone()
        return count - int(deleted), int(deleted)

    def after_full_list(self) -> list[str]:
        """Return the files of records that neither this list nor another selection's has named."""
        self._rows("DELETE FROM missing WHERE selection = ?1 AND NOT is_listed")
        self._rows("DELETE FROM file WHERE selection = ?1")
        named = """SELECT name FROM file UNION ALL SELECT file_name(identifier) FROM seen
            UNION ALL SELECT file_name(identifier) FROM missing"""
        others = set(filter(_RECORD_FILE.fullmatch, os.listdir(self._path)))
        others.difference_update(name for (name,) in self._db.execute(named))
        return [name for name in sorted(others) if b'status="deleted"' not in (self._path / name).read_bytes()]

    def finish(self, began: str) -> None:
        """End the harvest. With no date, the next one asks for as much as this one did."""
        self._rows("INSERT OR IGNORE INTO file SELECT ?1, file_name(identifier) FROM seen")
        if began:
            self._rows("INSERT OR REPLACE INTO finished VALUES (?1, ?2)", began)
        self.forget()

    def forget(self) -> None:
        """Forget the list that is under way."""
        for statement in "DELETE FROM progress", "DELETE FROM seen", "UPDATE missing SET is_listed = 0":
            self._db.execute(statement)
        self._db.commit()
        self.count = 0
