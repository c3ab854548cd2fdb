"""Telling a network drive from a local one, and naming a file to SQLite on either."""

import os
import re
import sys
from contextlib import suppress
from pathlib import Path

_DRIVE_REMOTE = 4
_NETWORK_SYSTEMS = ("nfs", "nfs4", "cifs", "smb3", "smbfs", "fuse.sshfs")


def sqlite_uri(path: Path) -> str:
    """Return a file's URI. SQLite refuses a host in it, so that of a Windows share goes into the path."""
    uri = path.absolute().as_uri()
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)


def is_on_a_share(path: Path) -> bool:
    """Tell whether a path names a Windows share by its server, and not by a drive letter."""
    return len(_drive(path)) > 2


def _drive(path: Path) -> str:
    return os.path.splitdrive(os.path.abspath(path))[0].removeprefix("\\\\?\\")


def is_on_a_network(path: Path) -> bool:
    """Tell whether a path is on a network drive, as far as Windows or Linux says so."""
    if sys.platform == "win32":
        import ctypes

        return is_on_a_share(path) or bool(ctypes.windll.kernel32.GetDriveTypeW(_drive(path) + "\\") == _DRIVE_REMOTE)
    with suppress(OSError):
        mounts = [line.split() for line in Path("/proc/mounts").read_text("utf-8", "replace").splitlines()]
        systems = {Path(re.sub(r"\\040", " ", place)): system for _, place, system, *_ in mounts}
        real = path.resolve()
        return next((systems[each] for each in (real, *real.parents) if each in systems), "") in _NETWORK_SYSTEMS
    return False
