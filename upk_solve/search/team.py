"""Several workers on one question."""

import threading
from collections.abc import Generator, Sequence
from queue import SimpleQueue
from typing import Generic, TypeVar

from upk_solve.errors import LimitExceeded, UpkError
from upk_solve.search.run import Inconclusive
from upk_solve.search.supervisor import Job

T = TypeVar("T")


class Team(Generic[T]):
    """Iterating yields what its jobs yield, as it comes. To close the iterator kills their workers.

    A job that gives up lets the others go on, and its reason is raised after them. Other errors end all.
    """

    def __init__(self, jobs: Sequence[Job[T]]) -> None:
        self._jobs = jobs

    @property
    def peak_memory_mb(self) -> float:
        return sum(job.peak_memory_mb for job in self._jobs)

    def __iter__(self) -> Generator[T, None, None]:
        news: SimpleQueue[list[T] | Exception | None] = SimpleQueue()

        def relay(job: Job[T]) -> None:
            try:
                for value in job:
                    news.put([value])
            except Exception as error:
                news.put(error)
            news.put(None)

        threads = [threading.Thread(target=relay, args=(job,), daemon=True) for job in self._jobs]
        for thread in threads:
            thread.start()
        obstacle: UpkError | None = None
        try:
            for _ in threads:
                while (item := news.get()) is not None:
                    if isinstance(item, Inconclusive | LimitExceeded):
                        obstacle = item
                    elif isinstance(item, Exception):
                        raise item
                    else:
                        yield from item
        finally:
            for job, thread in zip(self._jobs, threads):
                job.abandon()
                thread.join()
        if obstacle:
            raise obstacle
