"""A store saves the options that shaped its content, so that leaving one out of a later load leaks nothing.

They are saved by name. Those of the default source stand at the top, and those of each other under "sources".
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from iccd_pico.model.codes import code_of
from iccd_pico.model.messages import Text, require_choice
from iccd_pico.model.options import OPTIONS, LoadOptions, Options
from iccd_pico.tables.column_tables import content_of

SavedOptions = dict[str, Any]

_Options = TypeVar("_Options", Options, LoadOptions)

NAMES = tuple(dict.fromkeys(["withhold", *(name for name, row in OPTIONS.items() if row.is_saved)]))
SOURCES = "sources"

PARTLY_WITHHELD = Text(
    "Records that were loaded earlier still show the fields that are now withheld. Load these sources again",
    "Le schede caricate in precedenza mostrano ancora i campi ora omessi. Ricaricare queste fonti",
)


class Merged(NamedTuple):
    in_force: SavedOptions
    supplied: SavedOptions  # the part of those that only the store gave
    to_save: SavedOptions


def merged(saved: SavedOptions, given: Mapping[str, Any], forget: Iterable[str]) -> Merged:
    """Merge the given options with the saved ones. Each replaces its own, except that withheld fields add up."""
    forgotten = [name.strip("-").replace("-", "_") for name in forget]
    for name in forgotten:
        require_choice("--forget", name.replace("_", "-"), [each.replace("_", "-") for each in NAMES])
    source = given["source"]
    asked: SavedOptions = {name: given[name] for name in NAMES if given[name]}
    asked["withhold"] = [code_of(code.strip()) for code in given["withhold"] if code.strip()]
    if "columns" in asked:  # the file may be gone by the next load
        asked["columns"] = dict(content_of(asked["columns"]))

    def updated(earlier: SavedOptions, names: Iterable[str]) -> SavedOptions:
        options = {name: earlier.get(name) for name in NAMES}
        for name in names:
            kept = None if name in forgotten else earlier.get(name)
            options[name] = sorted({*(kept or ()), *asked[name]}) if name == "withhold" else asked.get(name, kept)
        return _filled(options)

    own = [name for name in NAMES if source and (name == "withhold" or OPTIONS[name].is_of_a_source)]
    sources = saved.get(SOURCES, {}) | (
        {source: updated(saved.get(SOURCES, {}).get(source, {}), own)} if source else {}
    )
    to_save = with_sources(updated(saved, [name for name in NAMES if name not in own]), sources)
    in_force = of_source(to_save, source)
    supplied = {name: value for name, value in in_force.items() if name not in asked}
    supplied["withhold"] = [code for code in in_force.get("withhold", ()) if code not in asked["withhold"]]
    return Merged(in_force, _filled(supplied), to_save)


def of_source(saved: SavedOptions, source: str | None) -> SavedOptions:
    """Return the options that hold for one source."""
    if not source:
        return _filled(saved)
    own = saved.get(SOURCES, {}).get(source, {})
    shared = {name: saved.get(name) for name in NAMES if not OPTIONS[name].is_of_a_source}
    return _filled(shared | own | {"withhold": _withheld_by(saved, own)})


def with_sources(saved: SavedOptions, sources: Mapping[str, SavedOptions]) -> SavedOptions:
    kept = {name: options for name, options in sorted(sources.items()) if options}
    return _filled(saved) | ({SOURCES: kept} if kept else {})


def withholding_too(saved: SavedOptions, other: SavedOptions) -> SavedOptions:
    """Return the saved options, with every field withheld that either of the two withholds."""
    ours, theirs = saved.get(SOURCES, {}), other.get(SOURCES, {})
    sources = {
        name: _filled(ours.get(name, {}) | {"withhold": _withheld_by(ours.get(name, {}), theirs.get(name, {}))})
        for name in ours | theirs
    }
    return with_sources(saved | {"withhold": _withheld_by(saved, other)}, sources)


def without_source(saved: SavedOptions, source: str) -> SavedOptions:
    """Forget a source's options, except for what it withholds, in case it comes back."""
    sources = saved.get(SOURCES, {})
    return with_sources(saved, sources | {source: _filled({"withhold": sources.get(source, {}).get("withhold")})})


def _withheld_by(*options: SavedOptions) -> list[str]:
    return sorted({code for each in options for code in each.get("withhold", ())})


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
