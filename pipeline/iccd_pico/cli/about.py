"""The commands `mapping`, `fields` and `shapes` print the rules in force."""

import sys

import click

from iccd_pico.cli.options import added
from iccd_pico.cli.settings import Settings, with_settings
from iccd_pico.cli.tables import print_table
from iccd_pico.cli.terminal import terminal
from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import Text, require_choice
from iccd_pico.model.option import Option
from iccd_pico.model.options import Options
from iccd_pico.run.setup import Setup
from iccd_pico.write import field_table, mapping_table


@click.argument("type_", metavar="[TYPE]", required=False)
@added(
    Option(
        "list", "", "List the types, and whose mapping each has.", "Elenca i tipi e l'origine della mappatura.", bool
    ),
    "list_",
)
@with_settings
def mapping(settings: Settings, type_: str | None, list_: bool) -> None:
    """Print the mapping table in force. | Mostra la tabella di mappatura in vigore."""
    registry, lang = Setup(settings.make(Options)).registry, terminal.lang
    if list_:
        print_table(mapping_table.LISTING.say(lang).split("|"), mapping_table.listing(registry, lang))
        return
    tables = [*registry.mappings, *registry.plain_tables]
    if type_:
        wanted = registry.spelled(type_.upper().removesuffix("/CA"))
        require_choice("TYPE", wanted, sorted(registry.types))
        tables = list(
            dict.fromkeys(filter(None, (registry.table(wanted, v) for v in registry.versions(wanted) or [""])))
        )
    for table in tables:
        print(mapping_table.heading(table, lang) + "\n")
        print_table(mapping_table.HEADER.say(lang).split("|"), (mapping_table.cells(row, lang) for row in table.rows))
        print()


@click.argument("word", nargs=-1, required=True)
@with_settings
def fields(settings: Settings, word: tuple[str, ...]) -> None:
    """Find ICCD's fields by a word of their meaning. | Trova i campi ICCD da una parola del loro significato."""
    setup, words = Setup(settings.make(Options)), " ".join(word)
    rows = list(field_table.fields_found(words, setup.registry, setup.policy, terminal.lang)) if slug(words) else []
    if not rows:
        terminal.error(Text(f"no field has '{words}' in its name", f"nessun campo ha '{words}' nel nome"))
        sys.exit(1)
    print_table(field_table.HEADER.say(terminal.lang).split("|"), rows)


@with_settings
def shapes(settings: Settings) -> None:
    """Print the SHACL shapes in force, as one Turtle file. | Mostra le shape SHACL in vigore, in un file Turtle."""
    sys.stdout.buffer.write(Setup(settings.make(Options)).shapes().turtle.encode())
    sys.stdout.flush()
