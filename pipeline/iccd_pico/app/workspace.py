"""The workspace has all that the user has brought, chosen and got so far, so a reload of the page loses nothing."""

import shutil
from dataclasses import replace
from functools import cached_property
from itertools import count
from pathlib import Path

from iccd_pico.app import tasks
from iccd_pico.app.advice import questions_for
from iccd_pico.app.choices import Choices
from iccd_pico.app.tasks import Task, TaskInput
from iccd_pico.app.uploads import Uploads
from iccd_pico.model.messages import Text
from iccd_pico.model.summary import Summary
from iccd_pico.run.setup import Setup
from iccd_pico.serve.app import make_app
from iccd_pico.serve.site import Site, SiteOptions
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.store.embedded.layout import StoreFolder

_CANCELLED = Text("Cancelled.", "Annullato.")


class Result:
    def __init__(self, task_input: TaskInput, summary: Summary) -> None:
        self.task_input, self.summary = task_input, summary

    @cached_property
    def setup(self) -> Setup:
        return Setup(self.task_input.choices.options)


class Preview(Result):
    def __init__(self, task_input: TaskInput, summary: Summary, address: str) -> None:
        super().__init__(task_input, summary)
        lang = task_input.choices.lang
        options = SiteOptions(lang=lang, repository_name=Text("Preview", "Anteprima").say(lang), public_url=address)
        site = Site(StoreFolder(task_input.store), options)
        self.pool = QueryPool(site)
        self.app = make_app(site, self.pool)


class Workspace:
    def __init__(self, folder: Path, address: str, lang: str | None) -> None:
        self._folder, self._address = folder, address
        self._numbers = count(1)
        self.lang = lang  # None follows the browser
        self.uploads = Uploads(folder / "uploads")
        self.choices = Choices(lang or "en")
        self.questions: set[str] = set()
        self.task: Task | None = None
        self.result: Result | None = None
        self.preview: Preview | None = None
        self.message: Text | None = None

    def convert(self, choices: Choices) -> None:
        self.choices = choices
        self._start(tasks.convert, choices)

    def make_preview(self, lang: str) -> None:
        if self.result and self.result.summary.written and not self.preview:
            self._start(tasks.make_preview, replace(self.result.task_input.choices, lang=lang))

    def _start(self, work: tasks.Work, choices: Choices) -> None:
        self.cancel()
        self.message = None
        self.task = Task(work, TaskInput(self._folder / str(next(self._numbers)), self.uploads.in_order(), choices))

    def cancel(self) -> None:
        if task := self.task:
            self.task, self.message = None, _CANCELLED
            task.cancel()
            self.choices = self.result.task_input.choices if self.result else self.choices

    def catch_up(self) -> None:
        """Take the result of a task that has ended."""
        task = self.task
        if task is None or task.result is None:
            return
        self.task = None
        if isinstance(task.result, Text):
            self.message = task.result
            shutil.rmtree(task.task_input.folder, ignore_errors=True)
        elif task.work is tasks.make_preview:
            self.preview = Preview(task.task_input, task.result, self._address + "site")
        else:
            self.drop_results()
            self.result = Result(task.task_input, task.result)
            self.questions |= questions_for(task.result)

    def drop_results(self) -> None:
        self.cancel()
        if self.preview:
            self.preview.pool.close()
        for each in filter(None, (self.result, self.preview)):
            shutil.rmtree(each.task_input.folder, ignore_errors=True)
        self.result = self.preview = self.message = None

    def clear(self) -> None:
        self.drop_results()
        self.uploads.clear()
        self.choices, self.questions = Choices(self.choices.lang), set()
