"""Lopsided input at two sizes, to show that time is linear and memory flat: python -m benchmarks.extremes"""

import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.convert import convert
from benchmarks.measuring import figure, heading


def _record(number: int, extra: str) -> str:
    codes = f"<CD><TSK>OA</TSK><NCT><NCTR>09</NCTR><NCTN>{number}</NCTN></NCT></CD>"
    return f"<OA>{codes}<OG><OGT><OGTD>calice</OGTD></OGT></OG><AD><ADS><ADSP>1</ADSP></ADS></AD>{extra}</OA>\n"


def _family(size: int) -> str:
    return "".join(_record(1, f"<RV><RVE><RVEL>{level}</RVEL></RVE></RV>") for level in range(size + 1))


def _photographs(size: int) -> str:
    return _record(1, f"<DO>{''.join(f'<FTA><FTAN>{n}</FTAN></FTA>' for n in range(size))}</DO>")


def _findings(size: int) -> str:
    return "".join(_record(n + 1, f"<MT><MIS><MISA>ca. {n}</MISA></MIS></MT>") for n in range(size))


_CASES: dict[str, tuple[Callable[[int], str], int]] = {
    "children of one mother": (_family, 2500),
    "photographs in one record": (_photographs, 5000),
    "records that all have findings": (_findings, 20_000),
}

if __name__ == "__main__":
    heading()
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "records.xml")
        for name, (make, small) in _CASES.items():
            for count in (small, 4 * small):
                path.write_text(f"<schede>{make(count)}</schede>", "utf-8")
                seconds, megabytes = convert(path, 2, watch_memory=True)
                figure(f"{count} {name}", f"{seconds:.1f} s, {megabytes:.0f} MB")
