"""The index lists its records here for harvesters and crawlers, the removed ones too."""

from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.model.description import Description
from iccd_pico.store.embedded.facet_index import WITH_IMAGE_FIRST
from iccd_pico.store.embedded.index import Index

SET_KINDS = ("type", "region", "source")


def _records(index: Index) -> str:
    """Return the table of records, which before format 4 has no source."""
    return "record" if index.format >= 4 else "(SELECT *, '' AS source FROM record)"


def _rows(index: Index) -> str:
    return f"SELECT id, uid, type, region, source, changed, digest IS NULL FROM {_records(index)}"


class Listed(NamedTuple):
    id: int
    uid: str
    type: str
    region: str
    source: str
    changed: str
    is_removed: bool


class Selection(NamedTuple):
    """A selection has the records of a set, such as type:OA, that changed between two dates and follow an id."""

    set: str
    start: str
    end: str
    after: int

    @property
    def _condition(self) -> tuple[str, list[object]]:
        kind, colon, key = self.set.partition(":")
        values: list[object] = [self.after, self.start, self.end]
        condition = "WHERE id > ? AND changed BETWEEN ? AND ?"
        if kind in SET_KINDS:
            return f"{condition} AND {kind} {'=' if colon else '!='} ?", [*values, key]
        return (f"{condition} AND 0" if kind else condition), values

    def rows(self, index: Index) -> Iterator[Listed]:
        condition, values = self._condition
        return map(Listed._make, index.db.execute(f"{_rows(index)} {condition} ORDER BY id", values))

    def size(self, index: Index) -> int:
        condition, values = self._condition
        return int(index.db.execute(f"SELECT count(*) FROM {_records(index)} {condition}", values).fetchone()[0])


def listed(index: Index, uid: str) -> Listed | None:
    return next(map(Listed._make, index.db.execute(f"{_rows(index)} WHERE uid = ?", (uid,))), None)


def earliest_datestamp(index: Index) -> str:
    return index.db.execute("SELECT min(changed) FROM record").fetchone()[0] or ""


def set_keys(index: Index, kind: str) -> list[str]:
    return [
        key
        for (key,) in index.db.execute(f"SELECT DISTINCT {kind} FROM {_records(index)} WHERE {kind} != '' ORDER BY 1")
    ]


def page_datestamps(index: Index, size: int) -> list[tuple[int, str]]:
    """Return the number of each page of `size` ids that has a record, with its latest datestamp."""
    query = "SELECT id / ? + 1, max(changed) FROM record WHERE digest NOT NULL GROUP BY 1"
    return index.db.execute(query, (size,)).fetchall()


def page(index: Index, number: int, size: int) -> list[Listed]:
    query = f"{_rows(index)} WHERE digest NOT NULL AND id >= ? AND id < ?"
    return list(map(Listed._make, index.db.execute(query, ((number - 1) * size, number * size))))


def latest_datestamp(index: Index) -> str:
    return index.db.execute("SELECT max(changed) FROM record").fetchone()[0] or ""


def records_by_type(index: Index) -> dict[str, int]:
    return dict(index.db.execute("SELECT type, count(*) FROM record WHERE digest NOT NULL GROUP BY type"))


def with_images(index: Index, start: int = 0, count: int = -1) -> list[tuple[str, str]]:
    """Return the UID and the title of the records that have images in the store."""
    query = "SELECT uid, title FROM record WHERE id IN (SELECT record FROM shown) ORDER BY id LIMIT ? OFFSET ?"
    return index.db.execute(query, (count, start)).fetchall() if index.has_table("shown") else []


def count_with_images(index: Index) -> int:
    return index.count("id IN (SELECT record FROM shown)") if index.has_table("shown") else 0


def id_ranges(index: Index, size: int) -> Iterator[tuple[int, int]]:
    """Yield the first and the last id of each run of `size` ids that has a record."""
    return iter(
        index.db.execute("SELECT min(id), max(id) FROM description GROUP BY id / ? ORDER BY 1", (size,)).fetchall()
    )


def records_between(index: Index, first: int, last: int) -> Iterator[Description]:
    return index.descriptions("id BETWEEN ? AND ?", first, last)


def uids_under(index: Index, kind: str = "", key: str = "") -> Iterator[str]:
    """Yield the records under one value of a facet, or all, in the order of a search with no words."""
    chosen = "id IN (SELECT record FROM facet WHERE term IN (SELECT id FROM term WHERE kind = ? AND key = ?))"
    order = f"{WITH_IMAGE_FIRST}, {index.by_title}"
    query = f"SELECT uid FROM record WHERE {chosen if kind else 'digest NOT NULL'} ORDER BY {order}"
    return (uid for (uid,) in index.db.execute(query, (kind, key) if kind else ()))


def versions(index: Index) -> dict[str, list[str]]:
    """Return each record's digest and title."""
    rows = index.db.execute("SELECT uid, hex(digest), title FROM record WHERE digest NOT NULL")
    return {uid: about for uid, *about in rows}


def removed_uids(index: Index) -> list[str]:
    return [uid for (uid,) in index.db.execute("SELECT uid FROM record WHERE digest IS NULL")]
