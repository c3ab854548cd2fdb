"""The agents and concepts that have no link yet are listed as a table for --links."""

from pyoxigraph import QuerySolutions

from iccd_pico.derive.user_links import AGENT, HEADER
from iccd_pico.model.options import Destination
from iccd_pico.store.query.ask import answer
from iccd_pico.store.query.results import cell
from iccd_pico.tables.relations import TO_AGENTS, TO_CONCEPTS
from iccd_pico.write.reports.csv import inert, spreadsheet_rows

_QUERY = """SELECT (MIN(?label) AS ?name) (MIN(?when) AS ?dates) ?records {{
  {{ SELECT ?node (COUNT(DISTINCT ?record) AS ?records) {{ ?record {links} ?node }} GROUP BY ?node }}
  FILTER NOT EXISTS {{ ?node skos:exactMatch ?elsewhere }}
  ?node rdfs:label|skos:prefLabel ?label .
  OPTIONAL {{ ?node ip:dates ?when }}
}} GROUP BY ?node ?records"""


def unlinked_table(destination: Destination, lang: str) -> tuple[str, int]:
    """Return the table as CSV for Excel, with the most used first, and the number of its rows."""
    rows: list[tuple[str, str, str, str, int]] = []
    to_agents = "|".join(each.predicate for each in TO_AGENTS if each.predicate)
    for kind, links in (AGENT, to_agents), *((each.name, each.predicate) for each in TO_CONCEPTS):
        with answer(_QUERY.format(links=links), destination) as answered:
            assert isinstance(answered.result, QuerySolutions)
            for name, dates, records in (map(cell, row) for row in answered.result):
                if records:
                    rows.append((inert(name), inert(dates), "", str(kind), int(records)))
    rows.sort(key=lambda row: (-row[-1], row))
    return f"\ufeff{HEADER.say(lang)}\r\n{spreadsheet_rows(rows)}", len(rows)
