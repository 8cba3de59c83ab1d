"""Ever better drawings: start, anneal or melt, reroute, and start afresh when that stalls.

Work is counted, never timed, so the drawings depend on the seed alone.
"""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count
from random import Random
from typing import NamedTuple

from upk_solve.drawing.packed import PackedSweep
from upk_solve.drawing.sweep import Sweep
from upk_solve.heuristic.large.ladder import Ladder
from upk_solve.heuristic.large.net import Array
from upk_solve.heuristic.large.placing import Placing
from upk_solve.heuristic.large.routing import Routing, as_sweep, as_traced
from upk_solve.heuristic.large.tempers import FIRM, FLUID, SETTING, Temper
from upk_solve.values.problem import Problem

# The work of each kind that makes one unit of effort, about 0.1 ms.
_STRESS_WORK, _STRAIGHT_WORK, _ROUTE_WORK = 20_000, 16_000, 10_000
_SLICE = 200
_HASTY_ANNEALING, _LONGEST_ANNEALING = 1000, 12_000
_FIRST_ANNEALING_PER_EDGE = 5
_PATIENCE_PER_EDGE = 5
_MOST_EDGES_MELTED = 700
_MELTS_PER_ATTEMPT = 4
_EFFORT_TO_START = 30
_SPELL_PER_EDGE, _MOST_SPELLS = 1.5, 10
_NEAR = 4


class Sketch(NamedTuple):
    """A drawing, not yet verified, that fits at `level`."""

    level: int
    sweep: PackedSweep


class Pause(NamedTuple):
    """The effort since the last pause, a sketch if it is the best so far, and the record's `miss`."""

    effort: int
    sketch: Sketch | None
    miss: int


@dataclass
class _Record:
    level: int | None = None
    miss: int = 0
    """The fewest edges by which a melt has missed the level below, or 0 if none has tried."""


def sketches(
    problem: Problem, ladder: Ladder, seed: int, start: Sweep | None = None
) -> Generator[Pause, None, None]:
    """Never ends."""
    record = _Record()
    for effort, load, sweep in _drawings(problem, ladder, Random(seed), start, record):
        sketch = None
        if load is not None and not ladder.overflow(load):
            level = int(ladder.levels(load).max())
            if record.level is None or level < record.level:
                record.level, record.miss, sketch = level, 0, Sketch(level, sweep())
        yield Pause(max(effort, 1), sketch, record.miss)


def hasty_sweep(
    problem: Problem, ladder: Ladder, rng: Random, effort: int, start: Sweep | None
) -> tuple[PackedSweep, int]:
    """The best drawing that about this effort finds, and the effort spent. It stops at the ladder's goal."""
    if start is None:
        placing = Placing(problem, rng)
        spent = sum(placing.annealing(ladder, effort * _STRAIGHT_WORK, 4)) // _STRAIGHT_WORK
        traced, effort = placing.traced(), effort + spent
    else:
        traced, spent = as_traced(problem, start), 0
    best = None
    for more, load, sweep in _descent(Routing(traced, rng), ladder, effort, 1 + effort // 8):
        assert load is not None
        rank = ladder.overflow(load), ladder.levels(load).max()
        if best is None or rank <= best[0]:
            best = rank, sweep()
        if (spent := spent + more) >= effort:
            break
    assert best is not None
    return best[1], spent


_Step = tuple[int, Array | None, Callable[[], PackedSweep]]


def _drawings(
    problem: Problem, ladder: Ladder, rng: Random, start: Sweep | None, record: _Record
) -> Iterator[_Step]:
    m = len(problem.edges)
    if start is not None:
        yield from _descent(Routing(as_traced(problem, start), rng), ladder, 4 * _PATIENCE_PER_EDGE * m)
    for attempt in count(1):
        placing = Placing(problem, rng)
        spent = placing.work // _STRESS_WORK
        length = _luby(attempt)
        annealing = min(m * (_FIRST_ANNEALING_PER_EDGE if attempt == 1 else 1), _LONGEST_ANNEALING) * length
        if attempt == 1:
            hasty = placing.annealing(ladder, min(annealing // 4, _HASTY_ANNEALING) * _STRAIGHT_WORK, 4)
            spent += sum(hasty) // _STRAIGHT_WORK
        traced = placing.traced()
        yield spent, traced.load, partial(as_sweep, traced)
        for work in placing.annealing(ladder, annealing * _STRAIGHT_WORK, max(annealing // (2 * _SLICE), 10)):
            yield work // _STRAIGHT_WORK, None, partial(as_sweep, traced)
        yield from _descent(Routing(placing.traced(), rng), ladder, _PATIENCE_PER_EDGE * m * length)
        for _ in range(_MELTS_PER_ATTEMPT if m <= _MOST_EDGES_MELTED else 0):
            yield from _melt(problem, ladder, rng, int(_SPELL_PER_EDGE * m * length), record)


def _melt(problem: Problem, ladder: Ladder, rng: Random, spell: int, record: _Record) -> Iterator[_Step]:
    """Aims one level below the best of all attempts, and goes on only while it comes near that."""
    placing = Placing(problem, rng)
    routing = Routing(placing.traced(), rng)
    yield _EFFORT_TO_START + placing.work // _STRESS_WORK, routing.load, routing.sweep
    for temper in (FLUID, *[SETTING] * _MOST_SPELLS):
        spent, nearest = 0, len(problem.edges)
        while spent < spell and record.level is not None and record.level > ladder.goal:
            effort, miss = _improve(routing, ladder, record.level - 1, temper, min(spell - spent, _SLICE))
            spent, nearest = spent + effort, min(nearest, miss)
            record.miss = min(record.miss or miss, miss)
            yield effort, routing.load, routing.sweep
        if temper is SETTING and nearest > min(_NEAR, record.miss + 1):
            return


def _luby(n: int) -> int:
    """1, 1, 2, 1, 1, 2, 4, ...: each length of attempt gets the same effort in all."""
    while n & (n + 1):
        n -= (1 << n.bit_length() - 1) - 1
    return (n + 1) // 2


def _descent(routing: Routing, ladder: Ladder, patience: int, pause: int = _SLICE) -> Iterator[_Step]:
    """Aims one level below its best, until that has taken as long as all before and `patience` more."""
    # Until the edges with a capacity of their own are within it, the others get room to make way.
    aim = 2 * int(ladder.levels(routing.load).max()) + 1
    effort = spent = 0
    due, least_overflow = patience, ladder.overflow(routing.load)
    while spent <= due:
        yield effort, routing.load, routing.sweep
        if (overflow := ladder.overflow(routing.load)) < least_overflow:
            least_overflow, due = overflow, 2 * spent + patience
        if not overflow and (level := int(ladder.levels(routing.load).max())) <= aim:
            aim, due = level - 1, 2 * spent + patience
        if aim < ladder.goal:
            return
        effort, _ = _improve(routing, ladder, aim, FIRM, pause)
        spent += effort
    yield effort, routing.load, routing.sweep


def _improve(routing: Routing, ladder: Ladder, aim: int, temper: Temper, effort: int) -> tuple[int, int]:
    work, miss = routing.improve(ladder.room(aim), aim, temper, effort * _ROUTE_WORK)
    return 1 + work // _ROUTE_WORK, miss
