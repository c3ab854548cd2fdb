"""The files that were dropped, each under a name of ours."""

import re
import secrets
import shutil
from collections.abc import AsyncIterator, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePosixPath

from iccd_pico.model import limits
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.read.files.inputs import Upload, is_image
from iccd_pico.system import resources
from iccd_pico.system.renaming import remove

_GIGABYTES = limits.UPLOAD_BYTES >> 30
LIMIT = Text(
    f"At most {_GIGABYTES} GB and {limits.UPLOAD_FILES:,} files in all",
    f"Al massimo {_GIGABYTES} GB e {limits.UPLOAD_FILES:,} file in tutto".replace(",", "."),
)


@dataclass
class Item:
    """An item is a file or a folder, as the user dropped it."""

    name: str
    drop: str  # the same for all that came together
    namesake: str = ""  # an earlier item whose name it came with, until the user says which to keep
    is_correction: bool = False
    size: int = 0
    files: dict[str, str] = field(default_factory=dict)  # our name for each, by its path inside a folder, or by ""

    @property
    def is_image(self) -> bool:
        return "" in self.files and is_image(self.name)


class Uploads:
    def __init__(self, folder: Path, items: list[Item] | None = None) -> None:
        self.folder = folder
        self.items = {item.name: item for item in items or ()}  # the oldest first
        self._count = sum(len(item.files) for item in self.items.values())
        self._bytes = sum(item.size for item in self.items.values())

    def __len__(self) -> int:
        return self._count

    def add_examples(self) -> None:
        examples = resources.folder("examples")
        for path in sorted(filter(Path.is_file, examples.rglob("*"))):
            shutil.copyfile(path, copy := self._new_file())
            self._note(path.relative_to(examples.parent).parts, "", copy)

    async def add(self, given_name: str, drop: str, stated_size: int, chunks: AsyncIterator[bytes]) -> None:
        """Keep a file, beside any of the same name. One that does not arrive whole is not kept."""
        parts = [part for part in printable_path(given_name).replace("\\", "/").split("/") if part.strip(". ")]
        name, path, size = "/".join(parts) or "file", None, 0
        try:
            self._require_room(name, stated_size)
            with (path := self._new_file()).open("xb") as file:
                async for chunk in chunks:
                    size += len(chunk)
                    self._require_room(name, size)
                    file.write(chunk)
        except BaseException as error:
            if path:
                path.unlink(missing_ok=True)
            raise (system_error(name, error) if isinstance(error, OSError) else error) from None
        self._note(name.split("/"), drop, path)

    def _new_file(self) -> Path:
        self.folder.mkdir(parents=True, exist_ok=True)
        return self.folder / secrets.token_hex(8)

    def _require_room(self, name: str, size: int) -> None:
        if self._bytes + size > limits.UPLOAD_BYTES or len(self) >= limits.UPLOAD_FILES:
            raise SetupError(*LIMIT.after(name))

    def _note(self, parts: Sequence[str], drop: str, path: Path) -> None:
        top, inside, size = parts[0], "/".join(parts[1:]), path.stat().st_size
        for name in _names_for(top, is_folder=bool(inside)):
            item = self.items.setdefault(name, Item(name, drop, "" if name == top else top))
            if not item.files or (inside and item.drop == drop and item.files.keys().isdisjoint(["", inside])):
                item.files[inside], item.size = path.name, item.size + size
                self._count, self._bytes = self._count + 1, self._bytes + size
                return

    def remove(self, name: str) -> None:
        """Delete an item. A later one that came with the same name now takes it."""
        if not (item := self.items.pop(name, None)):
            return
        self._count, self._bytes = self._count - len(item.files), self._bytes - item.size
        for stored in item.files.values():
            remove(self.folder / stored)
        if heir := next((each for each in self.items.values() if each.namesake == name), None):
            heir.name, heir.namesake = name, ""
            self.items = {each.name: each for each in self.items.values()}

    def remove_strays(self) -> None:
        """Delete what a killed run took in and never listed."""
        listed = {stored for item in self.items.values() for stored in item.files.values()}
        for path in self.folder.glob("*"):
            if path.name not in listed and re.fullmatch("[0-9a-f]{16}", path.name):
                path.unlink()

    @property
    def corrections(self) -> list[str]:
        """Return the items whose records replace those of older ones, the newest first."""
        return [item.name for item in reversed(self.items.values()) if item.is_correction]

    def _ordered(self) -> list[Item]:
        return [self.items[name] for name in dict.fromkeys([*self.corrections, *sorted(self.items)])]

    def in_order(self) -> list[Upload]:
        """Return the files in the order in which `convert` would come to them."""
        return [
            Upload(str(self.folder / item.files[inside]), f"{item.name}/{inside}".rstrip("/"))
            for item in self._ordered()
            for inside in sorted(item.files, key=lambda inside: inside.split("/"))
        ]

    def top_names(self) -> list[str]:
        """Return the files and folders that a command would name."""
        return [item.name for item in self._ordered() if not item.is_image]


def _names_for(name: str, is_folder: bool) -> Iterator[str]:
    """Yield the name, and then "export (2).zip" and so on."""
    suffix = "" if is_folder else PurePosixPath(name).suffix
    yield name
    yield from (f"{name.removesuffix(suffix)} ({number}){suffix}" for number in count(2))
