"""Which heuristic draws a problem: the plain one, which starts at once, or the compiled one."""

from collections.abc import Callable, Iterator, Sequence
from statistics import median
from typing import TYPE_CHECKING, NamedTuple

from upk_solve.drawing.sweep import Sweep
from upk_solve.heuristic.small import LocalSearch
from upk_solve.search.momentum import Momentum
from upk_solve.search.rules import active_rules
from upk_solve.search.run import Run, Task, Verdict
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep
    from upk_solve.heuristic.large import Ladder

MOST_EDGES = 200_000
_MOST_EDGES_OPENED_PLAINLY = 350
_FEWEST_EDGES_COMPILED = 40
_LEAST_MEMORY_MB = 400
_OPENING = 2500
_EFFORT_TO_LOAD = 3000
PATIENCE = 15_000
_NEAR_MISS = 3
_PATIENCE_WHEN_FAR_OFF, _PRICE_WHEN_FAR_OFF = 1500, 3
_PRICE_WHILE_GAINING = 0.2
_MOST_ROOM_FOR_A_SOLVER, _PRICE_BEYOND_A_SOLVER = 1500, 0.1


class Step(NamedTuple):
    """A heuristic's pause. A `sweep` is its best drawing so far, and fits at `level`.

    `miss` is the fewest edges by which it has missed the next level, or 0 if that is not known.
    """

    effort: int
    level: int = 0
    sweep: "Sweep | PackedSweep | None" = None
    compiled: bool = False
    miss: int = 0

    @property
    def is_far_off(self) -> bool:
        return self.miss > _NEAR_MISS


def uses_heuristic(options: Options) -> bool:
    return "heuristic" in active_rules(options) and not options.outer


def check_size(kernel: Problem) -> None:
    if len(kernel.edges) > MOST_EDGES:
        raise LimitExceeded(
            f"the graph is too large: {len(kernel.edges):,} edges are left without its trees and chains, "
            f"and the limit is {MOST_EDGES:,}"
        )


def descent(
    problem: Problem, per_k: Sequence[int], ample_k: int, run: Run, start: Sweep | None
) -> Iterator[Step]:
    """Drawings for ever smaller k, where each k adds `per_k` to the capacities. It ends only at k = 0."""
    if not _may_compile(problem, run):
        yield from _plain_descent(problem, per_k, ample_k, run, start)
        return
    best = ample_k + 1
    if len(problem.edges) <= _MOST_EDGES_OPENED_PLAINLY and start is None:
        spent = 0
        for step in _plain_descent(problem, per_k, ample_k, run, start):
            yield step
            best = best if step.sweep is None else step.level
            if (spent := spent + step.effort) > _OPENING:
                break
    for step in _compiled_descent(problem, lambda ladder: ladder.of_k(problem.capacity, per_k), run, start):
        yield step if step.level < best else step._replace(sweep=None)


def drawing_within(problem: Problem, run: Run, momentum: Momentum) -> Task[Verdict]:
    """Ends only with a drawing. It yields less than its effort where it is the best hope."""
    may_compile = _may_compile(problem, run)
    room = median(problem.capacity) * len(problem.edges)

    def is_in_vain(step: Step) -> bool:
        return step.is_far_off and momentum.idle > _PATIENCE_WHEN_FAR_OFF and room <= _MOST_ROOM_FOR_A_SOLVER

    if not may_compile or len(problem.edges) <= _MOST_EDGES_OPENED_PLAINLY:
        search, least_over = _local_search(problem, run), len(problem.edges)
        # At k = 1 the solver mostly answers before compiled code would be loaded.
        opening = _OPENING * (3 if room <= len(problem.edges) else 0.4)
        for step in _plain_steps(search, problem.capacity, run):
            momentum.note(step.effort, gained=step.miss < least_over)
            least_over = step.miss
            yield step.effort * (_PRICE_WHEN_FAR_OFF if is_in_vain(step) else 1)
            if may_compile and (opening := opening - step.effort) < 0:
                break
        else:
            return Verdict(search.layout.sweep(), "heuristic")
    price = _PRICE_BEYOND_A_SOLVER if room > _MOST_ROOM_FOR_A_SOLVER else 1
    yield int(_EFFORT_TO_LOAD * price)
    for step in _compiled_descent(problem, lambda ladder: ladder.towards(problem.capacity), run):
        if step.sweep is not None and not step.level:
            return Verdict(step.sweep, "heuristic")
        momentum.note(step.effort, gained=step.sweep is not None)
        usual = 1 if momentum.has_stalled(PATIENCE) else _PRICE_WHILE_GAINING
        yield 1 + int(step.effort * price * (_PRICE_WHEN_FAR_OFF if is_in_vain(step) else usual))
    raise AssertionError("the compiled heuristic never ends")


def may_load_compiled_code(run: Run) -> bool:
    return run.large and (run.options.memory_limit or _LEAST_MEMORY_MB) >= _LEAST_MEMORY_MB


def _may_compile(problem: Problem, run: Run) -> bool:
    return (
        may_load_compiled_code(run)
        and len(problem.edges) >= _FEWEST_EDGES_COMPILED
        and problem.rotation is None
    )


def _local_search(problem: Problem, run: Run, start: Sweep | None = None) -> LocalSearch:
    with run.timed("heuristic"):
        return LocalSearch(problem, run.options.seed, start)


def _plain_descent(
    problem: Problem, per_k: Sequence[int], k: int, run: Run, start: Sweep | None
) -> Iterator[Step]:
    search = _local_search(problem, run, start)
    while k >= 0:
        capacity = [own + k * step for own, step in zip(problem.capacity, per_k)]
        yield from _plain_steps(search, capacity, run)
        excess = [count - own for count, own in zip(search.layout.crossings, problem.capacity)]
        k = max([0, *(-(-over // step) for over, step in zip(excess, per_k) if step)])
        yield Step(1, k, search.layout.sweep())
        k -= 1


def _plain_steps(search: LocalSearch, capacity: Sequence[int], run: Run) -> Iterator[Step]:
    miss = len(capacity)
    for effort in run.timing("heuristic", search.fitting(capacity)):
        miss = min(miss, len(search.over))
        yield Step(effort, miss=miss)


def _compiled_descent(
    problem: Problem, ladder_of: Callable[[type["Ladder"]], "Ladder"], run: Run, start: Sweep | None = None
) -> Iterator[Step]:
    """Its levels count from the ladder's goal."""
    with run.timed("load"):
        from upk_solve.heuristic.large import Ladder, sketches
    ladder = ladder_of(Ladder)
    for effort, sketch, miss in run.timing("heuristic", sketches(problem, ladder, run.options.seed, start)):
        if sketch is None:
            yield Step(effort, compiled=True, miss=miss)
        else:
            yield Step(effort, max(sketch.level - ladder.goal, 0), sketch.sweep, compiled=True)
