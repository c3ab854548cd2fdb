"""A finding is something wrong with a record or a file."""

from enum import IntEnum
from typing import NamedTuple, TypeAlias

from iccd_pico.model.messages import Message, Text

VIOLATION, WARNING, INFO = "Violation", "Warning", "Info"
SEVERITIES = {
    VIOLATION: Text("Violation", "Violazione"),
    WARNING: Text("Warning", "Avviso"),
    INFO: Text("Info", "Nota"),
}


class Urgency(IntEnum):
    """The order in which a cataloguer should work through findings."""

    BLOCKING = 0
    PRIVACY = 1
    LIKELY_WRONG = 2
    INCOMPLETE = 3


URGENCIES = {
    Urgency.BLOCKING: Text("What blocks publishing", "Ciò che impedisce di pubblicare"),
    Urgency.PRIVACY: Text("Privacy: read this before you publish", "Riservatezza: da leggere prima di pubblicare"),
    Urgency.LIKELY_WRONG: Text("What is likely wrong", "Ciò che è probabilmente sbagliato"),
    Urgency.INCOMPLETE: Text("What is only incomplete", "Ciò che è soltanto incompleto"),
}
_ONLY_INCOMPLETE = ("field-missing", "alternative-missing", "mother-missing", "language-missing", "edm-tier")


ShaclPath: TypeAlias = "str | list[ShaclPath] | dict[str, ShaclPath]"
"""A path is a predicate, a list of paths, or an operator such as `inversePath` with its path."""


class ShaclResult(NamedTuple):
    """An engine's result. Nodes are N-Triples terms, and "" stands for none."""

    focus: str
    shape: str
    component: str
    path: ShaclPath
    value: str
    severity: str
    message: str
    shape_messages: tuple[str, ...] = ()  # the shape's own sh:message literals


class Finding(NamedTuple):
    """A Finding is something wrong with a record or a file.

    Its `severity` is "Violation", "Warning" or "Info", and its `code` names the rule. `message.en` and `message.it` say
    what is wrong. `file`, `line`, `uid`, `field` and `value` say where, and are empty or 0 where they do not apply.
    """

    severity: str
    kind: Message  # the same for every finding of one rule
    message: Text
    file: str
    line: int = 0
    uid: str = ""
    field: str = ""
    value: str = ""
    result: ShaclResult | None = None
    is_about_privacy: bool = False

    @property
    def code(self) -> str:
        """Return the rule's stable name, such as type-missing."""
        return self.kind.code

    @property
    def urgency(self) -> Urgency:
        if self.severity == VIOLATION:
            return Urgency.BLOCKING
        if self.is_about_privacy:
            return Urgency.PRIVACY
        return Urgency.INCOMPLETE if self.code in _ONLY_INCOMPLETE else Urgency.LIKELY_WRONG

    @property
    def place(self) -> str:
        return place(self.file, self.line)


def place(file: str, line: int) -> str:
    return f"{file}:{line}" if line else file


def with_value(text: Text, value: str) -> Text:
    if not value:
        return text
    shown = value if len(value) <= 200 else value[:200] + "…"
    return Text(f"{text.en}; found '{shown}'", f"{text.it}; trovato '{shown}'")
