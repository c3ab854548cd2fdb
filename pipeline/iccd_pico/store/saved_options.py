"""A store saves the options that shaped its content, so that leaving one out of a later load leaks nothing."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from iccd_pico.model.codes import code_of
from iccd_pico.model.messages import Text, require_choice
from iccd_pico.model.options import OPTIONS, LoadOptions, Options
from iccd_pico.tables.column_tables import content_of

SavedOptions = dict[str, Any]

_Options = TypeVar("_Options", Options, LoadOptions)

NAMES = tuple(dict.fromkeys(["withhold", *(name for name, row in OPTIONS.items() if row.is_saved)]))

PARTLY_WITHHELD = Text(
    "Records that were loaded earlier still show the fields that are now withheld: load them again",
    "Le schede caricate in precedenza mostrano ancora i campi ora omessi: ricaricarle",
)


def merged(saved: SavedOptions, given: Mapping[str, Any], forget: Iterable[str]) -> tuple[SavedOptions, SavedOptions]:
    """Return the options that are in force, and the part of them that only the store supplied.

    A given option replaces the saved one, except that withheld fields add up.
    """
    forgotten = [name.strip("-").replace("_", "-") for name in forget]
    for name in forgotten:
        require_choice("--forget", name, [each.replace("_", "-") for each in NAMES])
    kept = {name: saved[name] for name in NAMES if name in saved and name.replace("_", "-") not in forgotten}
    asked = [code_of(code.strip()) for code in given["withhold"] if code.strip()]
    own: SavedOptions = {name: given[name] for name in NAMES if given[name]}
    own |= {"withhold": asked}
    if "columns" in own:  # the file may be gone by the next load
        own["columns"] = dict(content_of(own["columns"]))
    supplied = {name: value for name, value in kept.items() if name not in own}
    supplied["withhold"] = [code for code in kept.get("withhold", ()) if code not in asked]
    in_force = own | supplied | {"withhold": sorted({*asked, *supplied["withhold"]})}
    return _filled(in_force), _filled(supplied)


def applied(options: _Options, in_force: SavedOptions) -> _Options:
    return replace(options, **{name: value for name, value in in_force.items() if name in vars(options)})


def _filled(options: SavedOptions) -> SavedOptions:
    return {name: options[name] for name in NAMES if options.get(name)}


def about(supplied: SavedOptions) -> Text:
    """Return the notice that names the options which the store supplied."""
    flags = " ".join(_as_flag(name, value) for name, value in supplied.items())
    return Text(
        f"The store remembers these options, and used them: {flags}. Give one again to change it, "
        "or clear it with load --forget NAME",
        f"L'archivio ricorda queste opzioni, e le ha usate: {flags}. Per cambiarne una indicarla di nuovo; "
        "per toglierla usare load --forget NOME",
    )


def _as_flag(name: str, value: object) -> str:
    flag = OPTIONS[name].flag
    if isinstance(value, list):
        return f"{flag} {','.join(value)}"
    return flag if value is True or isinstance(value, dict) else f'{flag} "{value}"'
