"""A card shows a record in brief, wherever a page lists records."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from iccd_pico.model.description import Description
from iccd_pico.model.image import image_path
from iccd_pico.model.work import ConceptKind, PlaceRole, Role, Work
from iccd_pico.pages.page import Page
from iccd_pico.tables.relations import RELATIONS


class Card(NamedTuple):
    title: str
    uid: str
    type: str
    thumbnail: str  # a whole address, or one below the site's root
    what: str
    outline: list[str]  # who, when and where
    note: str = ""
    excerpt: Sequence[tuple[str, bool]] = ()  # the pieces of a text, and whether each is a word that matched


class Picture(NamedTuple):
    thumbnail: str
    large: str
    credit: str = ""


def pictures_of(record: Description, root: str) -> list[Picture]:
    """Return the record's images in the store, or else the one that it links to."""
    credited = zip_longest(record.images, record.work.image_credits, fillvalue="")
    own = [Picture(root + image_path(key, is_thumbnail=True), root + image_path(key), by) for key, by in credited]
    preview, image = record.work.addresses.preview, record.work.addresses.image
    return own or ([Picture(preview or image, image or preview)] if preview or image else [])


def town_of(work: Work, lang: str) -> str:
    """Return the municipality where the object is. For a rite, the text says that it was recorded there."""
    if not (work.location and work.municipality):
        return ""
    role, town = work.location.role, work.municipality.text
    return town if role == PlaceRole.KEPT else f"{RELATIONS[role].label.say(lang)}: {town}"


def card_of(record: Description, page: Page) -> Card:
    work = record.work
    what = next(iter(work.terms(ConceptKind.OBJECT_TYPE)), "").lower()
    if what in ("", record.title.lower()):
        what = page.site.type_name(record.type, page.lang)
    who = [each.text for each in work.makers or work.attributed(Role.ASSOCIATED)]
    return Card(
        record.title,
        record.uid,
        record.type,
        next((each.thumbnail for each in pictures_of(record, "")), ""),
        what,
        list(filter(None, [*who[:1], *work.when[:1], town_of(work, page.lang)])),
    )
