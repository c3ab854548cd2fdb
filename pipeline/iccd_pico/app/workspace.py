"""The workspace has all that the user has brought, chosen and got so far, so a reload of the page loses nothing."""

import shutil
from contextlib import ExitStack
from dataclasses import replace
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import NamedTuple

from iccd_pico.app import tasks
from iccd_pico.app.advice import questions_for
from iccd_pico.app.choices import Choices
from iccd_pico.app.publishing import VERSIONS, Publication
from iccd_pico.app.tasks import Task, TaskInput
from iccd_pico.app.uploads import Uploads
from iccd_pico.app.work_folder import WorkFolder, remember
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.model.options import SiteOptions
from iccd_pico.model.summary import Summary
from iccd_pico.pages.site import Site
from iccd_pico.run.setup import Setup
from iccd_pico.serve.app import make_app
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


class Published(NamedTuple):
    folder: Path
    publication: Publication


class Workspace:
    def __init__(self, folder: Path, address: str, lang: str | None) -> None:
        self._folder, self._address = folder, address
        self._numbers = count(1)
        self._lock = ExitStack()  # of a folder that is kept
        self.lang = lang  # None follows the browser
        self.task: Task | None = None
        self.result: Result | None = None
        self.preview: Preview | None = None
        self.published: Published | None = None
        self.message: Text | None = None
        self._begin()

    def _begin(self) -> None:
        self.work = WorkFolder(self._folder / "work")
        self.is_kept = False
        self.uploads = Uploads(self.work.files)
        self.choices = Choices(self.lang or "en")
        self.questions: set[str] = set()

    def keep_in(self, path: Path) -> None:
        """Keep the work in this folder from now on, or take up the work that it holds."""
        chosen = WorkFolder(path)
        if self.is_kept or (chosen.holds_work and self.uploads):
            raise SetupError(
                "Another catalogue is open: press 'Start again' first",
                "È aperto un altro catalogo: premere prima «Ricomincia»",
            )
        self.drop_results()
        try:
            with ExitStack() as lock:
                lock.enter_context(chosen.prepare_to_keep())
                if chosen.holds_work:
                    self._take_up(chosen)
                else:
                    self.work.move_to(chosen)
                self._lock = lock.pop_all()
        except (OSError, ValueError) as error:
            raise system_error(path, error) from None
        self.work, self.uploads.folder, self.is_kept = chosen, chosen.files, True
        self.save()
        remember(path)

    def _take_up(self, kept: WorkFolder) -> None:
        items, answers = kept.read()
        self.uploads = Uploads(kept.files, items)
        self.uploads.remove_strays()
        self.choices = Choices(self.choices.lang, tuple(answers["formats"]), answers["given"])
        self.questions = set(answers["questions"])

    def save(self) -> None:
        answers = {"formats": self.choices.formats, "given": self.choices.given, "questions": sorted(self.questions)}
        if self.is_kept:
            self.work.save(list(self.uploads.items.values()), answers)

    def convert(self, choices: Choices) -> None:
        given = {
            name: value for name, value in (choices.given | {"corrections": self.uploads.corrections}).items() if value
        }
        self.choices = replace(choices, given=given)
        self._start(tasks.convert, self.choices)

    def make_preview(self, lang: str) -> None:
        if self.result and self.result.summary.written and not self.preview:
            self._start(tasks.make_preview, replace(self.result.task_input.choices, lang=lang))

    def publish(self, destination: str) -> None:
        self._drop_published()
        self._start(tasks.publish, self.choices, destination)

    def note_taken(self) -> None:
        """Note that the user has taken the publication, so that the next can say what has changed since."""
        assert self.published
        target = self.work.published(self.published.publication.destination)
        target.parent.mkdir(exist_ok=True)
        shutil.copyfile(self.published.folder / VERSIONS, target)

    def _start(self, work: tasks.Work, choices: Choices, destination: str = "") -> None:
        self.cancel()
        self.message = None
        folder = self._folder / str(next(self._numbers))
        self.task = Task(work, TaskInput(folder, self.uploads.in_order(), choices, self.work, destination))

    def cancel(self) -> None:
        if task := self.task:
            self.task, self.message = None, _CANCELLED
            task.cancel()
            if task.work is tasks.convert and self.result:
                self.choices = self.result.task_input.choices

    def catch_up(self) -> None:
        """Take the result of a task that has ended."""
        task = self.task
        if task is None or task.result is None:
            return
        self.task = None
        if isinstance(task.result, Text):
            self.message = task.result
            shutil.rmtree(task.task_input.folder, ignore_errors=True)
        elif isinstance(task.result, Publication):
            self.published = Published(task.task_input.folder, task.result)
        elif task.work is tasks.make_preview:
            self.preview = Preview(task.task_input, task.result, self._address + "site")
        else:
            self.drop_results()
            self.result = Result(task.task_input, task.result)
            self.questions |= questions_for(task.result)

    def _drop_published(self) -> None:
        if self.published:
            shutil.rmtree(self.published.folder, ignore_errors=True)
        self.published = None

    def drop_results(self) -> None:
        self.cancel()
        self._drop_published()
        if self.preview:
            self.preview.pool.close()
        for each in filter(None, (self.result, self.preview)):
            shutil.rmtree(each.task_input.folder, ignore_errors=True)
        self.result = self.preview = self.message = None

    def clear(self) -> None:
        """Start again. Work that is kept stays in its folder, and any other is deleted."""
        self.drop_results()
        self.save()
        self._lock.close()
        shutil.rmtree(self._folder / "work", ignore_errors=True)
        self._begin()
