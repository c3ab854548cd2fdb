"""A kept folder of format 1 had a flat list of files, one set of answers and one store."""

import shutil
from pathlib import Path
from typing import Any

from iccd_pico.app.choices import OF_A_DELIVERY, SETTINGS
from iccd_pico.app.destinations import DESTINATIONS, asked_for
from iccd_pico.app.holdings import Delivery, Holdings, Item

_ALL_FIELDS, _RESEARCHERS = "all_fields", "researchers"


def holdings_of_format_1(state: dict[str, Any]) -> Holdings:
    """Make a delivery of each drop. The answers about files go to each of them, and the others to each place."""
    given, questions = state["answers"]["given"], state["answers"]["questions"]
    drops: dict[str, Delivery] = {}
    for each in state["items"]:
        answers = {name: given[name] for name in OF_A_DELIVERY if name in given}
        delivery = drops.setdefault(each["drop"], Delivery(len(drops) + 1, [], list(questions), answers))
        delivery.items.append(Item(each["namesake"] or each["name"], each["size"], each["files"]))
        delivery.is_settled |= each["is_correction"]
        delivery.is_examples = [item.name for item in delivery.items] == ["examples"] and not each["drop"]
    places = {
        place: {name: given[name] for name in asked_for(place) if name in given and name != _ALL_FIELDS}
        for place in {each.place for each in DESTINATIONS.values()}
    }
    if _ALL_FIELDS in given:  # it cannot be told for whom it was meant, and staff names must not reach a site unasked
        places[_RESEARCHERS][_ALL_FIELDS] = True
    general = {row.name: given[row.name] for row in SETTINGS if row.name in given}
    return Holdings(list(drops.values()), list(state["answers"]["formats"]), general, places)


def part_the_store(old: Path, stores: list[Path]) -> None:
    """Give each of these places a copy of the one store, which knows the records that were withdrawn."""
    for store in stores if old.is_dir() else ():
        shutil.copytree(old, store, dirs_exist_ok=True)
    shutil.rmtree(old, ignore_errors=True)
