"""The workspace has the holdings and what was made of them, so a reload of the page loses nothing."""

import shutil
from contextlib import ExitStack
from copy import deepcopy
from itertools import count
from pathlib import Path

from iccd_pico.app import tasks
from iccd_pico.app.advice import questions_for
from iccd_pico.app.answers import Refusal, without_wrong_answers
from iccd_pico.app.holdings import Holdings
from iccd_pico.app.offers import Offer
from iccd_pico.app.publishing import VERSIONS, Publication
from iccd_pico.app.results import Preview, Published, Result
from iccd_pico.app.tasks import Checked, Task, TaskInput
from iccd_pico.app.uploads import Arrival, remove_all_but
from iccd_pico.app.work_folder import WorkFolder, remember
from iccd_pico.model.messages import SetupError, Text, system_error

_CANCELLED = Text("Cancelled.", "Annullato.")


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
        self.holdings = Holdings()
        self.before: Holdings | None = None  # the last step
        self.refusal: Refusal | None = None
        self._arrival: Arrival | None = None

    def keep_in(self, path: Path) -> None:
        """Keep the work in this folder from now on, or take up the work that it holds."""
        chosen = WorkFolder(path)
        if self.is_kept or (chosen.holds_work and self.holdings.deliveries):
            raise SetupError(
                "Another catalogue is open: press 'Start again' first",
                "È aperto un altro catalogo: premere prima «Ricomincia»",
            )
        self.drop_results()
        try:
            with ExitStack() as lock:
                lock.enter_context(chosen.prepare_to_keep())
                if chosen.holds_work:
                    self.holdings, self.before = chosen.read(), None
                    self.refusal = without_wrong_answers(self.holdings)
                    remove_all_but(chosen.files, self.holdings.stored_files())
                else:
                    self.work.move_to(chosen)
                self._lock = lock.pop_all()
        except (OSError, ValueError) as error:
            raise system_error(path, error) from None
        self.work, self.is_kept, self._arrival = chosen, True, None
        self.save()
        remember(path)

    def save(self) -> None:
        if self.is_kept:
            self.work.save(self.holdings)

    def step(self) -> Holdings:
        """Return the holdings for a change that can be undone. What was made of them no longer holds."""
        self.drop_results()
        self.before, self._arrival = deepcopy(self.holdings), None
        remove_all_but(self.work.files, self.before.stored_files())
        return self.holdings

    def undo(self) -> None:
        if self.before:
            self.drop_results()
            self.holdings, self.before, self._arrival = self.before, None, None

    def arrival(self) -> Arrival:
        """Return what takes the files that are dropped before the next check."""
        if not self._arrival:
            holdings = self.step()
            self._arrival = Arrival(self.work.files, holdings, holdings.begin_delivery())
        return self._arrival

    def check(self, lang: str, replaced: str = "") -> None:
        if self._arrival:
            self._arrival.delivery.replaces, self._arrival = replaced, None
        self.holdings.remove([])  # a delivery of which no file arrived
        self.drop_results()
        if self.holdings.deliveries:
            self._start(tasks.check, lang)

    def replace_older(self, offer: Offer) -> None:
        offer.delivery.is_settled = True
        self.holdings.remove(offer.older)

    def make_preview(self, lang: str) -> None:
        if self.result and self.result.summary.written and not self.preview:
            self._start(tasks.make_preview, lang)

    def publish(self, destination: str, lang: str) -> None:
        self._drop_published()
        self._start(tasks.publish, lang, destination)

    def note_taken(self) -> None:
        """Note that the user has taken the publication, so that the next can say what has changed since."""
        assert self.published
        target = self.work.published(self.published.publication.destination)
        target.parent.mkdir(exist_ok=True)
        shutil.copyfile(self.published.folder / VERSIONS, target)

    def _start(self, work: tasks.Work, lang: str, destination: str = "") -> None:
        self.cancel()
        self.message = None
        folder = self._folder / str(next(self._numbers))
        self.task = Task(work, TaskInput(folder, deepcopy(self.holdings), lang, self.work, destination))

    def cancel(self) -> None:
        if task := self.task:
            self.task, self.message = None, _CANCELLED
            task.cancel()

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
        elif isinstance(task.result, Checked):
            self._take(task.task_input, task.result)
        else:
            self.preview = Preview(task.task_input, task.result, self._address + "site")

    def _take(self, task_input: TaskInput, checked: Checked) -> None:
        self.holdings, self.result = checked.holdings, Result(task_input, checked)
        with self.result.register() as register:
            for each in self.holdings.deliveries:
                found = questions_for(self.holdings.names_in(each), checked.lists, checked.summary, register)
                each.questions = sorted(found.union(each.questions))
        if (offer := self.result.offer) and offer.needs_no_question:
            self.replace_older(offer)
            self.check(task_input.lang)
        self.save()

    def _drop_published(self) -> None:
        if self.published:
            shutil.rmtree(self.published.folder, ignore_errors=True)
        self.published = None

    def drop_results(self) -> None:
        self.cancel()
        self._drop_published()
        if self.preview:
            self.preview.pool.close()
        for each in self.result, self.preview:
            if each:
                shutil.rmtree(each.task_input.folder, ignore_errors=True)
        self.result = self.preview = self.message = None

    def clear(self) -> None:
        """Start again. Work that is kept stays in its folder, and any other is deleted."""
        self.drop_results()
        self.save()
        remove_all_but(self.work.files, self.holdings.stored_files())
        self._lock.close()
        shutil.rmtree(self._folder / "work", ignore_errors=True)
        self._begin()
