"""A store's folder has a format version, settings and locks."""

import json
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.model.options import PathLike
from iccd_pico.system.drives import is_on_a_network
from iccd_pico.system.locks import locked
from iccd_pico.system.renaming import patiently, remove, write_whole

FORMAT = 4
READABLE_FORMATS = (1, 2, 3, 4)

ON_A_NETWORK = Text(
    "The store is on a network drive, where it can be damaged. Keep it on this computer's own disk, and put only "
    "backups on the network",
    "L'archivio è su un'unità di rete, dove può danneggiarsi. Tenerlo su un disco di questo computer, e mettere in "
    "rete solo le copie di sicurezza",
)

_SETTINGS, _LOCK = "store.json", "lock"


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


class Settings(NamedTuple):
    base: str
    prefixes: dict[str, str]


class StoreFolder:
    def __init__(self, path: PathLike) -> None:
        self.path = Path(path)
        self.graph = self.path / "graph"
        self.index = self.path / "index.sqlite"
        self.settings_file = self.path / _SETTINGS
        self._served = self.path / "served.lock"
        self._committing = self.path / "committing"

    @property
    def own_files(self) -> list[Path]:
        """Return the files that a backup consists of, whole or not."""
        return [self.settings_file, *self.path.glob(f"{self.index.name}*"), self.path / _LOCK, self._served]

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Let one writer in at a time. Readers take no part in this lock."""
        busy = Text(
            f"{self.path}: the store is in use by another load, remove or compact. Try again when that has finished",
            f"{self.path}: l'archivio è in uso da un altro load, remove o compact. Riprovare quando ha finito",
        )
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            if not self.settings() and any(
                not entry.name.startswith((_SETTINGS, _LOCK)) for entry in self.path.iterdir()
            ):
                raise SetupError(
                    f"{self.path}: not a store, and not empty. Choose a new folder",
                    f"{self.path}: non è un archivio e non è vuota. Scegliere una cartella nuova",
                )
            with locked(self.path / _LOCK, busy):
                if not self._served.exists():
                    self._served.touch()
                yield
        except OSError as error:
            raise system_error(self.path, error) from None

    def served_to_the_public(self) -> AbstractContextManager[None]:
        busy = Text(
            f"{self.path}: a load with --include-restricted is running",
            f"{self.path}: è in corso un caricamento con --include-restricted",
        )
        return locked(self._served, busy, shared=True)

    def kept_from_the_public(self) -> AbstractContextManager[None]:
        busy = Text(
            f"{self.path}: the store is being served, so --include-restricted would publish private addresses. "
            "Load into another folder",
            f"{self.path}: l'archivio è pubblicato, quindi --include-restricted mostrerebbe indirizzi privati. "
            "Caricare in un'altra cartella",
        )
        return locked(self._served, busy)

    @contextmanager
    def committing(self) -> Iterator[str]:
        """Give a change its datestamp. From before that until the change shows, `complete_until` stands still.

        After a kill the note stays until the next change, since that commit may yet be recovered from the log.
        """
        write_whole(self._committing, self.complete_until())
        yield now()
        remove(self._committing)

    def forget_killed_commit(self) -> None:
        remove(self._committing)

    def complete_until(self) -> str:
        """Return a moment such that whoever opens the index afterwards sees every change with an earlier datestamp."""
        moment = now()
        try:
            return min(moment, patiently(self._committing.read_bytes).decode() or moment)
        except FileNotFoundError:
            return moment

    def require(self) -> Settings:
        settings = self.settings()
        if settings is None:
            raise self.no_store()
        return settings

    def no_store(self) -> SetupError:
        return SetupError(
            f"{self.path}: there is no store here. Make one with iccd-pico load",
            f"{self.path}: qui non c'è un archivio. Crearlo con iccd-pico load",
        )

    def settings(self) -> Settings | None:
        file = self.settings_file
        if not file.is_file():
            return None
        try:
            stored = json.loads(patiently(file.read_bytes))
            version = stored["format"]
            if version in READABLE_FORMATS:
                return Settings(str(stored["base"]), dict(stored["prefixes"]))
        except (OSError, ValueError, KeyError, TypeError):
            version = "?"
        raise SetupError(
            f"{file}: the store's format version is {version}, and this iccd-pico reads up to version {FORMAT}. "
            "Upgrade iccd-pico, or load into a new folder",
            f"{file}: l'archivio ha la versione di formato {version}, e questo iccd-pico legge fino alla {FORMAT}. "
            "Aggiornare iccd-pico, o caricare in una cartella nuova",
        )

    @contextmanager
    def saving(self, settings: Settings) -> Iterator[None]:
        """Write the settings and the format just before a change shows, and take them back if it fails."""
        before = patiently(self.settings_file.read_bytes).decode()
        self.save(settings)
        try:
            yield
        except BaseException:
            write_whole(self.settings_file, before)
            raise

    def save(self, settings: Settings) -> None:
        write_whole(self.settings_file, json.dumps({"format": FORMAT, **settings._asdict()}, indent=2) + "\n")


def require_local_disk(path: Path) -> None:
    if is_on_a_network(path):
        raise SetupError(*ON_A_NETWORK.after(str(path)))
