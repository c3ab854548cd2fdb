"""The commands that change, copy and query a store."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click
import pyoxigraph
from pyoxigraph import QueryBoolean, QueryResultsFormat, QuerySolutions, RdfFormat

from iccd_pico.cli.options import added
from iccd_pico.cli.records import exit_status, input_paths
from iccd_pico.cli.settings import Settings, pairs, with_settings
from iccd_pico.cli.tables import print_table
from iccd_pico.cli.terminal import printing_to, terminal
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import SetupError, Text, require_choice
from iccd_pico.model.option import Option
from iccd_pico.model.options import OPTIONS, Destination, LoadOptions, Options
from iccd_pico.model.summary import NOTICE_PLACES, Summary
from iccd_pico.run.reporting import REPORTS, WantedReport, format_for
from iccd_pico.store import load as loading
from iccd_pico.store import saved_options
from iccd_pico.store.embedded import backup as backups
from iccd_pico.store.embedded.catalogue import reading
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.embedded.sources import status_of
from iccd_pico.store.query import ask as querying
from iccd_pico.store.query.results import cell, write_csv
from iccd_pico.store.query.sparql_text import parameters
from iccd_pico.store.query.unlinked import unlinked_table
from iccd_pico.system.shell import command_line
from iccd_pico.write.report_file import report_file
from iccd_pico.write.reports.status import STATUS_FORMATS

_FORMATS = ("table", "csv", "json", "ttl")


@input_paths
@added(Option("report", "FILE", "Write the report of validate here.", "Scrive qui il rapporto di validate."))
@added(
    Option(
        "format",
        "|".join(REPORTS),
        "Form of the report; by default, from its name.",
        "Formato del rapporto; di norma dal suo nome.",
        short="-f",
    ),
    "format_",
)
@with_settings
def load(settings: Settings, inputs: Sequence[str], report: str | None, format_: str | None) -> None:
    """Load records into a triple store. | Carica le schede in un archivio RDF."""
    switched_off = [name for name in saved_options.NAMES if settings.get(name) is False]  # as in "images = false"
    settings["forget"] = settings.get("forget", []) + switched_off
    load_options, is_printed = settings.make(LoadOptions), report == "-" or bool(format_ and not report)
    wanted = WantedReport(
        sys.stdout.buffer if is_printed else report, format_ or format_for(report), settings.get("strict", False)
    )
    with terminal.progress() as show:
        destination, options = settings.make(Destination), settings.make(Options)
        summary = loading.load(inputs, destination, options, load_options, lambda s: show(s.read), wanted)
    sys.stdout.flush()
    if not is_printed:
        _tell_of_load(summary, settings)
    sys.exit(1 if summary.not_pruned or (summary.strict and summary.warnings) else exit_status(summary))


def _tell_of_load(summary: Summary, settings: Settings) -> None:
    is_dry_run, gap = settings.get("dry_run"), "" if terminal.is_quiet else "\n"
    terminal.summary(summary, Text("valid", "valide") if is_dry_run else Text("loaded", "caricate"))
    en = f"{summary.added} added, {summary.changed} changed, {summary.removed} removed"
    it = f"{summary.added} aggiunte, {summary.changed} modificate, {summary.removed} rimosse"
    if summary.more_open:
        en, it = f"{en}; {summary.more_open} more open", f"{it}; {summary.more_open} più aperte"
    if summary.not_pruned:
        en, it = f"{en}; {summary.not_pruned} absent, but kept", f"{it}; {summary.not_pruned} assenti, ma conservate"
    if is_dry_run:
        terminal.say(
            f"{gap}Dry run, nothing was written. It would be: {en}",
            f"{gap}Prova, nulla è stato scritto. Sarebbero: {it}",
        )
        return
    terminal.say(f"{gap}In the store: {en}", f"{gap}Nell'archivio: {it}")
    if terminal.is_quiet and (sources := summary.notices.get(saved_options.PARTLY_WITHHELD)):
        terminal.say(*(f"{text}: {', '.join(sources)}" for text in saved_options.PARTLY_WITHHELD))
    if "store" in settings and not terminal.is_quiet:
        command = command_line(["iccd-pico", "query", "count-by-type", "--store", printable_path(settings["store"])])
        terminal.say(f"Try: {command}", f"Provare: {command}")


@added(Option("output", "FILE", "Write it to this file.", "Lo scrive in questo file.", short="-o"))
@added(
    Option(
        "format",
        "|".join(STATUS_FORMATS),
        "By default, from the name given to -o, else text.",
        "Di norma dal nome dato a -o, altrimenti text.",
        short="-f",
    ),
    "format_",
)
@with_settings
def status(settings: Settings, output: str | None, format_: str | None) -> None:
    """Show each source, and how its deliveries have gone. | Mostra ogni fonte, e l'andamento delle sue consegne."""
    suffix = Path(output or "").suffix[1:].lower()
    format_ = format_ or (suffix if suffix in STATUS_FORMATS else "text")
    require_choice("--format", format_, list(STATUS_FORMATS))
    with reading(StoreFolder(settings.required("store"))) as catalogue:
        sources = status_of(catalogue.index)
    with report_file(output or sys.stdout.buffer) as file:
        file.write(STATUS_FORMATS[format_](sources, terminal.lang).encode())
    sys.stdout.flush()


