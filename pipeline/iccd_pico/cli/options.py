"""The table of options becomes click's options, under the headings of --help."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from iccd_pico.cli.terminal import help_in
from iccd_pico.model.messages import Text
from iccd_pico.model.option import EVERYDAY, HEADINGS, Option
from iccd_pico.model.options import OPTIONS
from iccd_pico.write.records.formats import OF_CONVERT

_Command = TypeVar("_Command", bound=Callable[..., None])


def added(row: Option, parameter: str = "", **details: Any) -> Callable[[_Command], _Command]:
    """Decorate a command, which gets the value as `parameter`, or else under the option's name."""
    # A flag that is left out must not override the configuration file.
    kind = {"is_flag": True, "default": None} if row.kind is bool else {"type": int if row.kind is int else str}
    details = {"metavar": row.metavar or None, "multiple": row.kind in (list, dict)} | kind | details
    return click.option(*row.flags, parameter or row.name, help=help_in(*help_of(row)), **details)


def help_of(row: Option) -> Text:
    return Text(*(text.replace("{formats}", ",".join(OF_CONVERT)) for text in (row.en, row.it)))


class Command(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the options under their headings. A command's own options are everyday ones."""
        sections: dict[Text, list[tuple[str, str]]] = {heading: [] for heading in HEADINGS}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (entry := parameter.get_help_record(ctx)):
                sections[OPTIONS[parameter.name].heading if parameter.name in OPTIONS else EVERYDAY].append(entry)
        for heading, entries in sections.items():
            if entries:
                with formatter.section(help_in(*heading)):
                    formatter.write_dl(entries)
