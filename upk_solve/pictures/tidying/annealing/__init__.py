"""Drawings with short edges by simulated annealing from random tangles. Importing this imports Numba."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from upk_solve.drawing.sweep import Sweep, fits
from upk_solve.pictures.tidying.annealing.moves import anneal
from upk_solve.pictures.tidying.annealing.state import scratch_for, tangle
from upk_solve.values.problem import Problem

# A run's first moves decide its fate. So many start, and the better ones go on; each stage costs the same.
_RUNS = (16, 8, 4)
_MOST_MOVES_PER_VERTEX = 1500
_WORK = 4e7  # The moves of a stage, times the number of edges to the power of 1.5.


def annealed_sweeps(problem: Problem, rows: Sequence[int], seed: int) -> Iterator[Sweep]:
    """The best drawing of each run that found one within the capacities. The vertices start in these rows."""
    rng = np.random.default_rng(seed)
    ends = np.array(problem.edges, np.int64)
    capacity = np.array([min(most, len(ends)) for most in problem.capacity], np.int64)
    scratch = scratch_for(ends, len(rows), max(rows) + 1)
    moves = min(_MOST_MOVES_PER_VERTEX * len(rows), int(_WORK / len(ends) ** 1.5))
    runs = [tangle(problem, rows, rng) for _ in range(_RUNS[0])]
    for count in _RUNS:
        costs = []
        for run in runs[:count]:
            best, stream = run.copy(), int(rng.integers(2**31))
            best_cost, least_cost = anneal(ends, capacity, run, best, scratch, moves // count, stream)
            costs.append(least_cost)
            if best_cost < math.inf and fits(problem, sweep := best.sweep(problem)):
                yield sweep
        runs = [runs[i] for i in np.argsort(costs, kind="stable")]
