"""A lock between processes is released by the system if its holder is killed."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.system.drives import sqlite_uri


class Busy(SetupError):
    """Another process holds the lock."""


@contextmanager
def locked(path: Path, busy: Text, *, shared: bool = False, seconds: float = 0) -> Iterator[None]:
    """Hold a lock by SQLite, whose file locks are the one kind that is shared or exclusive on every system.

    A shared lock needs no write access. Where its file is missing, there is nothing to hold.
    """
    try:
        address = f"{sqlite_uri(path)}?mode={'ro' if shared else 'rwc'}"
        lock = sqlite3.connect(address, timeout=seconds, uri=True, isolation_level=None, check_same_thread=False)
    except sqlite3.Error as error:
        if not shared or path.exists():
            raise system_error(path.parent, error) from None
        lock = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    with closing(lock):
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN" if shared else "BEGIN EXCLUSIVE")
            lock.execute("SELECT * FROM sqlite_master")
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise Busy(*busy) from None
            raise system_error(path.parent, error) from None
        yield
