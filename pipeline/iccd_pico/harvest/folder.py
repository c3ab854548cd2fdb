"""A harvest's folder: a file a record, and a note of how far the harvest has come."""

import hashlib
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from lxml import etree

from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.system.locks import locked

FORMAT = 1

_OWN = ".iccd-pico-harvest"
_SCHEMA = f"""
BEGIN;
CREATE TABLE progress (selection, token);
CREATE TABLE seen (identifier PRIMARY KEY, datestamp, deleted) WITHOUT ROWID;
PRAGMA user_version = {FORMAT};
COMMIT;
"""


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
        """Goes on with an unfinished harvest of the same selection; any other starts afresh."""
        self._path = path
        self._db = db
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if not version:
            db.executescript(_SCHEMA)
        elif version != FORMAT:
            raise SetupError(
                f"{path}: written by a later version of iccd-pico; choose another folder",
                f"{path}: scritta da una versione successiva di iccd-pico; scegliere un'altra cartella",
            )
        if not db.execute("SELECT 1 FROM progress WHERE selection = ?", (selection,)).fetchone():
            self.forget()
            db.execute("INSERT INTO progress VALUES (?, '')", (selection,))
        self.count = sum(self.totals())

    @property
    def token(self) -> str:
        return str(self._db.execute("SELECT token FROM progress").fetchone()[0])

    def reached(self, token: str) -> None:
        """Only after a page's files are in place."""
        self._db.execute("UPDATE progress SET token = ?", (token,))
        self._db.commit()

    def has(self, identifier: str, datestamp: str) -> bool:
        query = "SELECT 1 FROM seen WHERE identifier = ? AND datestamp = ?"
        return bool(self._db.execute(query, (identifier, datestamp)).fetchone())

    def save(self, identifier: str, datestamp: str, deleted: bool, record: etree._Element) -> None:
        """The name follows from the identifier, so a record that comes twice replaces itself."""
        readable = re.sub(r"[^A-Za-z0-9-]+", "_", identifier)[-80:]
        name = f"{readable}.{hashlib.sha256(identifier.encode()).hexdigest()[:12]}.xml"
        partial = self._path / _OWN / "partial"
        partial.write_bytes(
            etree.tostring(record, encoding="UTF-8", xml_declaration=True, pretty_print=True, with_tail=False)
        )
        partial.replace(self._path / name)
        self.count += not self._db.execute("DELETE FROM seen WHERE identifier = ?", (identifier,)).rowcount
        self._db.execute("INSERT INTO seen VALUES (?, ?, ?)", (identifier, datestamp, deleted))

    def totals(self) -> tuple[int, int]:
        """Records, and deleted headers."""
        count, deleted = self._db.execute("SELECT count(*), total(deleted) FROM seen").fetchone()
        return count - int(deleted), int(deleted)

    def forget(self) -> None:
        self._db.executescript("BEGIN; DELETE FROM progress; DELETE FROM seen; COMMIT;")
