"""Finding the files behind the inputs: named ones, those in folders, and standard input."""

import json
import os
import shutil
import sys
import tempfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from dataclasses import dataclass, replace
from itertools import filterfalse
from typing import IO, NamedTuple, Self

from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import SetupError, system_error
from iccd_pico.model.options import Inputs, Options, PathLike

CHUNK = 1 << 16

_CLUTTER = {"thumbs.db", "desktop.ini", "__macosx"}
_IMAGES = (".jpg", ".jpeg", ".tif", ".tiff", ".png", ".gif", ".bmp", ".webp", ".jp2")
_MEDIA = (*_IMAGES, ".mp3", ".mp4", ".wav")


def is_image(name: str) -> bool:
    return name.lower().endswith(_IMAGES) and not os.path.basename(name).startswith(".")


def is_clutter(name: str) -> bool:
    """Tell whether a file is an image, or something that a system or an office program leaves beside records."""
    name = name.lower()
    return name in _CLUTTER or name.startswith((".", "~$")) or name.endswith(_MEDIA)


def is_within(name: str, outer: str) -> bool:
    """Tell whether a document is this input, or lies in it as in a folder or an archive."""
    name, outer = os.path.abspath(name), os.path.abspath(outer)
    return name == outer or name.startswith((outer + os.sep, outer + "/"))


def _overlap(one: str, other: str) -> bool:
    return is_within(one, other) or is_within(other, one)


@dataclass(frozen=True)
class Upload:
    """An upload is an input that is kept under a name of ours, and read as if it had its user's."""

    path: str
    name: str  # with a slash after each folder that it was in
    delivery: int = 0  # a run that has several takes the latest first
    answers: str = "{}"  # as JSON, the options that hold for this input alone, such as its encoding

    def __fspath__(self) -> str:
        return self.path


_NO_UPLOAD = Upload("", "")


def with_answers(options: Options, answers: str) -> Options:
    return replace(options, **json.loads(answers))


class File(NamedTuple):
    path: str
    named: bool  # given by the user, not found in a folder
    real: str  # with every link followed
    copy: IO[bytes] | None = None
    alias: str = ""

    @property
    def name(self) -> str:
        return "<stdin>" if self.path == "-" else self.alias or printable_path(self.path)

    def open(self) -> AbstractContextManager[IO[bytes]]:
        if self.copy is None:
            return open(self.path, "rb", buffering=CHUNK)
        self.copy.seek(0)
        return nullcontext(self.copy)


class InputFiles:
    """The input files can be walked more than once, so a pipe is first copied to a nameless temporary file."""

    def __init__(self, inputs: Inputs, exclude: Collection[str] = (), corrections: Sequence[PathLike] = ()) -> None:
        paths = [inputs] if isinstance(inputs, str | os.PathLike) else inputs
        self.paths = [os.fspath(path) for path in paths]
        self.aliases = {each.path: each.name for each in paths if isinstance(each, Upload)}
        self._uploads = {each.name.partition("/")[0]: each for each in paths if isinstance(each, Upload)}
        self.corrections = list(map(printable_path, corrections))
        self._exclude = {os.path.realpath(path) for path in exclude}
        self._copies: dict[str, IO[bytes]] = {}
        self._open = ExitStack()
        for path in self.paths:
            if path != "-" and not os.path.exists(path):
                name = printable_path(path)
                raise SetupError(f"{name}: no such file or folder", f"{name}: file o cartella inesistente")
        for name in filterfalse(self._has, self.corrections):
            raise SetupError(
                f"--corrections: {name} is not among the inputs. Give it as an input too",
                f"--corrections: {name} non è tra i dati in ingresso. Indicarlo anche lì",
            )

    def _has(self, name: str) -> bool:
        given = (self.aliases.get(path) or printable_path(path) for path in self.paths)
        return any(is_within(each, name) for each in given) or any(_overlap(file.name, name) for file in self)

    def upload_of(self, document: str) -> Upload:
        """Return an upload of the file or folder that holds a document. Any other input is of delivery 0."""
        return self._uploads.get(document.partition("/")[0], _NO_UPLOAD)

    def is_correction(self, document: str) -> bool:
        return any(is_within(document, each) for each in self.corrections)

    def in_turn(self) -> Iterator[tuple[str, File]]:
        """Yield each file with the input that it came by. The corrections come first, wherever they were given."""
        for are_corrections in (True, False) if self.corrections else (False,):
            for path in self.paths:
                for file in self.below(path):
                    if any(_overlap(file.name, each) for each in self.corrections) == are_corrections:
                        yield path, file

    def __enter__(self) -> Self:
        for path in dict.fromkeys(self.paths):
            if path == "-" or not (os.path.isfile(path) or os.path.isdir(path)):
                try:
                    copy = self._copies[path] = self._open.enter_context(tempfile.TemporaryFile())
                    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as pipe:
                        shutil.copyfileobj(pipe, copy)
                except OSError as error:
                    self._open.close()
                    raise system_error(path, error) from None
        return self

    def __exit__(self, *_: object) -> None:
        self._open.close()

    def __iter__(self) -> Iterator[File]:
        for path in self.paths:
            yield from self.below(path)

    def below(self, path: str) -> Iterator[File]:
        if alias := self.aliases.get(path):
            if not (is_image(alias) or ("/" in alias and any(map(is_clutter, alias.split("/")[1:])))):
                yield File(path, "/" not in alias, path, alias=alias)
        elif path != "-" and os.path.isdir(path):
            yield from self._walk(path, ())
        else:
            yield File(path, True, os.path.realpath(path), self._copies.get(path))

    def _walk(self, folder: str, above: tuple[str, ...]) -> Iterator[File]:
        real = os.path.realpath(folder)
        if real in above:  # a link back to a parent
            return
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError:
            yield File(folder, True, real)  # opening it fails too, and is reported with the cause
            return
        excluded = {os.path.basename(path) for path in self._exclude if os.path.dirname(path) == real}
        for entry in entries:
            if entry.name in excluded or is_clutter(entry.name):
                continue
            if entry.is_file(follow_symlinks=False):
                yield File(entry.path, False, real + os.sep + entry.name)
            elif os.path.isfile(entry) or not os.path.exists(entry):
                yield File(entry.path, False, os.path.realpath(entry))
            elif os.path.isdir(entry):
                yield from self._walk(entry.path, (*above, real))
