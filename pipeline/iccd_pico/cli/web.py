"""serve and harvest."""

from typing import Annotated

import typer

from iccd_pico.cli.settings import Settings, takes
from iccd_pico.cli.terminal import help_in, terminal
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import Text

_SITE = ("repository_name", "admin_email", "public_url", "query_timeout", "page_size", "include_restricted")


@takes("store", "host", "port", *_SITE)
def serve(settings: Settings) -> None:
    """Publish a store: OAI-PMH, SPARQL and pages. | Pubblica un archivio: OAI-PMH, SPARQL e pagine."""
    from iccd_pico.serve.server import run_server
    from iccd_pico.serve.site import SiteOptions

    def announce(url: str) -> None:
        if "admin_email" not in settings:
            terminal.error(
                Text(
                    "harvesters need a real contact: set admin-email before you publish",
                    "agli harvester serve un contatto vero: impostare admin-email prima di pubblicare",
                )
            )
        terminal.say(
            f"Serving {url}/ (OAI-PMH at /oai, SPARQL at /sparql). Ctrl-C stops it.",
            f"In ascolto su {url}/ (OAI-PMH in /oai, SPARQL in /sparql). Ctrl-C per fermare.",
        )

    options = SiteOptions(lang=terminal.lang, **settings.among(*_SITE))
    run_server(
        settings.required("store"),
        settings.get("host", "127.0.0.1"),
        settings.get("port", 8000),
        options,
        announce,
    )


def _option(flags: str, metavar: str, en: str, it: str) -> object:
    return typer.Option(*flags.split(), metavar=metavar, help=help_in(en, it))


@takes()
def harvest(
    _: Settings,
    url: Annotated[str, typer.Argument(metavar="URL")],
    output: Annotated[str, _option("--output -o", "DIR", "Where to write.", "Dove scrivere.")],
    prefix: Annotated[str, _option("--prefix", "NAME", "The metadataPrefix.", "Il metadataPrefix.")] = "pico",
    set_: Annotated[str | None, _option("--set", "SPEC", "Only this set.", "Solo questo set.")] = None,
    from_: Annotated[str | None, _option("--from", "DATE", "Changed since.", "Modificate dal.")] = None,
    until: Annotated[str | None, _option("--until", "DATE", "Changed by.", "Modificate entro il.")] = None,
    identifier_suffix: Annotated[
        str | None,
        _option(
            "--identifier-suffix", "TEXT", "Fetch each record by GetRecord, adding this (/xml for ICCD's service).",
            "Scarica ogni scheda con GetRecord, aggiungendo questo (/xml per il servizio ICCD).",
        ),
    ] = None,
) -> None:  # fmt: skip
    """Fetch records from an OAI-PMH provider. | Scarica le schede da un provider OAI-PMH."""
    from iccd_pico.harvest.harvester import Selection, run_harvest

    with terminal.progress() as show:
        result = run_harvest(Selection(url, prefix, set_, from_, until, identifier_suffix), output, show)
    folder = printable_path(output)
    terminal.say(
        f"Harvested into {folder}: {result.records} records, {result.deleted} deleted",
        f"Scaricate in {folder}: {result.records} schede, {result.deleted} cancellate",
    )
    for problem in result.problems:
        terminal.error(problem)
    raise typer.Exit(1 if result.problems else 0)
