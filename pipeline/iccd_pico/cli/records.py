"""The commands `convert` and `validate`. A command's docstring is its help, in English and Italian."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

import iccd_pico
from iccd_pico.cli.options import added
from iccd_pico.cli.settings import Settings, with_settings
from iccd_pico.cli.terminal import printing_to, terminal
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.option import Option
from iccd_pico.model.options import Options
from iccd_pico.model.summary import Summary
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.read.sheets.guess import NO_LIST, guess_of
from iccd_pico.run.convert import output_names
from iccd_pico.run.reporting import REPORTS, format_for
from iccd_pico.run.setup import Setup
from iccd_pico.tables.column_tables import users_table
from iccd_pico.write.column_table import column_table
from iccd_pico.write.records.formats import DEFAULT_FORMATS, FOLDERS
from iccd_pico.write.reports.text import verdict

input_paths = click.argument("inputs", metavar="INPUT...", nargs=-1, required=True)


def exit_status(summary: Summary) -> int:
    return 1 if summary.rejected or summary.unreadable else 0


@input_paths
@with_settings
def convert(settings: Settings, inputs: Sequence[str]) -> None:
    """Write PICO XML, RDF and reports to a folder. | Scrive PICO XML, RDF e rapporti in una cartella."""
    output, formats = settings.required("output"), settings.get("format", DEFAULT_FORMATS)
    with terminal.progress() as show:
        summary = iccd_pico.convert(
            inputs, output, settings.make(Options), formats=formats, progress=lambda s: show(s.read)
        )
    terminal.summary(summary, Text("written", "scritte"))
    folder, names = (
        printable_path(output),
        ", ".join(f"{name}/" if name in FOLDERS else name for name in output_names(formats)),
    )
    page = printable_path(Path(output, "report.html"))
    terminal.say(
        f"\nIn {folder}: {names}\nOpen {page} for details.",
        f"\nIn {folder}: {names}\nI dettagli sono in {page}.",
    )
    sys.exit(exit_status(summary))


@input_paths
@added(Option(
    "format", "|".join(REPORTS), "By default, from the name given to -o, else text.",
    "Di norma dal nome dato a -o, altrimenti text.", short="-f",
), "format_")  # fmt: skip
@added(Option("output", "FILE", "Write the report here.", "Scrive qui il rapporto.", short="-o"))
@with_settings
def validate(settings: Settings, inputs: Sequence[str], format_: str | None, output: str | None) -> None:
    """Check ICCD records, PICO XML or RDF, and report. | Controlla schede ICCD, PICO XML o RDF."""
    output = None if output == "-" else output
    with terminal.progress() as show:
        summary = iccd_pico.validate(
            inputs,
            settings.make(Options),
            output=output or (None if terminal.is_quiet and not format_ else sys.stdout.buffer),
            format=format_ or format_for(output),
            strict=settings.get("strict", False),
            progress=lambda s: show(s.read),
        )
    if output or (terminal.is_quiet and not format_):
        terminal.summary(summary, Text("valid", "valide"))
    if output:
        en, it = verdict(summary)
        terminal.say(f"\n{en}. Report: {printable_path(output)}", f"\n{it}. Rapporto: {printable_path(output)}")
    sys.stdout.flush()
    sys.exit(0 if summary.conforms else 1)


@click.argument("file", metavar="FILE")
@added(
    Option("output", "FILE", "Write the table to this new file.", "Scrive la tabella in questo nuovo file.", short="-o")
)
@with_settings
def columns(settings: Settings, file: str, output: str | None) -> None:
    """Write what a list's columns seem to hold, to mend. | Scrive che cosa contengono le colonne di un elenco."""
    options = settings.make(Options)
    registry = Setup(options).registry
    with InputFiles(file) as files:
        guess = guess_of(files, registry, options)
    if guess is None:
        raise SetupError(*NO_LIST.after(printable_path(file)))
    given = users_table(options.columns, registry)
    with printing_to(output):
        print(column_table(guess, given, options.unit or given.unit, terminal.lang), end="")
    if output:
        terminal.say(
            f"Mend {printable_path(output)}, and then give it to convert or load as --columns",
            f"Correggere {printable_path(output)}, e poi indicarlo a convert o load con --columns",
        )
