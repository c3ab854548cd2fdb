"""The holdings are all that the user has brought and answered. Everything that the app shows is made from them."""

import json
from collections.abc import Collection, Iterator
from itertools import count
from pathlib import Path, PurePosixPath
from typing import Any

from msgspec import Struct

from iccd_pico.read.files.inputs import Upload, is_image
from iccd_pico.write.records.formats import DEFAULT_FORMATS

Answers = dict[str, Any]


class Item(Struct):
    """An item is a file or a folder, as the user dropped it."""

    name: str
    size: int = 0
    files: dict[str, str] = {}  # our name for each, by its path inside a folder, or by ""
    columns: Answers = {}  # the user's column table, if it is a list
    is_matched: bool = False  # the user has confirmed its columns

    @property
    def is_image(self) -> bool:
        return "" in self.files and is_image(self.name)


class Delivery(Struct):
    """A delivery is what was dropped together."""

    number: int
    items: list[Item] = []
    questions: list[str] = []  # the options that its files leave open
    answers: Answers = {}
    is_settled: bool = False  # the user has said whether it is the whole catalogue
    replaces: str = ""  # the one item that it was dropped to replace
    is_examples: bool = False


class Holdings(Struct):
    deliveries: list[Delivery] = []  # the oldest first
    formats: list[str] = []
    given: Answers = {}
    places: dict[str, Answers] = {}  # the answers for each place of publication
    sheets: list[tuple[list[str], Answers]] = []  # the headers of each list that was confirmed, with its column table

    @property
    def chosen_formats(self) -> list[str]:
        return self.formats or list(DEFAULT_FORMATS)

    def named(self) -> dict[str, tuple[Delivery, Item]]:
        """Return each item under a name of its own, the oldest first. A loose image replaces its namesake."""
        found: dict[str, tuple[Delivery, Item]] = {}
        for delivery in self.deliveries:
            for item in delivery.items:
                name = item.name if item.is_image else next(each for each in _names_for(item) if each not in found)
                found[name] = delivery, item
        return found

    def names_in(self, delivery: Delivery) -> list[str]:
        return [name for name, (owner, item) in self.named().items() if owner is delivery and not item.is_image]

    def delivery(self, number: str) -> Delivery | None:
        """Return the delivery that a form names, or the latest if it names none."""
        return next((each for each in reversed(self.deliveries) if number in ("", str(each.number))), None)

    def begin_delivery(self) -> Delivery:
        """Add an empty delivery. The invented examples make way for it."""
        number = max((each.number for each in self.deliveries), default=0) + 1
        self.deliveries = [*(each for each in self.deliveries if not each.is_examples), Delivery(number)]
        return self.deliveries[-1]

    def remove(self, names: Collection[str]) -> None:
        going = {id(item) for name, (_, item) in self.named().items() if name in names}
        for each in self.deliveries:
            each.items = [item for item in each.items if id(item) not in going and not _is_one_of(item, names)]
            each.replaces = "" if each.replaces in names else each.replaces
        self.deliveries = [each for each in self.deliveries if each.items]

    def stored_files(self) -> set[str]:
        return {name for each in self.deliveries for item in each.items for name in item.files.values()}

    def inputs(self, folder: Path) -> list[Upload]:
        """Return the files of the latest delivery first, and each delivery's as `convert` would come to them."""
        inputs = []
        for name, (delivery, item) in sorted(self.named().items(), key=lambda each: (-each[1][0].number, each[0])):
            answers = json.dumps(delivery.answers | ({"columns": item.columns} if item.columns else {}))
            inputs += [
                Upload(str(folder / item.files[inside]), f"{name}/{inside}".rstrip("/"), delivery.number, answers)
                for inside in sorted(item.files, key=lambda inside: inside.split("/"))
            ]
        return inputs


def _is_one_of(item: Item, names: Collection[str]) -> bool:
    return item.is_image and item.name in names  # the namesakes that it hides go with it


def _names_for(item: Item) -> Iterator[str]:
    """Yield the name, and then "export (2).zip" and so on."""
    suffix = PurePosixPath(item.name).suffix if "" in item.files else ""
    yield item.name
    yield from (f"{item.name.removesuffix(suffix)} ({number}){suffix}" for number in count(2))
