"""A file is renamed, replaced or removed with patience, since on Windows another program may have it open."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from iccd_pico.model.messages import SetupError, system_cause

_PAUSES = (0.001, 0.003, 0.01, 0.02, 0.05, *[0.1] * 15)  # seconds: a reader or a virus scanner lets go by then

_Result = TypeVar("_Result")


def patiently(action: Callable[[], _Result]) -> _Result:
    """Do something to a file, and try again for a while if it is in use."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    return action()


def remove(path: Path) -> None:
    """Remove a file, if it is there."""
    patiently(lambda: path.unlink(missing_ok=True))


def replace(source: Path, target: Path) -> None:
    patiently(lambda: os.replace(source, target))


def rename(source: Path, target: Path, named: Path) -> None:
    """Rename a file or folder. `named` is the one of the two that the user knows."""
    try:
        replace(source, target)
    except OSError as error:
        en, it = system_cause(error)
        raise SetupError(
            f"{named}: cannot be replaced ({en}). If it is open in another program, close it and run again",
            f"{named}: non sostituibile ({it}). Se è aperto in un altro programma, chiuderlo e riprovare",
        ) from None


def write_whole(path: Path, text: str) -> None:
    """Write a small file so that a reader finds either its old text or its new one."""
    partial = path.with_name(f"{path.name}.partial")
    with partial.open("w", encoding="utf-8") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    replace(partial, path)
