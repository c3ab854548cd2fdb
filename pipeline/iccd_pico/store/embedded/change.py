"""A change to the embedded store is one transaction in the index, whose commit names a new graph."""

import re
import sqlite3
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress

from msgspec.structs import replace

from iccd_pico.model.delivery import Delivery
from iccd_pico.model.identity import mother_of, read_uid
from iccd_pico.model.image import WebImage
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.model.options import PathLike
from iccd_pico.store.content import decoded
from iccd_pico.store.embedded.graphs import Graphs
from iccd_pico.store.embedded.index import Generation, Index, read_only, require_recent_sqlite
from iccd_pico.store.embedded.layout import ON_A_NETWORK, Settings, StoreFolder
from iccd_pico.store.embedded.sources import records_by_source, shares_of
from iccd_pico.store.embedded.transaction import Changes, Transaction
from iccd_pico.store.entry import IncomingRecord, Memo, Profile, entry_of
from iccd_pico.store.saved_options import SavedOptions, of_source, withholding_too
from iccd_pico.system.drives import is_on_a_network, is_on_a_share
from iccd_pico.system.log import logger

_REBUILT = Text(
    "The graph was missing, damaged, copied or from another release, and was rebuilt from the index",
    "Il grafo mancava, o era danneggiato, copiato o di un'altra versione, ed è stato ricostruito dall'indice",
)
_WORTH_A_REBUILD = 1 / 5  # replacing a record takes about six times as long as loading one
_SECONDS_FOR_READERS = 60


class IndexWriter:
    """This changes the index alone, so that a dry run can count the changes and then undo them."""

    def __init__(self, index: Transaction) -> None:
        self._index = index
        self._mothers: set[str] = set()  # of new children
        self._withheld: list[str] = []
        self.notices: list[Text] = []

    def count(self, source: str | None = None) -> int:
        return self._index.count() if source is None else self._index.count("digest NOT NULL AND source = ?", source)

    def uids(self, source: str) -> Iterator[str]:
        rows = self._index.db.execute("SELECT uid FROM record WHERE digest NOT NULL AND source = ?", (source,))
        return (uid for (uid,) in rows)

    def sources(self) -> dict[str, int]:
        return records_by_source(self._index)

    def source_of(self, uid: str) -> str | None:
        """Return the source that holds a record, or None if none does."""
        rows = self._index.db.execute("SELECT source FROM record WHERE uid = ? AND digest NOT NULL", (uid,))
        return next((source for (source,) in rows), None)

    def forget_deliveries(self, source: str) -> None:
        self._index.db.execute("DELETE FROM delivery WHERE source = ?", (source,))

    def profiles(self, uids: list[str]) -> dict[str, Profile]:
        """Return the profile of each of these records that the store holds."""
        return self._profiles("uid", uids)

    def profiles_of_children(self, mothers: list[str]) -> dict[str, Profile]:
        return self._profiles("mother", mothers)

    def _profiles(self, column: str, uids: list[str]) -> dict[str, Profile]:
        query = f"SELECT uid, stated_profile, applied_profile FROM record WHERE {column} = ? AND digest NOT NULL"
        return {uid: Profile(*profile) for each in uids for uid, *profile in self._index.db.execute(query, (each,))}

    def loaded_under(self, identifiers: list[str]) -> list[tuple[str, str]]:
        """Pair each identifier with its UIDs. A record from format 1 is known by a UID that ends the identifier."""
        return [
            (identifier, uid)
            for identifier in identifiers
            for uid in self._index.uids("origin = ? AND origin != ''", identifier)
            or self._index.uids("uid = ? AND origin IS NULL", read_uid(re.split("[:/]", identifier)[-1]))
        ]

    def put(self, incoming: Iterable[IncomingRecord]) -> None:
        for entry, turtle, profile, header in incoming:
            self._index.keep_turtle(entry.digest, turtle)
            if entry.level == "0" and (children := self._index.children(entry.uid)):
                mother = decoded(entry.content)
                entry = entry_of(mother.with_parts({*mother.parts, *children}))
            if self._index.put(entry):
                self._mothers.add(mother_of(entry.uid))
            self._mothers.discard(entry.uid)
            self._index.note(entry.uid, profile, header.identifier if header else None)
            self._index.note_withheld(entry.uid, self._withheld)

    def put_memos(self, memos: Iterable[Memo]) -> None:
        for uid, profile, header, digest, assessment, reading in memos:
            if assessment:
                self._index.put_memo(uid, digest, assessment)
            else:
                self._index.note(uid, profile, header.identifier if header else None)
            if reading:
                self._index.put_reading(uid, reading)

    def count_with_images(self, uids: list[str]) -> int:
        return sum(map(self._index.has_image, uids))

    def put_images(self, images: dict[str, WebImage]) -> None:
        self._index.put_images(images)

    def saved_options(self) -> SavedOptions:
        return self._index.saved_options()

    def note_restricted(self, uid: str, profile: int) -> None:
        """Note that a record on its way out has become stricter, so that no backup brings it back."""
        self._index.note(uid, Profile(profile, profile), None)

    def save_options(self, options: SavedOptions, source: str = "") -> None:
        self._withheld = of_source(options, source).get("withhold", [])
        self._index.save_options(options)

    def remove(self, uids: list[str]) -> None:
        for uid in uids:
            self._index.remove(uid)
        self._mend_families(set(map(mother_of, uids)), set(uids))

    def _mend_families(self, mothers: set[str], removed: set[str]) -> None:
        for mother in map(self._index.get, sorted(mothers)):
            if mother and mother.level == "0":
                parts = {*mother.parts, *self._index.children(mother.uid)} - removed
                self._index.put(entry_of(mother.with_parts(parts)))

    def finish(self, source: str = "", delivery: Delivery | None = None) -> Changes:
        """Complete the change. The delivery still lacks what only the store can tell."""
        self._mend_families(self._mothers, set())
        if dropped := self._index.drop_unused_images():
            self.notices.append(
                Text(
                    f"Images that leave the store, since no record shows them any more: {dropped}",
                    f"Immagini che escono dall'archivio, perché nessuna scheda le mostra più: {dropped}",
                )
            )
        changes = self._index.changes
        if delivery:
            self._index.add_delivery(
                source, replace(delivery, **changes._asdict(), shares=shares_of(self._index, source))
            )
        return changes


