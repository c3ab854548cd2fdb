"""A job's image files become web images, unless the store has them already."""

from collections.abc import Callable
from pathlib import PureWindowsPath
from typing import NamedTuple

from iccd_pico.identify.job import Job
from iccd_pico.model import limits
from iccd_pico.model.cleaning import slug
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.image import IMAGE_LEFT_OUT, ImageFile, WebImage
from iccd_pico.model.messages import Text
from iccd_pico.model.work import Photograph
from iccd_pico.read.files.image_files import ImageReader
from iccd_pico.read.files.sources import READ_ERRORS, unreadable

IsHeld = Callable[[str], bool]

_TOO_MANY = Text(
    f"a record takes at most {limits.RECORD_IMAGES} images", f"una scheda ha al massimo {limits.RECORD_IMAGES} immagini"
)


class RecordImages(NamedTuple):
    images: dict[str, WebImage | None]  # by key; None for one that is held
    findings: list[Finding]
    names: list[str]  # of each image's file
    pixels: list[int]


class Photographs:
    def __init__(self, is_held: IsHeld) -> None:
        self._is_held = is_held
        self._reader = ImageReader()

    def of(self, job: Job, files: tuple[ImageFile, ...]) -> RecordImages:
        from iccd_pico.derive.web_images import image_key, shown_pixels, web_image

        taken = RecordImages(
            {}, [_warning(job, file.name, _TOO_MANY) for file in files[limits.RECORD_IMAGES :][:1]], [], []
        )
        for file in files[: limits.RECORD_IMAGES]:
            try:
                content = self._reader.content(file)
                key = image_key(content)
                if key not in taken.images:
                    taken.images[key] = None if self._is_held(key) else web_image(content)
                    taken.names.append(file.name)
                    taken.pixels.append(shown_pixels(content))
            except READ_ERRORS as error:
                taken.findings.append(_warning(job, file.name, unreadable(file.name, error).finding.message))
        return taken


def credits_of(names: list[str], photographs: tuple[Photograph, ...]) -> tuple[str, ...]:
    """Credit each file: by the photograph whose code is its name, or else with the credit that all of them share."""
    by_code = {slug(each.code).replace("-", ""): each.credit for each in photographs}
    shared = photographs[0].credit if len({each.credit for each in photographs}) == 1 else ""
    return tuple(by_code.get(slug(PureWindowsPath(name).stem).replace("-", ""), shared) for name in names)


def _warning(job: Job, name: str, cause: Text) -> Finding:
    shown = name[:200]
    message = Text(
        f"The image '{shown}' was left out: {cause.en}", f"L'immagine '{shown}' è stata tralasciata: {cause.it}"
    )
    return Finding(WARNING, IMAGE_LEFT_OUT, message, job.file, job.line, job.uid, "FTAN", name)
