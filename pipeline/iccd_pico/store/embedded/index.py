"""The index is the store's register of records: what each says, and when it last changed.

It holds all that the store knows. The graph is made from it.
"""

import json
import sqlite3
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from iccd_pico.model.description import RESTRICTED, Description
from iccd_pico.model.messages import SetupError
from iccd_pico.store.content import decoded
from iccd_pico.store.saved_options import SavedOptions
from iccd_pico.system.drives import sqlite_uri
from iccd_pico.tables.registry import Registry
from iccd_pico.withhold.policy import expanded

_LOWEST_SQLITE = (3, 34)
_DESCRIPTIONS = "SELECT content, restricted FROM record JOIN description USING (id)"


class Generation(NamedTuple):
    """A generation is one committed change. Its number names its graph's folder; format 1 has only number 0."""

    number: int
    changed: str = ""
    graph_files: str = ""  # to tell whether they are still as they were written


def coverage_of(wanted: Sequence[str]) -> Callable[[tuple[str, ...]], bool]:
    """Return the function that tells whether some withheld codes cover all the wanted ones."""
    registry = Registry()
    fields = {
        code for code in expanded(wanted, registry) if not (code in registry.fields and registry.fields[code].is_group)
    }
    return cache(lambda withheld: fields <= expanded(withheld, registry))


def require_recent_sqlite() -> None:
    if sqlite3.sqlite_version_info < _LOWEST_SQLITE:
        lowest, found = ".".join(map(str, _LOWEST_SQLITE)), sqlite3.sqlite_version
        raise SetupError(
            f"a store needs SQLite {lowest} or later, and this Python has {found}. Install a newer Python",
            f"un archivio richiede SQLite {lowest} o successivo, e questo Python ha il {found}. "
            "Installare un Python più recente",
        )


def read_only(path: Path) -> sqlite3.Connection:
    """Return a connection that keeps seeing the index as it is now, and needs no write access."""
    require_recent_sqlite()
    try:
        return _begun(path, "mode=ro")
    except sqlite3.OperationalError as error:
        if not error.sqlite_errorname.startswith(("SQLITE_CANTOPEN", "SQLITE_READONLY")) or any(
            path.with_name(f"{path.name}-{log}").exists() for log in ("wal", "journal")
        ):
            raise
        return _begun(path, "immutable=1")  # a copy without its log, in a folder where none can be made


def _begun(path: Path, how: str) -> sqlite3.Connection:
    db = sqlite3.connect(f"{sqlite_uri(path)}?{how}", timeout=30, uri=True, isolation_level=None)
    try:
        db.execute("BEGIN")
        db.execute("SELECT count(*) FROM sqlite_master").fetchall()
    except sqlite3.Error:
        db.close()
        raise
    return db


def is_image_held(path: Path, key: str) -> bool:
    """Tell a load's worker whether the index held an image before the load."""
    with suppress(sqlite3.Error), closing(Index(read_only(path))) as index:
        return index.image(key, is_thumbnail=True) is not None
    return False


def earlier_assessments(path: Path, digests: dict[str, bytes]) -> dict[str, bytes]:
    """Give a load's worker the assessment of each of these records whose source had this digest before the load."""
    query = "SELECT uid, assessment FROM record JOIN memo USING (id) WHERE uid = ? AND source_digest = ?"
    return _looked_up(path, query, digests.items())


def earlier_readings(path: Path, keys: list[bytes]) -> dict[bytes, bytes]:
    """Give a load's worker what reading gave, for each of these digests of bytes that an earlier load has read."""
    return _looked_up(path, "SELECT bytes_digest, reading FROM memo WHERE bytes_digest = ?", ((key,) for key in keys))


def _looked_up(path: Path, query: str, cases: Iterable[tuple[object, ...]]) -> dict[Any, bytes]:
    """Run a query of two columns for each case. An index that is absent or too old gives nothing."""
    with suppress(sqlite3.Error), closing(read_only(path)) as db:
        return dict(row for case in cases for row in db.execute(query, case))
    return {}


