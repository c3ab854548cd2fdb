"""The site takes the museum's own logo, colour and words."""

import io
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from iccd_pico.model.messages import SetupError, system_error
from iccd_pico.model.options import PathLike

LARGEST_LOGO = 5 << 20
_LIGHT_GROUND, _DARK_GROUND = (0xEF, 0xEB, 0xE3), (0x2A, 0x28, 0x25)  # the least helpful ones in base.css
_READABLE = 4.6  # WCAG AA asks for a contrast of 4.5

_Colour = tuple[int, ...]


class Logo(NamedTuple):
    name: str
    media_type: str
    content: bytes


class Colours(NamedTuple):
    own: str
    on_light: str
    on_dark: str


def read_logo(path: PathLike) -> Logo:
    try:
        with Path(path).open("rb") as file:
            return logo_of(file.read(LARGEST_LOGO + 1))
    except OSError as error:
        raise system_error(path, error) from None


def logo_of(content: bytes) -> Logo:
    from PIL import Image

    if len(content) <= LARGEST_LOGO:
        if re.match(rb"(\xef\xbb\xbf)?\s*<", content) and b"<svg" in content[:2000]:
            return Logo("logo.svg", "image/svg+xml", content)
        with suppress(OSError, ValueError, Image.DecompressionBombError):
            kind = str(Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP"]).format).lower()
            return Logo(f"logo.{kind}", f"image/{kind}", content)
    raise SetupError(
        "--logo must be a PNG, JPEG, GIF, WebP or SVG file of at most 5 MB",
        "--logo deve essere un file PNG, JPEG, GIF, WebP o SVG di al massimo 5 MB",
    )


def colours_of(given: str) -> Colours:
    """Return the colour, and the nearest shades of it in which text can be read on a light and on a dark page."""
    digits = given.strip().removeprefix("#")
    if not re.fullmatch(r"([0-9a-fA-F]{3}){1,2}", digits):
        raise SetupError(
            f"--colour must be a colour such as #7a1f2b; found '{given}'",
            f"--colour deve essere un colore come #7a1f2b; trovato '{given}'",
        )
    colour = tuple(bytes.fromhex(digits if len(digits) == 6 else "".join(2 * each for each in digits)))
    shades = colour, _readable(colour, _LIGHT_GROUND, 0), _readable(colour, _DARK_GROUND, 255)
    return Colours(*(f"#{bytes(each).hex()}" for each in shades))


def _readable(colour: _Colour, ground: _Colour, towards: int) -> _Colour:
    shades = (tuple(round(each + (towards - each) * step / 50) for each in colour) for step in range(51))
    return next(shade for shade in shades if _contrast(shade, ground) >= _READABLE)


def _contrast(*colours: _Colour) -> float:
    darker, lighter = sorted(map(_luminance, colours))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: _Colour) -> float:
    red, green, blue = (c / 3294.6 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
