"""The CPU time of convert in several checkouts: python -m benchmarks.compare INPUT CHECKOUT CHECKOUT...

The processes share one core at one time, so the machine's drift weighs on all alike. Linux only.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.measuring import ICCD_PICO, figure

_ROUNDS = 3


def cpu_seconds(records: str, checkouts: list[str]) -> list[float]:
    with tempfile.TemporaryDirectory() as scratch:
        processes = [
            subprocess.Popen(
                [*ICCD_PICO, "convert", records, "-o", f"{scratch}/{number}", "--jobs", "1"],
                env=os.environ | {"PYTHONPATH": str(Path(checkout, "pipeline"))},
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            for number, checkout in enumerate(checkouts)
        ]
        ended = [os.wait4(process.pid, 0) for process in processes]
    if any(status for _, status, _ in ended):
        sys.exit("a conversion failed")
    return [usage.ru_utime + usage.ru_stime for _, _, usage in ended]


if __name__ == "__main__":
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    rounds = [cpu_seconds(sys.argv[1], sys.argv[2:]) for _ in range(_ROUNDS)]
    for at, checkout in enumerate(sys.argv[2:]):
        ratios = sorted(times[at] / times[0] for times in rounds)
        spread = f"{median(ratios):.3f} of the first ({ratios[0]:.3f} to {ratios[-1]:.3f})"
        figure(checkout, f"{median(times[at] for times in rounds):.1f} s, {spread}")
