"""One row of the table of options, which is a field of a class in options.py."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import field, fields
from typing import Any, NamedTuple, get_args, get_origin

from iccd_pico.model.messages import Text

EVERYDAY = Text("Everyday options", "Opzioni di uso comune")
INPUT = Text("Input that does not say", "Dati che non lo dichiarano")
LISTS = Text("Lists of objects", "Elenchi di beni")
PRIVACY = Text("Privacy", "Riservatezza")
ADDRESSES = Text("Addresses and images", "Indirizzi e immagini")
SITE = Text("The public site", "Il sito pubblico")
EUROPEANA = Text("Europeana (EDM)", "Europeana (EDM)")
OPEN_DATA = Text("Open data (DCAT-AP_IT)", "Dati aperti (DCAT-AP_IT)")
CHECKS = Text("Mapping and checking", "Mappatura e controlli")
EXTERNAL = Text("An external store", "Un archivio esterno")
HEADINGS = {  # each with its page of the manual
    EVERYDAY: "", INPUT: "input.md", LISTS: "lists.md", PRIVACY: "privacy.md", ADDRESSES: "#url-templates",
    SITE: "site.md", EUROPEANA: "europeana.md", OPEN_DATA: "routes.md#open-data", CHECKS: "validation.md",
    EXTERNAL: "store.md",
}  # fmt: skip

EVERY_COMMAND = "*"


class Option(NamedTuple):
    name: str
    metavar: str
    en: str
    it: str
    kind: type = str  # of its value in a configuration file
    short: str = ""
    is_path: bool = False
    has_commas: bool = False
    heading: Text = EVERYDAY
    commands: str = ""  # with spaces between them; by default, those of its class
    is_saved: bool = False  # a store remembers it, so it must neither loosen privacy nor remove records
    is_of_a_source: bool = False  # then each source has its own in the store
    shapes_records: bool = True  # when it changes, a load does every record again
    is_in_file: bool = True
    question: Text | None = None  # if given, the app's forms ask for it
    example: str = ""
    choices: tuple[str, ...] = ()  # that the app offers

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def flags(self) -> list[str]:
        return [*filter(None, [self.short]), self.flag]

    def is_of(self, command: str) -> bool:
        return self.commands == EVERY_COMMAND or command in self.commands.split()


def option(default: object, heading: Text, metavar: str, en: str, it: str, **details: Any) -> Any:
    """Declare a field as an option. A default that can be called makes the default."""
    row = {"row": Option("", metavar, en, it, heading=heading, **details)}
    return field(default_factory=default, metadata=row) if callable(default) else field(default=default, metadata=row)


def rows_of(class_: Any) -> dict[str, Option]:
    """Return the options among a class's fields. The name and the kind of each are the field's own."""
    return {
        each.name: row._replace(
            name=each.name,
            kind=_kind(each.type),
            is_path="PathLike" in repr(each.type),
            commands=row.commands or class_.COMMANDS,
        )
        for each in fields(class_)
        if (row := each.metadata.get("row"))
    }


def _kind(annotation: Any) -> type:
    kinds: dict[Any, type] = {Sequence: list, Mapping: dict, os.PathLike: str}
    first = annotation if get_origin(annotation) in kinds else next(iter(get_args(annotation)), annotation)
    return kinds.get(get_origin(first) or first, first)
