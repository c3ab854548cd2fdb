"""What the reports say of a list's cells."""

from typing import NamedTuple

from iccd_pico.model.messages import Text
from iccd_pico.model.summary import RARE, Tally
from iccd_pico.tables.column_tables import KINDS

HEADING = Text("Cells that were understood", "Celle comprese")


class Understood(NamedTuple):
    kind: str
    name: Text
    read: int
    filled: int
    commonest_unread: list[tuple[str, int]]

    @property
    def percent(self) -> int:
        return 100 * self.read // self.filled


def understood(tally: Tally) -> list[Understood]:
    counted = sorted(tally.cells.items(), key=lambda pair: (-pair[1], pair[0]))
    by_kind = {kind: {text: count for (of, text), count in counted if of == kind} for kind in KINDS}
    return [
        Understood(
            kind,
            KINDS[kind],
            cells.get("", 0),
            sum(cells.values()),
            [each for each in cells.items() if each[0] not in ("", RARE)][:10],
        )
        for kind, cells in by_kind.items()
        if cells
    ]
