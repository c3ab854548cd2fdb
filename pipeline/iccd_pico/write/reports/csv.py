"""The CSV has a row for each finding, and suits an Italian Excel: a byte-order mark, semicolons, no formulas."""

import csv
import io
from collections.abc import Iterable, Sequence

from iccd_pico.model.finding import SEVERITIES, Finding
from iccd_pico.model.messages import Text
from iccd_pico.write.reports.report import Report

_HEADER = Text("severity;UID;file;line;field;value;message;code", "gravità;UID;file;riga;campo;valore;messaggio;codice")
_LONGEST_VALUE = 2000


def inert(cell: str) -> str:
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r")) else cell


class CsvReport(Report):
    def _start(self) -> None:
        self._write(f"\ufeff{_HEADER.say(self._lang)}\r\n")

    @staticmethod
    def rows(findings: list[Finding], lang: str) -> bytes:
        return spreadsheet_rows(_row(each, lang) for each in findings).encode()


def _row(finding: Finding, lang: str) -> Sequence[object]:
    return (
        SEVERITIES[finding.severity].say(lang), finding.uid, inert(finding.file), finding.line or "",
        inert(finding.field), inert(finding.value[:_LONGEST_VALUE]), inert(finding.message.say(lang)),
        inert(finding.code),
    )  # fmt: skip


def spreadsheet_rows(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    # All text is quoted, so that a spreadsheet that splits on commas cannot start a cell inside a value.
    csv.writer(text, delimiter=";", quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return text.getvalue()
