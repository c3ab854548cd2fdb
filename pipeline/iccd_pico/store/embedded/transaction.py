"""One change to the index is one SQLite transaction, which also makes a new index or migrates an older one."""

import json
import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import msgspec

from iccd_pico.graph.derived import source_iri
from iccd_pico.graph.turtle import Rendered, shared_nodes
from iccd_pico.identify.job import Reading
from iccd_pico.model.delivery import Delivery
from iccd_pico.model.identity import mother_of
from iccd_pico.model.image import WebImage
from iccd_pico.model.names import Namespaces
from iccd_pico.store.embedded.index import Generation, Index
from iccd_pico.store.embedded.layout import FORMAT, Settings
from iccd_pico.store.embedded.sources import latest_turtle
from iccd_pico.store.entry import Entry, Profile, entry_of, links_to_nodes, profile_shown_by
from iccd_pico.store.facets import Term
from iccd_pico.store.saved_options import SavedOptions
from iccd_pico.store.triples import DELIVERED, stored_turtle

_FORMAT_1 = """
CREATE TABLE IF NOT EXISTS record (
    id INTEGER PRIMARY KEY, uid TEXT UNIQUE, type TEXT, region TEXT, mother TEXT, title TEXT, changed TEXT,
    digest BLOB,  -- NULL once removed
    restricted INTEGER
);
CREATE INDEX IF NOT EXISTS record_mother ON record (mother) WHERE mother IS NOT NULL;
CREATE TABLE IF NOT EXISTS description (id INTEGER PRIMARY KEY, content BLOB)
"""
_TO_FORMAT_2 = """
DROP TABLE IF EXISTS todo;
ALTER TABLE record ADD COLUMN year INTEGER;
ALTER TABLE record ADD COLUMN stated_profile INTEGER;
ALTER TABLE record ADD COLUMN applied_profile INTEGER;
-- Its identifier in a harvest: '' if it has none, and NULL if it came before these were kept.
ALTER TABLE record ADD COLUMN origin TEXT;
CREATE INDEX record_origin ON record (origin) WHERE origin != '';
CREATE TABLE generation (number INTEGER PRIMARY KEY, changed TEXT, graph_files TEXT);
CREATE TABLE image (key TEXT PRIMARY KEY, thumbnail BLOB, large BLOB);
CREATE TABLE shown (record INTEGER, image TEXT, PRIMARY KEY (record, image)) WITHOUT ROWID;
CREATE INDEX shown_image ON shown (image)
"""
_TO_FORMAT_3 = """
CREATE TABLE option (name TEXT PRIMARY KEY, value TEXT);
-- A memo goes whenever its record is changed or removed.
CREATE TABLE memo (id INTEGER PRIMARY KEY, source_digest BLOB, assessment BLOB)
"""
_TO_FORMAT_4 = f"""
-- The codes that --withhold named when the record was last loaded.
ALTER TABLE record ADD COLUMN withheld TEXT NOT NULL DEFAULT '';
ALTER TABLE record ADD COLUMN source TEXT NOT NULL DEFAULT '';
ALTER TABLE record ADD COLUMN sort_key TEXT;
ALTER TABLE memo ADD COLUMN bytes_digest BLOB;
ALTER TABLE memo ADD COLUMN reading BLOB;
CREATE INDEX memo_bytes ON memo (bytes_digest);
CREATE INDEX record_source ON record (source, digest);
CREATE TABLE delivery (id INTEGER PRIMARY KEY, source TEXT, time TEXT, records INTEGER, content BLOB);
CREATE INDEX delivery_source ON delivery (source, time);
PRAGMA user_version = {FORMAT}
"""
# All that can be made again from the descriptions.
_FOR_SEARCH = """
DROP TABLE IF EXISTS term; DROP TABLE IF EXISTS facet; DROP TABLE IF EXISTS words;
DROP TABLE IF EXISTS shared_node; DROP TABLE IF EXISTS link; DROP TABLE IF EXISTS span;
-- Records may spell one name in several ways. Each way has a row in these two tables, and goes with its last record.
CREATE TABLE shared_node (iri TEXT, turtle BLOB, records INTEGER, PRIMARY KEY (iri, turtle)) WITHOUT ROWID;
CREATE INDEX shared_node_unused ON shared_node (iri) WHERE records = 0;
CREATE TABLE term (id INTEGER PRIMARY KEY, kind TEXT, key TEXT, label TEXT, UNIQUE (kind, key, label));
CREATE TABLE facet (record INTEGER, term INTEGER, PRIMARY KEY (record, term)) WITHOUT ROWID;
CREATE INDEX facet_term ON facet (term);
CREATE VIRTUAL TABLE words USING fts5 (names, numbers, others, tokenize = 'unicode61 remove_diacritics 2');
CREATE TABLE span (record INTEGER PRIMARY KEY, first INTEGER, last INTEGER);
CREATE TABLE link (node TEXT, predicate TEXT, record INTEGER, PRIMARY KEY (node, predicate, record)) WITHOUT ROWID
"""
_SCRATCH = """
CREATE TEMP TABLE touched (id INTEGER PRIMARY KEY, earlier BLOB);
CREATE TEMP TABLE rendered (digest BLOB PRIMARY KEY, turtle BLOB);
CREATE TEMP VIEW difference AS SELECT id, uid, earlier, digest FROM touched JOIN record USING (id)
    WHERE earlier IS NOT digest
"""


