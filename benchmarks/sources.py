"""One source loaded into a large store and into a small one: python -m benchmarks.sources [FOLDER]

With a folder, the large store stays there for `benchmarks.store`.
"""

import sys
import tempfile
from itertools import islice
from pathlib import Path
from statistics import median

from benchmarks.commands import used
from benchmarks.measuring import ICCD_PICO, figure, heading
from benchmarks.records import records

_SOURCES = 30
_DELIVERY = 1000
_SIZES = 10_000, 100_000
_ROUNDS = 3


def load(store: Path, source: str, delivery: list[str]) -> float:
    """Return the seconds that a whole delivery takes."""
    file = store.with_suffix(".xml")
    file.write_text(f"<ListRecords>{''.join(delivery)}</ListRecords>", "utf-8")
    return used(*ICCD_PICO, "load", file, "--store", store, "--source", source, "--prune", "--quiet").seconds


def main(folder: Path) -> None:
    stores = [folder / f"store-{size}" for size in _SIZES]
    for store, size in zip(stores, _SIZES, strict=True):
        made = records(size)
        delivery = list(islice(made, _DELIVERY))
        for number in range(1, _SOURCES):
            load(store, f"museo-{number}", list(islice(made, (size - _DELIVERY) // (_SOURCES - 1) + 1)))
        load(store, "museo-0", delivery)
    times: dict[Path, list[float]] = {store: [] for store in stores}
    for number in range(_ROUNDS):
        changed = [record.replace("</OGTD>", f" {number}</OGTD>") for record in delivery]
        for store in stores:
            times[store].append(load(store, "museo-0", changed))
    small, large = (median(times[store]) for store in stores)
    figure(f"{_DELIVERY} changed records, into {_SIZES[0]}; into {_SIZES[1]}", f"{small:.1f} s; {large:.1f} s")
    figure("  the second over the first", f"{large / small:.2f}")
    figure("status", f"{median(used(*ICCD_PICO, 'status', '--store', stores[1]).seconds for _ in range(5)):.2f} s")


if __name__ == "__main__":
    heading()
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch))
