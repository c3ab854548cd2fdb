"""The options that were given, on the command line or in a configuration file."""

import functools
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from iccd_pico.cli.options import added
from iccd_pico.cli.terminal import terminal
from iccd_pico.model.messages import SetupError
from iccd_pico.model.option import rows_of
from iccd_pico.model.options import OPTIONS, Destination, Options
from iccd_pico.system.log import log_to_terminal
from iccd_pico.system.resources import check_keys, parse_toml, read_text

_Options = TypeVar("_Options")


class Settings(dict[str, Any]):
    """The options that were given, on the command line or else in the file."""

    def make(self, class_: type[_Options]) -> _Options:
        return class_(**self.among(*rows_of(class_)))

    def among(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names if name in self}

    def required(self, name: str) -> Any:
        if name not in self:
            flags, metavar = OPTIONS[name].flags, OPTIONS[name].metavar
            raise SetupError(f"{' or '.join(flags)} {metavar} is required", f"manca {' o '.join(flags)} {metavar}")
        return self[name]


def with_settings(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options that the table names it for, and hand them to it as its first argument."""
    rows = [row for row in OPTIONS.values() if row.is_of(command.__name__)]

    @functools.wraps(command)
    def run(**given: Any) -> None:
        command(_settings({row.name: given.pop(row.name) for row in rows}), **given)

    for row in reversed(rows):
        added(row)(run)
    return run


def _settings(given: dict[str, Any]) -> Settings:
    given = {name: list(v) if isinstance(v, tuple) else v for name, v in given.items() if v not in (None, ())}
    terminal.lang = given.get("lang", terminal.lang)
    if "namespace" in given:
        given["namespace"] = pairs("--namespace", given["namespace"])
    stored = _from_file(given["config"]) if "config" in given else {}
    settings = Settings(stored | given)
    if "withhold" in stored and "withhold" in given:  # one more field to withhold must not bring the others back
        settings["withhold"] = stored["withhold"] + given["withhold"]
    if "store" in given or "endpoint" in given:
        for name in stored.keys() - given.keys() & (
            {"store"} if "endpoint" in given else rows_of(Destination).keys() - {"store"}
        ):
            del settings[name]
    for name in [name for name in settings if OPTIONS[name].has_commas]:
        settings[name] = [part.strip() for item in settings[name] for part in item.split(",") if part.strip()]
    terminal.is_quiet = settings.get("quiet", False)
    log_to_terminal(settings.get("verbose", False))
    terminal.lang = Options(**settings.among("lang")).lang
    return settings


def pairs(option: str, items: Sequence[str]) -> dict[str, str]:
    for item in items:
        if "=" not in item:
            raise SetupError(
                f"{option} takes name=value; found '{item}'", f"{option} vuole nome=valore; trovato '{item}'"
            )
    return dict(item.split("=", 1) for item in items)


def _from_file(path: str) -> dict[str, Any]:
    table = {key.replace("-", "_"): value for key, value in parse_toml(read_text(path), path).items()}
    if "formats" in table:  # as the Python API calls it
        table["format"] = table.pop("formats")
    if "color" in table:
        table["colour"] = table.pop("color")
    if type(table.get("region")) is int:
        table["region"] = str(table["region"])
    kinds = {name: option.kind for name, option in OPTIONS.items() if option.is_in_file}
    table = {
        name: [value] if kinds.get(name) is list and isinstance(value, str) else value for name, value in table.items()
    }
    try:
        check_keys(table, kinds)
        for name, value in table.items():
            for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
                check_keys({name: item}, {name: str})
    except SetupError as error:
        raise SetupError(*error.text.after(path)) from None
    for name in [name for name in table if OPTIONS[name].is_path]:  # so that the file works from any folder
        beside = functools.partial(os.path.join, Path(path).parent)
        table[name] = list(map(beside, table[name])) if isinstance(table[name], list) else beside(table[name])
    return table
