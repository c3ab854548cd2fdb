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

    def add(self, findings: list[Finding]) -> None:
        pass

    def finish(self, summary: Summary) -> None:
        pass

    def _write(self, text: str) -> None:
        self._file.write(text.encode())
