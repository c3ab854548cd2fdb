"""The files that were dropped, each under a name of ours."""

import re
import secrets
import shutil
from collections.abc import AsyncIterator, Sequence
from pathlib import Path

from iccd_pico.app.holdings import Delivery, Holdings, Item
from iccd_pico.model import limits
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.system import resources
from iccd_pico.system.renaming import remove

_GIGABYTES = limits.UPLOAD_BYTES >> 30
LIMIT = Text(
    f"At most {_GIGABYTES} GB and {limits.UPLOAD_FILES:,} files in all",
    f"Al massimo {_GIGABYTES} GB e {limits.UPLOAD_FILES:,} file in tutto".replace(",", "."),
)


class Arrival:
    """An arrival stores the files of one delivery as they come."""

    def __init__(self, folder: Path, holdings: Holdings, delivery: Delivery) -> None:
        self._folder, self.delivery = folder, delivery
        self._by_name = {item.name: item for item in delivery.items}
        items = [item for each in holdings.deliveries for item in each.items]
        self._count, self._bytes = sum(len(item.files) for item in items), sum(item.size for item in items)

    def add_examples(self) -> None:
        examples = resources.folder("examples")
        for path in sorted(filter(Path.is_file, examples.rglob("*"))):
            shutil.copyfile(path, copy := self._new_file())
            self._note(path.relative_to(examples.parent).parts, copy)

    async def add(self, given_name: str, stated_size: int, chunks: AsyncIterator[bytes]) -> None:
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
        self._note(name.split("/"), path)

    def _new_file(self) -> Path:
        self._folder.mkdir(parents=True, exist_ok=True)
        return self._folder / secrets.token_hex(8)

    def _require_room(self, name: str, size: int) -> None:
        if self._bytes + size > limits.UPLOAD_BYTES or self._count >= limits.UPLOAD_FILES:
            raise SetupError(*LIMIT.after(name))

    def _note(self, parts: Sequence[str], path: Path) -> None:
        top, inside, size = parts[0], "/".join(parts[1:]), path.stat().st_size
        item = self._by_name.get(top)
        if not (item and inside and item.files.keys().isdisjoint(["", inside])):
            item = self._by_name[top] = Item(top)
            self.delivery.items.append(item)
        item.files[inside], item.size = path.name, item.size + size
        self._count, self._bytes = self._count + 1, self._bytes + size


def remove_all_but(folder: Path, wanted: set[str]) -> None:
    """Delete the stored files that nothing needs any more, and those that a killed run took in and never listed."""
    for path in folder.glob("*"):
        if path.name not in wanted and re.fullmatch("[0-9a-f]{16}", path.name):
            remove(path)