class Index:
    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db

    def close(self) -> None:
        self.db.close()

    def has_table(self, name: str) -> bool:
        return bool(self.db.execute("SELECT 1 FROM sqlite_master WHERE name = ?", (name,)).fetchall())

    @property
    def format(self) -> int:
        """Return the index's format, or 0 for a new one and for those before 3, which did not state it."""
        return int(self.db.execute("PRAGMA user_version").fetchone()[0])

    @property
    def by_title(self) -> str:
        """Return the SQL that orders records by their titles."""
        return "sort_key" if self.format >= 4 else "ltrim(title, '[(\"''«') COLLATE NOCASE, id"

    def withheld_by_record(self) -> Iterator[tuple[str, list[str]]]:
        """Yield each record with the codes that --withhold named when it was loaded.

        Before format 4 only the store's latest codes are known, so they count where the record shows none of them.
        """
        if self.format >= 4:
            rows = self.db.execute("SELECT uid, withheld FROM record WHERE digest NOT NULL")
            yield from ((uid, codes.split()) for uid, codes in rows)
            return
        latest = {code: expanded([code], Registry()) for code in self.saved_options().get("withhold", ())}
        for each in self.descriptions("1"):
            shown = {code for statement in each.statements for code, _ in statement.fields} | dict(
                each.group_fields
            ).keys()
            yield each.uid, [code for code, inside in latest.items() if inside.isdisjoint(shown)]

    def count_not_withholding(self, codes: Sequence[str]) -> int:
        """Count the records that were loaded without withholding all of these fields."""
        is_covered = coverage_of(codes)
        return sum(not is_covered(tuple(each)) for _, each in self.withheld_by_record()) if codes else 0

    @property
    def generation(self) -> Generation:
        query = "SELECT number, changed, graph_files FROM generation ORDER BY number DESC LIMIT 1"
        rows = self.db.execute(query).fetchall() if self.has_table("generation") else []
        return Generation(*rows[0]) if rows else Generation(0)

    def first_change_after(self, number: int) -> str | None:
        if self.generation.number <= number:
            return None
        return str(self.db.execute("SELECT min(changed) FROM generation WHERE number > ?", (number,)).fetchone()[0])

    @property
    def is_unfinished(self) -> bool:
        """Tell whether a load stopped halfway, which only format 1 allowed."""
        return self.has_table("todo") and bool(self.db.execute("SELECT 1 FROM todo LIMIT 1").fetchall())

    def saved_options(self) -> SavedOptions:
        rows = self.db.execute("SELECT name, value FROM option") if self.has_table("option") else ()
        return {name: json.loads(value) for name, value in rows}

    def get(self, uid: str) -> Description | None:
        return next(self.descriptions("uid = ?", uid), None)

    def descriptions(self, condition: str, *values: object) -> Iterator[Description]:
        for content, is_restricted in self.db.execute(f"{_DESCRIPTIONS} WHERE {condition} ORDER BY id", values):
            try:
                description = decoded(content)
            except (zlib.error, msgspec.DecodeError, ValueError, TypeError) as error:
                raise sqlite3.DatabaseError(f"a record in it is damaged ({error})") from None
            is_unmarked = is_restricted and RESTRICTED not in description.links  # format 1 had no mark
            yield description._replace(links=(*description.links, RESTRICTED)) if is_unmarked else description

    def image(self, key: str, is_thumbnail: bool) -> bytes | None:
        query = f"SELECT {'thumbnail' if is_thumbnail else 'large'} FROM image WHERE key = ?"
        return next((jpeg for (jpeg,) in self.db.execute(query, (key,))), None) if self.has_table("image") else None

    def title(self, uid: str) -> str | None:
        query = "SELECT title FROM record WHERE uid = ? AND digest NOT NULL"
        return next((title for (title,) in self.db.execute(query, (uid,))), None)

    def holds(self, uid: str) -> bool:
        return bool(self.uids("uid = ?", uid))

    def children(self, mother: str) -> set[str]:
        return set(self.uids("mother = ?", mother))

    def uids(self, condition: str, *values: object) -> list[str]:
        query = f"SELECT uid FROM record WHERE digest NOT NULL AND {condition}"
        return [uid for (uid,) in self.db.execute(query, values)]

    def count(self, condition: str = "digest NOT NULL", *values: object) -> int:
        return int(self.db.execute(f"SELECT count(*) FROM record WHERE {condition}", values).fetchone()[0])
