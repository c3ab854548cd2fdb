"""Validating takes records in, and gives one report."""

import os
from dataclasses import replace
from pathlib import Path
from typing import IO

from iccd_pico.model.messages import require_choice
from iccd_pico.model.options import Inputs, Options, PathLike
from iccd_pico.model.summary import Summary
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.run.pipeline import Progress, Run
from iccd_pico.run.setup import Setup
from iccd_pico.system.workers import fewer_garbage_collections
from iccd_pico.write.overwrite_guard import guard_report_file
from iccd_pico.write.records.formats import WITH_OWN_RULES
from iccd_pico.write.report_file import report_file
from iccd_pico.write.reports.csv import CsvReport
from iccd_pico.write.reports.html import HtmlReport
from iccd_pico.write.reports.report import Report
from iccd_pico.write.reports.shacl import JsonLdReport, TurtleReport
from iccd_pico.write.reports.text import TextReport

REPORTS = {
    "text": TextReport,
    "ttl": TurtleReport,
    "jsonld": JsonLdReport,
    "csv": CsvReport,
    "html": HtmlReport,
}


@fewer_garbage_collections()
def validate(
    inputs: Inputs,
    options: Options | None = None,
    *,
    output: PathLike | IO[bytes] | None = None,
    format: str = "text",
    strict: bool = False,
    progress: Progress | None = None,
) -> Summary:
    """Check ICCD records, PICO XML or RDF, as `iccd-pico validate` does. The verdict is the summary's `conforms`.

    If `output` is a path or a binary file, a report is written there in `format`, which is "text", "html", "csv",
    "ttl" or "jsonld". With `strict`, a Warning also makes the input fail.
    """
    require_choice("--format", format, list(REPORTS))
    setup = Setup(replace(options or Options(), keep_invalid=False, check_source=True))
    target = Path(output) if isinstance(output, str | os.PathLike) else None
    run = Run(setup, inputs, exclude=[str(target)] if target else [])
    if target:
        guard_report_file(InputFiles(inputs), run.reader, setup.options, target)
    run.summary.strict = strict
    with report_file(output) as file:
        report = (Report if output is None else REPORTS[format])(file, setup.options.lang)
        for _ in run.outcomes(WITH_OWN_RULES, [report.add], progress):
            pass
        report.finish(run.summary)
    return run.summary
