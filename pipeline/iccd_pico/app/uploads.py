"""This module holds the files that were dropped, each under a number of ours."""

import shutil
from collections.abc import AsyncIterator
from itertools import count
from pathlib import Path

from iccd_pico.model import limits
from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.read.files.inputs import Upload, is_image
from iccd_pico.system import resources

_GIGABYTES = limits.UPLOAD_BYTES >> 30
LIMIT = Text(
    f"At most {_GIGABYTES} GB and {limits.UPLOAD_FILES:,} files in all",
    f"Al massimo {_GIGABYTES} GB e {limits.UPLOAD_FILES:,} file in tutto".replace(",", "."),
)


class Uploads:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._numbers = count(1)
        self._by_name: dict[str, Upload] = {}
        self._bytes = 0

    def __len__(self) -> int:
        return len(self._by_name)

    def clear(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
        self._by_name, self._bytes = {}, 0

    def add_examples(self) -> None:
        examples = resources.folder("examples")
        for path in filter(Path.is_file, examples.rglob("*")):
            name = path.relative_to(examples.parent).as_posix()
            self._by_name[name] = Upload(str(path), name)

    async def add(self, given_name: str, stated_size: int, chunks: AsyncIterator[bytes]) -> None:
        """Keep a file, in place of any of the same name. One that does not arrive whole is not kept."""
        parts = [part for part in printable_path(given_name).replace("\\", "/").split("/") if part.strip(". ")]
        name, path, size = "/".join(parts) or "file", self._folder / str(next(self._numbers)), 0
        try:
            self._require_room(name, stated_size)
            self._folder.mkdir(exist_ok=True)
            with path.open("xb") as file:
                async for chunk in chunks:
                    size += len(chunk)
                    self._require_room(name, size)
                    file.write(chunk)
        except BaseException as error:
            path.unlink(missing_ok=True)
            raise (system_error(name, error) if isinstance(error, OSError) else error) from None
        self._bytes += size
        self._by_name[name] = Upload(str(path), name)

    def _require_room(self, name: str, size: int) -> None:
        if self._bytes + size > limits.UPLOAD_BYTES or len(self) >= limits.UPLOAD_FILES:
            raise SetupError(*LIMIT.after(name))

    def in_order(self) -> list[Upload]:
        """Return the files in the order in which `convert` would come to them."""
        return sorted(self._by_name.values(), key=lambda each: each.name.split("/"))

    def top_names(self) -> list[str]:
        """Return the files and folders that a command would name."""
        names = (each.name for each in self.in_order() if "/" in each.name or not is_image(each.name))
        return list(dict.fromkeys(name.partition("/")[0] for name in names))
