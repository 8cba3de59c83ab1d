"""Many questions on several cores. Each thread only waits for a worker process."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from upk_solve.values.errors import InputError
from upk_solve.values.graph import is_count

S = TypeVar("S")
T = TypeVar("T")
_QUEUED_PER_JOB = 64


def check_jobs(jobs: int) -> None:
    if not (is_count(jobs) and jobs):
        raise InputError(f"jobs must be a whole number from 1 up, not {jobs!r}")


def in_order(
    function: Callable[[S], T], items: Iterable[S], jobs: int, cancel: threading.Event | None = None
) -> Generator[T, None, None]:
    """The values in the order of the items, of which `jobs` are worked on at once.

    With `cancel`, Ctrl-C sets that, and the values of all that had begun still come.
    """
    if jobs == 1:
        yield from map(function, items)
        return
    queue: deque[Future[list[T]]] = deque()
    stop = cancel or threading.Event()

    def first() -> Iterator[T]:
        values = queue[0].result()
        queue.popleft()
        yield from values

    with ThreadPoolExecutor(jobs) as pool:
        try:
            for item in items:
                queue.append(pool.submit(lambda own: [] if stop.is_set() else [function(own)], item))
                while queue and (queue[0].done() or len(queue) > jobs * _QUEUED_PER_JOB):
                    yield from first()
                if stop.is_set():
                    break
            while queue:
                yield from first()
        except KeyboardInterrupt:
            if cancel is None:
                raise
            stop.set()
            while queue:
                yield from first()
        finally:
            if queue:
                stop.set()
