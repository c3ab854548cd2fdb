"""What a task has made stays on disk, until the holdings change."""

from contextlib import AbstractContextManager, closing
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from iccd_pico.app.offers import offer_for
from iccd_pico.app.publishing import Publication
from iccd_pico.app.tasks import Checked, TaskInput
from iccd_pico.model.messages import Text
from iccd_pico.model.options import SiteOptions
from iccd_pico.model.summary import Summary
from iccd_pico.pages.site import Site
from iccd_pico.run.setup import Setup
from iccd_pico.serve.app import make_app
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.review_index import ReviewIndex


class Result:
    def __init__(self, task_input: TaskInput, checked: Checked) -> None:
        self.task_input = task_input
        holdings, self.lists, self.summary = checked
        named = holdings.named()
        self.unmatched = [name for name in self.lists if not named[name][1].is_matched]
        with self.register() as register:
            self.offer = None if self.unmatched else offer_for(holdings, register)

    @property
    def is_settled(self) -> bool:
        """Tell whether the user has answered all that decides what goes out."""
        return not (self.unmatched or self.offer)

    def register(self) -> AbstractContextManager[ReviewIndex]:
        return closing(ReviewIndex(self.task_input.register))

    @cached_property
    def setup(self) -> Setup:
        return Setup(self.task_input.options)


class Preview:
    def __init__(self, task_input: TaskInput, summary: Summary, address: str) -> None:
        self.task_input, self.summary, lang = task_input, summary, task_input.lang
        options = SiteOptions(lang=lang, repository_name=Text("Preview", "Anteprima").say(lang), public_url=address)
        site = Site(StoreFolder(task_input.store), options)
        self.pool = QueryPool(site)
        self.app = make_app(site, self.pool)


class Published(NamedTuple):
    folder: Path
    publication: Publication
