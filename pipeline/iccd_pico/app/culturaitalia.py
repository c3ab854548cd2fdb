"""CulturaItalia's staff agree a mapping with each provider, and must learn which records are withdrawn."""

from collections.abc import Iterable
from pathlib import Path

from iccd_pico.pages.page import environment
from iccd_pico.pages.site import Site
from iccd_pico.write import mapping_table
from iccd_pico.write.reports.csv import spreadsheet_rows

_LANG = "it"


def mapping_document(schemas: Iterable[tuple[str, str]], site: Site) -> str:
    """Write the mapping of each of these types and versions as one page."""
    tables = dict.fromkeys(filter(None, (site.registry.table(*each) for each in sorted(schemas))))
    template = environment(Path(__file__).parent / "templates").get_template("mapping.html")
    return template.render(
        museum=site.options.repository_name,
        header=mapping_table.HEADER.say(_LANG).split("|"),
        tables={
            mapping_table.heading(table, _LANG): [mapping_table.cells(row, _LANG) for row in table.rows]
            for table in tables
        },
    )


def withdrawn_list(uids: Iterable[str]) -> str:
    return "\ufeff" + spreadsheet_rows([["UID"], *([uid] for uid in sorted(uids))])
