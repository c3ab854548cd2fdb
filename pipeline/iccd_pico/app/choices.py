"""The user's choices come from the form, and go out as options of `convert`, as a file and as a command."""

import json
import os
import re
import shlex
import subprocess
from dataclasses import dataclass, field
from typing import Any

from iccd_pico.model.cleaning import clean
from iccd_pico.model.options import Options
from iccd_pico.write.records.formats import DEFAULT_FORMATS

CONFIGURATION = "museo.toml"

_TEXTS = (
    "type", "region", "encoding", "base", "public_url", "preview_url", "image_url", "record_url", "data_provider",
    "provider", "rights",
)  # fmt: skip


@dataclass(frozen=True)
class Choices:
    lang: str
    formats: tuple[str, ...] = DEFAULT_FORMATS
    given: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def from_form(cls, form: list[tuple[str, str]], lang: str) -> "Choices":
        """Read the form. Only known names are taken, so no request can ask for restricted output or name a file."""
        said = {name: clean(value) for name, value in form}
        given: dict[str, Any] = {name: said.get(name) for name in _TEXTS}
        given["assume_profile"] = {"1": 1, "2": 2, "3": 3}.get(said.get("assume_profile", ""))
        given["withhold"] = re.findall(r"[^\s,;]+", said.get("withhold", ""))
        formats = tuple(dict.fromkeys(value for name, value in form if name == "format"))
        return cls(lang, formats, {name: value for name, value in given.items() if value})

    @property
    def options(self) -> Options:
        return Options(lang=self.lang, check_source=True, **self.given)

    @property
    def toml(self) -> str:
        """Return the choices as a configuration file. JSON spells these strings, numbers and lists as TOML does."""
        every = {"lang": self.lang, "format": self.formats, "check_source": True} | self.given
        return "".join(
            f"{name.replace('_', '-')} = {json.dumps(value, ensure_ascii=False)}\n" for name, value in every.items()
        )


def command_for(names: list[str]) -> str:
    inputs = ["--", *names] if any(name.startswith("-") for name in names) else names
    words = ["iccd-pico", "convert", "--config", CONFIGURATION, "-o", "iccd-pico-out", *inputs]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
