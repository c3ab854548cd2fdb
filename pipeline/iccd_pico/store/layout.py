"""A store's folder: its format version, its settings and its lock."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from iccd_pico.model.messages import SetupError, Text, system_error
from iccd_pico.model.options import PathLike
from iccd_pico.system.locks import locked

FORMAT = 1

_SETTINGS, _LOCK = "store.json", "lock"


class Settings(NamedTuple):
    base: str
    prefixes: dict[str, str]


class StoreFolder:
    def __init__(self, path: PathLike) -> None:
        self.path = Path(path)
        self.graph = self.path / "graph"
        self.index = self.path / "index.sqlite"

    @contextmanager
    def reading(self) -> Iterator[Settings]:
        self.require()
        busy = Text(
            f"{self.path}: the store is in use by a load or remove. Try again when that has finished",
            f"{self.path}: l'archivio è in uso da un caricamento o una rimozione. Riprovare quando ha finito",
        )
        with locked(self.path / _LOCK, busy, shared=True):
            yield self.require()

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Oxigraph allows no reader beside a writer, so the lock is exclusive."""
        busy = Text(
            f"{self.path}: the store is in use by another command (serve, query or load). Stop that first",
            f"{self.path}: l'archivio è in uso da un altro comando (serve, query o load). Fermarlo prima",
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
                yield
        except OSError as error:
            raise system_error(self.path, error) from None

    def require(self) -> Settings:
        settings = self.settings()
        if settings is None:
            raise SetupError(
                f"{self.path}: there is no store here. Make one with iccd-pico load",
                f"{self.path}: qui non c'è un archivio. Crearlo con iccd-pico load",
            )
        return settings

    def settings(self) -> Settings | None:
        file = self.path / _SETTINGS
        if not file.is_file():
            return None
        try:
            stored = json.loads(file.read_bytes())
            version = stored["format"]
            if version == FORMAT:
                return Settings(str(stored["base"]), dict(stored["prefixes"]))
        except (OSError, ValueError, KeyError, TypeError):
            version = "?"
        raise SetupError(
            f"{file}: the store's format version is {version}, and this iccd-pico reads version {FORMAT}. "
            "Upgrade iccd-pico, or load into a new folder",
            f"{file}: l'archivio ha la versione di formato {version}, e questo iccd-pico legge la versione {FORMAT}. "
            "Aggiornare iccd-pico, o caricare in una cartella nuova",
        )

    def save(self, settings: Settings) -> None:
        partial = self.path / f"{_SETTINGS}.partial"
        partial.write_text(json.dumps({"format": FORMAT, **settings._asdict()}, indent=2) + "\n", "utf-8")
        partial.replace(self.path / _SETTINGS)
