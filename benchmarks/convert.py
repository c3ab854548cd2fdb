"""convert beside its baselines, in one run: python -m benchmarks.convert [RECORDS]"""

import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks import baselines
from benchmarks.measuring import ICCD_PICO, Measured, figure, heading, measure
from benchmarks.records import write_folder, write_one_file

_ROUNDS = 3  # taken in turns, so that a busy spell of the machine weighs on all sides alike


def convert(path: Path, jobs: int, watch_memory: bool = False) -> Measured:
    output = path.with_name("out")
    measured = measure(*ICCD_PICO, "convert", path, "-o", output, "--jobs", jobs, watch_memory=watch_memory)
    shutil.rmtree(output)
    return measured


def side_by_side(name: str, path: Path, count: int, usual: float) -> None:
    floors, singles, doubles = list[float](), list[float](), list[float]()
    for _ in range(_ROUNDS):
        for jobs, times in (1, singles), (2, doubles):
            floors += [baselines.floor(path), baselines.floor(path)]
            times.append(convert(path, jobs).seconds)
    for label, each in ("floor", floors), ("--jobs 1", singles), ("--jobs 2", doubles):
        spread = f"{count / max(each):.0f} to {count / min(each):.0f}"
        figure(f"{name}: {label}", f"{count / median(each):.0f} records/s ({spread})")
    figure(f"{name}: time with --jobs 1, over the floor", f"{median(singles) / median(floors):.1f}")
    figure(f"{name}: speed with --jobs 1, over the usual way", f"{count / median(singles) / usual:.0f}")
    figure(f"{name}: --jobs 2 over --jobs 1", f"{median(singles) / median(doubles):.2f}")


def at_scale(folder: Path, small_file: Path, count: int) -> None:
    before = convert(small_file, 2, watch_memory=True)
    large = convert(write_one_file(folder / "large.xml", 10 * count), 2, watch_memory=True)
    after = convert(small_file, 2, watch_memory=True)
    growth = (large.peak_megabytes - before.peak_megabytes) * 1e6 / (9 * count)
    figure("ten times the records, --jobs 2: time", f"{2 * large.seconds / (before.seconds + after.seconds):.1f} times")
    figure("  peak memory, all processes", f"{large.peak_megabytes:.0f} MB, {growth:.0f} bytes a further record")
    figure("  three million at that rate", f"{3e6 / (10 * count) * large.seconds / 60:.0f} minutes")


def main(folder: Path, count: int) -> None:
    heading()
    single = write_one_file(folder / "single.xml", 1)
    figure("one record, from start to exit", f"{median(convert(single, 2).seconds for _ in range(9)):.2f} s")
    usual = baselines.usual_way(folder, max(10, count // 100))
    figure("the usual way: rdflib and pyshacl", f"{usual:.1f} records/s")
    figure("Morph-KGC, which does less", f"{baselines.morph_kgc(folder, max(10, count // 40)):.1f} records/s")
    one_file = write_one_file(folder / "records.xml", count)
    figure("input", f"{count} records of {one_file.stat().st_size / count / 1000:.1f} KB")
    side_by_side("one file", one_file, count, usual)
    side_by_side("a file a record", write_folder(folder / "records", count), count, usual)
    at_scale(folder, one_file, count)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 20_000)
