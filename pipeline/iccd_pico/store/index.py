"""The store's register of records: what each says, when it last changed, and how to find it.

It is written before the graph, so an interrupted change can always be finished from it.
"""

import hashlib
import sqlite3
import zlib
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from iccd_pico.model.description import GROUP, RESTRICTED, TEXT, Description, Link
from iccd_pico.model.identity import mother_of
from iccd_pico.store.content import decoded, encoded

_SCHEMA = """
BEGIN;
CREATE TABLE IF NOT EXISTS record (
    id INTEGER PRIMARY KEY, uid TEXT UNIQUE, type TEXT, region TEXT, mother TEXT, title TEXT, changed TEXT,
    digest BLOB,  -- NULL once removed
    restricted INTEGER
);
CREATE INDEX IF NOT EXISTS record_mother ON record (mother) WHERE mother IS NOT NULL;
CREATE TABLE IF NOT EXISTS description (id INTEGER PRIMARY KEY, content BLOB);
CREATE TABLE IF NOT EXISTS term (id INTEGER PRIMARY KEY, kind TEXT, key TEXT, label TEXT, UNIQUE (kind, key));
CREATE TABLE IF NOT EXISTS facet (record INTEGER, term INTEGER, PRIMARY KEY (record, term)) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS facet_term ON facet (term);
CREATE VIRTUAL TABLE IF NOT EXISTS words USING fts5 (text, tokenize = 'unicode61 remove_diacritics 2', detail = none);
CREATE TABLE IF NOT EXISTS todo (task TEXT, key TEXT, PRIMARY KEY (task, key)) WITHOUT ROWID;
COMMIT;
"""
# What the graph still owes the index.
ADD, REPLACE, FAMILY, SHARED_NODE, UNFINISHED = "add", "replace", "family", "shared node", "unfinished"

FACETS = {"ip:region": "region", "ip:municipality": "municipality", "ip:author": "author"}
FACETS["ip:associatedAuthor"] = "author"


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def facets_of(description: Description) -> Iterator[tuple[str, str, str]]:
    """Each kind, key and label under which the record is browsed."""
    yield "type", description.type, description.type
    for link in description.links:
        if link.predicate == "ip:century":
            yield "century", link.value, link.value
        elif link.predicate in FACETS:
            yield FACETS[link.predicate], *key_and_label(link)
        if link.predicate == "ip:associatedAuthor":
            yield "associated", *key_and_label(link)


def key_and_label(link: Link) -> tuple[str, str]:
    about = {each.predicate: each.value for each in link.about}
    detail = about.get("ip:dates") or about.get("ip:province")
    return link.value.rpartition("/")[2], about["rdfs:label"] + (f" ({detail})" if detail else "")


class Index:
    def __init__(self, path: Path, *, writable: bool) -> None:
        self.db = sqlite3.connect(path, check_same_thread=False)
        if writable:
            self.db.execute("PRAGMA secure_delete = ON")
            self.db.execute("PRAGMA cache_size = -32000")
            self.db.executescript(_SCHEMA)
        else:
            self.db.execute("PRAGMA query_only = ON")

    def close(self) -> None:
        self.db.close()

    def get(self, uid: str) -> Description | None:
        query = "SELECT content, restricted FROM record JOIN description USING (id) WHERE uid = ?"
        for content, is_restricted in self.db.execute(query, (uid,)):
            description = decoded(content)
            if is_restricted and RESTRICTED not in description.links:  # stored before records carried the mark
                return description._replace(links=(*description.links, RESTRICTED))
            return description
        return None

    def holds(self, uid: str) -> bool:
        return bool(self.db.execute("SELECT 1 FROM record WHERE uid = ? AND digest NOT NULL", (uid,)).fetchone())

    def children(self, mother: str) -> set[str]:
        return {
            uid for (uid,) in self.db.execute("SELECT uid FROM record WHERE mother = ? AND digest NOT NULL", (mother,))
        }

    def count(self, condition: str = "digest NOT NULL") -> int:
        return int(self.db.execute(f"SELECT count(*) FROM record WHERE {condition}").fetchone()[0])

    @property
    def is_unfinished(self) -> bool:
        return bool(self.db.execute("SELECT 1 FROM todo LIMIT 1").fetchone())

    def todo(self, task: str) -> list[str]:
        return [key for (key,) in self.db.execute("SELECT key FROM todo WHERE task = ?", (task,))]

    def owe(self, task: str, key: str = "") -> None:
        self.db.execute("INSERT OR IGNORE INTO todo VALUES (?, ?)", (task, key))

    def done(self, *tasks: str) -> None:
        self.db.executemany("DELETE FROM todo WHERE task = ?", [(task,) for task in tasks])
        self.db.commit()

    def put(self, description: Description) -> bool:
        """Returns whether anything changed."""
        content = encoded(description)
        digest = hashlib.sha256(content).digest()[:16]
        uid = description.uid
        id_, earlier = self.db.execute("SELECT id, digest FROM record WHERE uid = ?", (uid,)).fetchone() or (
            None,
            None,
        )
        if id_ is None:
            id_ = self.db.execute(
                "INSERT INTO record (uid, mother) VALUES (?, ?)", (uid, mother_of(uid) or None)
            ).lastrowid
        restricted = RESTRICTED in description.links
        self.db.execute("UPDATE record SET restricted = ?1 WHERE id = ?2 AND restricted IS NOT ?1", (restricted, id_))
        if earlier == digest:
            return False
        if earlier:
            self._forget(id_, uid)
        facets = list(facets_of(description))
        region = next((key for kind, key, _ in facets if kind == "region"), "")
        self.db.execute(
            "UPDATE record SET type = ?, region = ?, title = ?, changed = ?, digest = ? WHERE id = ?",
            (description.type, region, description.title, now(), digest, id_),
        )
        self.db.execute("INSERT INTO description VALUES (?, ?)", (id_, zlib.compress(content, 1)))
        words = " ".join([statement.value for statement in description.statements if statement.kind == TEXT])
        words += "".join([" " + value for _, value in description.group_fields])
        self.db.execute("INSERT INTO words (rowid, text) VALUES (?, ?)", (id_, words))
        self.db.executemany("INSERT OR IGNORE INTO term (kind, key, label) VALUES (?, ?, ?)", facets)
        self.db.executemany(
            "INSERT OR IGNORE INTO facet SELECT ?, id FROM term WHERE kind = ? AND key = ?",
            [(id_, kind, key) for kind, key, _ in facets],
        )
        self.owe(REPLACE if earlier else ADD, uid)
        return True

    def remove(self, uid: str) -> None:
        """The UID and its sets stay, so that harvesters learn of the removal."""
        (id_,) = self.db.execute("SELECT id FROM record WHERE uid = ?", (uid,)).fetchone()
        self._forget(id_, uid)
        self.db.execute(
            "UPDATE record SET title = NULL, changed = ?, digest = NULL, restricted = 0 WHERE id = ?",
            (now(), id_),
        )
        self.owe(REPLACE, uid)

    def _forget(self, id_: int | None, uid: str) -> None:
        earlier = self.get(uid)
        for link in earlier.links if earlier else ():
            if link.about and link.predicate != GROUP:
                self.owe(SHARED_NODE, link.value)
        for table, column in ("description", "id"), ("words", "rowid"), ("facet", "record"):
            self.db.execute(f"DELETE FROM {table} WHERE {column} = ?", (id_,))

    def drop_unused_terms(self) -> None:
        self.db.execute("DELETE FROM term WHERE NOT EXISTS (SELECT 1 FROM facet WHERE facet.term = term.id)")
