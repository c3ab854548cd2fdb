"""Starting worker processes and talking to them.

Each is a fresh interpreter with its own pair of pipes. So it behaves alike on every system, needs no
`__main__` guard in the caller's script, ends when its parent does, and cannot block the others by dying.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from typing import Any, BinaryIO

from iccd_pico.model.messages import SetupError
from iccd_pico.system.pipes import whole_writes

_to_parent: BinaryIO


@contextmanager
def fewer_garbage_collections() -> Iterator[None]:
    """Collect garbage less often. A batch has no cycles, and the usual pace adds a quarter to a run."""
    usual = gc.get_threshold()
    gc.set_threshold(500_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


class WorkerDied(SetupError):
    def __init__(self) -> None:
        super().__init__(
            "a worker process died, perhaps for lack of memory. Try again, with fewer --jobs",
            "un processo di lavoro è terminato, forse per mancanza di memoria. Riprovare, con meno --jobs",
        )


class Worker:
    def __init__(self, start: Callable[..., Callable[[Any], Any]], *arguments: object, quiet: bool = False) -> None:
        """Start a process, in which `start(*arguments)` makes the function that answers each request."""
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if quiet else None,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,  # Ctrl-C is for the parent, which then stops its workers
        )
        assert self._process.stdin and self._process.stdout
        self._requests, self._answers = self._process.stdin, self._process.stdout
        self.send((start, arguments))

    def send(self, request: object) -> None:
        try:
            self._requests.write(pickle.dumps(request, pickle.HIGHEST_PROTOCOL))
            self._requests.flush()
        except OSError:
            raise WorkerDied from None

    def receive(self) -> Any:
        try:
            answer = pickle.load(self._answers)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise WorkerDied from None
        if isinstance(answer, SetupError):
            raise answer
        return answer

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in (self._requests, self._answers):
            with suppress(OSError):
                pipe.close()


class Pool:
    """A pool of like workers. A thread waits on each, so that none stands idle while the parent is busy."""

    def __init__(self, count: int, start: Callable[..., Callable[[Any], Any]], *arguments: object) -> None:
        self._workers = [Worker(start, *arguments) for _ in range(count)]
        self._idle = SimpleQueue[Worker]()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(count)

    def map(self, requests: Iterable[object]) -> Iterator[Any]:
        """Yield the answers in the order of the requests, of which only a few are taken ahead."""
        waiting = deque[Future[Any]]()
        for request in requests:
            waiting.append(self._threads.submit(self._ask, request))
            if len(waiting) > len(self._workers):
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()

    def _ask(self, request: object) -> Any:
        worker = self._idle.get()
        try:
            worker.send(request)
            return worker.receive()
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        for worker in self._workers:
            worker.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.close()


def ask_parent(question: object) -> Any:
    """From inside a worker, send an answer or a question in its place, and wait for what comes back."""
    pickle.dump(question, _to_parent, pickle.HIGHEST_PROTOCOL)
    _to_parent.flush()
    return pickle.load(sys.stdin.buffer)


def limit_memory(size: int) -> None:
    """Limit this process's memory, where the system allows it."""
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # a lower limit is in force already
            resource.setrlimit(resource.RLIMIT_DATA, (size, size))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


@fewer_garbage_collections()
def serve() -> None:
    global _to_parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    output = whole_writes(sys.stdout)
    _to_parent, sys.stdout = output.buffer, sys.stderr  # a stray print must not land in the pipe
    try:
        start, arguments = pickle.load(sys.stdin.buffer)
        work = start(*arguments)
        request = pickle.load(sys.stdin.buffer)
        while True:
            try:
                answer = work(request)
            except SetupError as error:
                answer = error
            request = ask_parent(answer)
    except (EOFError, BrokenPipeError, pickle.UnpicklingError):
        os._exit(0)  # the parent is gone
