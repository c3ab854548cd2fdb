"""An icon on the desktop starts the app, so that its user needs a terminal only once."""

import ctypes
import re
import shlex
import sys
from pathlib import Path

import click
from PIL import Image, ImageDraw

from iccd_pico.model.messages import system_error

_NAME = "iccd-pico"
_ARGUMENTS = ["-P", "-m", "iccd_pico", "app"]
_WINDOWS_DESKTOP = 0x10  # CSIDL_DESKTOPDIRECTORY, which follows the desktop into OneDrive


def make_shortcut() -> Path:
    """Put the icon where this system keeps such things, and return its file."""
    try:
        if sys.platform == "win32":
            return _on_windows()
        return _on_macos() if sys.platform == "darwin" else _on_linux()
    except OSError as error:
        raise system_error(error.filename or _NAME, error) from None


if sys.platform == "win32":

    def _on_windows() -> Path:
        from comtypes import COMError, client, persist, shelllink

        desktop = ctypes.create_unicode_buffer(260)
        ctypes.oledll.shell32.SHGetFolderPathW(None, _WINDOWS_DESKTOP, None, 0, desktop)
        path = Path(desktop.value, f"{_NAME}.lnk")
        link = client.CreateObject(shelllink.ShellLink, interface=shelllink.IShellLinkW)
        link.SetPath(sys.executable)
        link.SetArguments(" ".join(_ARGUMENTS))
        link.SetWorkingDirectory(str(Path.home()))
        link.SetIconLocation(str(_picture("ico")), 0)
        try:
            link.QueryInterface(persist.IPersistFile).Save(str(path), True)
        except COMError as error:
            raise system_error(path, error) from None
        return path


def _on_macos() -> Path:
    command = shlex.join([sys.executable, *_ARGUMENTS])
    return _script(Path.home() / f"Desktop/{_NAME}.command", f"#!/bin/sh\n{command}\n")


def _on_linux() -> Path:
    """Add the app to the menu of applications, which every desktop has."""
    python = re.sub(r'["`$]', r"\\\\\g<0>", sys.executable).replace("%", "%%")
    entry = {"Type": "Application", "Name": _NAME, "Icon": _picture("png"), "Terminal": "true"}
    lines = [f"{key}={value}\n" for key, value in (entry | {"Exec": f'"{python}" {" ".join(_ARGUMENTS)}'}).items()]
    return _script(Path.home() / f".local/share/applications/{_NAME}.desktop", "".join(["[Desktop Entry]\n", *lines]))


def _script(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    path.chmod(0o755)
    return path


def _picture(suffix: str) -> Path:
    """Draw the front of a museum, and return the file in which it is saved."""
    image = Image.new("RGBA", (256, 256))
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((8, 8, 248, 248), 40, "#7a1f2b")
    draw.polygon([(128, 44), (216, 100), (40, 100)], "white")
    for left in 56, 116, 176:
        draw.rectangle((left, 112, left + 24, 180), "white")
    draw.rectangle((40, 192, 216, 208), "white")
    path = Path(click.get_app_dir(_NAME), f"icon.{suffix}")
    path.parent.mkdir(parents=True, exist_ok=True)
    image.save(path)
    return path
