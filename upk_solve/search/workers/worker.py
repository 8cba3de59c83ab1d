"""The child process: runs one generator function after another, and sends back what each yields."""

import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
import traceback
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from importlib import import_module
from pathlib import Path

from upk_solve.runtime import clock, signals
from upk_solve.values.errors import InternalError, UpkError

_PR_SET_PDEATHSIG = 1
_OBJECTS_BETWEEN_COLLECTIONS = 400_000
_LONGEST_STATUS = 8192

LAST_CALL = getattr(signal, "SIGUSR1", None)
"""The signal by which the parent asks for what a job is holding back."""
last_call = threading.Event()


@dataclass(frozen=True)
class Holding:
    """A job yields this when it has something that takes about `seconds` to deliver, and with None after.

    In between it must watch `last_call`, and is given the time to answer that before it is killed.
    """

    seconds: float | None


@dataclass(frozen=True)
class Preface:
    """Its `value` is sent with the next one, since to wake the parent is the cost of a small job."""

    value: object


class Message(Enum):
    STARTED = auto()
    YIELDED = auto()
    CLOCK = auto()
    RAISED = auto()
    ENDED = auto()


def serve() -> None:
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a solver or a plug-in prints must not get among the replies.
    if sys.platform == "linux":
        # A solver in C never notices that its parent is gone.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)

    def send(kind: Message, value: object = None) -> None:
        replies.write(pickle.dumps((kind, value.value if isinstance(value, Preface) else value)))
        if not isinstance(value, Preface):
            replies.flush()

    # Clauses come by the hundred thousand, and most are gone again before the collector is due.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    clock.observers[:] = [lambda state: send(Message.CLOCK, state)]
    if LAST_CALL:
        signal.signal(LAST_CALL, lambda *_: last_call.set())
        # What the parent has blocked is for the parent. Outside solvers must not inherit the block.
        for number in signal.pthread_sigmask(signal.SIG_BLOCK, ()).intersection(signals.ENDING):
            signal.signal(number, lambda *_: None)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, signals.ENDING)
    with suppress(EOFError, BrokenPipeError):
        while True:
            around, is_warm, (preload, job) = pickle.load(requests)
            _move_to(*around)
            _reset_peak_memory()
            last_call.clear()
            try:
                function, arguments = pickle.loads(job)
                if not is_warm:
                    for module in preload:
                        import_module(module)
                    send(Message.STARTED, clock.cpu_seconds())
                for value in function(*arguments):
                    send(Message.YIELDED, value)
            except (UpkError, MemoryError) as error:
                send(Message.RAISED, error)
            except Exception as error:
                frame = traceback.extract_tb(error.__traceback__)[-1]
                where = f"{Path(frame.filename).name}, line {frame.lineno}"
                fault = InternalError(f"{type(error).__name__} in {where}: {error}")
                fault.add_note(traceback.format_exc())
                send(Message.RAISED, fault)
            send(Message.ENDED, (_peak_memory_mb(), clock.cpu_seconds()))
    os._exit(0)


def surroundings() -> tuple[str, str]:
    """What decides which program a command names. A worker that is kept must follow its parent in that."""
    directory = os.curdir
    with suppress(OSError):
        directory = os.getcwd()  # noqa: PTH109 - a Path costs ten times as much, in every job
    return directory, os.environ.get("PATH", os.defpath)


def _move_to(directory: str, path: str) -> None:
    os.environ["PATH"] = path
    with suppress(OSError):
        os.chdir(directory)


@cache
def _own_file(name: str, mode: int) -> int:
    return os.open(f"/proc/self/{name}", mode)


def _reset_peak_memory() -> None:
    with suppress(OSError):
        os.write(_own_file("clear_refs", os.O_WRONLY), b"5")


def _peak_memory_mb() -> float:
    """0 where the system does not say; the supervisor's samples then stand."""
    with suppress(OSError, IndexError):
        file = _own_file("status", os.O_RDONLY)
        return int(os.pread(file, _LONGEST_STATUS, 0).split(b"VmHWM:")[1].split(None, 1)[0]) / 1024
    return 0.0
