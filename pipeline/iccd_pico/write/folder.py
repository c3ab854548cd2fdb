"""A run is written aside in the output folder, and takes the earlier run's place only when it is whole."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.system.locks import locked
from iccd_pico.system.renaming import patiently, remove, rename, replace
from iccd_pico.write.records.formats import FOLDERS

SUMMARY = "summary.json"

_OWN = ".iccd-pico"
_MANIFEST = "written.txt"  # the files that the product wrote, and so may replace
_MANIFEST_FORMAT = "iccd-pico manifest 1\n"


@contextmanager
def output_folder(path: Path, names: list[str]) -> Iterator["Folder"]:
    """Open an output folder. `names` are the files, and the folders of documents, that the run will write."""
    folder = Folder(path)
    busy = Text(f"{path}: another run is writing to this folder", f"{path}: un'altra esecuzione vi sta scrivendo")
    try:
        (path / _OWN).mkdir(parents=True, exist_ok=True)
        with locked(path / _OWN / "lock", busy):
            try:
                folder.begin(names)
                yield folder
            finally:
                folder.discard()
    except OSError as error:
        raise system_error(path, error) from None


class Documents(NamedTuple):
    """Any process of a run can write documents through this."""

    folder: Path
    mark: Path  # which only this run has, so that the worker of a run that was killed adds nothing to the next

    def write(self, documents: Iterable[tuple[str, bytes]]) -> list[str]:
        """Write the documents, and return their names."""
        names, partial = [], self.mark.parent
        try:
            self.mark.stat()
            for name, document in documents:
                with open(f"{partial}/{name}", "xb") as file:
                    file.write(document)
                names.append(name)
        except OSError as error:
            raise system_error(self.folder, error) from None
        return names


class Folder:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._own = path / _OWN
        self._partial = self._own / "partial"
        self._ready = self._own / "ready"
        self._probe = self._own / "probe"
        self._open: list[IO[bytes]] = []
        self._foreign: set[str] = set()
        self.documents = Documents(path, self._partial / f"run-{secrets.token_hex(8)}")

    def begin(self, names: list[str]) -> None:
        self._put_back()
        if self._ready.exists():  # an earlier run was killed while it moved its files in
            self._move_in()
        self.discard()
        ours = _listed(self._own / _MANIFEST)
        for name in names:
            target = self._path / name
            if name in FOLDERS and target.is_dir() and not target.is_symlink():
                self._foreign |= {f"{name}/{entry}" for entry in os.listdir(target)} - ours
            elif os.path.lexists(target) and (name not in ours or target.is_dir()):
                raise _in_the_way(target)
        self._earlier = [name for name in top_names(ours) if os.path.lexists(self._path / name)]
        for name in self._earlier:  # Windows refuses even this for an open file: better to know before a long run
            rename(self._path / name, self._path / name, self._path / name)
        for name in ["", *(name for name in names if name in FOLDERS)]:
            (self._partial / name).mkdir(parents=True)
        self.documents.mark.touch()
        self._manifest = self._create(_MANIFEST)
        self._manifest.write(_MANIFEST_FORMAT.encode())

    def open(self, name: str) -> IO[bytes]:
        self._manifest.write(f"{name}\n".encode())
        return self._create(name)

    def _create(self, name: str) -> IO[bytes]:
        self._open.append((self._partial / name).open("wb", buffering=1 << 16))
        return self._open[-1]

    def list_documents(self, names: list[str]) -> None:
        """Take the documents that were written through `documents` into the run."""
        if taken := self._foreign.intersection(names):
            raise _in_the_way(self._path / min(taken))
        self._manifest.write("".join(f"{name}\n" for name in names).encode())

    def publish(self) -> None:
        for file in self._open:
            file.close()
        self._require_movable()
        rename(self._partial, self._ready, self._path)
        self._move_in()

    def _require_movable(self) -> None:
        """Move each earlier file out and back, so that one that is in use is found while all is as it was."""
        self._probe.mkdir(exist_ok=True)
        for name in self._earlier:
            if os.path.lexists(target := self._path / name):
                rename(target, target, target)
                rename(target, self._probe / name, target)
                self._put_back()

    def _put_back(self) -> None:
        for moved in self._probe.glob("*"):
            rename(moved, self._path / moved.name, self._path / moved.name)

    def discard(self) -> None:
        for file in self._open:
            with suppress(OSError):  # on a full disk, closing fails as writing did
                file.close()
        for leftover in (self._partial, self._own / "replaced"):
            shutil.rmtree(leftover, ignore_errors=True)

    def _move_in(self) -> None:
        """Move the run in, by repeatable steps. summary.json goes first and comes last, to mark a whole run."""
        if (self._ready / _MANIFEST).exists():
            earlier, new = _listed(self._own / _MANIFEST), _listed(self._ready / _MANIFEST, top_only=True)
            if (self._ready / SUMMARY).exists():
                remove(self._path / SUMMARY)
            for name in FOLDERS:
                if name in top_names(earlier) or (self._ready / name).exists():
                    self._swap(name, earlier)
            for name in earlier - new:
                if "/" not in name and "\\" not in name:
                    remove(self._path / name)
            for name in sorted(new, key=lambda name: name == SUMMARY):
                if (self._ready / name).exists():
                    rename(self._ready / name, self._path / name, self._path / name)
            replace(self._ready / _MANIFEST, self._own / _MANIFEST)
        patiently(lambda: shutil.rmtree(self._ready))

    def _swap(self, name: str, earlier: set[str]) -> None:
        current, new, replaced = self._path / name, self._ready / name, self._own / "replaced"
        swapped = self._ready / ("swapping" if name == "pico" else f"swapping-{name}")
        if swapped.exists() and not new.exists():
            return
        if current.is_dir() and not current.is_symlink():
            foreign = [entry for entry in os.listdir(current) if f"{name}/{entry}" not in earlier]
            if foreign:
                new.mkdir(exist_ok=True)
            swapped.touch()
            for entry in foreign:
                rename(current / entry, new / entry, current / entry)
            shutil.rmtree(replaced, ignore_errors=True)
            rename(current, replaced, current)
        swapped.touch()
        if new.exists():
            rename(new, current, current)


def written_earlier(path: Path) -> set[str]:
    """Return the files in an output folder that the next run replaces or removes, such as pico/<UID>.xml."""
    try:
        return _listed(path / _OWN / _MANIFEST) | _listed(path / _OWN / "ready" / _MANIFEST)
    except OSError as error:
        raise system_error(path, error) from None


def top_names(written: set[str]) -> list[str]:
    return sorted({name.partition("/")[0] for name in written} - {"", ".", ".."})


def _listed(manifest: Path, *, top_only: bool = False) -> set[str]:
    if not manifest.exists():
        return set()
    with manifest.open(encoding="utf-8") as lines:
        if next(lines, "") != _MANIFEST_FORMAT:
            raise SetupError(
                f"{manifest}: written by a later version of iccd-pico; choose another folder",
                f"{manifest}: scritto da una versione successiva di iccd-pico; scegliere un'altra cartella",
            )
        return {line.rstrip("\n") for line in lines if not (top_only and "/" in line)}


def _in_the_way(path: Path) -> SetupError:
    return SetupError(
        f"{path}: iccd-pico did not write this, and will not replace it. Move it, or choose another folder",
        f"{path}: non è stato scritto da iccd-pico e non verrà sostituito. Spostarlo o scegliere un'altra cartella",
    )
