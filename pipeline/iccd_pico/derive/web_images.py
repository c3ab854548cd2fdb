"""JPEGs for the web are made from pixels alone, since a photograph's GPS tag would give away a restricted place."""

import hashlib
import io
import warnings
from contextlib import suppress
from typing import NamedTuple

from PIL import Image, ImageCms, ImageOps, TiffImagePlugin, UnidentifiedImageError

from iccd_pico.model import limits
from iccd_pico.model.image import LARGE_PIXELS, THUMBNAIL_PIXELS, WebImage
from iccd_pico.model.messages import BadInput

_QUALITY = 85
_WHITE_IS_ZERO, _PLANAR = 0, 2
_COLOURS = {0: "WhiteIsZero", 1: "BlackIsZero", 2: "RGB", 3: "palette", 5: "CMYK", 6: "YCbCr", 8: "Lab", 9: "Lab"}


class _Tiff(NamedTuple):
    """This says how a TIFF file stores its pixels."""

    bits: int
    channels: int
    colours: int
    is_planar: bool
    is_big_endian: bool


def image_key(content: bytes) -> str:
    """Return the name under which a store keeps the JPEGs of this file."""
    tiff = _tiff(content)
    # Format 2 stores may hold deep TIFFs in false tones under the plain digest, and these must be made again.
    return hashlib.sha256(content + b"3" if tiff and tiff.bits > 8 else content).hexdigest()[:32]


def web_image(content: bytes) -> WebImage:
    """Return the thumbnail and the large JPEG, or raise BadInput with the cause."""
    tiff = _tiff(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            large = _large(Image.open(io.BytesIO(content), formats=["JPEG", "TIFF", "PNG"]), tiff)
    except Image.DecompressionBombError:
        millions = limits.IMAGE_PIXELS // 1_000_000
        raise BadInput(
            f"it is larger than the limit of {millions} million pixels",
            f"supera il limite di {millions} milioni di pixel",
        ) from None
    except Exception as error:  # Pillow's decoders raise many kinds
        if tiff and isinstance(error, UnidentifiedImageError):
            raise _unusual(tiff) from None
        raise BadInput("it is damaged, or no JPEG, TIFF or PNG", "è danneggiata, o non è JPEG, TIFF o PNG") from None
    thumbnail = large.copy()
    thumbnail.thumbnail((THUMBNAIL_PIXELS, THUMBNAIL_PIXELS), Image.Resampling.LANCZOS)
    return WebImage(_jpeg(thumbnail), _jpeg(large))


def shown_pixels(content: bytes) -> int:
    """Return the number of pixels in the large JPEG of a file that gives one."""
    with warnings.catch_warnings(action="ignore"):
        width, height = Image.open(io.BytesIO(content), formats=["JPEG", "TIFF", "PNG"]).size
    return round(width * height * min(1, LARGE_PIXELS / max(width, height)) ** 2)


def _tiff(content: bytes) -> _Tiff | None:
    """Read a TIFF's layout from its first directory, also where Pillow cannot open the picture."""
    with suppress(Exception), warnings.catch_warnings(action="ignore"):  # no TIFF, or a damaged one
        file = io.BytesIO(content)
        tags = TiffImagePlugin.ImageFileDirectory_v2(content[: 16 if content[2] == 43 else 8])
        file.seek(tags.next)
        tags.load(file)
        return _Tiff(
            max(tags[TiffImagePlugin.BITSPERSAMPLE]),
            tags.get(TiffImagePlugin.SAMPLESPERPIXEL, 1),
            tags[TiffImagePlugin.PHOTOMETRIC_INTERPRETATION],
            tags.get(TiffImagePlugin.PLANAR_CONFIGURATION) == _PLANAR,
            content.startswith(b"MM"),
        )
    return None


def _unusual(tiff: _Tiff) -> BadInput:
    layout = f"{tiff.channels} × {tiff.bits} bit, {_COLOURS.get(tiff.colours, '?')}"
    if tiff.is_planar:
        layout += ", planar"
    return BadInput(
        f"it is a kind of TIFF that cannot be read ({layout}). Save it as an 8-bit RGB TIFF or as JPEG",
        f"è un tipo di TIFF non leggibile ({layout}). Salvarla come TIFF RGB a 8 bit o come JPEG",
    )


def _would_be_misread(image: Image.Image, tiff: _Tiff) -> bool:
    """Tell whether Pillow would give false tones: it does for raw deep planes, and for signed or swapped samples."""
    if image.info.get("compression") == "raw":
        return image.mode == "I" or (tiff.is_planar and tiff.channels > 1 and tiff.bits > 8)
    return image.mode == "I" or (image.mode == "F" and tiff.is_big_endian)


def _large(image: Image.Image, tiff: _Tiff | None) -> Image.Image:
    if tiff and _would_be_misread(image, tiff):
        raise UnidentifiedImageError
    if image.width * image.height > limits.IMAGE_PIXELS:
        raise Image.DecompressionBombError
    scale = min(1, LARGE_PIXELS / max(image.size))
    image.draft(None, (max(1, round(image.width * scale)), max(1, round(image.height * scale))))
    profile = image.info.get("icc_profile")
    image.load()
    with suppress(Exception):  # damaged metadata is no reason to lose the picture
        ImageOps.exif_transpose(image, in_place=True)
    image = _opaque(_in_eight_bits(image, tiff))
    image.thumbnail((LARGE_PIXELS, LARGE_PIXELS), Image.Resampling.LANCZOS)
    if profile:
        with suppress(ImageCms.PyCMSError, OSError):
            source, screen = io.BytesIO(profile), ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, source, screen, outputMode="RGB") or image
    image = image.convert("RGB")
    return Image.frombytes("RGB", image.size, image.tobytes())


def _in_eight_bits(image: Image.Image, tiff: _Tiff | None) -> Image.Image:
    """Scale deep greys down, since Pillow's own conversion would clip them to white."""
    if not image.mode.startswith(("I", "F")):
        return image
    deep = image if image.mode == "F" else image.convert("I")
    brightest = deep.getextrema()[1]
    assert not isinstance(brightest, tuple)
    whites = (2 ** (tiff.bits if tiff else 16) - 1,) if image.mode.startswith("I;16") else (1, 255, 65535)
    white = next((each for each in whites if brightest <= each), brightest)
    grey = deep.point(lambda value: value * (255 / white)).convert("L")
    return ImageOps.invert(grey) if tiff and tiff.colours == _WHITE_IS_ZERO else grey


def _opaque(image: Image.Image) -> Image.Image:
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
    return image if image.mode in ("RGB", "L", "CMYK") else image.convert("RGB")


def _jpeg(image: Image.Image) -> bytes:
    content = io.BytesIO()
    image.save(content, "JPEG", quality=_QUALITY)
    return content.getvalue()
