"""load --images beside Pillow alone: python -m benchmarks.images [IMAGES]"""

import io
import random
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageFilter

from benchmarks.measuring import ICCD_PICO, figure, heading, measure

_SIZE = 4000, 3000
_RECORD = "OA;09;{0};dipinto;1;{0}\n"


def write_package(folder: Path, count: int) -> None:
    """Each photograph is the same grain over other colours, so that it is a new file of a camera's weight."""
    grain = Image.effect_noise(_SIZE, 60).filter(ImageFilter.BoxBlur(1)).convert("RGB")
    for number in range(1, count + 1):
        colours = Image.frombytes("RGB", (8, 6), random.Random(number).randbytes(144)).resize(_SIZE)
        Image.blend(colours, grain, 0.5).save(folder / f"{number}.jpg", quality=90)
    rows = "".join(map(_RECORD.format, range(1, count + 1)))
    (folder / "records.csv").write_text("TSK;NCTR;NCTN;OGTD;ADSP;FTAN\n" + rows, "ascii")


def pillow_alone(paths: list[Path]) -> float:
    start = time.perf_counter()
    for path in paths:
        with Image.open(path) as image:
            image.draft(None, (1600, 1200))
            for side in 1600, 400:
                image.thumbnail((side, side), Image.Resampling.LANCZOS)
                image.save(io.BytesIO(), "JPEG", quality=85)
    return time.perf_counter() - start


def main(folder: Path, count: int) -> None:
    package = folder / "package"
    package.mkdir()
    write_package(package, count)
    paths = list(package.glob("*.jpg"))
    figure("input", f"{count} JPEGs of {sum(path.stat().st_size for path in paths) / count / 1e6:.1f} MB")
    figure("Pillow alone, on one core", f"{count / pillow_alone(paths):.1f} images/s")
    for name, store, jobs in ("--jobs 1", "one", 1), ("--jobs 2", "two", 2), ("again, unchanged", "two", 2):
        seconds = measure(*ICCD_PICO, "load", package, "--images", "--store", folder / store, "--jobs", jobs).seconds
        figure(f"load --images, {name}", f"{count / seconds:.1f} images/s")


if __name__ == "__main__":
    heading()
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 200)
