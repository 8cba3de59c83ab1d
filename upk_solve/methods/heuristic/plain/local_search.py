"""Negotiated congestion: edges that stay over capacity get dearer to cross, until the others give way."""

from collections.abc import Callable, Generator, Sequence
from functools import cache, partial
from random import Random

from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.heuristic.parameters import DEFAULTS, HeuristicParameters
from upk_solve.methods.heuristic.plain.editable import EditableDrawing
from upk_solve.methods.heuristic.plain.reinsertion import reinsert
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.problem import Problem

_BASE_TOLL = 20
_FADING_PER_MOVE = 0.01
_SHARE_OF_FOCUSED_MOVES = 0.6
_STEPS_PER_EFFORT = 80
_LARGEST_AREA = 100_000_000

_Toll = Callable[[int, int], float]


class LocalSearch:
    """Keeps its drawing from one set of capacities to the next."""

    def __init__(
        self,
        problem: Problem,
        seed: int,
        start: Sweep | None = None,
        parameters: HeuristicParameters = DEFAULTS,
    ) -> None:
        if (area := problem.vertex_count * len(problem.edges)) > _LARGEST_AREA:
            raise LimitExceeded(
                f"vertices times edges is {area:,}; the heuristic's limit is {_LARGEST_AREA:,}"
            )
        self._problem, self._parameters = problem, parameters
        self._rng = Random(seed)
        self._penalty = [0.0] * len(problem.edges)
        self.drawing = EditableDrawing(problem, start)
        self.over: list[int] = []
        """At a pause of `fitting`, the edges that are over capacity."""

    def fitting(self, capacity: Sequence[int]) -> Generator[int, None, None]:
        """Yields the effort of each move. Ends only when no edge is over capacity."""
        moves, phase = 0, self._parameters.plain_phase * self._problem.vertex_count
        self.over = self._edges_over(capacity)
        while self.over:
            steps = self._move(self.over, capacity, _flat_toll if moves // phase % 2 else _steep_toll)
            moves, self.over = moves + 1, self._edges_over(capacity)
            yield 1 + (steps + len(capacity) // 2) // _STEPS_PER_EFFORT

    def _edges_over(self, capacity: Sequence[int]) -> list[int]:
        return [e for e, count in enumerate(self.drawing.crossings) if count > capacity[e]]

    def _move(self, over: list[int], capacity: Sequence[int], toll_of: _Toll) -> int:
        problem, rng = self._problem, self._rng
        kept = 1 - _FADING_PER_MOVE
        self._penalty = [value * kept for value in self._penalty]
        for e in over:
            self._penalty[e] += (
                self._parameters.plain_penalty * (self.drawing.crossings[e] - capacity[e]) / len(over)
            )
        focused = rng.random() < _SHARE_OF_FOCUSED_MOVES
        v = rng.choice(problem.edges[rng.choice(over)] if focused else problem.vertices)
        return reinsert(self.drawing, v, partial(self._tolls, toll_of, capacity), rng)

    def _tolls(self, toll_of: _Toll, capacity: Sequence[int], loads: list[int]) -> list[int]:
        random, noise = self._rng.random, self._parameters.plain_noise
        return [
            int(toll * (1 + past) * (1 + noise * random()))
            for toll, past in zip(map(toll_of, loads, capacity), self._penalty)
        ]


@cache
def _steep_toll(load: int, capacity: int) -> float:
    fullness = min((load + 1) / (capacity + 1), 1.5)
    return _BASE_TOLL * (1 + 2 * fullness**4)


def _flat_toll(load: int, capacity: int) -> float:
    """No edge is too full to cross, so parts of the drawing can pass through each other."""
    return _BASE_TOLL
