"""A small process that runs outside solvers for a worker, and leaves nothing of them behind.

A worker is ended by SIGKILL, so it cannot tidy up. The runner sees its standard input close, then kills all
that it has started and removes its folder. It runs as a script, on the standard library alone.
"""

import ctypes
import json
import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

_PR_SET_CHILD_SUBREAPER = 36


def serve() -> None:
    """Prints its folder, then each command's exit code and CPU time, or why it did not start."""
    if sys.platform == "linux":  # Orphans come here, also those that left their process group.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1)
    signal.signal(signal.SIGTERM, lambda *_: None)  # A scheduler sends it to all. The worker's end follows.
    solver = waiter = None
    with tempfile.TemporaryDirectory(prefix="upk-", ignore_cleanup_errors=True) as folder:
        try:
            _reply(folder)
            for line in sys.stdin:
                try:
                    solver = _start(Path(folder), **json.loads(line))
                except OSError as error:
                    _reply(error.strerror)
                    continue
                (waiter := threading.Thread(target=_see_out, args=(solver,))).start()
        finally:
            if solver and waiter and waiter.is_alive():
                solver.kill()
                waiter.join()


def _start(folder: Path, words: list[str], directory: str, path: str) -> "subprocess.Popen[bytes]":
    with (folder / "stdout").open("wb") as stdout, (folder / "stderr").open("wb") as stderr:
        return subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
            cwd=directory,
            env=os.environ | {"PATH": path},
            start_new_session=True,
        )


def _see_out(solver: "subprocess.Popen[bytes]") -> None:
    before, code = _cpu_seconds_of_children(), solver.wait()
    with suppress(OSError):
        os.killpg(solver.pid, signal.SIGKILL)
    with suppress(ChildProcessError):  # That comes when no child is left.
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                _kill_children()
    _reply([code, _cpu_seconds_of_children() - before])


def _cpu_seconds_of_children() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _kill_children() -> None:
    for status in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(status.read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                os.kill(int(status.parent.name), signal.SIGKILL)


def _reply(value: object) -> None:
    with suppress(BrokenPipeError):
        os.write(1, json.dumps(value).encode() + b"\n")


if __name__ == "__main__":
    serve()
