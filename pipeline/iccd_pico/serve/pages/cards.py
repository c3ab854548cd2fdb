"""A record in brief, wherever a page lists records."""

from typing import NamedTuple

from iccd_pico.derive import gist
from iccd_pico.model.description import Description
from iccd_pico.model.image import image_path
from iccd_pico.serve.pages.page import Page
from iccd_pico.store.entry import key_and_label


class Card(NamedTuple):
    title: str
    link: str
    thumbnail: str
    what: str
    outline: list[str]  # who, when and where
    note: str = ""


class Picture(NamedTuple):
    thumbnail: str
    large: str


def pictures_of(record: Description, root: str) -> list[Picture]:
    """Those in the store, or else the one that the record links to."""
    own = [Picture(root + image_path(key, is_thumbnail=True), root + image_path(key)) for key in record.images]
    preview, image, _ = gist.addresses_of(record)
    return own or ([Picture(preview or image, image or preview)] if preview or image else [])


def town_of(record: Description) -> str:
    link = gist.first_link(record, "ip:municipality")
    return key_and_label(link)[1] if link else ""


def card_of(record: Description, page: Page) -> Card:
    what = gist.object_of(record).lower()
    if what in ("", record.title.lower()):
        what = page.site.type_name(record.type, page.lang)
    who, when = [each.text for each in gist.makers_of(record)], gist.texts_of(record, "dcterms:created", "dc:date")
    return Card(
        record.title,
        page.link(f"record/{record.uid}"),
        next((each.thumbnail for each in pictures_of(record, page.root)), ""),
        what,
        list(filter(None, [*who[:1], *when[:1], town_of(record)])),
    )
