"""Negotiated congestion: edges that stay over capacity get dearer to cross, until the others give way."""

from collections.abc import Generator, Sequence
from functools import cache, partial
from random import Random

from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.heuristic.plain.editable import EditableDrawing
from upk_solve.methods.heuristic.plain.reinsertion import reinsert
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.problem import Problem

_BASE_TOLL = 20
_FADING_PER_MOVE = 0.01
_SHARE_OF_FOCUSED_MOVES = 0.6
_STEPS_PER_EFFORT = 80
_MOST_AREA = 100_000_000


class LocalSearch:
    """Keeps its drawing from one set of capacities to the next."""

    def __init__(self, problem: Problem, seed: int, start: Sweep | None = None, penalty: float = 0) -> None:
        if (area := problem.vertex_count * len(problem.edges)) > _MOST_AREA:
            raise LimitExceeded(f"vertices times edges is {area:,}; the heuristic's limit is {_MOST_AREA:,}")
        self._problem, self._penalty_per_move = problem, penalty
        self._rng = Random(seed)
        self._penalty = [0.0] * len(problem.edges)
        self.drawing = EditableDrawing(problem, start)
        self.over: list[int] = []
        """At a pause of `fitting`, the edges that are over capacity."""

    def fitting(self, capacity: Sequence[int]) -> Generator[int, None, None]:
        """Yields the effort of each move. Ends only when no edge is over capacity."""
        self.over = self._edges_over(capacity)
        while self.over:
            steps = self._move(self.over, capacity)
            self.over = self._edges_over(capacity)
            yield 1 + (steps + len(capacity) // 2) // _STEPS_PER_EFFORT

    def _edges_over(self, capacity: Sequence[int]) -> list[int]:
        return [e for e, count in enumerate(self.drawing.crossings) if count > capacity[e]]

    def _move(self, over: list[int], capacity: Sequence[int]) -> int:
        problem, rng = self._problem, self._rng
        kept = 1 - _FADING_PER_MOVE
        self._penalty = [value * kept for value in self._penalty]
        for e in over:
            self._penalty[e] += self._penalty_per_move * (self.drawing.crossings[e] - capacity[e]) / len(over)
        focused = rng.random() < _SHARE_OF_FOCUSED_MOVES
        v = rng.choice(problem.edges[rng.choice(over)] if focused else problem.vertices)
        return reinsert(self.drawing, v, partial(self._tolls, capacity), rng)

    def _tolls(self, capacity: Sequence[int], loads: list[int]) -> list[int]:
        return [int(toll * (1 + past)) for toll, past in zip(map(_toll, loads, capacity), self._penalty)]


@cache
def _toll(load: int, capacity: int) -> float:
    fullness = min((load + 1) / (capacity + 1), 1.5)
    return _BASE_TOLL * (1 + 2 * fullness**4)
