"""The commands speak through this module, in the user's language."""

import io
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from typing import TextIO

from iccd_pico.model.messages import SetupError, Text, locale_language
from iccd_pico.model.summary import Summary
from iccd_pico.write.report_file import report_file
from iccd_pico.write.reports.text import summary_lines

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_LOG_LINES = 10.0


def help_in(en: str, it: str) -> str:
    return Text(en, it).say(locale_language())


class Terminal:
    def __init__(self) -> None:
        self.lang = locale_language()
        self.is_quiet = False

    def say(self, en: str, it: str) -> None:
        print(Text(en, it).say(self.lang), flush=True)

    def error(self, text: Text) -> None:
        print(f"iccd-pico: {text.say(self.lang)}", file=sys.stderr, flush=True)

    def summary(self, summary: Summary, outcome: Text, stream: TextIO | None = None) -> None:
        print(
            "\n".join(summary_lines(summary, self.lang, outcome, quiet=self.is_quiet and not stream)),
            file=stream or sys.stdout,
            flush=True,
        )

    @contextmanager
    def progress(self) -> Iterator[Callable[[int], None]]:
        """Show a line that counts the records. It is redrawn on a terminal, and repeated now and then in a log."""
        live = sys.stderr.isatty()
        pause = 0.2 if live else _SECONDS_BETWEEN_LOG_LINES
        start = time.monotonic()
        due, width = start + max(_QUIET_SECONDS, pause / 2), 0

        def show(count: int) -> None:
            nonlocal due, width
            if (moment := time.monotonic()) >= due and not self.is_quiet:
                rate = f"({count / (moment - start):.0f}/s)"
                line = Text(f"{count} records so far {rate}", f"{count} schede finora {rate}").say(self.lang)
                print(line.ljust(width), end="\r" if live else "\n", file=sys.stderr, flush=True)
                due, width = moment + pause, len(line) if live else 0

        try:
            yield show
        finally:
            if width:
                print(" " * width, end="\r", file=sys.stderr, flush=True)


terminal = Terminal()


@contextmanager
def printing_to(output: str | None) -> Iterator[None]:
    """Send standard output to a new file, if one is named. A file that exists may hold hours of work."""
    if not output:
        yield
        return
    if os.path.lexists(output):
        raise SetupError(
            f"{output} exists already: choose another name", f"{output} esiste già: scegliere un altro nome"
        )
    with report_file(output) as file, io.TextIOWrapper(file, "utf-8") as text, redirect_stdout(text):
        yield
