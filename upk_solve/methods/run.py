"""What the methods of one search share: options, statistics, and ways to work in slices."""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from upk_solve.runtime import clock
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.rules import active_rules

if TYPE_CHECKING:
    from upk_solve.methods.bounds import Bounds

S = TypeVar("S")
T = TypeVar("T")
CALLS = "calls."

Task = Generator[int, None, T]
"""Work that pauses now and then, and yields the effort that it has spent since its last pause."""
Asker = Callable[[Problem, "Run"], Task["Bounds"]]
"""It hands a further problem to the scheduler, for the solvers alone."""


class Tunable:
    """What has parameters, which users set as `NAME.KEY`. A method's name is by default that of its class."""

    name: ClassVar[str]

    @dataclass(frozen=True)
    class _NoParameters:
        pass

    Parameters: ClassVar[Any] = _NoParameters
    """A frozen dataclass whose fields are made by `parameter`."""


@dataclass(frozen=True)
class Sharing:
    """The workers on one question keep their cubes in `folder`. Each has a number, and this one is `worker`.

    `bounds` is a file in which their parent keeps the best bounds of all, and `workers` how many it has.
    """

    folder: Path
    worker: int = 0
    bounds: Path | None = None
    workers: int = 1
    leads: bool = True


class Run:
    """Only a run that `may_compile` loads compiled code."""

    def __init__(self, options: Options, *, may_compile: bool = False, ask: "Asker | None" = None) -> None:
        self.options, self.may_compile, self.ask = options, may_compile, ask
        self.rules = active_rules(options)
        self.has_one_solver = False
        """An encoding was chosen by name, and no other method searches."""
        self.sharing: Sharing | None = None
        self.budget: int | None = None
        """The effort after which the caller gives up."""
        self.statistics: dict[str, float] = defaultdict(int)
        self.spent: dict[str, float] = {}
        """Of the solver's own limits."""
        self.hard_kernels: set[tuple[tuple[int, int], ...]] = set()
        """The edges of each kernel that has needed the costly rules, at any k."""

    def parameters_of(self, owner: type[Tunable]) -> Any:
        return parameters_of(owner, self.options)

    def without(self, *rules: str) -> "Run":
        """The same run, with the same statistics, but with some rules off."""
        run = copy(self)
        run.rules = self.rules.difference(rules)
        return run

    def within(self, effort: int) -> "Run":
        """The same run, for a task that `at_most` cuts off there."""
        run = copy(self)
        run.budget = min(effort, self.budget or effort)
        return run

    def preferring(self, backend: str) -> "Run":
        """The same run on one of PySAT's solvers, unless the options have a say in that."""
        run = copy(self)
        if self.options.backend == "pysat" and not self.options.parameters:
            run.options = replace(self.options, backend=backend)
        return run

    @contextmanager
    def timed(self, phase: str) -> Iterator[None]:
        """Must not span a pause, or it would count another method's time."""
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


def parameters_of(owner: type[Tunable], options: Options) -> Any:
    given = options.method_parameters and options.parameters_by_method.get(owner.name)
    return owner.Parameters(**given) if given else _defaults(owner.Parameters)


@lru_cache
def _defaults(kind: Callable[[], T]) -> T:
    return kind()


def seed_of_worker(seed: int, worker: int) -> int:
    return (seed + worker * 1_000_003) % 2**31


def solvers_in(statistics: Mapping[str, float]) -> list[str]:
    """The solvers that were called, each as `Options.backend` would name it."""
    return sorted(key.removeprefix(CALLS) for key, n in statistics.items() if key.startswith(CALLS) and n)


def finish(task: Generator[Any, None, T]) -> T:
    while True:
        try:
            next(task)
        except StopIteration as done:
            value: T = done.value
            return value


def at_most(effort: int, task: Generator[S, None, T]) -> Generator[S, None, T | None]:
    """The task's value, or None once it has spent `effort`. It can then be taken up again."""
    while effort > 0:
        try:
            report = next(task)
        except StopIteration as done:
            value: T = done.value
            return value
        effort -= report if isinstance(report, int) else 0
        yield report
    return None
