"""A command that is shown to the user can be pasted into the system's own shell."""

import os
import re
import shlex
from collections.abc import Iterable


def command_line(words: Iterable[str]) -> str:
    if os.name != "nt":
        return shlex.join(words)
    # Both PowerShell and cmd.exe take double quotes, which no Windows file name holds.
    return " ".join(word if re.fullmatch(r"[\w.:/\\-]+", word) else f'"{word.rstrip(os.sep)}"' for word in words)
