"""Printing tables in the terminal."""

import sys
from collections.abc import Iterable, Sequence
from itertools import chain, islice

_MEASURED_ROWS = 2000  # the rest are printed as they come


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print a table, folded to the width of a terminal. In a pipe, each row is one line."""
    shown = (["".join(c if c.isprintable() else " " for c in cell) for cell in row] for row in rows)
    lines = [list(header), *islice(shown, _MEASURED_ROWS)]
    if sys.stdout.isatty() and len(lines) < _MEASURED_ROWS:
        from rich import box
        from rich.console import Console
        from rich.table import Column, Table

        table = Table(*(Column(name, overflow="fold") for name in header), box=box.SIMPLE_HEAD)
        for line in lines[1:]:
            table.add_row(*line)
        Console(markup=False, emoji=False, highlight=False).print(table)
        return
    widths = [min(70, max(map(len, column))) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in chain(lines, shown):
        print("  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip())
