"""What every report has in common."""

from typing import IO

from iccd_pico.model.finding import Finding
from iccd_pico.model.summary import Summary


class Report:
    """A report takes findings as they come, and the summary at the end."""

    def __init__(self, file: IO[bytes], lang: str) -> None:
        self._file = file
        self._lang = lang
        self._start()

    def _start(self) -> None:
        pass

    @staticmethod
    def rows(findings: list[Finding], lang: str) -> bytes:
        """Return the rows of a report in which each finding stands by itself, so that any worker can make them."""
        return b""

    def add(self, findings: list[Finding]) -> None:
        self.add_rows(self.rows(findings, self._lang))

    def add_rows(self, rows: bytes) -> None:
        self._file.write(rows)

    def finish(self, summary: Summary) -> None:
        pass

    def _write(self, text: str) -> None:
        self._file.write(text.encode())
