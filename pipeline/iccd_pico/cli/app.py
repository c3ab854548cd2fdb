"""The commands, and what happens to an error on its way out."""

import io
import os
import signal
import sys
from typing import Annotated

import typer

from iccd_pico.cli import about, records, store, web
from iccd_pico.cli.terminal import help_in, terminal
from iccd_pico.model.messages import SetupError, Text, system_cause
from iccd_pico.run.pipeline import NoRecords

app = typer.Typer(
    help=help_in(
        "Convert ICCD records to checked PICO XML and RDF, query them, and publish them.",
        "Converte le schede ICCD in PICO XML e RDF verificati, le interroga e le pubblica.",
    ),
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for command in (
    records.convert, records.validate, about.mapping, about.shapes, store.load, store.remove, store.query,
    web.serve, web.harvest,
):  # fmt: skip
    app.command(help=help_in(*str(command.__doc__).split(" | ")))(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print("iccd-pico", version("iccd-pico"))
        raise typer.Exit


@app.callback()
def _common(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, is_eager=True)] = False,
) -> None:
    pass


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))  # so that clean-up runs
    try:
        app(prog_name="iccd-pico")
    except SetupError as error:
        if isinstance(error, NoRecords):
            terminal.summary(error.summary, Text("accepted", "accettate"), sys.stderr)
        terminal.error(error.text)
        sys.exit(2)
    except OSError as error:
        terminal.error(system_cause(error))
        os._exit(2)  # standard output may be what failed, and leaving normally would flush it again
    except SystemExit as exit_:
        if exit_.code in (128 + signal.SIGINT, 128 + signal.SIGTERM):
            terminal.error(Text("interrupted", "interrotto"))
        raise
