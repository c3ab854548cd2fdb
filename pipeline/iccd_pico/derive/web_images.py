"""JPEGs for the web, made from pixels alone: a photograph's GPS tag would give away a restricted place."""

import io
import warnings
from contextlib import suppress

from PIL import Image, ImageCms, ImageOps

from iccd_pico.model import limits
from iccd_pico.model.image import LARGE_PIXELS, THUMBNAIL_PIXELS, WebImage
from iccd_pico.model.messages import BadInput

_QUALITY = 85


def web_image(content: bytes) -> WebImage:
    """Raises BadInput."""
    try:
        with warnings.catch_warnings(action="ignore"):
            large = _large(Image.open(io.BytesIO(content), formats=["JPEG", "TIFF", "PNG"]))
    except Image.DecompressionBombError:
        millions = limits.IMAGE_PIXELS // 1_000_000
        raise BadInput(
            f"it is larger than the limit of {millions} million pixels",
            f"supera il limite di {millions} milioni di pixel",
        ) from None
    except Exception:  # Pillow's decoders raise many kinds
        raise BadInput("it is damaged, or no JPEG, TIFF or PNG", "è danneggiata, o non è JPEG, TIFF o PNG") from None
    thumbnail = large.copy()
    thumbnail.thumbnail((THUMBNAIL_PIXELS, THUMBNAIL_PIXELS), Image.Resampling.LANCZOS)
    return WebImage(_jpeg(thumbnail), _jpeg(large))


def _large(image: Image.Image) -> Image.Image:
    if image.width * image.height > limits.IMAGE_PIXELS:
        raise Image.DecompressionBombError
    scale = min(1, LARGE_PIXELS / max(image.size))
    image.draft(None, (max(1, round(image.width * scale)), max(1, round(image.height * scale))))
    profile = image.info.get("icc_profile")
    image.load()
    with suppress(Exception):  # damaged metadata is no reason to lose the picture
        ImageOps.exif_transpose(image, in_place=True)
    image = _opaque(_in_eight_bits(image))
    image.thumbnail((LARGE_PIXELS, LARGE_PIXELS), Image.Resampling.LANCZOS)
    if profile:
        with suppress(ImageCms.PyCMSError, OSError):
            source, screen = io.BytesIO(profile), ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, source, screen, outputMode="RGB") or image
    image = image.convert("RGB")
    return Image.frombytes("RGB", image.size, image.tobytes())


def _in_eight_bits(image: Image.Image) -> Image.Image:
    """Pillow's own conversion would clip deep greys to white."""
    if not image.mode.startswith(("I", "F")):
        return image
    deep = image if image.mode == "F" else image.convert("I")
    brightest = deep.getextrema()[1]
    assert not isinstance(brightest, tuple)
    whites = (65535,) if image.mode.startswith("I;16") else (1, 255, 65535)
    white = next((each for each in whites if brightest <= each), brightest)
    return deep.point(lambda value: value * (255 / white)).convert("L")


def _opaque(image: Image.Image) -> Image.Image:
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
    return image if image.mode in ("RGB", "L", "CMYK") else image.convert("RGB")


def _jpeg(image: Image.Image) -> bytes:
    content = io.BytesIO()
    image.save(content, "JPEG", quality=_QUALITY)
    return content.getvalue()
