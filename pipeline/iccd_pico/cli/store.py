"""The commands that change, copy and query a store."""

import sys
from collections.abc import Sequence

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
from iccd_pico.model.summary import NOTICE_PLACES
from iccd_pico.store import load as loading
from iccd_pico.store import saved_options
from iccd_pico.store.embedded import backup as backups
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.query import ask as querying
from iccd_pico.store.query.results import cell, write_csv
from iccd_pico.store.query.sparql_text import parameters
from iccd_pico.store.query.unlinked import unlinked_table
from iccd_pico.system.shell import command_line

_FORMATS = ("table", "csv", "json", "ttl")


@input_paths
@with_settings
def load(settings: Settings, inputs: Sequence[str]) -> None:
    """Load records into a triple store. | Carica le schede in un archivio RDF."""
    switched_off = [name for name in saved_options.NAMES if settings.get(name) is False]  # as in "images = false"
    settings["forget"] = settings.get("forget", []) + switched_off
    load_options = settings.make(LoadOptions)
    with terminal.progress() as show:
        summary = loading.load(
            inputs, settings.make(Destination), settings.make(Options), load_options, lambda s: show(s.read)
        )
    terminal.summary(summary, Text("valid", "valide") if load_options.dry_run else Text("loaded", "caricate"))
    en = f"{summary.added} added, {summary.changed} changed, {summary.removed} removed"
    it = f"{summary.added} aggiunte, {summary.changed} modificate, {summary.removed} rimosse"
    if load_options.dry_run:
        terminal.say(
            f"\nDry run, nothing was written. It would be: {en}", f"\nProva, nulla è stato scritto. Sarebbero: {it}"
        )
    else:
        terminal.say(f"\nIn the store: {en}", f"\nNell'archivio: {it}")
    if "store" in settings and not load_options.dry_run:
        command = command_line(["iccd-pico", "query", "count-by-type", "--store", printable_path(settings["store"])])
        terminal.say(f"Try: {command}", f"Provare: {command}")
    sys.exit(1 if summary.not_pruned else exit_status(summary))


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


@click.argument("uids", metavar="UID...", nargs=-1, required=True)
@with_settings
def remove(settings: Settings, uids: Sequence[str]) -> None:
    """Take records out of a store. | Toglie schede da un archivio."""
    removed, missing = loading.remove(uids, settings.make(Destination), settings.make(Options))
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
