"""What the parts of one search share: options, statistics, and a way to take turns."""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

from upk_solve.drawing.sweep import Sweep
from upk_solve.runtime import clock
from upk_solve.search.rules import active_rules
from upk_solve.values.errors import Inconclusive, LimitExceeded, UpkError
from upk_solve.values.options import Options

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep

S = TypeVar("S")
T = TypeVar("T")
CALLS = "calls."
_INSTALMENT = 500

Task = Generator[int, None, T]
"""Work that pauses now and then, yielding the effort that it has spent since its last pause.

Effort is a count of operations, scaled so that a unit takes about 0.1 ms. The clock never steers a search.
"""


@dataclass(frozen=True)
class Verdict:
    """A drawing within all capacities, or None for a proven no, and the method that settled it.

    Each value of `vertex_sets` lists vertices by number; `details` are plain JSON values.
    """

    sweep: "Sweep | PackedSweep | None"
    method: str
    details: Mapping[str, Any] = field(default_factory=dict)
    vertex_sets: Mapping[str, list[int]] = field(default_factory=dict)


class Run:
    """Only the run of a `large` graph may load the compiled heuristic."""

    def __init__(self, options: Options, *, large: bool = False) -> None:
        self.options = options
        self.large = large
        self.rules = active_rules(options)
        self.statistics: dict[str, float] = defaultdict(int)
        self.spent: dict[str, float] = {}
        """Of the solver's own limits."""
        self.hard_kernels: set[tuple[tuple[int, int], ...]] = set()
        """The edges of each kernel that has needed the costly rules, at any k."""

    def without(self, *rules: str) -> "Run":
        """The same run, with the same statistics, but with some rules off."""
        run = copy(self)
        run.rules = self.rules.difference(rules)
        return run

    def preferring(self, backend: str) -> "Run":
        """The same run on one of PySAT's solvers, unless the options have a say in that."""
        run = copy(self)
        if self.options.backend == "pysat" and not self.options.parameters:
            run.options = replace(self.options, backend=backend)
        return run

    @contextmanager
    def timed(self, phase: str) -> Iterator[None]:
        """Must not span a pause, or it would count another task's time."""
        start = clock.now()
        try:
            yield
        finally:
            self.statistics[f"seconds.{phase}"] += clock.now() - start

    def timing(self, phase: str, steps: Generator[S, None, T]) -> Generator[S, None, T]:
        """The same steps, with the time between their pauses counted."""
        while True:
            try:
                with self.timed(phase):
                    step = next(steps)
            except StopIteration as done:
                value: T = done.value
                return value
            yield step


def solvers_in(statistics: Mapping[str, float]) -> list[str]:
    """The solvers that were called, each as `Options.backend` would name it."""
    return sorted(key.removeprefix(CALLS) for key, n in statistics.items() if key.startswith(CALLS) and n)


def finish(task: Task[T]) -> T:
    while True:
        try:
            next(task)
        except StopIteration as done:
            value: T = done.value
            return value


def at_most(effort: int, task: Task[T]) -> Task[T | None]:
    """The task's value, or None once it has spent `effort`. It can then be taken up again."""
    while effort > 0:
        try:
            effort -= (spent := next(task))
        except StopIteration as done:
            value: T = done.value
            return value
        yield spent
    return None


def instalments(effort: int) -> Task[None]:
    """Pays ahead for work that has no pauses. The others in every race around it take turns meanwhile."""
    for paid in range(0, effort, _INSTALMENT):
        yield min(_INSTALMENT, effort - paid)


def race(
    contenders: Sequence[Task[T]],
    heuristic: Task[T] | None = None,
    share: float = 1.0,
    is_spent: Callable[[], bool] = lambda: True,
) -> Task[T]:
    """The value of the first task to end. The contenders get equal effort, the heuristic `share` of that.

    A task that cannot answer drops out. A heuristic may never end, so alone it stops once it `is_spent`.
    """
    spent = dict.fromkeys([*contenders, *([heuristic] if heuristic else [])], 0.0)
    obstacles: list[UpkError] = []
    while spent and not (len(spent) == 1 and heuristic in spent and is_spent()):
        task = min(spent, key=spent.__getitem__)
        try:
            effort = next(task)
        except StopIteration as done:
            value: T = done.value
            return value
        except (Inconclusive, LimitExceeded) as obstacle:
            del spent[task]
            obstacles.insert(0 if task is contenders[0] else len(obstacles), obstacle)
            continue
        spent[task] += effort / share if task is heuristic else effort
        yield effort
    raise obstacles[0]
