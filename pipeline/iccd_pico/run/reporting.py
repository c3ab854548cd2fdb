"""`validate` and `load` write one report, in any of the same formats."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from iccd_pico.model.messages import require_choice
from iccd_pico.model.options import Inputs, PathLike
from iccd_pico.model.summary import Summary
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.run.pipeline import Run
from iccd_pico.run.setup import Setup
from iccd_pico.write.overwrite_guard import guard_report_file
from iccd_pico.write.report_file import report_file
from iccd_pico.write.reports.csv import CsvReport
from iccd_pico.write.reports.html import HtmlReport
from iccd_pico.write.reports.json import JsonReport
from iccd_pico.write.reports.report import Report
from iccd_pico.write.reports.shacl import JsonLdReport, TurtleReport
from iccd_pico.write.reports.text import TextReport

REPORTS = {
    "text": TextReport,
    "ttl": TurtleReport,
    "jsonld": JsonLdReport,
    "json": JsonReport,
    "csv": CsvReport,
    "html": HtmlReport,
}


def format_for(output: object) -> str:
    """Return the format that a report's name asks for."""
    suffix = Path(output).suffix[1:].lower() if isinstance(output, str | os.PathLike) else ""
    return suffix if suffix in REPORTS else "text"


@dataclass(frozen=True)
class WantedReport:
    output: PathLike | IO[bytes] | None = None
    format: str = "text"
    strict: bool = False  # then a Warning too makes the input fail

    def __post_init__(self) -> None:
        require_choice("--format", self.format, list(REPORTS))

    def guarded_run(self, setup: Setup, inputs: Inputs, exclude: Sequence[str] = ()) -> Run:
        """Set a run up, unless the report would take the place of one of its inputs."""
        target = Path(self.output) if isinstance(self.output, str | os.PathLike) else None
        run = Run(setup, inputs, exclude=[*exclude, str(target)] if target else exclude)
        if target:
            guard_report_file(InputFiles(inputs, exclude), run.reader, setup.options, target)
        run.summary.strict = self.strict
        return run

    @contextmanager
    def writing(self, summary: Summary, lang: str) -> Iterator[Report]:
        with report_file(self.output) as file:
            report = (Report if self.output is None else REPORTS[self.format])(file, lang)
            yield report
            report.finish(summary)


NO_REPORT = WantedReport()
