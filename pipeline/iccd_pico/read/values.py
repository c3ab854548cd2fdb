"""Every ICCD reader does the same with a code and a value, and does it here."""

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.finding import VIOLATION, WARNING, Finding
from iccd_pico.model.messages import BadInput, Message, Text, WrongEncoding
from iccd_pico.model.record import Group, Record, Rejected
from iccd_pico.read.files.sources import unreadable
from iccd_pico.read.web_text import may_need_repair, repaired
from iccd_pico.tables.empty_values import is_placeholder

_UNREADABLE = Message("record-unreadable", "The record could not be read", "La scheda non è leggibile")


def rejected(error: BadInput, file: str, line: int, uid: str = "") -> Rejected:
    if isinstance(error, WrongEncoding):
        return Rejected(unreadable(file, error).finding._replace(uid=uid))
    return Rejected(Finding(VIOLATION, _UNREADABLE, error.text, file, error.line or line, uid))


def value_too_long(code: str, line: int) -> BadInput:
    return BadInput(
        f"{code} is longer than the limit of {limits.VALUE_CHARACTERS} characters",
        f"{code} supera il limite di {limits.VALUE_CHARACTERS} caratteri",
        line,
    )


class Values:
    """This takes one record's values, and remembers where each stood."""

    def __init__(self, reads_html: bool = False) -> None:
        self._reads_html = reads_html
        self._repairs: dict[Text, None] = {}
        self._doubts: list[tuple[Message, str, int]] = []
        self._values: list[tuple[str, str, int]] = []
        self._placeholders: list[str] = []

    def add(self, group: Group, code: str, path: str, value: str, line: int) -> None:
        if may_need_repair(value) and len(value) <= limits.VALUE_CHARACTERS:
            value, repairs, doubts = repaired(value, self._reads_html)
            self._repairs |= dict.fromkeys(repairs)
            self._doubts += [(doubt, code, line) for doubt in doubts]
        value = clean(value)
        if len(value) > limits.VALUE_CHARACTERS:
            raise value_too_long(code, line)
        if is_placeholder(value):
            self._placeholders.append(path)
        elif value:
            group.setdefault(code, []).append(value)
            self._values.append((path, value, line))

    def record(self, fields: Group, file: str, line: int, version: str = "") -> Record:
        # These do not quote the value, which may be one to withhold.
        findings = tuple(
            Finding(WARNING, kind, kind.after(code), file, at, field=code) for kind, code, at in self._doubts
        )
        return Record(
            fields,
            file,
            line,
            version,
            self._values,
            self._placeholders,
            findings=findings,
            repairs=tuple(self._repairs),
        )


def without_empty_groups(group: Group) -> Group:
    kept: Group = {}
    for code, occurrences in group.items():
        filled = [o if isinstance(o, str) else without_empty_groups(o) for o in occurrences]
        if any(filled):
            kept[code] = [occurrence for occurrence in filled if occurrence]
    return kept
