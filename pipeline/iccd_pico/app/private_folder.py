"""A private temporary folder holds a workspace's files, which may be restricted."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from iccd_pico.model.messages import SetupError, Text
from iccd_pico.system.locks import locked

_PREFIX, _LOCK = "iccd-pico-app-", "in-use.lock"
_IN_USE = Text("the folder is in use", "la cartella è in uso")


@contextmanager
def private_folder() -> Iterator[Path]:
    _remove_leftovers()
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
    try:
        with locked(folder / _LOCK, _IN_USE):
            yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _remove_leftovers() -> None:
    """Remove the folders of this user's killed runs. A running app holds its own folder's lock."""
    for lock in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*/{_LOCK}"):
        with suppress(SetupError, OSError):
            if not hasattr(os, "getuid") or lock.parent.lstat().st_uid == os.getuid():
                with locked(lock, _IN_USE):
                    pass
                shutil.rmtree(lock.parent)
