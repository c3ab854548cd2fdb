"""A work folder holds the user's files, answers and stores. One that the user chose is found again next time."""

import json
import os
import shutil
from contextlib import AbstractContextManager, suppress
from itertools import count
from pathlib import Path

import click
import msgspec

from iccd_pico.app.destinations import DESTINATIONS
from iccd_pico.app.holdings import Holdings
from iccd_pico.app.older_folder import holdings_of_format_1, part_the_store
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.static.folder import is_in_a_site
from iccd_pico.store.embedded.layout import require_local_disk
from iccd_pico.system.locks import locked
from iccd_pico.system.renaming import write_whole

FORMAT = 2
RESTRICTED = Text(
    "This folder holds your original records, with their restricted data. Never publish it, and keep it out of "
    "folders that are shared or put on the web",
    "Questa cartella contiene le schede originali, con i dati riservati. Non va mai pubblicata, né messa in cartelle "
    "condivise o destinate al web",
)

_MOST_RECENT = 5


class WorkFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.files, self.logo = path / "files", path / "logo"
        self._stores, self._published, self._state = path / "stores", path / "published", path / "catalogue.json"

    @property
    def holds_work(self) -> bool:
        return self._state.is_file()

    def store(self, place: str) -> Path:
        return self._stores / place

    def published(self, destination: str) -> Path:
        """Return the file that lists what was last taken for one destination."""
        return self._published / f"{destination}.json"

    def prepare_to_keep(self) -> AbstractContextManager[None]:
        """Check the folder, make it if it is new, and return the lock that keeps another app out of it."""
        path = self.path
        require_local_disk(path)
        if not path.is_absolute():
            raise SetupError(
                f"{path}: give the folder's whole path", f"{path}: indicare il percorso completo della cartella"
            )
        if is_in_a_site(path) or (path.exists() and os.listdir(path) and not self.holds_work):
            raise SetupError(
                f"{path}: choose a new or empty folder, outside any site",
                f"{path}: scegliere una cartella nuova o vuota, fuori da ogni sito",
            )
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
        return locked(
            path / "in-use.lock", Text("it is open in another window", "è aperta in un'altra finestra").after(str(path))
        )

    def move_to(self, other: "WorkFolder") -> None:
        for path in filter(Path.exists, (self.files, self._stores, self.logo, self._published)):
            shutil.move(path, other.path / path.name)
        write_whole(other.path / "RISERVATO - RESTRICTED.txt", f"{RESTRICTED.it}.\n\n{RESTRICTED.en}.\n")

    def save(self, holdings: Holdings) -> None:
        self.path.mkdir(exist_ok=True)
        write_whole(self._state, json.dumps({"format": FORMAT, "holdings": msgspec.to_builtins(holdings)}))

    def read(self) -> Holdings:
        with suppress(ValueError, KeyError, TypeError, msgspec.ValidationError):
            state = json.loads(self._state.read_bytes())
            if state["format"] == FORMAT:
                return msgspec.convert(state["holdings"], Holdings)
            if state["format"] == 1:
                holdings = holdings_of_format_1(state)
                used = {each.place for name, each in DESTINATIONS.items() if self.published(name).exists()}
                part_the_store(self.path / "store", list(map(self.store, used)))
                return holdings
        raise SetupError(
            f"{self._state}: it is damaged, or from a later iccd-pico",
            f"{self._state}: è danneggiato, o di una versione successiva di iccd-pico",
        )


def _list_of_recent() -> Path:
    return Path(click.get_app_dir("iccd-pico"), "recent.txt")


def recent_folders() -> list[Path]:
    """Return the folders in which this user has kept work, the latest first."""
    with suppress(OSError, ValueError):
        return [
            path for path in map(Path, _list_of_recent().read_text("utf-8").splitlines()) if WorkFolder(path).holds_work
        ]
    return []


def remember(folder: Path) -> None:
    with suppress(OSError, ValueError):  # the folder can still be opened by its path
        recent = list(dict.fromkeys([folder, *recent_folders()]))[:_MOST_RECENT]
        _list_of_recent().parent.mkdir(parents=True, exist_ok=True)
        write_whole(_list_of_recent(), "".join(f"{path}\n" for path in recent))


def suggested_folder() -> Path:
    """Return a new folder in the user's home, which unlike Documents is seldom copied to a cloud."""
    names = ("iccd-pico-catalogo" + (f"-{number}" if number > 1 else "") for number in count(1))
    return next(path for name in names if not (path := Path.home() / name).exists())
