"""The long work, in a process of its own, so that the pages stay quick and it can be cancelled at any moment."""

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

from iccd_pico.app.choices import Choices
from iccd_pico.app.register import Recorder
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.model.summary import Summary
from iccd_pico.read.files.inputs import Upload
from iccd_pico.run.convert import convert_keeping, output_names
from iccd_pico.run.pipeline import NoRecords
from iccd_pico.store.load import Destination, Manner, load
from iccd_pico.system.workers import Worker, WorkerDied, ask_parent


class Order(NamedTuple):
    folder: Path  # a new one, for all that the task writes
    inputs: list[Upload]
    choices: Choices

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


def _tell(summary: Summary) -> None:
    ask_parent(summary.read)


def convert(order: Order) -> Summary:
    output, choices = order.folder / "output", order.choices
    try:
        with closing(Recorder(order.register)) as recorder:
            summary = convert_keeping(order.inputs, output, choices.options, choices.formats, _tell, recorder.keeping)
    except NoRecords as error:
        return error.summary
    with zipfile.ZipFile(order.archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for top in (output / name for name in output_names(choices.formats)):
            for path in sorted(top.iterdir()) if top.is_dir() else [top]:
                archive.write(path, path.relative_to(output))
    (output / order.report.name).replace(order.report)
    shutil.rmtree(output)
    return summary


def make_preview(order: Order) -> Summary:
    options = replace(order.choices.options, rights=None)  # the site needs no EDM
    return load(order.inputs, Destination(order.store), options, Manner(images=True), _tell)


Work = Callable[[Order], Summary]


def _start(work: Work) -> Work:
    def run(order: Order) -> Summary:
        try:
            order.folder.mkdir()
            os.chdir(order.folder)  # so that no upload's name can mean a file of the user's
            tempfile.tempdir = str(order.folder)
            return work(order)
        except OSError as error:
            raise system_error("TMPDIR", error) from None

    return run


class Task:
    def __init__(self, work: Work, order: Order) -> None:
        self.work, self.order = work, order
        self.read = 0
        self.result: Summary | Text | None = None
        self._worker = Worker(_start, work)
        self._thread = threading.Thread(target=self._follow, daemon=True)
        self._thread.start()

    def _follow(self) -> None:
        with closing(self._worker) as worker:
            try:
                worker.send(self.order)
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
        shutil.rmtree(self.order.folder, ignore_errors=True)
