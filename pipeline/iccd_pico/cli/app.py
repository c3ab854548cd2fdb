"""The commands, and what happens to an error on its way out."""

import atexit
import gc
import io
import os
import signal
import sys

import click

from iccd_pico.cli import about, records, store, web
from iccd_pico.cli.options import Command
from iccd_pico.cli.terminal import help_in, terminal
from iccd_pico.model.messages import SetupError, Text, system_cause
from iccd_pico.run.pipeline import NoRecords
from iccd_pico.system.pipes import whole_writes


@click.group(
    help=help_in(
        "Convert ICCD records to checked PICO XML and RDF, query them, and publish them.",
        "Converte le schede ICCD in PICO XML e RDF verificati, le interroga e le pubblica.",
    ),
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.version_option(package_name="iccd-pico", message="%(prog)s %(version)s")
def app() -> None:
    pass


for function in (
    records.convert, records.validate, records.columns, about.mapping, about.fields, about.shapes, store.load,
    store.remove, store.status, store.compact, store.backup, store.restore, store.query, store.unlinked, web.app,
    web.shortcut, web.serve, web.site, web.harvest,
):  # fmt: skip
    about_it = help_in(*str(function.__doc__).split(" | "))
    app.command(cls=Command, help=about_it, short_help=about_it)(function)


def _interrupt(number: int, _: object) -> None:
    sys.exit(128 + number)  # an exception, so that clean-up runs


def run() -> None:
    sys.stdout = whole_writes(sys.stdout)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a file or a pipe in its own code page, which lacks most letters.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
    atexit.register(gc.freeze)  # the last collection would only walk what is about to go
    signal.signal(signal.SIGINT, _interrupt)
    signal.signal(signal.SIGTERM, _interrupt)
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
