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

    def __init__(self, jobs: Sequence[Job[T]], delay: float = 0) -> None:
        """All but the first start after `delay` seconds, so that an easy question does not wait for them."""
        self._jobs, self._delay = jobs, delay
        self.started = 0

    def interrupt(self) -> None:
        for job in self._jobs:
            job.interrupt()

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

        ended = threading.Event()

        def relay(job: Job[T]) -> None:
            if job is not self._jobs[0] and ended.wait(self._delay):
                return
            self.started += 1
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
                while isinstance(item := news.get(), list):
                    yield from item
                if item is self._jobs[0]:
                    return
                if isinstance(item, Exception):
                    if not _lets_others_go_on(item):
                        raise item
                    obstacles.append(item)
        finally:
            ended.set()
            for job in self._jobs:
                job.abandon()
            for thread in threads:
                thread.join()
        raise next((error for error in obstacles if isinstance(error, Stopped)), obstacles[0])


def _lets_others_go_on(error: Exception) -> bool:
    if isinstance(error, Stopped):
        return error.stop in (Stop.TIME_LIMIT, Stop.INTERRUPTED)
    return isinstance(error, Inconclusive | LimitExceeded)
