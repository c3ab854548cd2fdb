"""The user's choices come from the form, and go out as options of `convert`, as a file and as a command."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from iccd_pico.model.cleaning import clean
from iccd_pico.model.option import rows_of
from iccd_pico.model.options import OPTIONS, Options, SiteOptions
from iccd_pico.system.shell import command_line
from iccd_pico.write.records.formats import DEFAULT_FORMATS

CONFIGURATION = "museo.toml"

_OF_A_RUN, _OF_THE_SITE = rows_of(Options).keys(), rows_of(SiteOptions).keys()
SETTINGS = [row for name, row in OPTIONS.items() if row.question and name in _OF_A_RUN]
_OF_THE_CHECK = ("type", "region", "encoding", "assume_profile", *(row.name for row in SETTINGS))

Form = list[tuple[str, str]]


@dataclass(frozen=True)
class Choices:
    lang: str
    formats: tuple[str, ...] = DEFAULT_FORMATS
    given: dict[str, Any] = field(default_factory=dict)

    def after_the_check(self, form: Form) -> "Choices":
        formats = tuple(dict.fromkeys(value for name, value in form if name == "format"))
        return replace(self.with_answers(form, _OF_THE_CHECK), formats=formats)

    def with_answers(self, form: Form, names: Iterable[str]) -> "Choices":
        """Take these answers from a form. No other name is read, so no request can ask for restricted output."""
        said = dict(form)
        given = self.given | {name: _answer(name, said.get(name, "")) for name in names}
        return replace(self, given={name: value for name, value in given.items() if value})

    @property
    def options(self) -> Options:
        return Options(
            lang=self.lang, check_source=True, **{name: self.given[name] for name in _OF_A_RUN & self.given.keys()}
        )

    def site_options(self, logo: Path) -> SiteOptions:
        given = {name: self.given[name] for name in _OF_THE_SITE & self.given.keys()}
        return SiteOptions(lang=self.lang, logo=logo if logo.exists() else None, **given)

    @property
    def toml(self) -> str:
        return as_toml({"lang": self.lang, "format": self.formats, "check_source": True} | self.given)


def _answer(name: str, text: str) -> object:
    if name == "assume_profile":
        return {"1": 1, "2": 2, "3": 3}.get(text)
    if OPTIONS[name].kind is list:
        return re.findall(r"[^\s,;]+", clean(text))
    if name.endswith("_url") and re.match(r"[\w-]+(\.[\w-]+)+(/|$)", text.strip()):  # typed as www.museo.it
        return "https://" + clean(text)
    return bool(text) if OPTIONS[name].kind is bool else "\n".join(map(clean, text.splitlines())).strip()


def as_toml(options: dict[str, Any]) -> str:
    """Return options as a configuration file. JSON spells these strings, numbers and lists as TOML does."""
    return "".join(
        f"{name.replace('_', '-')} = {json.dumps(value, ensure_ascii=False)}\n" for name, value in options.items()
    )


def command_for(names: list[str]) -> str:
    inputs = ["--", *names] if any(name.startswith("-") for name in names) else names
    words = ["iccd-pico", "convert", "--config", CONFIGURATION, "-o", "iccd-pico-out", *inputs]
    return command_line(words)
