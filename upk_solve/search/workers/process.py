"""The parent's handle on a worker process. One that ends its job in time is kept for the next."""

import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from upk_solve.runtime.signals import handled_like_ctrl_c
from upk_solve.search.workers.descendants import (
    cpu_seconds_of_tree,
    descendants_of,
    end_all,
    memory_mb_of_tree,
)
from upk_solve.search.workers.worker import LAST_CALL, Message, surroundings
from upk_solve.values.errors import UpkError
from upk_solve.values.result import Stop

_BOOT = "import sys; sys.path[:] = sys.argv[1:]; from upk_solve.search.workers.worker import serve; serve()"
# Numba loads a BLAS that nothing here calls, and each of its threads would take time and address space.
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1"}


class Stopped(UpkError):
    """The worker was killed, or died, before its job had ended."""

    def __init__(self, stop: Stop, message: str) -> None:
        super().__init__(message)
        self.stop = stop


_idle: list["WorkerProcess"] = []


class WorkerProcess:
    def __init__(self) -> None:
        self.replies: SimpleQueue[tuple[Message | None, Any]] = SimpleQueue()
        self.imported: set[str] = set()
        self.cpu_before_job = 0.0
        self._search_path = list(sys.path)
        started: SimpleQueue[subprocess.Popen[bytes] | OSError] = SimpleQueue()
        threading.Thread(target=self._start_and_listen, args=(started,), daemon=True).start()
        if isinstance(process := started.get(), OSError):
            raise Stopped(Stop.CRASHED, f"the solver's process did not start: {process}")
        self._process = process

    @staticmethod
    def take() -> "WorkerProcess":
        with suppress(IndexError):
            while True:
                worker = _idle.pop()
                if worker._search_path == sys.path and worker._process.poll() is None:
                    return worker
                worker.release(reusable=False)
        return WorkerProcess()

    def release(self, reusable: bool) -> None:
        if reusable:
            _idle.append(self)
            return
        descendants = descendants_of(self._process.pid) if self._process.poll() is None else []
        self._process.kill()
        self._process.wait()
        if descendants:
            end_all(descendants)
        with suppress(OSError):
            self._requests().close()

    def send(self, request: object, is_warm: bool) -> None:
        with suppress(BrokenPipeError):  # The listener reports the death.
            self._requests().write(pickle.dumps((surroundings(), is_warm, request)))
            self._requests().flush()

    def make_last_call(self) -> None:
        if LAST_CALL:
            self._process.send_signal(LAST_CALL)

    def memory_mb(self) -> float:
        return memory_mb_of_tree(self._process.pid)

    def cpu_seconds(self) -> float:
        return cpu_seconds_of_tree(self._process.pid)

    def _requests(self) -> Any:
        return self._process.stdin

    def _start_and_listen(self, started: "SimpleQueue[subprocess.Popen[bytes] | OSError]") -> None:
        """Linux kills the worker when the thread that started it ends, so that thread must be this one."""
        if hasattr(signal, "pthread_sigmask"):
            # The worker inherits the mask: Ctrl-C and Slurm's warning to submitit are for the parent.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGUSR2, *handled_like_ctrl_c()})
        command = [sys.executable, "-c", _BOOT, *map(str, self._search_path)]
        try:
            process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=_ENVIRONMENT | os.environ
            )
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


def death(code: int) -> Stopped:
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