@with_settings
def compact(settings: Settings) -> None:
    """Rewrite a store so that no file holds a removed value. | Riscrive un archivio eliminando i valori rimossi."""
    if not loading.compact(StoreFolder(settings.required("store"))):
        terminal.error(
            Text(
                "a reader still holds old files, so they could not be removed. Run compact again when it has finished",
                "un lettore usa ancora dei vecchi file, che non sono stati rimossi. Ripetere compact quando ha finito",
            )
        )
        sys.exit(1)
    terminal.say(
        "The store is compacted: no file holds a replaced or removed value",
        "L'archivio è stato compattato: nessun file contiene valori sostituiti o rimossi",
    )


@added(OPTIONS["output"], required=True, metavar="DIR")
@with_settings
def backup(settings: Settings, output: str) -> None:
    """Copy a store into a new folder. | Copia un archivio in una cartella nuova."""
    backups.back_up(StoreFolder(settings.required("store")), StoreFolder(output))
    terminal.say(f"The backup is in {printable_path(output)}", f"La copia è in {printable_path(output)}")


@click.argument("source", metavar="BACKUP")
@with_settings
def restore(settings: Settings, source: str) -> None:
    """Make a store hold what a backup holds. | Riporta un archivio al contenuto di una copia."""
    (added, changed, removed), left_out = backups.restore(StoreFolder(source), StoreFolder(settings.required("store")))
    terminal.say(
        f"In the store: {added} added, {changed} changed, {removed} removed",
        f"Nell'archivio: {added} aggiunte, {changed} modificate, {removed} rimosse",
    )
    if left_out:
        listed = ", ".join(left_out[:NOTICE_PLACES]) + ("…" if left_out[NOTICE_PLACES:] else "")
        terminal.error(
            Text(
                f"{len(left_out)} records were not restored, since the store now withholds more of them than the "
                f"backup does. Load them from their source files instead: {listed}",
                f"{len(left_out)} schede non sono state ripristinate, perché ora l'archivio ne omette più della copia. "
                f"Ricaricarle dai file di origine: {listed}",
            )
        )
        sys.exit(1)