class EmbeddedStore(IndexWriter):
    """This makes the same changes as an IndexWriter, and commits them with a new graph."""

    def __init__(self, folder: StoreFolder, index: Transaction, settings: Settings) -> None:
        super().__init__(index)
        self._folder, self._settings = folder, settings
        self._graphs = Graphs(folder)
        self._current = index.generation
        self._graphs.prepare(self._current.number)
        if is_on_a_network(folder.path):
            self.notices.append(ON_A_NETWORK)

    def finish(self, source: str = "", delivery: Delivery | None = None) -> Changes:
        changes = super().finish(source, delivery)
        is_redated = self._index.date_sources(self._settings.base)
        is_sound = self._graphs.is_sound(self._current)
        if self._current.number and not is_sound:
            self.notices.append(_REBUILT)
        if any(changes) or is_redated or not is_sound:
            self._commit(
                rebuild=not is_sound or changes.changed + changes.removed > 100 + self.count() * _WORTH_A_REBUILD
            )
        else:
            with self._folder.saving(self._settings):
                self._index.commit(None)
        with suppress(sqlite3.Error, OSError, SetupError):  # the change is made; the next one tidies again
            self._tidy(0)
        return changes

    def restore(self, backup: Transaction, left_out: set[str]) -> Changes:
        """Make the store say what the backup says of all but these records, as a change with its own datestamp."""
        index = self._index
        is_new = not index.count("1")
        for uid in set(index.uids("1")) - set(backup.uids("1")):
            index.remove(uid)
        for uid, *profile, origin, withheld in backup.db.execute(
            "SELECT uid, stated_profile, applied_profile, origin, withheld FROM record "
            "WHERE digest NOT NULL ORDER BY id"
        ):
            if uid not in left_out:
                (description,) = backup.descriptions("uid = ?", uid)
                index.put(entry_of(description))
                index.note(uid, Profile(*profile), origin)
                index.note_withheld(uid, withheld.split())
        self._mend_families(
            {mother_of(uid) or uid for uid in left_out}, {uid for uid in left_out if not index.holds(uid)}
        )
        index.db.executemany("INSERT OR IGNORE INTO image VALUES (?, ?, ?)", backup.db.execute("SELECT * FROM image"))
        index.save_options(withholding_too(backup.saved_options(), index.saved_options()))
        index.db.execute("DELETE FROM delivery")
        index.db.executemany("INSERT INTO delivery VALUES (?, ?, ?, ?, ?)", backup.db.execute("SELECT * FROM delivery"))
        if is_new:
            columns = "uid, type, region, source, mother, stated_profile, applied_profile"
            removed = backup.db.execute(f"SELECT {columns} FROM record WHERE digest IS NULL")
            index.db.executemany(f"INSERT INTO record ({columns}, origin) VALUES (?, ?, ?, ?, ?, ?, ?, '')", removed)
            index.redate_removed()
        return self.finish()

    @property
    def index(self) -> Index:
        return self._index

    def compact(self) -> bool:
        """Return whether the old files could all be let go of."""
        self._index.reindex()
        self._index.date_sources(self._settings.base)
        self._commit(rebuild=True)
        self._index.db.executescript("DROP VIEW difference; VACUUM")
        return self._tidy(_SECONDS_FOR_READERS)

    def _commit(self, rebuild: bool) -> None:
        index, graphs, number = self._index, self._graphs, self._current.number + 1
        settings = self._settings
        logger.info("%s generation %d of the graph", "rebuilding" if rebuild else "deriving", number)
        try:
            if not rebuild:
                try:
                    fresh = index.fresh_turtle(settings)
                    graphs.derive(number, index.outdated(), index.outdated_nodes(), fresh, settings)
                except RuntimeError:  # damage inside a file
                    self.notices.append(_REBUILT)
                    rebuild = True
            if rebuild:
                graphs.rebuild(number, index.all_turtle(settings))
        except BaseException:
            graphs.discard(number)
            raise
        fingerprint = graphs.fingerprint(number)
        with self._folder.saving(settings), self._folder.committing() as datestamp:
            self._current = Generation(number, max(datestamp, self._current.changed), fingerprint)
            index.commit(self._current)

    def _tidy(self, seconds: float) -> bool:
        is_log_empty = _empty_log(self._index.db, seconds or 2)
        if is_log_empty:
            self._folder.forget_killed_commit()
        return self._graphs.drop_all_but(self._current.number, seconds) and is_log_empty


