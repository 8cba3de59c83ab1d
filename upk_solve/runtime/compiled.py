"""Inner loops as machine code. Importing this imports Numba, so only the paths of large inputs do.

Code is compiled at its first call and kept on disk. A compiled function may call only those of its own
package, since the cache is renewed when a file of that package changes.
"""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, partial, wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import numba
from filelock import FileLock, Timeout
from numba.core import event

from upk_solve.runtime import clock

P = ParamSpec("P")
R = TypeVar("R")

_PREFIX = "compiled-"
_config: Any = numba.config
_jit: Any = partial(numba.njit, error_model="numpy", no_cfunc_wrapper=True)


def inner(function: Callable[P, R]) -> Callable[P, R]:
    """For a function that only compiled code calls. It counts no references, so it cannot allocate."""
    jitted: Callable[P, R] = _jit(no_cpython_wrapper=True, _nrt=False)(function)
    return jitted


def inlined(function: Callable[P, R]) -> Callable[P, R]:
    """Like `inner`, for a few lines in a hot loop, where a call would cost more than they do."""
    jitted: Callable[P, R] = _jit(no_cpython_wrapper=True, forceinline=True, _nrt=False)(function)
    return jitted


def compiled(function: Callable[P, R]) -> Callable[P, R]:
    """For a function that Python calls, with positional arguments that have the same types every time."""
    folder = _cache_folder(Path(function.__code__.co_filename).parent)
    with _caching_in(folder):
        jitted = _jit(cache=folder is not None, nogil=True)(function)

    @wraps(function)
    def call(*arguments: Any) -> R:
        if not _config.DISABLE_JIT and not jitted.signatures:
            _load_or_compile(jitted, tuple(map(numba.typeof, arguments)), folder)
        value: R = jitted(*arguments)
        return value

    return call  # type: ignore[return-value]


def _load_or_compile(jitted: Any, signature: tuple[Any, ...], folder: Path | None) -> None:
    """One process compiles while the others wait, with their clocks stopped, and then load its code."""
    with ExitStack() as stack:
        if folder is not None:
            # A soft lock would outlive a holder that is killed, and block all later runs.
            lock = FileLock(folder / f"{jitted.py_func.__name__}.lock", fallback_to_soft=False)
            try:
                stack.enter_context(lock.acquire(blocking=False))
            except Timeout:
                with clock.stopped():
                    stack.enter_context(lock.acquire())
            except (OSError, NotImplementedError):
                pass  # A file system without locks: each process compiles for itself.
        with event.install_listener("numba:compile", _CacheMiss(jitted, stack)):
            try:
                jitted.compile(signature)
            except Exception:  # On a full disk the code is there all the same, for this process.
                if not jitted.signatures:
                    _compile_afresh(jitted, signature, folder)


def _compile_afresh(jitted: Any, signature: tuple[Any, ...], folder: Path | None) -> None:
    """A damaged file of the cache can raise anything. Another error just comes again."""
    for path in folder.rglob(f"*.{jitted.py_func.__name__}-*.nb[ic]") if folder else ():
        with suppress(OSError):
            path.unlink()
    try:
        jitted.compile(signature)
    except OSError:
        if not jitted.signatures:
            raise


class _CacheMiss(event.Listener):
    def __init__(self, jitted: Any, stack: ExitStack) -> None:
        self._jitted, self._stack = jitted, stack

    def on_start(self, start: Any) -> None:
        if start.data["dispatcher"] is self._jitted:
            self._stack.enter_context(clock.stopped(compiling=True))

    def on_end(self, end: Any) -> None:
        pass


@contextmanager
def _caching_in(folder: Path | None) -> Iterator[None]:
    """Numba has one setting for the whole process, which may be a user's."""
    theirs, _config.CACHE_DIR = _config.CACHE_DIR, str(folder or "")
    try:
        yield
    finally:
        _config.CACHE_DIR = theirs


@cache
def _cache_folder(package: Path) -> Path | None:
    """Numba would notice a change to a function's own file only, so the folder is named by all sources."""
    sources = [Path(__file__), *sorted(package.glob("*.py"))]
    name = _PREFIX + hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    beside = package / "__pycache__"
    for root in _cache_roots(beside):
        with suppress(OSError):
            (root / name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=root / name).close()
            for outdated in set(beside.glob(f"{_PREFIX}*")) - {beside / name}:
                shutil.rmtree(outdated, ignore_errors=True)
            return root / name
    return None


def _cache_roots(beside: Path) -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "upk-solve")
    yield beside
    with suppress(RuntimeError):  # No home folder.
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "upk-solve")
