"""A site's folder is changed only where the site has changed. Files that it did not write are left alone."""

import filecmp
import os
import shutil
from collections.abc import Callable
from pathlib import Path

from iccd_pico.model.messages import SetupError, system_error
from iccd_pico.static import own_files
from iccd_pico.system.renaming import patiently, remove

_MARK, _FORMAT = ".iccd-pico-site", "iccd-pico site 1\n"


def is_in_a_site(path: Path) -> bool:
    return any((each / _MARK).exists() for each in (path, *path.parents))


class SiteFolder:
    def __init__(self, path: Path, is_new: bool = False) -> None:
        self.path = path
        self.is_new = is_new  # then there is nothing to compare or to remove, which saves a tenth of the time
        self.names: list[str] = []  # of the files that belong to the site, since this list was last emptied
        self.changed = 0
        self._earlier_logo = ""
        self._folders: set[str] = set()  # that are known to exist

    def claim(self) -> None:
        """Make the folder ours, unless it holds anything else than an earlier site."""
        mark = self.path / _MARK
        is_ours = mark.is_file() and _FORMAT.encode().startswith(mark.read_bytes())  # a full disk cuts the mark short
        if self.path.exists() and os.listdir(self.path) and not is_ours:
            raise SetupError(
                f"{self.path}: it is not empty, and is no site that this iccd-pico wrote. Choose a new folder",
                f"{self.path}: non è vuota, e non è un sito scritto da questo iccd-pico. Scegliere una cartella nuova",
            )
        self.is_new = not mark.exists()
        self._earlier_logo = own_files.own_logo(self.path)
        if self.is_new or mark.read_bytes() != _FORMAT.encode():
            self.path.mkdir(parents=True, exist_ok=True)
            mark.write_bytes(_FORMAT.encode())

    def put(self, name: str, content: bytes | str) -> None:
        data, target = content.encode() if isinstance(content, str) else content, f"{self.path}/{name}"
        self.names.append(name)
        try:
            if not self.is_new and _content_of(target) == data:
                return
            if (folder := os.path.dirname(target)) not in self._folders:
                os.makedirs(folder, exist_ok=True)
                self._folders.add(folder)
            with patiently(lambda: open(target, "wb")) as file:
                file.write(data)
        except OSError as error:
            raise system_error(target, error) from None
        self.changed += 1

    def put_unless_replaced(self, name: str, content: str) -> None:
        """Write a file, unless the user has put one of their own in its place."""
        path = self.path / name
        if not (path.is_file() and path.stat().st_size) or own_files.is_own(self.path, name):
            self.put(name, content)

    def put_file(self, name: str, source: Path) -> None:
        target = self.path / name
        self.names.append(name)
        if not (target.is_file() and filecmp.cmp(source, target, shallow=False)):
            target.parent.mkdir(parents=True, exist_ok=True)
            patiently(lambda: shutil.copyfile(source, target))
            self.changed += 1

    def remove_others(self, belongs: Callable[[str], object]) -> int:
        """Remove the site's own files that no longer belong to it, and return their number."""
        if self.is_new:
            return 0
        tops = [each for pattern in own_files.TOPS for each in self.path.glob(pattern)]
        return sum(self._remove(str(each), each.relative_to(self.path).as_posix(), belongs) for each in tops)

    def _remove(self, path: str, name: str, belongs: Callable[[str], object]) -> int:
        if os.path.isdir(path) and not os.path.islink(path):
            with os.scandir(path) as entries:
                removed = sum(self._remove(each.path, f"{name}/{each.name}", belongs) for each in entries)
            if removed and not os.listdir(path):
                os.rmdir(path)
            return removed
        if belongs(name) or not (name == self._earlier_logo or own_files.is_own(self.path, name)):
            return 0
        remove(Path(path))
        return 1


def _content_of(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read()
    except FileNotFoundError:
        return None
