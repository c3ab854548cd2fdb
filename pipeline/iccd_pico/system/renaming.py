"""A file is renamed with care, since another program may have it open."""

import os
import time
from pathlib import Path

from iccd_pico.model.messages import SetupError, system_cause

_PAUSES = (0.1, 0.2, 0.4, 0.8)  # seconds: a virus scanner lets go by then


def rename(source: Path, target: Path, named: Path) -> None:
    """Rename a file or folder. `named` is the one of the two that the user knows."""
    for pause in (*_PAUSES, None):
        try:
            os.replace(source, target)
        except OSError as error:
            if pause is None:
                en, it = system_cause(error)
                raise SetupError(
                    f"{named}: cannot be replaced ({en}). If it is open in another program, close it and run again",
                    f"{named}: non sostituibile ({it}). Se è aperto in un altro programma, chiuderlo e riprovare",
                ) from None
            time.sleep(pause)
        else:
            return