class Changes(NamedTuple):
    added: int
    changed: int
    removed: int


class Transaction(Index):
    """Nobody else sees any of a transaction until `commit`, and closing it before that undoes it."""

    def __init__(self, db: sqlite3.Connection) -> None:
        super().__init__(db)
        self._terms: dict[Term, int] = {}
        self._run("PRAGMA secure_delete = ON; PRAGMA cache_size = -32000; BEGIN IMMEDIATE")
        if not self.has_table("generation"):
            self._run(f"{_FORMAT_1};{_TO_FORMAT_2}")
            for description in self.descriptions("1"):
                self.note(description.uid, profile_shown_by(description), None)
        if not self.has_table("option"):
            self._run(_TO_FORMAT_3)
        if self.format < 4:
            withheld = [(" ".join(codes), uid) for uid, codes in self.withheld_by_record()]
            self._run(_TO_FORMAT_4)
            self.db.executemany("UPDATE record SET withheld = ? WHERE uid = ?", withheld)
            self.reindex()
        self._run(_SCRATCH)

    def _run(self, script: str) -> None:
        for statement in script.split(";"):  # executescript would commit
            self.db.execute(statement)

    def reindex(self) -> None:
        """Forget every word and name that no record has any more. Datestamps stay."""
        self._run(_FOR_SEARCH)
        self._terms.clear()
        for (id_,) in self.db.execute("SELECT id FROM description").fetchall():
            (description,) = self.descriptions("id = ?", id_)
            self._write(id_, entry_of(description))

    def put(self, entry: Entry) -> bool:
        """Add or replace a record, and return whether it is new."""
        uid = entry.uid
        row = self.db.execute("SELECT id, digest FROM record WHERE uid = ?", (uid,)).fetchone()
        insert = "INSERT INTO record (uid, mother, origin) VALUES (?, ?, '')"
        id_, earlier = row or (self.db.execute(insert, (uid, mother_of(uid) or None)).lastrowid, None)
        assert id_
        if earlier != entry.digest:
            self._forget(id_, earlier)
            self._write(id_, entry)
        return earlier is None

    def put_memo(self, uid: str, digest: bytes, assessment: bytes) -> None:
        insert = "INSERT OR REPLACE INTO memo SELECT id, ?, ?, NULL, NULL FROM record WHERE uid = ?"
        self.db.execute(insert, (digest, assessment, uid))

    def put_reading(self, uid: str, reading: Reading) -> None:
        self.db.execute(
            "UPDATE memo SET bytes_digest = ?1, reading = ?2 "
            "WHERE id = (SELECT id FROM record WHERE uid = ?3) AND bytes_digest IS NOT ?1",
            (reading.key, reading.content, uid),
        )

    def has_image(self, uid: str) -> bool:
        return bool(self.uids("uid = ? AND EXISTS (SELECT 1 FROM shown WHERE shown.record = id)", uid))

    def put_images(self, images: dict[str, WebImage]) -> None:
        rows = ((key, *image) for key, image in images.items())
        self.db.executemany("INSERT OR IGNORE INTO image VALUES (?, ?, ?)", rows)

    def save_options(self, options: SavedOptions) -> None:
        self.db.execute("DELETE FROM option")
        self.db.executemany("INSERT INTO option VALUES (?, ?)", [(k, json.dumps(v)) for k, v in options.items()])

    def add_delivery(self, source: str, delivery: Delivery) -> None:
        row = source, delivery.time, self.count("digest NOT NULL AND source = ?", source), msgspec.json.encode(delivery)
        self.db.execute("INSERT INTO delivery VALUES (NULL, ?, ?, ?, ?)", row)

    def date_sources(self, base: str) -> bool:
        """Give the node of each source the time of its latest delivery, and return whether any has changed."""
        wanted = {(source_iri(name, base), turtle) for name, turtle in latest_turtle(self, base).items()}
        folder = source_iri("~", base)[:-1]
        rows = self.db.execute("SELECT iri, turtle FROM shared_node WHERE iri BETWEEN ?1 AND ?1 || '~'", (folder,))
        held = {row for row in rows if DELIVERED.encode() in row[1]}
        self._count_uses(list(held - wanted), -1)
        self._count_uses(list(wanted - held), 1)
        self._count_uses([(iri, b"") for iri, _ in wanted - held], 0)  # so that the graph takes the node anew
        return wanted != held

    def redate_removed(self) -> None:
        """Make every removed record count as removed by this change."""
        self.db.execute("INSERT OR REPLACE INTO touched SELECT id, x'00' FROM record WHERE digest IS NULL")

    def drop_unused_images(self) -> int:
        unused = "SELECT key FROM image EXCEPT SELECT image FROM shown"
        return self.db.execute(f"DELETE FROM image WHERE key IN ({unused})").rowcount

    def note(self, uid: str, profile: Profile, origin: str | None) -> None:
        """Note what is known of a record beside its content. With no origin, an earlier one stays."""
        self.db.execute(
            "UPDATE record SET stated_profile = ?, applied_profile = ?, origin = coalesce(?, origin) WHERE uid = ?",
            (*profile, origin, uid),
        )

    def note_withheld(self, uid: str, codes: Iterable[str]) -> None:
        self.db.execute("UPDATE record SET withheld = ? WHERE uid = ?", (" ".join(codes), uid))

    def remove(self, uid: str) -> None:
        """Remove a record. Its UID and its sets stay, so that harvesters learn of the removal."""
        id_, earlier = self.db.execute("SELECT id, digest FROM record WHERE uid = ?", (uid,)).fetchone()
        self._forget(id_, earlier)
        self.db.execute(
            "UPDATE record SET title = NULL, sort_key = NULL, year = NULL, digest = NULL, restricted = 0, "
            "origin = '' WHERE id = ?",
            (id_,),
        )
        self.db.execute("DELETE FROM record WHERE id = ? AND changed IS NULL", (id_,))  # nobody ever saw it

    def _write(self, id_: int, entry: Entry) -> None:
        keys = {term.kind: term.key for term in entry.terms}
        sets = entry.type, keys.get("region", ""), keys.get("source", "")
        self.db.execute(
            "UPDATE record SET (type, region, source, title, sort_key, year, digest, restricted) "
            "= (?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?",
            (*sets, entry.title, entry.sort_key, entry.year, entry.digest, entry.is_restricted, id_),
        )
        self.db.execute("INSERT OR REPLACE INTO description VALUES (?, ?)", (id_, entry.content))
        self.db.execute("INSERT INTO words (rowid, names, numbers, others) VALUES (?, ?, ?, ?)", (id_, *entry.words))
        if entry.span:
            self.db.execute("INSERT INTO span VALUES (?, ?, ?)", (id_, *entry.span))
        self.db.executemany("INSERT OR IGNORE INTO link VALUES (?, ?, ?)", [(*link, id_) for link in entry.links])
        self.db.executemany("INSERT OR IGNORE INTO shown VALUES (?, ?)", [(id_, key) for key in entry.images])
        self._count_uses(entry.shared_nodes, 1)
        facets = [(id_, self._terms.get(term) or self._term(term)) for term in entry.terms]
        self.db.executemany("INSERT OR IGNORE INTO facet VALUES (?, ?)", facets)

    def _term(self, term: Term) -> int:
        self.db.execute("INSERT OR IGNORE INTO term (kind, key, label) VALUES (?, ?, ?)", term)
        (self._terms[term],) = self.db.execute(
            "SELECT id FROM term WHERE (kind, key, label) = (?, ?, ?)", term
        ).fetchone()
        return self._terms[term]

    def _count_uses(self, nodes: list[tuple[str, bytes]], change: int) -> None:
        statement = (
            "INSERT INTO shared_node VALUES (?1, ?2, ?3) ON CONFLICT (iri, turtle) DO UPDATE SET records = records + ?3"
        )
        self.db.executemany(statement, [(*node, change) for node in nodes])

    def _forget(self, id_: int, earlier: bytes | None) -> None:
        self.db.execute("INSERT OR IGNORE INTO touched VALUES (?, ?)", (id_, earlier))
        if earlier is None:
            return
        (description,) = self.descriptions("id = ?", id_)
        self._count_uses(shared_nodes(description), -1)
        links = [(*link, id_) for link in links_to_nodes(description)]
        self.db.executemany("DELETE FROM link WHERE (node, predicate, record) = (?, ?, ?)", links)
        for table, column in (
            ("description", "id"),
            ("memo", "id"),
            ("words", "rowid"),
            *((each, "record") for each in ("facet", "shown", "span")),
        ):
            self.db.execute(f"DELETE FROM {table} WHERE {column} = ?", (id_,))

    @property
    def changes(self) -> Changes:
        counts = "total(earlier IS NULL), total(earlier != digest), total(digest IS NULL)"
        return Changes(*map(int, self.db.execute(f"SELECT {counts} FROM difference").fetchone()))

    def outdated(self) -> list[str]:
        """Return the records whose earlier version must leave the graph."""
        return [uid for (uid,) in self.db.execute("SELECT uid FROM difference WHERE earlier NOT NULL")]

    def outdated_nodes(self) -> dict[str, bytes]:
        """Return each shared node that has lost a spelling or its last record, with the Turtle that is left of it."""
        iris = [iri for (iri,) in self.db.execute("SELECT DISTINCT iri FROM shared_node WHERE records = 0")]
        left = "SELECT turtle FROM shared_node WHERE iri = ? AND records > 0"
        return {iri: b"".join(turtle for (turtle,) in self.db.execute(left, (iri,))) for iri in iris}

    def keep_turtle(self, digest: bytes, compressed: bytes) -> None:
        """Keep the Turtle that a worker has made, since to make it again would add a tenth to a load."""
        self.db.execute("INSERT OR IGNORE INTO rendered VALUES (?, ?)", (digest, compressed))

    def all_turtle(self, settings: Settings) -> Iterator[bytes]:
        return chain(self._turtle("1", settings), latest_turtle(self, settings.base).values())

    def fresh_turtle(self, settings: Settings) -> Iterator[bytes]:
        """Return the Turtle of the records that this transaction has added or changed."""
        return self._turtle("id IN (SELECT id FROM difference)", settings)

    def _turtle(self, condition: str, settings: Settings) -> Iterator[bytes]:
        """Yield a Turtle document for each record that meets the condition and has not been removed."""
        namespaces = Namespaces(settings.prefixes)
        query = "SELECT id, turtle FROM record LEFT JOIN rendered USING (digest) WHERE digest NOT NULL"
        for id_, kept in self.db.execute(f"{query} AND {condition} ORDER BY id"):
            if kept:
                yield zlib.decompress(kept)
            else:
                (description,) = self.descriptions("id = ?", id_)
                yield stored_turtle([Rendered(description, settings.base)], namespaces)

    def commit(self, generation: Generation | None) -> None:
        """Commit the change, and give every record that changed the generation's datestamp."""
        if generation:
            self.db.execute("INSERT INTO generation VALUES (?, ?, ?)", generation)
            self.db.execute("UPDATE generation SET graph_files = '' WHERE number = ?", (generation.number - 1,))
            stamp = "UPDATE record SET changed = ? WHERE id IN (SELECT id FROM difference)"
            self.db.execute(stamp, (generation.changed,))
            self.db.execute("DELETE FROM term WHERE NOT EXISTS (SELECT 1 FROM facet WHERE facet.term = term.id)")
        self.db.execute("DELETE FROM shared_node WHERE records = 0")
        self.db.execute("COMMIT")
