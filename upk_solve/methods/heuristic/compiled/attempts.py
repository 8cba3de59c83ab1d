"""Ever better drawings: place, anneal, reroute, and start afresh when that stalls.

Work is counted, never timed, so the drawings depend on the seed alone.
"""

from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import count
from random import Random

from upk_solve.drawing.packed import PackedSweep
from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.heuristic.compiled.capacities import Capacities
from upk_solve.methods.heuristic.compiled.dag import Array
from upk_solve.methods.heuristic.compiled.move_settings import FLAT, MEDIUM, REPAIR, MoveSettings, steep
from upk_solve.methods.heuristic.compiled.placing import Placing
from upk_solve.methods.heuristic.compiled.routing import Routing, as_sweep, as_traced
from upk_solve.methods.heuristic.parameters import DEFAULTS, Parameters
from upk_solve.values.problem import Problem

# The work of each kind that makes one unit of effort, about 0.1 ms.
_STRESS_WORK, _STRAIGHT_WORK = 20_000, 16_000
_SLICE = 200
_EFFORT_TO_START, _NEAR_MISS = 30, 3
_HASTY_ANNEALING, _LONGEST_ANNEALING = 1000, 12_000
_MOST_PHASES, _MOST_EDGES_FLAT = 10, 700

_Pause = tuple[int, Array | None, Callable[[], PackedSweep]]
"""The effort since the last pause, the crossings on each edge if they are known, and the drawing."""


