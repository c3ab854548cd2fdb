"""The main process's share of convert, for each form of input: python -m benchmarks.shares [RECORDS]

The share is the part of the work that more cores cannot speed up. Linux only.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks.commands import used
from benchmarks.measuring import ICCD_PICO, figure, heading, measure
from benchmarks.records import LIST_OPTIONS, write_list, write_one_file, write_siblings


def main(folder: Path, count: int) -> None:
    output = folder / "out"
    convert = *ICCD_PICO, "convert", "-o", output, "--jobs", 2
    inputs = {
        "one file of one type": (write_one_file(folder / "one.xml", count, ["OA"]),),
        "OA, F and MI as siblings": (write_siblings(folder / "siblings.xml", count),),
        "a CSV list": (write_list(folder / "list.csv", count), *LIST_OPTIONS),
        "a JSON list": (write_list(folder / "list.json", count), *LIST_OPTIONS),
    }
    for name, arguments in inputs.items():
        times = used(*convert, *arguments)
        shutil.rmtree(output)
        figure(name, f"{times.main_cpu / times.cpu:.3f}, at {count / times.seconds:.0f} records/s")
    for rows in count // 2, 5 * count:
        seconds, peak = measure(*convert, write_list(folder / "list.csv", rows), *LIST_OPTIONS, watch_memory=True)
        shutil.rmtree(output)
        figure(f"a CSV list of {rows} rows", f"{seconds:.1f} s, {peak:.0f} MB")


if __name__ == "__main__":
    heading()
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 20_000)
