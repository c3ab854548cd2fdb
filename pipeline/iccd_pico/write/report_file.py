"""A report's file appears whole or not at all."""

import io
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from iccd_pico.model.messages import system_error
from iccd_pico.model.options import PathLike
from iccd_pico.system.renaming import rename


@contextmanager
def report_file(output: PathLike | IO[bytes] | None) -> Iterator[IO[bytes]]:
    """Open a report's file so that one that was cut short is never seen, and never replaces an earlier one."""
    if output is None:
        yield io.BytesIO()
    elif not isinstance(output, str | os.PathLike):
        with tempfile.TemporaryFile() as held:
            yield held
            held.seek(0)
            shutil.copyfileobj(held, output)
    else:
        target = Path(output)
        is_device = target.exists() and not target.is_file()
        partial = target if is_device else target.with_name(f".{target.name}.partial")
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("wb") as file:
                yield file
            if not is_device:
                rename(partial, target, target)
        except OSError as error:
            raise system_error(target, error) from None
        finally:
            if not is_device and partial.exists():
                partial.unlink()
