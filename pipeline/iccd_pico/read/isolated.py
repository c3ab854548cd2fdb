"""Native parsers run in a process of their own, so that a crash or a vast allocation costs one file at most."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from iccd_pico.model import limits
from iccd_pico.model.messages import BadInput
from iccd_pico.read.files.sources import READ_ERRORS
from iccd_pico.system.workers import Worker, WorkerDied, ask_parent, limit_memory

_Found = TypeVar("_Found")

_MORE_INPUT, _DONE = "more input", "done"
_AT_A_TIME = 500


class IsolatedParser:
    """The parser's process is started when first needed, and again after a crash."""

    def __init__(self) -> None:
        self._worker: Worker | None = None

    def close(self) -> None:
        if self._worker:
            self._worker.close()
            self._worker = None

    def parse(
        self, parser: Callable[..., Iterator[_Found]], chunks: Iterable[bytes], *more: object
    ) -> Iterator[_Found]:
        """Yield what `parser(chunks, *more)` yields. As there, a fault is raised after all that came before it."""
        chunks, fault, answer = iter(chunks), None, None
        try:
            worker = self._worker = self._worker or Worker(_start, quiet=True)
            worker.send((parser, more))
            while isinstance(answer := worker.receive(), list) or answer == _MORE_INPUT:
                chunk = b""
                if answer != _MORE_INPUT:
                    yield from answer
                elif fault is None:
                    try:
                        chunk = next(filter(None, chunks), b"")
                    except READ_ERRORS as error:
                        fault = error
                worker.send(chunk)
        except WorkerDied:
            raise _crashed() from None
        finally:
            if answer != _DONE and not isinstance(answer, BadInput):
                self.close()
        if fault or answer != _DONE:
            raise fault or answer


def _crashed() -> BadInput:
    size = limits.PARSER_BYTES // limits.MEGABYTE
    return BadInput(
        f"its parser stopped: the file is damaged, or needs more memory than is free or than the limit of {size} MB",
        f"la lettura si è interrotta: il file è danneggiato, o richiede più memoria di quella libera o del limite di "
        f"{size} MB",
    )


def _start() -> Callable[[Any], object]:
    limit_memory(limits.PARSER_BYTES)
    return _run


def _run(request: tuple[Callable[..., Iterator[object]], tuple[object, ...]]) -> object:
    parser, more = request
    found: list[object] = []
    ending: object = _DONE
    try:
        for each in parser(iter(lambda: ask_parent(_MORE_INPUT), b""), *more):
            found.append(each)
            if len(found) == _AT_A_TIME:
                ask_parent(found)
                found = []
    except BadInput as error:
        ending = BadInput(*error.text, error.line)
    ask_parent(found)
    return ending
