"""A record's photographs: where they are in the input, and what is made of them for the web."""

from typing import NamedTuple

from iccd_pico.model.messages import Message, Text

THUMBNAIL_PIXELS, LARGE_PIXELS = 400, 1600
IMAGE_LEFT_OUT = Message("image-left-out", "An image was left out", "Un'immagine è stata tralasciata")


class ImageFile(NamedTuple):
    name: str  # as the input names it
    path: str = ""
    member: str = ""  # of the zip at that path
    fault: Text | None = None  # why there is no such file


class WebImage(NamedTuple):
    thumbnail: bytes
    large: bytes


def image_path(key: str, is_thumbnail: bool = False) -> str:
    """Return an image's path on the site. The key comes from the source's bytes, so its content never changes."""
    return f"image/{key}-small.jpg" if is_thumbnail else f"image/{key}.jpg"


def manifest_path(uid: str) -> str:
    """Return the path of a record's IIIF manifest on the site."""
    return f"iiif/{uid}/manifest.json"