def _empty_log(db: sqlite3.Connection, seconds: float) -> bool:
    db.execute(f"PRAGMA busy_timeout = {seconds * 1000:.0f}")
    return not db.execute("PRAGMA main.wal_checkpoint(TRUNCATE)").fetchone()[0]


@contextmanager
def embedded_store(folder: StoreFolder, wanted: Settings) -> Iterator[EmbeddedStore]:
    if is_on_a_share(folder.path):  # on other network drives, earlier releases made stores, so these get a warning
        raise SetupError(*ON_A_NETWORK.after(str(folder.path)))
    require_recent_sqlite()
    with folder.writing(), blaming(folder):
        if folder.settings() is None:
            folder.save(wanted)
        with _writable(folder) as db:
            settings = _merged(folder, Index(db), wanted)
            yield EmbeddedStore(folder, Transaction(db), settings)


@contextmanager
def dry_run_store(folder: StoreFolder, wanted: Settings) -> Iterator[IndexWriter]:
    """Work on a nameless copy of the index, so that the store is neither locked nor touched."""
    with copy_of_index(folder) as copy:
        _merged(folder, Index(copy), wanted)
        yield IndexWriter(Transaction(copy))


@contextmanager
def copy_of_index(folder: StoreFolder, path: PathLike = "") -> Iterator[sqlite3.Connection]:
    """Copy the index as it is at one moment, whatever a load is doing. With no path, the copy is a temporary one."""
    with blaming(folder), closing(sqlite3.connect(path, isolation_level=None)) as copy:
        if folder.settings() and folder.index.exists():
            with closing(read_only(folder.index)) as db:
                try:
                    db.backup(copy)
                except sqlite3.OperationalError as error:  # damage in the source is another kind of error
                    raise system_error(path or tempfile.gettempdir(), error) from None
        yield copy


@contextmanager
def _writable(folder: StoreFolder) -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(folder.index, timeout=60, isolation_level=None)) as db:
        if db.execute("PRAGMA journal_mode").fetchone()[0] != "wal":
            # By way of MEMORY, the switch leaves no journal that a reader without write access would stumble on.
            db.executescript("PRAGMA journal_mode = MEMORY; PRAGMA journal_mode = WAL")
        try:
            yield db
        except BaseException:
            with suppress(sqlite3.Error):
                db.rollback()
                _empty_log(db, 2)
            raise
        finally:
            # The last writer to close would remove the log's files, which such a reader cannot make again.
            with suppress(sqlite3.Error), closing(read_only(folder.index)):
                db.close()


@contextmanager
def blaming(folder: StoreFolder) -> Iterator[None]:
    """Report a database's errors as those of this folder."""
    try:
        yield
    except (sqlite3.Error, RuntimeError) as error:  # Oxigraph raises RuntimeError for damaged files
        raise system_error(folder.path, error) from None


def _merged(folder: StoreFolder, index: Index, wanted: Settings) -> Settings:
    stored = folder.settings()
    if stored is None or not (index.has_table("record") and index.count("1")):
        return wanted
    changed = [iri for prefix, iri in stored.prefixes.items() if wanted.prefixes.get(prefix, iri) != iri]
    if changed or wanted.base != stored.base:
        option, value = ("--namespace", changed[0]) if changed else ("--base", stored.base)
        raise SetupError(
            f"{folder.path}: the store was made with {option} {value}. Keep that, or load into a new folder",
            f"{folder.path}: l'archivio è stato creato con {option} {value}. Mantenerlo, o usare una cartella nuova",
        )
    return Settings(stored.base, stored.prefixes | wanted.prefixes)
