"""Places for the vertices: a stress layout, annealed with straight edges."""

import math
from collections.abc import Iterator
from contextlib import suppress
from random import Random

import numpy as np

from upk_solve.methods.heuristic.compiled.capacities import Capacities
from upk_solve.methods.heuristic.compiled.dag import dag_of
from upk_solve.methods.heuristic.compiled.fans import shift_fans
from upk_solve.methods.heuristic.compiled.shapes import nest_twins, ribbon_order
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
_FIRST_SLACK, _LAST_SLACK = 0.1, 0.01
_CROSSINGS_OF_A_USUAL_EDGE = 8


class Placing:
    """Every edge rises, or is level by rounding. `work` is what the first layout took."""

    def __init__(
        self, problem: Problem, capacities: Capacities, rng: Random, *, by_shape: bool = False
    ) -> None:
        self._dag, self._rng, self._capacities = dag_of(problem), rng, capacities
        # An edge that can take few crossings is a wall, and a short one is less in the way.
        lengths = np.minimum(
            np.where(capacities.step, 1, (capacities.own + 1) / _CROSSINGS_OF_A_USUAL_EDGE), 1
        )
        self._rank = np.argsort(problem.topological_order)
        self._x, self._y = np.zeros((2, problem.vertex_count), np.float32)
        self.work, self.has_shape = 0, False
        top = 0.0
        # Components lie one above the other, which keeps the sweep line short.
        for vertices, edges in components(problem):
            part = problem.subproblem(vertices, edges)
            if edges:
                rows = ribbon_order(part) if by_shape else None
                order = np.array(part.topological_order) if rows is None else rows
                x, y, work = stress_layout(
                    dag_of(part), order, lengths[edges], rows is not None, rng.getrandbits(31)
                )
                has_twins = by_shape and problem.rotation is None and nest_twins(part, x, y)
                self.has_shape |= has_twins or rows is not None
                self._x[vertices], self._y[vertices] = x - x.mean(), y - y.min() + top
                self.work += work
                top += np.ptp(y) + _MARGIN
            else:
                self._y[vertices], top = top, top + _MARGIN

    def annealing(self, budget: int, stages: int) -> Iterator[int]:
        """Yields the work of each stage. The energy gets steeper as the heat falls."""
        capacities = self._capacities
        for progress in np.linspace(0, 1, stages).tolist():
            if not progress or self._dag.is_fixed:  # Fans may have shifted.
                positions = Positions.of(self._dag, self._x, self._y, self.traced().load)
            k = max(int(np.quantile(capacities.least_k(positions.load()), 1 - _OUTLIERS)), 1)
            # Small capacities would freeze the layout, so they come into force by degrees.
            slack = k * (_FIRST_SLACK * (1 - progress) + _LAST_SLACK)
            positions.allow(capacities.at(k) + (capacities.step == 0) * slack)
            powers = _GENTLE + progress * (_STEEP - _GENTLE)
            shape = np.array([*powers * (k + 1), _COST_OF_LENGTH * k], np.float32)
            heat = k * _HOT * (_COLD / _HOT) ** progress
            yield anneal(self._dag, positions, shape, heat, budget // stages, self._rng.getrandbits(31))

    def tangle(self) -> float:
        """To compare first layouts by."""
        with suppress(LimitExceeded):
            return float((self.traced().load ** 2).sum())
        return math.inf

    def traced(self) -> Traced:
        if self._dag.is_fixed:
            m = len(self._dag.ends)
            shift_fans(self._dag, self._x, self._y, np.empty(m), np.empty((2, m), np.int64))
        dag = self._dag._replace(fan=self._dag.fan.copy())
        order = np.lexsort((self._rank, self._y))
        load = np.empty(len(dag.ends), np.int64)
        most = MOST_CROSSINGS + len(order)
        for size in (min(200 * len(load) + len(order), most), most):
            events = np.empty((size, 2), np.uint32)
            if (count := trace(dag, self._x, self._y, order, events, load)) <= size:
                return Traced(dag, events[:count], load)
        raise LimitExceeded(f"a first drawing has more crossings than the limit of {MOST_CROSSINGS:,}")
