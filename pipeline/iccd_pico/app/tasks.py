"""Long work runs in a process of its own, so that the pages stay quick and it can be cancelled at any moment."""

import os
import shutil
import tempfile
import threading
import zipfile
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from iccd_pico.app.choices import answers_for, run_options
from iccd_pico.app.destinations import SITE
from iccd_pico.app.holdings import Holdings
from iccd_pico.app.lists import lists_in
from iccd_pico.app.publishing import Publication, Publisher
from iccd_pico.app.work_folder import WorkFolder
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.model.options import Destination, LoadOptions, Options
from iccd_pico.model.summary import Summary
from iccd_pico.read.files.inputs import InputFiles, Upload
from iccd_pico.read.sheets.guess import Guess
from iccd_pico.run.convert import convert_with_hooks, output_names
from iccd_pico.run.pipeline import NoRecords
from iccd_pico.store.load import load
from iccd_pico.store.review_index import ReviewRecorder
from iccd_pico.system.workers import Worker, WorkerDied, ask_parent
from iccd_pico.tables.registry import Registry


class TaskInput(NamedTuple):
    folder: Path  # a new one, for all that the task writes
    holdings: Holdings
    lang: str
    work_folder: WorkFolder
    destination: str = ""

    @property
    def inputs(self) -> list[Upload]:
        return self.holdings.inputs(self.work_folder.files)

    @property
    def options(self) -> Options:
        return replace(run_options(self.holdings.given, self.lang), check_source=True)

    @property
    def register(self) -> Path:
        return self.folder / "register.sqlite"

    @property
    def archive(self) -> Path:
        return self.folder / "output.zip"

    @property
    def report(self) -> Path:
        return self.folder / "report.html"

    @property
    def store(self) -> Path:
        return self.folder / "store"


class Checked(NamedTuple):
    holdings: Holdings  # in which a list may have taken the answers for an earlier one
    lists: dict[str, Guess]
    summary: Summary


def _tell(summary: Summary) -> None:
    ask_parent(summary.read)


def check(task_input: TaskInput) -> Checked:
    lists = lists_in(task_input.holdings, task_input.work_folder.files, Registry())
    return Checked(task_input.holdings, lists, _convert(task_input))


def _convert(task_input: TaskInput) -> Summary:
    output, inputs, formats = task_input.folder / "output", task_input.inputs, task_input.holdings.chosen_formats
    try:
        with closing(ReviewRecorder(task_input.register, InputFiles(inputs))) as recorder:
            summary = convert_with_hooks(inputs, output, task_input.options, formats, _tell, recorder.hooks)
    except NoRecords as error:
        return error.summary
    with zipfile.ZipFile(task_input.archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for top in (output / name for name in output_names(formats)):
            for path in sorted(top.iterdir()) if top.is_dir() else [top]:
                archive.write(path, path.relative_to(output))
    (output / task_input.report.name).replace(task_input.report)
    shutil.rmtree(output)
    return summary


def make_preview(task_input: TaskInput) -> Summary:
    options = replace(run_options(answers_for(task_input.holdings, SITE), task_input.lang), provider=None)  # no EDM
    return load(task_input.inputs, Destination(task_input.store), options, LoadOptions(images=True), _tell)


def publish(task_input: TaskInput) -> Publication:
    folder, holdings, lang, work_folder, destination = task_input
    return Publisher(destination, work_folder, holdings, lang, folder).publish(ask_parent)


Work = Callable[[TaskInput], Checked | Summary | Publication]


def _start(work: Work) -> Work:
    def run(task_input: TaskInput) -> Checked | Summary | Publication:
        try:
            task_input.folder.mkdir()
            os.chdir(task_input.folder)  # so that no upload's name can mean a file of the user's
            tempfile.tempdir = str(task_input.folder)
            return work(task_input)
        except OSError as error:
            raise system_error("TMPDIR", error) from None

    return run


class Task:
    def __init__(self, work: Work, task_input: TaskInput) -> None:
        self.work, self.task_input = work, task_input
        self.read = 0
        self.result: Checked | Summary | Publication | Text | None = None
        self._worker = Worker(_start, work)
        self._thread = threading.Thread(target=self._follow, daemon=True)
        self._thread.start()

    def _follow(self) -> None:
        with closing(self._worker) as worker:
            try:
                worker.send(self.task_input)
                while isinstance(answer := worker.receive(), int):
                    self.read = answer
                    worker.send(None)
            except WorkerDied:
                answer = Text(
                    "The work stopped, perhaps for lack of memory", "Il lavoro si è fermato, forse per la memoria"
                )
            except SetupError as error:
                answer = error.text
        self.result = answer

    def cancel(self) -> None:
        self._worker.kill()
        self._thread.join()
        shutil.rmtree(self.task_input.folder, ignore_errors=True)
