"""A lock between processes that the system releases if its holder is killed."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from iccd_pico.model.messages import SetupError, Text, system_error


@contextmanager
def locked(path: Path, busy: Text, *, shared: bool = False) -> Iterator[None]:
    """SQLite's file locks are the one kind that is shared or exclusive on every system."""
    try:
        if not path.exists():
            path.touch()
        lock = sqlite3.connect(path, timeout=0, isolation_level=None, check_same_thread=False)
    except (OSError, sqlite3.Error) as error:
        raise system_error(path.parent, error) from None
    with closing(lock):
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN" if shared else "BEGIN EXCLUSIVE")
            lock.execute("SELECT * FROM sqlite_master")
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise SetupError(*busy) from None
            raise system_error(path.parent, error) from None
        yield
