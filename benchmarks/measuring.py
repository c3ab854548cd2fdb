"""Whole processes timed, their memory watched, and the figures printed."""

import os
import platform
import subprocess
import sys
import time
from contextlib import suppress
from typing import NamedTuple

import psutil

ICCD_PICO = [sys.executable, "-m", "iccd_pico"]
BULK_LOAD = [
    sys.executable,
    "-c",
    "import sys, pyoxigraph as o; s = o.Store(sys.argv[1]); s.bulk_load(path=sys.argv[2]); s.flush()",
]


class Measured(NamedTuple):
    seconds: float
    peak_megabytes: float  # resident, summed over the process and its children


def measure(*command: object, watch_memory: bool = False) -> Measured:
    start = time.perf_counter()
    peak = 0
    with psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while watch_memory and process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(True)]))
            time.sleep(0.2)
        if process.wait():
            sys.exit(f"failed: {' '.join(map(str, command))}")
    return Measured(time.perf_counter() - start, peak / 1e6)


def heading() -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")


def figure(name: str, value: str) -> None:
    print(f"{name:<64}{value}", flush=True)
