"""Keeping two workers from doing the same run at once.

A lock is on one byte of an empty file, so it ends with its process and is never stale. It only saves
work: where the file system has no locks, a run may be recorded twice, and readers count it once.
"""

import errno
import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from upk_experiments.store import writing_to


class Locks:
    def __init__(self, folder: Path) -> None:
        with writing_to(folder):
            folder.mkdir(parents=True, exist_ok=True)
            self._descriptor = os.open(folder / "claims.lock", os.O_RDWR | os.O_CREAT, 0o666)

    @contextmanager
    def lock(self, run_id: str, *, wait: bool) -> Iterator[bool]:
        """Gives False where another worker has the run and `wait` is off."""
        byte = int(run_id[:7], 16)
        try:
            fcntl.lockf(self._descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB), 1, byte)
        except OSError as error:
            refusal = error.errno
        else:
            try:
                yield True
            finally:
                fcntl.lockf(self._descriptor, fcntl.LOCK_UN, 1, byte)
            return
        yield wait or refusal not in (errno.EACCES, errno.EAGAIN)

    def close(self) -> None:
        os.close(self._descriptor)
