"""Converting takes records in, and gives a folder of PICO, RDF and reports."""

from collections.abc import Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from iccd_pico.model.europeana import missing_options
from iccd_pico.model.messages import SetupError, require_choice
from iccd_pico.model.options import Inputs, Options, PathLike
from iccd_pico.model.summary import Summary
from iccd_pico.run.outcome import Hooks, Outcome
from iccd_pico.run.pipeline import Progress, Run
from iccd_pico.run.setup import Setup
from iccd_pico.system.workers import fewer_garbage_collections
from iccd_pico.write.folder import SUMMARY, Documents, output_folder, top_names, written_earlier
from iccd_pico.write.overwrite_guard import guard_output_folder
from iccd_pico.write.record_files import RecordFile, documents_of
from iccd_pico.write.records.formats import DEFAULT_FORMATS, OF_CONVERT
from iccd_pico.write.reports.csv import CsvReport
from iccd_pico.write.reports.html import HtmlReport
from iccd_pico.write.reports.json import JsonSummary
from iccd_pico.write.reports.report import Report
from iccd_pico.write.reports.shacl import TurtleReport

_REPORTS: dict[str, type[Report]] = {
    "report.html": HtmlReport,
    "report.csv": CsvReport,
    "report.ttl": TurtleReport,
    SUMMARY: JsonSummary,
}


def output_names(formats: Sequence[str]) -> list[str]:
    return [each.folder or each.output for name, each in OF_CONVERT.items() if name in formats] + list(_REPORTS)


def convert(
    inputs: Inputs,
    output: PathLike,
    options: Options | None = None,
    *,
    formats: Sequence[str] = DEFAULT_FORMATS,
    progress: Progress | None = None,
) -> Summary:
    """Convert records, and write them with their reports to the folder `output`, as `iccd-pico convert` does.

    `inputs` is one path or several, each a file, a folder or an archive. `formats` takes the names that `-f` takes.
    `progress` is called with the summary so far, after each batch. A bad record never raises an exception: the
    returned summary counts it, and the reports describe it.
    """
    formats = [formats] if isinstance(formats, str) else formats
    return convert_with_hooks(inputs, output, options or Options(), formats, progress, Hooks())


@fewer_garbage_collections()
def convert_with_hooks(
    inputs: Inputs,
    output: PathLike,
    options: Options,
    formats: Sequence[str],
    progress: Progress | None,
    hooks: Hooks,
) -> Summary:
    for name in formats or [""]:
        require_choice("--format", name, list(OF_CONVERT))
    setup = Setup(options)
    if not all(OF_CONVERT[name].is_possible(setup.context) for name in formats):
        raise _no_edm(setup.options)
    earlier = written_earlier(Path(output))
    run = Run(setup, inputs, exclude=[str(Path(output, name)) for name in top_names(earlier)])
    guard_output_folder(run.files, Path(output), earlier)
    del earlier  # it has a name for every record
    with output_folder(Path(output), output_names(formats)) as folder:
        lang = setup.options.lang
        reports = {name: kind(folder.open(name), lang) for name, kind in _REPORTS.items()}
        files = {
            name: RecordFile(folder.open(each.output), each, setup.context)
            for name, each in OF_CONVERT.items()
            if name in formats and not each.folder
        }
        hooks = hooks._replace(in_workers=hooks.in_workers._replace(write=partial(_write_in_worker, folder.documents)))
        with closing(run.outcomes(formats, (), progress, hooks)) as outcomes:
            for outcome in outcomes:
                folder.list_documents(outcome.documents)
                for name, pieces in outcome.pieces.items():
                    files[name].add(pieces)
                for name, report in reports.items():
                    if name in outcome.rows:
                        report.add_rows(outcome.rows[name])
                    else:
                        report.add(outcome.findings)
        for file in files.values():
            file.finish(run.summary.tally)
        for report in reports.values():
            report.finish(run.summary)
        folder.publish()
    return run.summary


def _write_in_worker(documents: Documents, outcome: Outcome, setup: Setup) -> None:
    """Write a batch's documents, and make the rows of its reports, which spares the main process."""
    for name in [name for name in outcome.pieces if OF_CONVERT[name].folder]:
        pieces = outcome.pieces.pop(name)
        outcome.documents += documents.write(documents_of(OF_CONVERT[name], setup.context, outcome.uids, pieces))
    if not outcome.claims:  # comparing those with other batches' may give more findings
        shown = [each for each in outcome.findings if not setup.is_ignored(each)]
        outcome.rows = {name: made for name, kind in _REPORTS.items() if (made := kind.rows(shown, setup.options.lang))}


def _no_edm(options: Options) -> SetupError:
    if missing := ", ".join(missing_options(options.data_provider, options.provider, options.rights)):
        return SetupError(f"-f edm needs {missing}", f"-f edm richiede {missing}")
    return SetupError(
        "EDM is only for publishing, so -f edm does not go with --include-restricted",
        "EDM serve solo a pubblicare, quindi -f edm non si usa con --include-restricted",
    )
