"""The image files among the inputs are found by folder and name. A zip counts as a folder."""

import os
import tempfile
import zipfile
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import count
from pathlib import PurePosixPath
from typing import NamedTuple

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean, printable_path, slug
from iccd_pico.model.image import ImageFile
from iccd_pico.model.messages import BadInput, Text, system_error
from iccd_pico.read.files.inputs import File, InputFiles, is_image
from iccd_pico.read.files.sources import READ_ERRORS, ZIP_STARTS, Source, open_member, sources
from iccd_pico.system.disk import DiskLists

_ARCHIVES = (".zip", ".gz", ".tgz", ".tar")
_ABSENT = Text("no such file is in the package", "il file non è nel pacchetto")
_OUTSIDE = Text("its name leads out of the package", "il nome porta fuori dal pacchetto")


class _Found(NamedTuple):
    folder: str
    name: str
    path: str
    member: str


class ImageFiles:
    def __init__(self) -> None:
        self._in_folder = DiskLists[_Found]()  # by folder and stem
        self._anywhere = DiskLists[_Found]()  # by stem
        self._folders: set[str] = set()
        self._listed: set[tuple[str, bool]] = set()
        self._has_folders = True
        self._numbers = count()

    @cached_property
    def _copies(self) -> tempfile.TemporaryDirectory[str]:
        return tempfile.TemporaryDirectory(prefix="iccd-pico-")

    def close(self) -> None:
        self._in_folder.close()
        self._anywhere.close()
        if "_copies" in vars(self):
            self._copies.cleanup()

    def look_through(self, files: InputFiles) -> None:
        for file in files:
            self._look_into(file)
        self._has_folders = not files.aliases
        for path, alias in files.aliases.items():
            if is_image(alias):
                self._add(alias, path)

    def _look_into(self, file: File) -> None:
        """List an archive's images. Workers read a plain zip for themselves; any other's are copied aside for them."""
        with suppress(ValueError, *READ_ERRORS):  # reported when its records are read
            with file.open() as stream:
                head = stream.read(512)
                is_zip = head.startswith(ZIP_STARTS)
                names = zipfile.ZipFile(stream).namelist() if is_zip else []
            if is_zip and not file.copy and not any(name.lower().endswith(_ARCHIVES) for name in names):
                for name in filter(is_image, names):
                    self._add(f"{file.name}/{printable_path(name)}", file.path, name)
            elif is_zip or head.startswith(b"\x1f\x8b") or head[257:262] == b"ustar":
                for source in sources([file], with_images=True):
                    if isinstance(source, Source) and is_image(source.name):
                        self._add(source.name, self._copy_of(source))

    def _copy_of(self, source: Source) -> str:
        path = os.path.join(self._copies.name, str(next(self._numbers)))
        try:
            with suppress(BadInput, zipfile.BadZipFile), open(path, "wb") as copy:  # a part will show as damaged
                copy.writelines(source.chunks())
        except OSError as error:
            raise system_error("TMPDIR", error) from None
        return path

    def _add(self, shown: str, path: str, member: str = "") -> None:
        folder, _, name = _slashed(shown).rpartition("/")
        found, key = _Found(folder, clean(name), path, member), f"{folder}/{_stem(name)}"
        if all(each.name != found.name for each in self._in_folder[key]):
            self._in_folder.add(key, found)
            self._anywhere.add(_stem(name), found)
            self._folders.add(folder)

    def _list(self, folder: str, below_too: bool) -> None:
        """List a folder's images. A link that leads out of the folder is not followed."""
        if (folder, below_too) in self._listed or not self._has_folders:
            return
        self._listed.add((folder, below_too))
        root = os.path.join(os.path.realpath(folder or "."), "")
        for here, _, names in os.walk(folder or "."):
            for path in (os.path.join(here, name) for name in names if is_image(name)):
                if os.path.realpath(path).startswith(root) and os.path.isfile(path):
                    self._add(printable_path(path if folder else path[2:]), path)
            if not below_too:
                break

    def named(self, folder: str, name: str) -> ImageFile:
        """Find an image as IMMFTAN.xml names it: by its path, or else by a file name that only one image below has."""
        parts = [part.casefold() for part in _slashed(name).split("/") if part not in ("", ".")]
        if not parts or ".." in parts:
            return ImageFile(name, fault=_OUTSIDE)
        self._list(folder, below_too=True)
        below = {
            path: (each.path, each.member)
            for each in self._anywhere[_stem(parts[-1])]
            if each.name.casefold() == parts[-1] and (path := _path_from(folder, each.folder, each.name))
        }
        exact = [path for path in below if path == _slashed(name)]
        found = exact or [path for path in below if path.casefold() == "/".join(parts)] or list(below)
        return ImageFile(name, *below[found[0]]) if len(found) == 1 else ImageFile(name, fault=_ABSENT)

    def beside(self, folder: str, code: str) -> ImageFile | None:
        """Return the image whose name is this code, if need be in another letter case or with other punctuation."""
        self._list(folder, below_too=False)
        rows = sorted(each[1:] for each in self._in_folder[f"{_slashed(folder)}/{_stem(code)}"] if _stem(code))
        exact = [row for row in rows if code in (row[0], row[0].rpartition(".")[0])]
        is_one_image = len({name.rpartition(".")[0] for name, _, _ in rows}) == 1  # perhaps in several formats
        return ImageFile(*(exact or rows)[0]) if exact or is_one_image else None

    def by_name(self, folder: str, name: str) -> ImageFile:
        """Find an image as a list names it, with its suffix or without."""
        return self.named(folder, name) if is_image(name) else self.beside(folder, name) or absent(name)

    def has_any_in(self, folder: str) -> bool:
        return _slashed(folder) in self._folders


def absent(code: str) -> ImageFile:
    return ImageFile(code, fault=_ABSENT)


def _path_from(folder: str, where: str, name: str) -> str:
    """Return the path from `folder` to the file of this name in `where`, or "" if that is not below it."""
    try:
        path = PurePosixPath(where, name).relative_to(_slashed(folder))
    except ValueError:
        return ""
    return "" if ".." in path.parts else str(path)


def _slashed(path: str) -> str:
    return path.replace("\\", "/")


def _stem(name: str) -> str:
    return slug(name.rpartition(".")[0] if is_image(name) else name)


class ImageReader:
    def __init__(self) -> None:
        self._zip = lru_cache(maxsize=1)(zipfile.ZipFile)  # a package's list of members is long

    def content(self, file: ImageFile) -> bytes:
        """Return the file's bytes, or raise one of READ_ERRORS."""
        if file.fault:
            raise BadInput(*file.fault)
        if not file.member:
            _require_small(os.path.getsize(file.path))
            with open(file.path, "rb") as stream:
                return stream.read()
        archive = self._zip(file.path)
        member = archive.getinfo(file.member)
        _require_small(member.file_size)
        with open_member(archive, member) as inner:
            return inner.read()


def _require_small(size: int) -> None:
    if size > limits.IMAGE_BYTES:
        limit = limits.IMAGE_BYTES // limits.MEGABYTE
        raise BadInput(f"it is larger than the limit of {limit} MB", f"supera il limite di {limit} MB")
