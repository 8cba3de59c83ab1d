"""Ever fewer crossings within fixed capacities: route moves that cool down, from the best or a new start."""

from collections.abc import Generator, Iterator
from dataclasses import replace
from itertools import count
from random import Random

import numpy as np

from upk_solve.drawing.packed import PackedSweep
from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.heuristic.compiled.attempts import fresh_routing, luby
from upk_solve.methods.heuristic.compiled.capacities import Capacities
from upk_solve.methods.heuristic.compiled.move_settings import counting
from upk_solve.methods.heuristic.compiled.routing import Routing, as_traced
from upk_solve.methods.heuristic.parameters import Parameters
from upk_solve.values.problem import Problem

_COLD, _STAGES, _SLICE = 0.12, 12, 200
_FIRST_EFFORT, _EFFORT_PER_EDGE = 1500, 4
_MOST_EDGES_STARTED_OFTEN = 300


def fewer_crossings(
    problem: Problem, start: Sweep, seed: int, parameters: Parameters
) -> Generator[tuple[int, PackedSweep | None], None, None]:
    """Yields the effort since the last pause, and a drawing if it is the best so far. Never ends."""
    rng, m = Random(seed), len(problem.edges)
    capacities = Capacities.of_k(problem.capacity, [0] * m)
    kept = Routing(as_traced(problem, start), rng)
    fewest = int(kept.load.sum())

    def cooling(routing: Routing, effort: int, heat: float) -> Iterator[tuple[int, PackedSweep | None]]:
        nonlocal fewest
        for now in np.geomspace(heat, _COLD, _STAGES).tolist():
            left = effort // _STAGES + 1
            while left > 0:
                spent, _ = routing.improve(capacities, 0, counting(now), min(left, _SLICE))
                left, total = left - spent, int(routing.load.sum())
                is_best = total < fewest and not capacities.overflow(routing.load)
                fewest = total if is_best else fewest
                yield spent, routing.sweep() if is_best else None

    yield from cooling(kept, min(_FIRST_EFFORT, m), _COLD)
    is_small = m <= _MOST_EDGES_STARTED_OFTEN
    # A large drawing that is full cannot be found again in a hurry.
    has_room = bool((2 * kept.load <= capacities.own).all())
    for attempt in count(1):
        effort, least = _EFFORT_PER_EDGE * m * luby(attempt), int(kept.load.sum())
        if is_small or has_room:
            # To aim at a lower k than is needed untangles a small drawing more than heat does.
            most = int(kept.load.max())
            aim = rng.randint((most + 1) // 2, most) if is_small and attempt % 3 else max(problem.capacity)
            tighter = replace(problem, capacity=tuple(min(own, aim) for own in problem.capacity))
            fresh = yield from fresh_routing(tighter, rng, parameters, effort // 2)
            if not capacities.overflow(fresh.load):
                yield from cooling(fresh, effort, parameters.total_heat)
                kept = fresh if fresh.load.sum() <= least else kept
        yield from cooling(kept, effort, parameters.total_heat)
