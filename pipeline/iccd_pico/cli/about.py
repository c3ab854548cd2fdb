"""mapping and shapes."""

import sys

import click

from iccd_pico.cli.settings import Settings, takes
from iccd_pico.cli.tables import print_table
from iccd_pico.cli.terminal import terminal
from iccd_pico.model.options import require_choice
from iccd_pico.run.setup import Setup
from iccd_pico.write import mapping_table


@click.argument("type_", metavar="[TYPE]", required=False)
@takes("mapping")
def mapping(settings: Settings, type_: str | None) -> None:
    """Print the mapping table in force. | Mostra la tabella di mappatura in vigore."""
    registry, lang = Setup(settings.options()).registry, terminal.lang
    wanted = type_.upper().removesuffix("/CA") if type_ else ""
    if wanted:
        require_choice("TYPE", wanted, list(registry.by_type))
    for table in [registry.by_type[wanted]] if wanted else registry.mappings:
        print(mapping_table.heading(table, lang) + "\n")
        print_table(mapping_table.HEADER.say(lang).split("|"), (mapping_table.cells(row, lang) for row in table.rows))
        print()


@takes("mapping", "namespace", "shapes")
def shapes(settings: Settings) -> None:
    """Print the SHACL shapes in force, as one Turtle file. | Mostra le shape SHACL in vigore, in un file Turtle."""
    sys.stdout.buffer.write(Setup(settings.options()).shapes.turtle.encode())
    sys.stdout.flush()
