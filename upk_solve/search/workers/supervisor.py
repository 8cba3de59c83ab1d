"""Limits that hold whatever a solver does: the work runs in a child process that can be killed."""

import math
import pickle
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from queue import Empty
from time import monotonic
from typing import Any, Generic, TypeVar

from upk_solve.runtime import clock
from upk_solve.search.workers.process import Stopped, WorkerProcess, death
from upk_solve.search.workers.worker import Holding, Message, Preface
from upk_solve.values.result import Stop

T = TypeVar("T")

_POLL_SECONDS = 0.05
_START_UP_GRACE = 0.6
_LARGEST_KEPT_MB = 300
_LEAST_GRACE, _GRACE_PER_SECOND_HELD = 5, 10


class Job(Generic[T]):
    """Iterating runs `function(*arguments)`, an importable generator function, in a worker.

    Its errors are raised here. A limit, `cancel` or a crash raises `Stopped`. The clock starts when the
    worker is up and has imported `preload`, but no later than 0.6 s from now, and stands while it compiles.
    `less` is the part of the time limit that is not for this job.
    A job that is `Holding` something may deliver that before the time limit or Ctrl-C ends it.
    """

    def __init__(
        self,
        function: Callable[..., Iterator[T | Holding | Preface]],
        *arguments: object,
        time_limit: float | None = None,
        less: float = 0,
        memory_limit: int | None = None,
        preload: Sequence[str] = (),
        cancel: threading.Event | None = None,
    ) -> None:
        self._request = (preload, pickle.dumps((function, arguments)))
        self._modules = {function.__module__, *preload}
        self._time_limit = time_limit or math.inf
        self._seconds = max(self._time_limit - less, 0)
        self._memory_limit = memory_limit or math.inf
        self._cancel = cancel
        self._interrupted = self._abandoned = False
        self._deadline = self._next_look = math.inf
        self._held: float | None = None
        self._last_call: float | None = None
        self._stopped_since: float | None = None
        self.peak_memory_mb = self.seconds_compiling = self.cpu_seconds = 0.0

    def interrupt(self) -> None:
        """Like `cancel`, for this job alone, and the second time like `abandon`. Any thread may call it."""
        self._abandoned |= self._interrupted
        self._interrupted = True

    def abandon(self) -> None:
        """Like `interrupt`, but nothing more is wanted."""
        self._abandoned = True

    def __iter__(self) -> Generator[T, None, None]:
        began, worker = monotonic(), WorkerProcess.take()
        is_warm = self._modules <= worker.imported
        self._deadline = began + self._seconds + (0 if is_warm else _START_UP_GRACE)
        self._next_look = began + _POLL_SECONDS
        reusable, failure, cpu_at_end = False, None, None
        try:
            worker.send(self._request, is_warm)
            while True:
                kind, value = self._reply(worker)
                if kind is Message.STARTED:
                    worker.cpu_before_job = value
                    worker.imported |= self._modules
                    self._deadline = min(self._deadline, monotonic() + self._seconds)
                elif kind is Message.CLOCK:
                    self._follow_clock(value)
                elif isinstance(value, Holding):
                    self._held = value.seconds
                elif kind is Message.YIELDED:
                    yield value
                elif kind is Message.RAISED:
                    failure = value
                else:
                    self.peak_memory_mb = max(self.peak_memory_mb, value[0])
                    cpu_at_end = value[1]
                    reusable = self.peak_memory_mb < min(_LARGEST_KEPT_MB, self._memory_limit)
                    break
        finally:
            cpu_at_end = cpu_at_end or worker.cpu_seconds()
            self.cpu_seconds = max(cpu_at_end - worker.cpu_before_job - self.seconds_compiling, 0)
            worker.cpu_before_job = cpu_at_end
            worker.release(reusable)
        if isinstance(failure, MemoryError):
            raise Stopped(Stop.MEMORY_LIMIT, "the machine ran out of memory")
        if failure is not None:
            raise failure

    def _reply(self, worker: WorkerProcess) -> tuple[Message, Any]:
        while True:
            try:
                if (now := monotonic()) >= self._next_look or self._is_over(now):
                    self._enforce_limits(worker, now)
                    self._next_look = now + _POLL_SECONDS
                wake = min(self._next_look, self._deadline) if now < self._deadline else self._next_look
                kind, value = worker.replies.get(timeout=wake - now)
            except Empty:
                continue
            except KeyboardInterrupt:
                if self._interrupted:
                    raise
                self._interrupted = True
                continue
            if kind is None:
                raise death(value)
            return kind, value

    def _follow_clock(self, state: clock.State) -> None:
        if self._stopped_since is not None:
            pause = monotonic() - self._stopped_since
            self._deadline += pause
            self.seconds_compiling += pause
            self._last_call = self._last_call and self._last_call + pause
        self._stopped_since = None if state is clock.State.RUNNING else monotonic()
        clock.tell(state)

    def _is_cancelled(self) -> bool:
        return self._interrupted or self._abandoned or (self._cancel is not None and self._cancel.is_set())

    def _is_over(self, now: float) -> bool:
        return self._is_cancelled() or (self._stopped_since is None and now >= self._deadline)

    def _enforce_limits(self, worker: WorkerProcess, now: float) -> None:
        # The compiler's memory is no more the user's concern than its time.
        if self._stopped_since is None:
            self.peak_memory_mb = max(self.peak_memory_mb, worker.memory_mb())
        if self.peak_memory_mb > self._memory_limit:
            raise Stopped(Stop.MEMORY_LIMIT, f"the memory limit of {self._memory_limit} MB was reached")
        if self._held is not None and self._stopped_since is None and not self._abandoned:
            if self._last_call is None and self._is_over(now + self._held):
                self._last_call = now
                worker.make_last_call()
            if now < (self._last_call or now) + _LEAST_GRACE + _GRACE_PER_SECOND_HELD * self._held:
                return
        if self._is_cancelled():
            raise Stopped(Stop.INTERRUPTED, "interrupted")
        if self._is_over(now):
            raise Stopped(Stop.TIME_LIMIT, f"the time limit of {self._time_limit:g} s was reached")
