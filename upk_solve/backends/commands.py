"""The command of an outside solver: its words, its version, and running it."""

import atexit
import hashlib
import json
import math
import os
import re
import select
import shlex
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterable
from contextlib import closing, suppress
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from upk_solve.runtime import clock
from upk_solve.values.errors import InputError, SolverFault
from upk_solve.values.graph import show

_POLL_SECONDS = 0.05
_SECONDS_FOR_A_VERSION = 2
_LONGEST_VERSION = 100
_MOST_OUTPUT_MB = 512


def words_of(backend: str, seed: int = 0) -> list[str]:
    """The command in `KIND:COMMAND`. Raises `InputError` unless its program exists."""
    kind, _, command = backend.partition(":")
    try:
        words = shlex.split(command.replace("{seed}", str(seed)))
    except ValueError as error:
        raise InputError(f"cannot split {show(backend)} into words: {str(error).lower()}") from error
    if not words or "\0" in command:
        raise InputError(f'the back end {kind} needs a command: "{kind}:SOLVER OPTION..."')
    if not shutil.which(words[0]):
        why = "it is not executable" if Path(words[0]).is_file() else "it is not installed, or not on PATH"
        raise InputError(f"cannot find the solver {show(words[0])} of {show(backend)}: {why}")
    return words


class Outcome(NamedTuple):
    """`code` is the exit status, or minus the signal that ended the command."""

    code: int
    output: bytes
    errors: bytes
    cpu_seconds: float


class Runner:
    """The handle on a process of `runner.py`. Its `folder` lasts as long as it does."""

    def __init__(self) -> None:
        script = Path(__file__).with_name("runner.py")
        # In a session of its own, it outlives a signal to the worker's whole process group.
        self._process = subprocess.Popen(
            [sys.executable, "-I", "-S", script],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        self._requests, self._replies = self._process.stdin, self._process.stdout
        if not (line := self._replies.readline()):
            self.close()
            raise SolverFault("there is no temporary folder for the model; set TMPDIR")
        self.folder = Path(json.loads(line))

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def run(self, words: list[str], seconds: float = math.inf) -> Outcome:
        """When it returns or raises, no process of the command is left."""
        request = {"words": words, "directory": str(Path.cwd()), "path": os.environ.get("PATH", os.defpath)}
        streams = [self.folder / "stdout", self.folder / "stderr"]
        deadline = time.monotonic() + seconds
        try:
            self._requests.write(json.dumps(request).encode() + b"\n")
            self._requests.flush()
            while not select.select([self._replies], [], [], _POLL_SECONDS)[0]:
                if time.monotonic() > deadline:
                    raise SolverFault(f"{show(words[0])} did not end within {seconds:g} s")
                if sum(each.stat().st_size for each in streams if each.exists()) > _MOST_OUTPUT_MB * 2**20:
                    raise SolverFault(f"{show(words[0])} printed more than {_MOST_OUTPUT_MB} MB")
            if isinstance(reply := json.loads(self._replies.readline()), str):
                raise InputError(f"cannot run the solver {show(words[0])}: {reply}")
            code, cpu_seconds = reply
            clock.spent_outside(cpu_seconds)
            return Outcome(code, streams[0].read_bytes(), streams[1].read_bytes(), cpu_seconds)
        except (OSError, json.JSONDecodeError) as error:
            self.close()
            raise SolverFault(f"{show(words[0])} was ended from outside") from error
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        with suppress(OSError):
            self._requests.close()
        self._process.wait()
        self._replies.close()


_runners = threading.local()


def runner() -> Runner:
    """This thread's own. It is started once, so that a call costs little more than the solver's start."""
    own: Runner | None = getattr(_runners, "own", None)
    if own is None or not own.is_alive:
        own = _runners.own = Runner()
        atexit.register(own.close)
    return own


def version_of(backend: str) -> str:
    """What the command says to `--version`, and Debian's version of it; failing both, a hash of it."""
    return _version(backend, tuple((path, path.stat().st_mtime_ns) for path in files_of(backend)))


def files_of(backend: str) -> list[Path]:
    """The program, and each further word that names a file or a program, as behind `python` or `nice`."""
    paths = (shutil.which(word) or word for word in words_of(backend))
    return [Path(path).resolve() for path in paths if os.path.isfile(path)]  # noqa: PTH113


def hash_of(paths: Iterable[Path]) -> str:
    whole = hashlib.sha256()
    for path in paths:
        with suppress(OSError), path.open("rb") as stream:
            whole.update(hashlib.file_digest(stream, "sha256").digest())
    return whole.hexdigest()[:16]


@cache
def _version(backend: str, files: tuple[tuple[Path, int], ...]) -> str:
    said, packaged = _said_version(words_of(backend)), _packaged_version(files[-1][0])
    if said and packaged:
        return f"{said} ({packaged})"
    return said or packaged or f"hash {hash_of(path for path, _ in files)}"


def _said_version(words: list[str]) -> str | None:
    """CaDiCaL takes `--version` only as its sole option."""
    without_options = list(takewhile(lambda word: not word.startswith("-"), words)) or words
    with suppress(SolverFault), closing(Runner()) as own:
        for command in [words] if without_options == words else [words, without_options]:
            code, output, errors, _ = own.run([*command, "--version"], _SECONDS_FOR_A_VERSION)
            lines = (output or errors)[:1000].decode(errors="replace").splitlines()
            if code == 0 and (numbered := [line for line in lines if re.search(r"\d", line)]):
                return show(numbered[0].strip().removeprefix("c ")[:_LONGEST_VERSION])
    return None


def _packaged_version(program: Path) -> str | None:
    """MiniSat has no `--version`, and Debian's CaDiCaL names a competition instead."""
    with suppress(OSError):
        if str(program) in Path(f"/var/lib/dpkg/info/{program.name}.list").read_text("utf-8").splitlines():
            query = ["dpkg-query", "--show", "--showformat=package ${Version}", program.name]
            return subprocess.run(query, capture_output=True, text=True, check=False).stdout
    return None
