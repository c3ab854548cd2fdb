"""A backup is a store without its graph. Restoring it is a change like any other, so harvesters hear of it."""

import os
import shutil
import sqlite3
from collections import deque
from collections.abc import Iterator
from contextlib import nullcontext
from functools import cache
from pathlib import Path

from iccd_pico.model.identity import mother_of, wholes_above
from iccd_pico.model.messages import SetupError
from iccd_pico.store.embedded.catalogue import require_whole
from iccd_pico.store.embedded.change import blaming, copy_of_index, embedded_store
from iccd_pico.store.embedded.index import Index, coverage_of
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.embedded.transaction import Changes, Transaction
from iccd_pico.store.saved_options import of_source


def back_up(store: StoreFolder, target: StoreFolder) -> None:
    """Copy the store into a new folder, also while it is served or loaded."""
    require_whole(store)
    if target.path.exists() and (not target.path.is_dir() or os.listdir(target.path)):
        raise SetupError(
            f"{target.path}: it is not empty. Give each backup a new folder",
            f"{target.path}: non è vuota. Usare una cartella nuova per ogni copia",
        )
    try:
        with target.writing():
            with copy_of_index(store, target.index) as copy, blaming(target):
                copy.execute("PRAGMA journal_mode = DELETE")  # one file, which a reader needs no write access for
            shutil.copyfile(store.settings_file, target.settings_file)  # last, so that half a backup is no store
    except BaseException:
        for path in filter(Path.is_file, target.own_files):  # so that the same command can be given again
            path.unlink()
        raise


def restore(backup: StoreFolder, store: StoreFolder) -> tuple[Changes, list[str]]:
    """Make the store, which may be a new one, hold what the backup holds.

    Return the changes, and the records that were left as they are because the store now withholds more of them.
    """
    require_whole(backup)
    with copy_of_index(backup) as copy:
        with blaming(backup):
            source = _checked(copy)
        with (
            embedded_store(store, backup.require()) as target,
            store.kept_from_the_public() if source.count("restricted") else nullcontext(),
        ):
            left_out = sorted(_too_open(source, target.index))
            return target.restore(source, set(left_out)), left_out


def _checked(copy: sqlite3.Connection) -> Transaction:
    """Open the copy of a backup, which migrates an older one, and read all of it before the store is touched."""
    if (verdict := copy.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
        raise sqlite3.DatabaseError(f"it is damaged ({' '.join(verdict.split())})")
    source = Transaction(copy)
    deque(source.descriptions("1"), maxlen=0)
    return source


def _too_open(backup: Index, store: Index) -> Iterator[str]:
    """Yield the backup's records that may show what the store now withholds, also of a record that it has removed."""
    saved = store.saved_options()
    coverage = cache(lambda source: coverage_of(of_source(saved, source).get("withhold", ())))
    sources = "SELECT source FROM record WHERE uid = ?"
    query = "SELECT digest, coalesce(stated_profile, 0), coalesce(applied_profile, 0) FROM record WHERE uid = ?"

    def state(index: Index, uid: str) -> tuple[bytes | None, int, int]:
        return index.db.execute(query, (uid,)).fetchone() or (None, 0, 0)

    for uid, withheld in backup.withheld_by_record():
        (old, _, old_profile), (digest, _, profile) = state(backup, uid), state(store, uid)
        above = [state(store, whole)[1] for whole in wholes_above(uid)] if mother_of(uid) else []
        holders = (source for index in (backup, store) for (source,) in index.db.execute(sources, (uid,)))
        if old != digest and (
            max([profile, *above]) > old_profile or not all(coverage(each)(tuple(withheld)) for each in holders)
        ):
            yield uid
