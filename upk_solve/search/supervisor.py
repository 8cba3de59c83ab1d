"""Limits that hold whatever a solver does: the work runs in a child process that can be killed.

A worker that ends its job in time is kept for the next one, so a small graph does not pay for a process.
"""

import atexit
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Generic, TypeVar

from upk_solve.errors import UpkError
from upk_solve.result import Stop
from upk_solve.search.worker import Message

T = TypeVar("T")

_BOOT = "import sys; sys.path[:] = sys.argv[1:]; from upk_solve.search.worker import serve; serve()"
_POLL_SECONDS = 0.05
_START_UP_GRACE = 0.6
_LARGEST_KEPT_MB = 300


class Stopped(UpkError):
    """The worker was killed, or died, before its job had ended."""

    def __init__(self, stop: Stop, message: str) -> None:
        super().__init__(message)
        self.stop = stop


class Job(Generic[T]):
    """Iterating runs `function(*arguments)`, an importable generator function, in a worker.

    Its errors are raised here. A limit, `cancel` or a crash raises `Stopped`. The clock starts when the
    worker is up and has imported `preload`, but no later than 0.6 s from now.
    """

    def __init__(
        self,
        function: Callable[..., Iterator[T]],
        *arguments: object,
        time_limit: float | None = None,
        memory_limit: int | None = None,
        preload: Sequence[str] = (),
        cancel: threading.Event | None = None,
    ) -> None:
        self._request = (preload, pickle.dumps((function, arguments)))
        self._time_limit = time_limit or math.inf
        self._memory_limit = memory_limit or math.inf
        self._cancel = cancel
        self._abandoned = False
        self.peak_memory_mb = 0.0

    def abandon(self) -> None:
        """Like `cancel`, for this job alone. Another thread may call it."""
        self._abandoned = True

    def __iter__(self) -> Generator[T, None, None]:
        deadline = monotonic() + _START_UP_GRACE + self._time_limit
        next_look = monotonic() + _POLL_SECONDS
        worker = _Worker.take()
        reusable, failure = False, None
        try:
            worker.send(self._request)
            while True:
                if (now := monotonic()) >= min(next_look, deadline):
                    self._enforce_limits(worker, late=now >= deadline)
                    next_look = now + _POLL_SECONDS
                try:
                    kind, value = worker.replies.get(timeout=min(next_look, deadline) - now)
                except Empty:
                    continue
                if kind is None:
                    raise _death(value)
                if kind is Message.STARTED:
                    deadline = min(deadline, monotonic() + self._time_limit)
                elif kind is Message.YIELDED:
                    yield value
                elif kind is Message.RAISED:
                    failure = value
                else:
                    self.peak_memory_mb = max(self.peak_memory_mb, value)
                    reusable = self.peak_memory_mb < min(_LARGEST_KEPT_MB, self._memory_limit)
                    break
        finally:
            worker.release(reusable)
        if isinstance(failure, MemoryError):
            raise Stopped(Stop.MEMORY_LIMIT, "the machine ran out of memory")
        if failure is not None:
            raise failure

    def _enforce_limits(self, worker: "_Worker", *, late: bool) -> None:
        self.peak_memory_mb = max(self.peak_memory_mb, worker.memory_mb())
        if self._abandoned or (self._cancel is not None and self._cancel.is_set()):
            raise Stopped(Stop.INTERRUPTED, "interrupted")
        if late:
            raise Stopped(Stop.TIME_LIMIT, f"the time limit of {self._time_limit:g} s was reached")
        if self.peak_memory_mb > self._memory_limit:
            raise Stopped(Stop.MEMORY_LIMIT, f"the memory limit of {self._memory_limit} MB was reached")


_idle: list["_Worker"] = []


class _Worker:
    def __init__(self) -> None:
        self.replies: SimpleQueue[tuple[Message | None, Any]] = SimpleQueue()
        self._search_path = list(sys.path)
        started: SimpleQueue[subprocess.Popen[bytes] | OSError] = SimpleQueue()
        threading.Thread(target=self._start_and_listen, args=(started,), daemon=True).start()
        if isinstance(process := started.get(), OSError):
            raise Stopped(Stop.CRASHED, f"the solver's process did not start: {process}")
        self._process = process

    @staticmethod
    def take() -> "_Worker":
        with suppress(IndexError):
            while True:
                worker = _idle.pop()
                if worker._search_path == sys.path and worker._process.poll() is None:
                    return worker
                worker.release(reusable=False)
        return _Worker()

    def release(self, reusable: bool) -> None:
        if reusable:
            _idle.append(self)
            return
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._requests().close()

    def send(self, request: object) -> None:
        with suppress(BrokenPipeError):  # The listener reports the death.
            self._requests().write(pickle.dumps(request))
            self._requests().flush()

    def memory_mb(self) -> float:
        import psutil

        with suppress(psutil.Error):
            return float(psutil.Process(self._process.pid).memory_info().rss / 2**20)
        return 0.0

    def _requests(self) -> Any:
        return self._process.stdin

    def _start_and_listen(self, started: "SimpleQueue[subprocess.Popen[bytes] | OSError]") -> None:
        """Linux kills the worker when the thread that started it ends, so that thread must be this one."""
        if hasattr(signal, "pthread_sigmask"):
            # The worker inherits the mask: Ctrl-C is for the parent to handle.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        command = [sys.executable, "-c", _BOOT, *map(str, self._search_path)]
        try:
            process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError as error:
            started.put(error)
            return
        started.put(process)
        assert process.stdout is not None
        with process.stdout, suppress(Exception):
            while True:
                self.replies.put(pickle.load(process.stdout))
        with suppress(subprocess.TimeoutExpired):
            process.wait(timeout=0.5)
        self.replies.put((None, process.returncode or 0))


def _death(code: int) -> Stopped:
    fate = f"was killed ({signal.strsignal(-code)})" if code < 0 else f"ended with status {code}"
    # SIGTERM is somebody's request to stop, as when Slurm cancels a job, and says nothing about the solver.
    return Stopped(
        Stop.INTERRUPTED if code == -signal.SIGTERM else Stop.CRASHED, f"the solver's process {fate}"
    )


@atexit.register
def _dismiss_workers() -> None:
    while _idle:
        _idle.pop().release(reusable=False)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)
