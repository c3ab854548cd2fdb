"""The commands `app`, `shortcut`, `serve`, `site` and `harvest`."""

import sys
from pathlib import Path

import click

import iccd_pico
from iccd_pico.cli.options import added
from iccd_pico.cli.settings import Settings, with_settings
from iccd_pico.cli.terminal import terminal
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.europeana import missing_options
from iccd_pico.model.messages import Text
from iccd_pico.model.option import Option, rows_of
from iccd_pico.model.options import OPTIONS, CommandOptions, Options, SiteOptions
from iccd_pico.store import saved_options
from iccd_pico.store.embedded.catalogue import require_withheld
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.system.log import log_to_terminal

_EDM = ("data_provider", "provider", "rights")


@added(Option("port", "N", "Port; by default, any free one.", "Porta; di norma una libera.", kind=int), default=0)
@added(Option("no_browser", "", "Only print the address.", "Mostra soltanto l'indirizzo.", kind=bool))
@added(Option("lang", "it|en", "Language; by default, the browser's.", "Lingua; di norma quella del browser."))
@added(Option("folder", "DIR", "Keep the work in this folder.", "Conserva il lavoro in questa cartella."))
@added(OPTIONS["verbose"])
def app(port: int, no_browser: bool | None, lang: str | None, folder: str | None, verbose: bool | None) -> None:
    """Check, review and publish records in the browser. | Controlla, rivede e pubblica le schede nel browser."""
    from iccd_pico.app.start import run_app

    def announce(url: str) -> None:
        terminal.say(
            f"Open {url}\nLeave this window open while you work. Ctrl-C stops it.",
            f"Aprire {url}\nLasciare aperta questa finestra durante il lavoro. Ctrl-C per fermare.",
        )

    terminal.lang = Options(lang=lang or terminal.lang).lang
    log_to_terminal(bool(verbose))
    run_app(port, lang, folder, not no_browser, announce)


@with_settings
def shortcut(_: Settings) -> None:
    """Make an icon that starts the app. | Crea un'icona che avvia l'app."""
    from iccd_pico.app.shortcut import make_shortcut

    path = printable_path(make_shortcut())
    terminal.say(f"This icon now starts the app: {path}", f"Ora l'app si avvia con questa icona: {path}")


def _publishable(settings: Settings) -> StoreFolder:
    store = StoreFolder(settings.required("store"))
    if codes := settings.get("withhold"):
        require_withheld(store, codes)
    return store


@with_settings
def serve(settings: Settings) -> None:
    """Publish a store: OAI-PMH, SPARQL and pages. | Pubblica un archivio: OAI-PMH, SPARQL e pagine."""
    from iccd_pico.pages.site import supplied_by
    from iccd_pico.serve.server import run_server

    supplied = supplied_by(_publishable(settings), settings)
    settings.update(supplied)

    def announce(url: str) -> None:
        if "admin_email" not in settings:
            terminal.error(
                Text(
                    "harvesters need a real contact: set admin-email before you publish",
                    "agli harvester serve un contatto vero: impostare admin-email prima di pubblicare",
                )
            )
        if "provider" in settings and (missing := missing_options(*map(settings.get, _EDM))):
            listed = ", ".join(missing)
            terminal.error(Text(f"EDM is not offered: it needs {listed}", f"EDM non è offerto: manca {listed}"))
        terminal.say(
            f"Serving {url}/ (OAI-PMH at /oai, SPARQL at /sparql). Ctrl-C stops it.",
            f"In ascolto su {url}/ (OAI-PMH in /oai, SPARQL in /sparql). Ctrl-C per fermare.",
        )
        if supplied:
            terminal.say(*saved_options.about(supplied))
        if incomplete := options.dataset.incomplete:
            terminal.say(*incomplete)

    options, place = settings.make(SiteOptions), settings.make(CommandOptions)
    run_server(
        settings.required("store"),
        place.host,
        place.port,
        options,
        announce,
    )


@with_settings
def site(settings: Settings) -> None:
    """Write the public site as plain files. | Scrive il sito pubblico come semplici file."""
    output, store = settings.required("output"), _publishable(settings).path
    with terminal.progress() as show:
        given = settings.among("jobs", *(name for name in rows_of(SiteOptions) if OPTIONS[name].is_of("site")))
        summary = iccd_pico.write_site(store, output, progress=show, **given)
    page = printable_path(Path(output, "index.html"))
    terminal.say(
        f"The site has {summary.records} records. Files written: {summary.changed}; removed: {summary.removed}",
        f"Il sito ha {summary.records} schede. File scritti: {summary.changed}; rimossi: {summary.removed}",
    )
    for notice in summary.notices:
        terminal.say(*notice)
    terminal.say(
        f"Open {page} to see it, and copy all of that folder to your web space.",
        f"Aprire {page} per vederlo, e copiare tutta quella cartella nel proprio spazio web.",
    )


@click.argument("url")
@added(OPTIONS["output"], required=True, metavar="DIR")
@added(Option("prefix", "NAME", "The metadataPrefix; pico by default.", "Il metadataPrefix; di norma pico."))
@added(Option("set", "SPEC", "Only this set.", "Solo questo set."))
@added(Option("from", "DATE", "Changed on or after this date.", "Modificate da questa data in poi."), "start")
@added(Option("until", "DATE", "Changed on or before this date.", "Modificate entro questa data."), "end")
@added(Option(
    "identifier_suffix", "TEXT", "Fetch each record by GetRecord, adding this (/xml for ICCD's service).",
    "Scarica ogni scheda con GetRecord, aggiungendo questo (/xml per il servizio ICCD).",
))  # fmt: skip
@added(
    Option(
        "full", "", "Ask for everything, not only for what changed.", "Chiede tutto, non solo le modifiche.", kind=bool
    )
)
@with_settings
def harvest(_: Settings, output: str, full: bool | None, **selection: str) -> None:
    """Fetch records from an OAI-PMH provider. | Scarica le schede da un provider OAI-PMH."""
    from iccd_pico.harvesting.harvester import run_harvest
    from iccd_pico.harvesting.provider import Selection

    with terminal.progress() as show:
        result = run_harvest(Selection(**selection), output, bool(full), show)
    folder = printable_path(output)
    terminal.say(
        f"Harvested into {folder}: {result.records} records, {result.deleted} deleted",
        f"Scaricate in {folder}: {result.records} schede, {result.deleted} cancellate",
    )
    if result.since:
        terminal.say(
            f"Only what changed since {result.since} was asked for; --full asks for everything",
            f"Sono state chieste solo le modifiche dal {result.since}; --full chiede tutto",
        )
    if result.unlisted:
        names = "".join(f"\n  {name}" for name in result.unlisted)
        terminal.say(
            f"The provider no longer lists these, which were left in the folder:{names}",
            f"Il provider non elenca più queste schede, rimaste nella cartella:{names}",
        )
    for problem in (*result.notices, *result.problems):
        terminal.error(problem)
    sys.exit(1 if result.problems else 0)
