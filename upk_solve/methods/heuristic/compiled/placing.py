"""Places for the vertices: a stress layout, annealed with straight edges."""

from collections.abc import Iterator
from random import Random

import numpy as np

from upk_solve.methods.heuristic.compiled.capacities import Capacities
from upk_solve.methods.heuristic.compiled.dag import Dag, dag_of
from upk_solve.methods.heuristic.compiled.straight import Positions, anneal
from upk_solve.methods.heuristic.compiled.stress import stress_layout
from upk_solve.methods.heuristic.compiled.tracing import Traced, trace
from upk_solve.values.components import components
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.problem import Problem

MOST_CROSSINGS = 10_000_000
_HOT, _COLD = 0.005, 0.0005
_GENTLE, _STEEP = np.array([0.03, 0.05, 0.15, 0.04]), np.array([0.01, 0, 0.075, 0.125])
_COST_OF_LENGTH = 0.0015
_OUTLIERS = 0.005
_MARGIN = 2.0


class Placing:
    """Every edge rises, or is level by rounding. `work` is what the first layout took."""

    def __init__(self, problem: Problem, rng: Random) -> None:
        self._dag, self._rng = dag_of(problem), rng
        self._rank = np.argsort(problem.topological_order)
        self._x, self._y = np.zeros((2, problem.vertex_count), np.float32)
        self.work = 0
        top = 0.0
        # Components lie one above the other, which keeps the sweep line short.
        for vertices, edges in components(problem):
            part = problem.subproblem(vertices, edges)
            if edges:
                x, y, work = stress_layout(
                    dag_of(part), np.array(part.topological_order), rng.getrandbits(31)
                )
                self._x[vertices], self._y[vertices] = x - x.mean(), y - y.min() + top
                self.work += work
                top += np.ptp(y) + _MARGIN
            else:
                self._y[vertices], top = top, top + _MARGIN

    def annealing(self, capacities: Capacities, budget: int, stages: int) -> Iterator[int]:
        """Yields the work of each stage. The energy gets steeper as the heat falls."""
        positions = Positions.of(self._dag, self._x, self._y, self.traced().load)
        for progress in np.linspace(0, 1, stages).tolist():
            k = max(int(np.quantile(capacities.least_k(positions.load()), 1 - _OUTLIERS)), 1)
            positions.allow(capacities.at(k))
            powers = _GENTLE + progress * (_STEEP - _GENTLE)
            shape = np.array([*powers * (k + 1), _COST_OF_LENGTH * k], np.float32)
            heat = k * _HOT * (_COLD / _HOT) ** progress
            yield anneal(self._dag, positions, shape, heat, budget // stages, self._rng.getrandbits(31))

    def traced(self) -> Traced:
        dag = Dag(self._dag.ends, self._dag.first, self._dag.fan.copy())
        order = np.lexsort((self._rank, self._y))
        load = np.empty(len(dag.ends), np.int64)
        most = MOST_CROSSINGS + len(order)
        for size in (min(200 * len(load) + len(order), most), most):
            events = np.empty((size, 2), np.uint32)
            if (count := trace(dag, self._x, self._y, order, events, load)) <= size:
                return Traced(dag, events[:count], load)
        raise LimitExceeded(f"a first drawing has more crossings than the limit of {MOST_CROSSINGS:,}")
