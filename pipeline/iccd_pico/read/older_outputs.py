"""In output folders from before restricted records carried a mark, only summary.json tells that they are."""

import os
import re
from contextlib import suppress
from pathlib import Path

from iccd_pico.read.files.sources import READ_ERRORS, Source

_NOTICE = b'"notice": "--include-restricted:'
_OUTPUT_FILE = re.compile(r"(.*?)(?:(?:^|[/\\])(?:pico[/\\][^/\\]+\.xml|records\.(?:ttl|jsonld|nt|rdf)))")


class OlderOutputs:
    def __init__(self) -> None:
        self._is_restricted: dict[str, bool] = {}  # by folder

    def look_at(self, summary: Source) -> None:
        """Note the summary of a folder inside an archive, where the files beside a record cannot be looked up."""
        with suppress(*READ_ERRORS):
            self._is_restricted[_real(os.path.dirname(summary.name))] = _NOTICE in summary.whole().read()

    def is_restricted(self, file: str) -> bool:
        found = _OUTPUT_FILE.fullmatch(_real(file))
        if found and found[1] not in self._is_restricted:
            try:
                self._is_restricted[found[1]] = _NOTICE in Path(found[1], "summary.json").read_bytes()
            except OSError:
                self._is_restricted[found[1]] = False
        return bool(found and self._is_restricted[found[1]])


def _real(name: str) -> str:
    try:
        return os.path.realpath(name)
    except UnicodeError:  # the locale cannot spell the name, so its UTF-8 is given to the system
        return os.path.realpath(os.fsdecode(name.encode()))
