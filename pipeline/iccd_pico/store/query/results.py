"""A query's answer becomes text for people and for spreadsheets."""

import csv
from collections.abc import Callable, Mapping
from types import SimpleNamespace
from typing import Any

import pyoxigraph

from iccd_pico.write.reports.csv import inert


def cell(term: Any) -> str:
    if isinstance(term, pyoxigraph.Literal | pyoxigraph.NamedNode):
        return term.value
    return "" if term is None else str(term)


def write_csv(
    solutions: pyoxigraph.QuerySolutions,
    write: Callable[[bytes], object],
    separator: str = ",",
    names: Mapping[str, str] | None = None,
) -> None:
    """Write the W3C format, except that text which a spreadsheet would run gets an apostrophe."""
    writer = csv.writer(SimpleNamespace(write=lambda line: write(line.encode())), delimiter=separator)
    writer.writerow((names or {}).get(each.value, each.value) for each in solutions.variables)
    writer.writerows([_harmless(cell(term)) for term in row] for row in solutions)


def _harmless(text: str) -> str:
    is_number = text.removeprefix("-").replace(".", "", 1).isdecimal()
    return text if is_number else inert(text)
