"""Several workers on one question."""

import threading
from collections.abc import Generator, Sequence
from queue import SimpleQueue
from typing import Generic, TypeVar

from upk_solve.search.workers.process import Stopped
from upk_solve.search.workers.supervisor import Job
from upk_solve.values.errors import Inconclusive, LimitExceeded
from upk_solve.values.result import Stop

T = TypeVar("T")
_News = SimpleQueue[list[T] | Exception | Job[T]]


class Team(Generic[T]):
    """Iterating yields what its jobs yield, as it comes. To close the iterator kills their workers.

    The first job leads: if it ends well, so does the team. A job that gives up or runs out of time lets the
    others go on, and its reason is raised after them. Other errors end all.
    """

    def __init__(self, jobs: Sequence[Job[T]]) -> None:
        self._jobs = jobs
        self._interrupted = False

    @property
    def peak_memory_mb(self) -> float:
        return sum(job.peak_memory_mb for job in self._jobs)

    @property
    def cpu_seconds(self) -> float:
        return sum(job.cpu_seconds for job in self._jobs)

    @property
    def seconds_compiling(self) -> float:
        return max(job.seconds_compiling for job in self._jobs)

    def __iter__(self) -> Generator[T, None, None]:
        news: _News[T] = SimpleQueue()

        def relay(job: Job[T]) -> None:
            try:
                for value in job:
                    news.put([value])
            except Exception as error:
                news.put(error)
            else:
                news.put(job)

        threads = [threading.Thread(target=relay, args=(job,), daemon=True) for job in self._jobs]
        for thread in threads:
            thread.start()
        obstacles: list[Exception] = []
        try:
            for _ in threads:
                while isinstance(item := self._next(news), list):
                    yield from item
                if item is self._jobs[0]:
                    return
                if isinstance(item, Exception):
                    if not _lets_others_go_on(item):
                        raise item
                    obstacles.append(item)
        finally:
            for job in self._jobs:
                job.abandon()
            for thread in threads:
                thread.join()
        raise next((error for error in obstacles if isinstance(error, Stopped)), obstacles[0])

    def _next(self, news: _News[T]) -> list[T] | Exception | Job[T]:
        """The first Ctrl-C lets each job deliver what it holds."""
        try:
            return news.get()
        except KeyboardInterrupt:
            if self._interrupted:
                raise
            self._interrupted = True
            for job in self._jobs:
                job.interrupt()
            return []


def _lets_others_go_on(error: Exception) -> bool:
    if isinstance(error, Stopped):
        return error.stop in (Stop.TIME_LIMIT, Stop.INTERRUPTED)
    return isinstance(error, Inconclusive | LimitExceeded)