class Attempts:
    def __init__(self, problem: Problem, capacities: Capacities, seed: int, parameters: Parameters) -> None:
        self._problem, self._capacities, self._parameters = problem, capacities, parameters
        self._rng = Random(seed)
        self.best_k: int | None = None
        self.miss = 0
        """The fewest edges by which a flat attempt has missed the k below, or 0 if none has tried."""

    def drawings(self, start: Sweep | None = None) -> Generator[tuple[int, PackedSweep | None], None, None]:
        """Yields the effort since the last pause, and a drawing if it is the best so far. Never ends."""
        for effort, load, sweep in self._pauses(start):
            better = None
            if load is not None and not self._capacities.overflow(load):
                k = int(self._capacities.least_k(load).max())
                if self.best_k is None or k < self.best_k:
                    self.best_k, self.miss, better = k, 0, sweep()
            yield max(effort, 1), better

    def _pauses(self, start: Sweep | None) -> Iterator[_Pause]:
        problem, capacities, parameters, rng = self._problem, self._capacities, self._parameters, self._rng
        m = len(problem.edges)
        descent = partial(_descent, capacities=capacities, settings=steep(parameters))
        given = None if start is None else as_traced(problem, start)
        placing = Placing(problem, capacities, rng, by_shape=True)
        if placing.has_shape:
            placing = min(placing, Placing(problem, capacities, rng), key=Placing.tangle)
        for attempt in count(1):
            if not (is_first := attempt == 1):
                placing = Placing(problem, capacities, rng, by_shape=placing.has_shape)
            spent, length = placing.work // _STRESS_WORK, luby(attempt)
            per_edge = parameters.annealing / (1 if is_first else 5)
            annealing = min(int(m * per_edge), _LONGEST_ANNEALING) * length
            if is_first:
                spent += _anneal_hastily(placing, min(annealing // 4, _HASTY_ANNEALING))
            traced = placing.traced()
            yield spent, traced.load, partial(as_sweep, traced)
            if given is not None and self._is_promising(given.load, traced.load if is_first else None):
                yield from descent(Routing(given, rng), int(4 * parameters.patience * m))
                given = None
            stages = max(annealing // (2 * _SLICE), 10)
            for work in placing.annealing(annealing * _STRAIGHT_WORK, stages):
                yield work // _STRAIGHT_WORK, None, partial(as_sweep, traced)
            yield from descent(Routing(placing.traced(), rng), int(parameters.patience * m * length))
            for _ in range(parameters.flat_attempts if m <= _MOST_EDGES_FLAT else 0):
                yield from self._flat_attempt(3 * m * length // 2)

    def _is_promising(self, load: Array, first: Array | None) -> bool:
        """A given drawing goes first only if it is well ahead of a hasty one, which has more to gain."""
        k, rival = (self._capacities.least_k(own).max() for own in (load, load if first is None else first))
        return first is None or bool(3 * k <= 2 * rival)

    def _flat_attempt(self, phase: int) -> Iterator[_Pause]:
        """Aims one k below the best of all attempts, and goes on only while it comes near that."""
        capacities = self._capacities
        placing = Placing(self._problem, capacities, self._rng)
        routing = Routing(placing.traced(), self._rng)
        yield _EFFORT_TO_START + placing.work // _STRESS_WORK, routing.load, routing.sweep
        for settings in (FLAT, *[MEDIUM] * _MOST_PHASES):
            left, nearest = phase, len(self._problem.edges)
            while left > 0 and self.best_k is not None and self.best_k > capacities.goal:
                effort, miss = routing.improve(capacities, self.best_k - 1, settings, min(left, _SLICE))
                left, nearest, self.miss = left - effort, min(nearest, miss), min(self.miss or miss, miss)
                yield effort, routing.load, routing.sweep
            if settings is MEDIUM and nearest > 1 + min(_NEAR_MISS, self.miss):
                return


def hasty_sweep(
    problem: Problem, capacities: Capacities, rng: Random, effort: int, start: Sweep | None = None
) -> tuple[PackedSweep, int]:
    """The best drawing that about this effort finds, and the effort spent. It stops at the goal."""
    if start is None:
        spent = _anneal_hastily(placing := Placing(problem, capacities, rng), effort)
        routing, effort = Routing(placing.traced(), rng), effort + spent
    else:
        routing, spent = Routing(as_traced(problem, start), rng), 0
    best = None
    for more, _, sweep in _descent(routing, effort, capacities, steep(DEFAULTS), 1 + effort // 8):
        rank = capacities.overflow(routing.load), capacities.least_k(routing.load).max()
        if best is None or rank <= best[0]:
            best = rank, sweep()
        if (spent := spent + more) >= effort:
            break
    assert best is not None
    return best[1], spent


def fresh_routing(
    problem: Problem, rng: Random, parameters: Parameters, effort: int
) -> Generator[tuple[int, None], None, Routing]:
    """A new drawing, which about twice this effort has tried to bring within the capacities."""
    capacities = Capacities.towards(problem.capacity)
    placing = Placing(problem, Capacities.of_k([0] * len(problem.edges), [1] * len(problem.edges)), rng)
    yield _EFFORT_TO_START + placing.work // _STRESS_WORK, None
    annealing = min(effort, _LONGEST_ANNEALING)
    for work in placing.annealing(annealing * _STRAIGHT_WORK, max(annealing // (2 * _SLICE), 4)):
        yield work // _STRAIGHT_WORK, None
    routing = Routing(placing.traced(), rng)
    for settings in (FLAT, MEDIUM, MEDIUM, steep(parameters)):
        left = effort
        while left > 0 and (routing.load > capacities.at(capacities.goal)).any():
            spent, _ = routing.improve(capacities, capacities.goal, settings, min(left, _SLICE))
            left -= spent
            yield spent, None
    return routing


def _anneal_hastily(placing: Placing, effort: int) -> int:
    return sum(placing.annealing(effort * _STRAIGHT_WORK, 4)) // _STRAIGHT_WORK


def luby(n: int) -> int:
    """1, 1, 2, 1, 1, 2, 4, ...: each length of attempt gets the same effort in all."""
    while n & (n + 1):
        n -= (1 << n.bit_length() - 1) - 1
    return (n + 1) // 2


def _descent(
    routing: Routing, patience: int, capacities: Capacities, settings: MoveSettings, pause: int = _SLICE
) -> Iterator[_Pause]:
    """Aims one k below its best, until that has taken as long as all before and `patience` more."""
    # Until the edges with a capacity of their own are within it, the others get a higher k to make way.
    aim = 3 * int(capacities.least_k(routing.load).max()) + 1
    effort = spent = 0
    due, least_overflow = patience, capacities.overflow(routing.load)
    while spent <= due:
        yield effort, routing.load, routing.sweep
        if (overflow := capacities.overflow(routing.load)) < least_overflow:
            least_overflow, due = overflow, 2 * spent + patience
        if not overflow and (k := int(capacities.least_k(routing.load).max())) <= aim:
            aim, due = k - 1, 2 * spent + patience
        if aim < capacities.goal:
            return
        effort, _ = routing.improve(capacities, aim, REPAIR if least_overflow else settings, pause)
        spent += effort
    yield effort, routing.load, routing.sweep
