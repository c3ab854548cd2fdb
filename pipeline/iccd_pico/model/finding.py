"""A finding is something wrong with a record or a file."""

from typing import NamedTuple, TypeAlias

from iccd_pico.model.messages import Message, Text

VIOLATION, WARNING, INFO = "Violation", "Warning", "Info"
SEVERITIES = {
    VIOLATION: Text("Violation", "Violazione"),
    WARNING: Text("Warning", "Avviso"),
    INFO: Text("Info", "Nota"),
}


ShaclPath: TypeAlias = "str | list[ShaclPath] | dict[str, ShaclPath]"
"""A path is a predicate, a list of paths, or an operator such as `inversePath` with its path."""


class ShaclResult(NamedTuple):
    """This is an engine's result. Nodes are N-Triples terms, and "" stands for none."""

    focus: str
    shape: str
    component: str
    path: ShaclPath
    value: str
    severity: str
    message: str
    shape_messages: tuple[str, ...] = ()  # the shape's own sh:message literals


class Finding(NamedTuple):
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
    def place(self) -> str:
        return place(self.file, self.line)


def place(file: str, line: int) -> str:
    return f"{file}:{line}" if line else file


def with_value(text: Text, value: str) -> Text:
    if not value:
        return text
    shown = value if len(value) <= 200 else value[:200] + "…"
    return Text(f"{text.en}; found '{shown}'", f"{text.it}; trovato '{shown}'")
