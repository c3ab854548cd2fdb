"""Convert Italian ICCD heritage records to checked PICO XML, Turtle and JSON-LD.

The names in `__all__` are the public API; the modules below this one are not.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from iccd_pico.api import (
        Finding,
        Options,
        PicoRecord,
        SetupError,
        Summary,
        backup,
        convert,
        harvest,
        iter_records,
        load,
        query,
        remove,
        remove_source,
        restore,
        status,
        to_graph,
        validate,
        write_site,
    )

__all__ = [
    "Finding",
    "Options",
    "PicoRecord",
    "SetupError",
    "Summary",
    "backup",
    "convert",
    "harvest",
    "iter_records",
    "load",
    "query",
    "remove",
    "remove_source",
    "restore",
    "status",
    "to_graph",
    "validate",
    "write_site",
]


def __getattr__(name: str) -> object:
    """Import a public name on first use, so that the command can take Ctrl-C from its first moment."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module("iccd_pico.api"), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
