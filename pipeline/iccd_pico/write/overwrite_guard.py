"""No command overwrites or removes a file that it would have read."""

import os
import sys
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import Options, PathLike
from iccd_pico.model.record import NO_RECORD_IN_RDF, Notice
from iccd_pico.read.files.inputs import File, InputFiles
from iccd_pico.read.forms import Reader
from iccd_pico.write.records.formats import FOLDERS


def guard_output_folder(files: InputFiles, folder: Path, written: set[str]) -> None:
    """Refuse to write where an input is. `written` is what a run into the folder would replace or remove."""
    if not written:
        return
    real = Path(os.path.realpath(folder))
    meant = [real, *(real / name for name in FOLDERS)]
    for path in files.paths:
        paths = [file.real for file in files.below(path)]
        if not paths and Path(os.path.realpath(path)) in meant:  # so its earlier output was meant
            raise _overwrite_error(path)
        for each in paths:
            if each.startswith(prefix := os.path.join(real, "")) and Path(each[len(prefix) :]).as_posix() in written:
                raise _overwrite_error(each)


def guard_report_file(files: InputFiles, reader: Reader, options: Options, target: Path) -> None:
    """Refuse to write a report over an input. An earlier report holds no record, and may go."""
    if not target.is_file():
        return
    if any(_is_same(target, each) for each in _named(files, options)):
        raise _overwrite_error(target)
    if any(_is_same(target, file.path) for file in files):
        with closing(reader):
            items = reader.read([File(str(target), named=False, real=os.path.realpath(target))])
            if target.name.lower() == "immftan.xml" or any(_is_input(item) for item in items):
                raise _overwrite_error(target)


def _is_input(item: object) -> bool:
    return not isinstance(item, Notice) and item != NO_RECORD_IN_RDF


def _named(files: InputFiles, options: Options) -> Iterator[PathLike | int]:
    yield from (*files.paths, *options.shapes, *options.mapping, *filter(None, [options.subjects_file]))
    if "-" in files.paths:
        with suppress(OSError):
            yield sys.stdin.fileno()


def _is_same(target: Path, other: PathLike | int) -> bool:
    try:
        return os.path.samestat(target.stat(), os.stat(other))
    except OSError:
        return False


def _overwrite_error(path: PathLike) -> SetupError:
    return SetupError(
        f"{printable_path(path)}: the output would overwrite an input. Give -o another place",
        f"{printable_path(path)}: il risultato sovrascriverebbe un dato in ingresso. Dare a -o un altro percorso",
    )
