"""What all searches over graphs share: limits, cores, progress, and the journal of a checkpoint."""

import json
import logging
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

from upk_solve.search.batches import in_order
from upk_solve.values.answers import Found
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, is_count, show
from upk_solve.values.options import Options
from upk_solve.values.result import Stop
from upk_solve.workbench.finding.border import Border

_FREE_IN_A_PART, _MOST_FIXED = 17, 12


class Cancelled(Exception):
    """The time is up, or the user has interrupted."""


@dataclass
class Means:
    """The time limit of `options` is for one graph, and `time_limit` for the whole search."""

    options: Options
    time_limit: float | None
    jobs: int
    journal: Path | None
    cancel: threading.Event
    progress: Callable[[str, str], None]
    """It hears the state of the search, and details that change more often."""


class Search(ABC):
    """It goes through stages. Each walks the open sets of a border, in parts that threads take in turn.

    All that it learns goes through `learn`, so a journal can replay it.
    """

    def __init__(self, means: Means) -> None:
        self.means = means
        self.border = Border(0)
        self.asked = self.undecided = 0
        self._lock = threading.RLock()
        self._done: set[tuple[int, int]] = set()
        self._stored: list[list[Any]] = []
        self._is_out_of_time = False

    @abstractmethod
    def stages(self) -> Iterator[int]:
        """Sets `border` up for each stage, and yields its number."""

    @abstractmethod
    def examine(self, mask: int) -> None: ...

    @abstractmethod
    def take(self, kind: str, mask: int) -> None:
        """Draws the conclusions from one fact."""

    @abstractmethod
    def graphs(self) -> list[Graph]: ...

    @abstractmethod
    def state(self) -> str:
        """What has been found, and how far the search is complete."""

    def run(self) -> Found:
        self._stored = list(self._read_journal())
        began, limit = perf_counter(), self.means.time_limit
        timer = threading.Timer(min(limit or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), self._time_out)
        timer.daemon = True
        timer.start()
        stop, message = None, None
        try:
            for stage in self.stages():
                self._walk(stage)
        except Cancelled:
            stop, message = Stop.INTERRUPTED, "interrupted"
            if self._is_out_of_time:
                stop, message = Stop.TIME_LIMIT, f"the time limit of {limit:g} s was reached"
        finally:
            timer.cancel()
        if self.undecided and not stop:
            stop, message = Stop.INCONCLUSIVE, f"{self.undecided:,} of the graphs stayed undecided"
        return Found(tuple(self.graphs()), self.state(), stop, message, perf_counter() - began)

    def check(self) -> None:
        if self.means.cancel.is_set():
            raise Cancelled

    def learn(self, kind: str, mask: int) -> None:
        with self._lock:
            self.take(kind, mask)
            self._write(kind, mask)

    def replay(self, wanted: Callable[[int], bool]) -> None:
        """Takes the stored facts whose masks are `wanted`."""
        for kind, mask, *rest in self._stored:
            self.check()
            if rest:
                self._done.add((mask, rest[0]))
            elif wanted(mask):
                self.take(kind, mask)

    def _walk(self, stage: int) -> None:
        fixed = min(max(self.border.full.bit_length() - _FREE_IN_A_PART, 0), _MOST_FIXED)
        parts = range(2**fixed - 1, -1, -1)
        walk = partial(self._walk_part, stage, fixed)
        try:
            for _ in in_order(walk, parts, self.means.jobs, self.means.cancel):
                pass
        finally:
            self._report(stage, fixed)
        self.check()

    def _walk_part(self, stage: int, fixed: int, part: int) -> None:
        if (stage, part) in self._done:
            return
        for mask in self.border.open_sets(part, self.border.full >> fixed << fixed, self.check):
            self.examine(mask)
            self._report(stage, fixed)
        if not self.undecided:
            with self._lock:
                self._done.add((stage, part))
                self._write("part", stage, part)

    def _report(self, stage: int, fixed: int) -> None:
        with self._lock:
            done = sum(own == stage for own, _ in self._done)
            self.means.progress(
                self.state(), f", {done:,} of {2**fixed:,} parts, {self.asked:,} graphs tried"
            )

    def _time_out(self) -> None:
        self._is_out_of_time = not self.means.cancel.is_set()
        self.means.cancel.set()

    def _write(self, *fact: object) -> None:
        if self.means.journal is not None:
            try:
                with self.means.journal.open("a") as stream:
                    stream.write(f"\n{json.dumps(fact)}")
            except OSError as error:
                logging.getLogger("upk_solve").warning("the checkpoint is not kept up: %s", error)
                self.means.journal = None

    def _read_journal(self) -> Iterator[list[Any]]:
        """A line that a crash has cut off is skipped, and its work is done again."""
        path = self.means.journal
        for line in path.read_bytes().splitlines() if path and path.exists() else ():
            with suppress(json.JSONDecodeError, UnicodeDecodeError):
                match json.loads(line):
                    case ["part", stage, part] as fact if is_count(stage) and is_count(part):
                        yield fact
                    case ["yes" | "no" | "found", mask] as fact if is_count(mask):
                        yield fact
                    case _:
                        raise InputError(f"{show(path)} is damaged; remove the folder or choose another")
