"""Words for people, always in both languages, and the errors that carry them."""

import errno
import locale
import os
from collections.abc import Sequence
from typing import NamedTuple, Self

LANGUAGES = ("it", "en")


class Text(NamedTuple):
    en: str
    it: str

    def say(self, lang: str) -> str:
        return self.it if lang == "it" else self.en

    def after(self, place: str) -> "Text":
        return Text(f"{place}: {self.en}", f"{place}: {self.it}")


class Message(Text):
    """A message is a text with a stable code, by which programs and the app know it.

    Advice that names a flag is kept apart from the cause, so that the app can give its own.
    """

    code: str
    cause: Text

    def __new__(cls, code: str, en: str, it: str, advice: Text | None = None) -> Self:
        whole = (f"{en}. {advice.en}", f"{it}. {advice.it}") if advice else (en, it)
        message = super().__new__(cls, *whole)
        message.code, message.cause = code, Text(en, it)
        return message

    def __getnewargs__(self) -> tuple[str, ...]:
        return self.code, *self


class SetupError(Exception):
    """The call, the set-up or the machine is at fault, not a record.

    It is raised wherever the command would exit with status 2. `text.en` and `text.it` give the cause.
    """

    def __init__(self, en: str, it: str) -> None:
        super().__init__(en, it)
        self.text = Text(en, it)

    def __str__(self) -> str:
        return self.text.en


class BadInput(Exception):
    """Some input cannot be read. The text never quotes a value, which might be one to withhold."""

    def __init__(self, en: str, it: str, line: int = 0) -> None:
        super().__init__(en, it, line)
        self.text = Text(en, it)
        self.line = line


class WrongEncoding(BadInput):
    """Some bytes cannot be read until the user names their encoding."""


_SYSTEM_CAUSES = {
    errno.ENOSPC: "spazio esaurito sul disco",
    errno.EACCES: "permesso negato",
    errno.ENOENT: "il file o la cartella non esiste",
    errno.EROFS: "il disco è in sola lettura",
    errno.ENOTDIR: "non è una cartella",
    errno.EISDIR: "è una cartella",
}


def system_cause(error: Exception) -> Text:
    cause = getattr(error, "strerror", None) or str(error)
    return Text(cause, _SYSTEM_CAUSES.get(getattr(error, "errno", 0), cause))


def system_error(place: object, error: Exception) -> SetupError:
    return SetupError(*system_cause(error).after(str(place)))


def locale_language() -> str:
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if name := os.environ.get(variable):
            break
    else:
        name = locale.getlocale()[0] or ""  # Windows: "Italian_Italy"
    return "it" if name.lower().startswith("it") else "en"


def require_choice(option: str, value: object, choices: Sequence[object]) -> None:
    if value not in choices:
        listed = ", ".join(map(str, choices))
        raise SetupError(
            f"{option} must be one of {listed}; found '{value}'",
            f"{option} deve essere uno tra {listed}; trovato '{value}'",
        )
