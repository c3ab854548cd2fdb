"""A backup is a store without its graph. Restoring it is a change like any other, so harvesters hear of it."""

import os
from contextlib import nullcontext

from iccd_pico.model.messages import SetupError
from iccd_pico.store.embedded.catalogue import require_whole
from iccd_pico.store.embedded.change import copy_of_index, embedded_store
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.embedded.transaction import Changes, Transaction


def back_up(store: StoreFolder, target: StoreFolder) -> None:
    """Copy the store into a new folder, also while it is served or loaded."""
    require_whole(store)
    if target.path.exists() and (not target.path.is_dir() or os.listdir(target.path)):
        raise SetupError(
            f"{target.path}: it is not empty. Give each backup a new folder",
            f"{target.path}: non è vuota. Usare una cartella nuova per ogni copia",
        )
    with target.writing():
        with copy_of_index(store, target.index) as copy:
            copy.execute("PRAGMA journal_mode = DELETE")  # one file, which a reader needs no write access for
        target.save(store.require())  # last, so that half a backup is no store


def restore(backup: StoreFolder, store: StoreFolder) -> Changes:
    """Make the store, which may be a new one, hold what the backup holds."""
    require_whole(backup)
    with copy_of_index(backup) as copy, embedded_store(store, backup.require()) as target:
        source = Transaction(copy)  # this migrates the copy of an older backup
        with store.kept_from_the_public() if source.count("restricted") else nullcontext():
            return target.restore(source)
