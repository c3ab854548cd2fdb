"""Draw the pictures of examples/package, and write its IMMFTAN.xml: python -m tools.example_images"""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFilter, ImageOps

_PACKAGE = Path(__file__).parent.parent / "examples/package"
_GOLD, _PALE_GOLD, _WOOD, _SKIN, _WALL = "#c9a043", "#ecd27e", "#5b3a1e", "#e6bd96", "#2d2925"


def _person(draw: ImageDraw.ImageDraw, x: int, y: int, size: int, robe: str, cloak: str) -> None:
    """With the head at x, y, and a body of eight times `size`."""
    shoulders, feet = y + size * 1.5, y + size * 8
    draw.circle((x, y), size * 1.3, _PALE_GOLD, _WOOD, 3)
    draw.ellipse((x - size * 1.5, y + size * 0.7, x + size * 1.5, y + size * 3), cloak)
    for half, colour in (1.45, cloak), (0.5, robe):
        top, hem = half * size, half * size * 1.4
        draw.polygon([(x - top, shoulders), (x + top, shoulders), (x + hem, feet), (x - hem, feet)], colour)
    draw.circle((x, y - size * 0.1), size * 0.85, _WOOD)
    draw.ellipse((x - size * 0.65, y - size * 0.65, x + size * 0.65, y + size), _SKIN)


def _panel(robe: str, cloak: str, attribute: str) -> Image.Image:
    image = Image.new("RGB", (560, 1100), _WALL)
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((20, 20, 540, 1080), 255, _GOLD, _WOOD, 26, corners=(True, True, False, False))
    draw.rectangle((46, 930, 514, 1054), "#7b5b34")
    _person(draw, 280, 320, 84, robe, cloak)
    if attribute == "child":
        _person(draw, 360, 520, 34, "#f4ead5", "#f4ead5")
    elif attribute == "dragon":
        draw.line([(90, 1010), (170, 940), (260, 1010), (350, 950), (440, 990)], "#2f5d3a", 60, "curve")
        draw.polygon([(420, 950), (505, 985), (420, 1025)], "#2f5d3a")
        draw.line([(120, 260), (430, 970)], _WOOD, 12)
    else:
        draw.chord((180, 540, 380, 660), 0, 180, "#dcdcdc")
    return image


def _polyptych(panels: list[Image.Image]) -> Image.Image:
    image = Image.new("RGB", (1600, 1260), _WALL)
    for panel, corner in zip(panels, [(520, 40), (60, 236), (1080, 236)], strict=True):
        image.paste(panel if corner[1] < 100 else panel.resize((460, 904)), corner)
    ImageDraw.Draw(image).rectangle((50, 1120, 1550, 1210), _GOLD, _WOOD, 20)
    return image


def _chalice() -> Image.Image:
    image = Image.new("RGB", (800, 1100), "#39434d")
    draw = ImageDraw.Draw(image)
    for inset, silver in (0, "#8f969c"), (25, "#c3c9cd"), (55, "#e6eaec"):
        draw.chord((230 + inset * 2, -180, 570 - inset, 500), 0, 180, silver)
        draw.rectangle((372 + inset // 2, 490, 428 - inset // 4, 880), silver)
        draw.ellipse((320 + inset, 570, 480 - inset // 2, 700), silver)
        draw.chord((190 + inset * 2, 840, 610 - inset, 1120), 180, 360, silver)
    draw.ellipse((230, 135, 570, 185), _GOLD)
    return image


def _view(has_boats: bool) -> Image.Image:
    image = ImageOps.autocontrast(Image.linear_gradient("L").resize((1400, 950))).point(lambda grey: 185 + grey // 4)
    draw = ImageDraw.Draw(image)
    draw.circle((980, 520), 90, 255)
    for at, height in enumerate([120, 190, 150, 380, 170, 130, 210]):
        draw.rectangle((at * 90, 600 - height, at * 90 + 90, 600), 80 + at % 3 * 22)
    draw.rectangle((0, 600, 1400, 950), 160 if has_boats else 110)
    for x, y in (760, 700), (1120, 790), (380, 840):
        if has_boats:
            draw.polygon([(x - 120, y), (x + 120, y), (x + 80, y + 45), (x - 80, y + 45)], 35)
            draw.polygon([(x, y - 290), (x + 110, y - 15), (x - 70, y - 15)], 240, 35, 4)
        else:
            draw.rectangle((x - 12, y - 250, x + 12, y), 35)
            draw.circle((x, y - 310), 125, 55)
    return image


def _hands() -> Image.Image:
    image = Image.new("L", (1100, 850), 240)
    draw = ImageDraw.Draw(image)
    for x, y in (190, 400), (640, 460):
        for at, length in enumerate([230, 290, 270, 200]):
            draw.rounded_rectangle((x + at * 62, y - length, x + at * 62 + 58, y + 60), 27, 225, 40, 5)
        draw.rounded_rectangle((x - 70, y - 30, x - 8, y + 170), 28, 225, 40, 5)
        draw.rounded_rectangle((x - 10, y, x + 246, y + 280), 90, 225, 40, 5, corners=(False, False, True, True))
    return image


def _toned(image: Image.Image, dark: str, light: str) -> Image.Image:
    return ImageOps.expand(ImageOps.colorize(image.convert("L"), dark, light), 50, light)


def pictures() -> dict[str, Image.Image]:
    """By NCT, and RVEL where there is one."""
    panels = [_panel("#a3282a", "#1f3c78", "child"), _panel("#9aa3aa", "#a3282a", "dragon")]
    panels.append(_panel("#d98b5f", "#3f6b4a", "dish"))
    return {
        "0999000001-0": _polyptych(panels),
        **{f"0999000001-{level}": panel for level, panel in enumerate(panels, 1)},
        "0999000002": _chalice(),
        "0999000007": _toned(_view(has_boats=False), "#33200f", "#f3e6cb"),
        "0999000008": _toned(_polyptych(panels), "#151515", "#f2f0ea"),
        "0599000009": _toned(ImageOps.mirror(_view(has_boats=True)), "#2b1408", "#c98350"),
        "0599000010": _toned(_view(has_boats=True), "#14181f", "#f6f1e4"),
        "0599000011": _toned(_hands(), "#8c2f1b", "#f1e4cb"),
    }


if __name__ == "__main__":
    relations = ""
    for number, (uid, picture) in enumerate(pictures().items(), 1):
        picture.filter(ImageFilter.GaussianBlur(1)).save(_PACKAGE / f"{uid}.jpg", quality=70, optimize=True)
        level = f"<rvel>{uid[11:]}</rvel>" if uid[10:] else ""
        relations += (
            f"  <relazione>\n    <prog>{number}</prog><file>{uid}.jpg</file>\n"
            f"    <identificativo_bene><nctr>{uid[:2]}</nctr><nctn>{uid[2:10]}</nctn>{level}</identificativo_bene>\n"
            "  </relazione>\n"
        )
    (_PACKAGE / "IMMFTAN.xml").write_text(f"<csm_immftan><csm_def>\n{relations}</csm_def></csm_immftan>\n", "utf-8")