@click.argument("uids", metavar="[UID]...", nargs=-1)
@with_settings
def remove(settings: Settings, uids: Sequence[str]) -> None:
    """Take records, or a whole --source, out of a store. | Toglie da un archivio delle schede, o un'intera fonte."""
    destination, options = settings.make(Destination), settings.make(Options)
    if uids:
        removed, missing = loading.remove(uids, destination, options)
    elif click.get_current_context().params["source"]:  # never one that only a configuration file names
        removed = loading.remove_source(destination, options)
        missing = [] if removed else [settings["source"]]
    else:
        raise SetupError("give the UIDs to remove, or --source NAME", "indicare gli UID da rimuovere, o --source NOME")
    terminal.say(f"Records removed: {len(removed)}", f"Schede rimosse: {len(removed)}")
    for uid in missing:
        terminal.error(Text(f"{uid} is not in the store", f"{uid} non è nell'archivio"))
    sys.exit(1 if missing else 0)


@click.argument("given", metavar="QUERY", required=False)
@added(
    Option("format", "|".join(_FORMATS), "Form of the answer.", "Formato della risposta.", short="-f"),
    "format_",
    default="table",
)
@added(Option("param", "NAME=VALUE", "Bind a variable.", "Assegna un valore a una variabile.", kind=list))
@added(Option("list", "", "Show the query library.", "Mostra la raccolta di query.", kind=bool), "list_")
@added(
    Option(
        "output", "FILE", "Write the answer to this new file.", "Scrive la risposta in questo nuovo file.", short="-o"
    )
)
@with_settings
def query(
    settings: Settings, given: str | None, format_: str, param: Sequence[str], list_: bool, output: str | None
) -> None:
    """Ask a store: a name from --list, a file or SPARQL. | Interroga un archivio: nome da --list, file o SPARQL."""
    if list_:
        _print_library()
        return
    if given is None:
        raise SetupError("give a QUERY, or --list", "indicare una QUERY, oppure --list")
    require_choice("--format", format_, _FORMATS)
    text = querying.query_text(given, pairs("--param", param))
    with querying.answer(text, settings.make(Destination)) as answer, printing_to(output):
        if answer.notice:
            terminal.error(answer.notice)
        _print_answer(answer, format_)
        sys.stdout.flush()


@added(
    Option("output", "FILE", "Write the table to this new file.", "Scrive la tabella in questo nuovo file.", short="-o")
)
@with_settings
def unlinked(settings: Settings, output: str | None) -> None:
    """List the agents and concepts with no link, for --links. | Elenca agenti e concetti senza link, per --links."""
    table, count = unlinked_table(settings.make(Destination), terminal.lang)
    with printing_to(output):
        sys.stdout.buffer.write(table.encode())
    if not output:
        return
    terminal.say(
        f"{printable_path(output)} lists {count} names. Fill in the IRI column, and give the file to load as --links",
        f"{printable_path(output)} elenca {count} nomi. Compilare la colonna IRI e dare il file a load con --links",
    )


def _print_library() -> None:
    rows = [
        [
            each.name,
            " ".join(f"{name}={value}" for name, value in parameters(each.text).items()),
            each.about.say(terminal.lang),
        ]
        for each in querying.library().values()
    ]
    print_table(Text("Query|--param|Answers", "Query|--param|Risponde").say(terminal.lang).split("|"), rows)


def _print_answer(answer: querying.Answer, format_: str) -> None:
    result, out = answer.result, sys.stdout.buffer
    if not isinstance(result, QuerySolutions | QueryBoolean):
        triples = sorted(set(result), key=lambda triple: (str(triple.subject)[:-1], str(triple)))
        pyoxigraph.serialize(triples, out, RdfFormat.TURTLE, prefixes=answer.prefixes)
    elif format_ == "ttl":
        raise SetupError("-f ttl is for CONSTRUCT and DESCRIBE", "-f ttl vale per CONSTRUCT e DESCRIBE")
    elif format_ == "json":
        result.serialize(out, QueryResultsFormat.JSON)
        out.write(b"\n")
    elif isinstance(result, QueryBoolean):
        print(str(bool(result)).lower())
    elif format_ == "csv":
        write_csv(result, out.write)
    else:
        print_table(
            [variable.value for variable in result.variables],
            ([cell(term) for term in row] for row in result),
        )
