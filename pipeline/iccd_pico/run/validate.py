"""Validating takes records in, and gives one report."""

from collections import deque
from dataclasses import replace
from typing import IO

from iccd_pico.model.options import Inputs, Options, PathLike
from iccd_pico.model.summary import Summary
from iccd_pico.run.pipeline import Progress
from iccd_pico.run.reporting import WantedReport
from iccd_pico.run.setup import Setup
from iccd_pico.system.workers import fewer_garbage_collections
from iccd_pico.write.records.formats import WITH_OWN_RULES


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
    "json", "ttl" or "jsonld". With `strict`, a Warning also makes the input fail.
    """
    wanted = WantedReport(output, format, strict)
    setup = Setup(replace(options or Options(), keep_invalid=False, check_source=True))
    run = wanted.guarded_run(setup, inputs)
    with wanted.writing(run.summary, setup.options.lang) as report:
        deque(run.outcomes(WITH_OWN_RULES, [report.add], progress), maxlen=0)
    return run.summary
