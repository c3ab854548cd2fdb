"""Each command beside the one that it is held against, in CPU time: python -m benchmarks.commands [RECORDS]

Linux only.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

from benchmarks.measuring import BULK_LOAD, ICCD_PICO, figure, heading
from benchmarks.records import write_one_file

_ROUNDS = 3


class Used(NamedTuple):
    seconds: float
    cpu: float
    main_cpu: float


def used(*command: object) -> Used:
    start = time.perf_counter()
    process = psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)  # its times can still be read
    seconds, times = time.perf_counter() - start, process.cpu_times()
    if process.wait():
        sys.exit(f"failed: {' '.join(map(str, command))}")
    main_cpu = times.user + times.system
    return Used(seconds, main_cpu + times.children_user + times.children_system, main_cpu)


def with_one_in_a_hundred_changed(records: Path) -> Path:
    """Each changed record gains a line, so that all those after it move."""
    changed = records.with_name("changed.xml")
    with records.open(encoding="utf-8") as lines, changed.open("w", encoding="utf-8") as file:
        number = 0
        for line in lines:
            is_chosen = "<OGTD " in line and (number := number + 1) % 100 == 0
            file.write(line.replace("</OGTD>", " minore</OGTD>\n") if is_chosen else line)
    return changed


def one_round(records: Path, changed: Path, folder: Path) -> dict[str, float]:
    store = folder / "store"
    one = used(*ICCD_PICO, "convert", records, "-o", folder / "1", "--jobs", 1)
    two = used(*ICCD_PICO, "convert", records, "-o", folder / "2", "--jobs", 2)
    validating = used(*ICCD_PICO, "validate", records, "-o", folder / "report.html", "--jobs", 2)
    bare = used(*BULK_LOAD, folder / "bare", folder / "2/records.ttl")
    first = used(*ICCD_PICO, "load", records, "--store", store, "--jobs", 2)
    again = used(*ICCD_PICO, "load", changed, "--store", store, "--jobs", 2)
    site = used(*ICCD_PICO, "site", "--store", store, "-o", folder / "site", "--jobs", 2)
    shutil.rmtree(folder)
    return {
        "two workers over one, in speed": one.seconds / two.seconds,
        "two workers over one, in CPU time": two.cpu / one.cpu,
        "validate over convert": validating.cpu / two.cpu,
        "first load over convert plus the bare bulk load": first.cpu / (two.cpu + bare.cpu),
        "load again, with 1% changed, over the first": again.cpu / first.cpu,
        "site over the first load": site.cpu / first.cpu,
        "  the same in elapsed time": site.seconds / first.seconds,
    }


if __name__ == "__main__":
    heading()
    with tempfile.TemporaryDirectory() as scratch:
        given = write_one_file(Path(scratch, "records.xml"), int(sys.argv[1]) if sys.argv[1:] else 20_000)
        edited = with_one_in_a_hundred_changed(given)
        rounds = [one_round(given, edited, Path(scratch, "round")) for _ in range(_ROUNDS)]
    for name in rounds[0]:
        ratios = sorted(each[name] for each in rounds)
        figure(name, f"{median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})")
