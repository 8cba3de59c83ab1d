"""The way out of a search. No drawing takes it without passing the verifier."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.faces import circular_order
from upk_solve.methods.bounds import Bounds, Drawn, Refuted, check_bounds
from upk_solve.methods.run import Run
from upk_solve.runtime import clock
from upk_solve.search.workers.worker import Holding, last_call
from upk_solve.values.result import Drawing

_SEARCHING_PER_VERIFYING = 15
_MOST_EDGES_VERIFIED_AT_ONCE = 100
_GUESSED_SECONDS_PER_EDGE = 3e-5


@dataclass(frozen=True)
class Verified:
    """A drawing that attains `k`. In the outer model, it comes with its circular order and crossing pairs."""

    k: int
    drawing: Drawing
    method: str
    outer: tuple[Sequence[int], list[list[int]]] | None
    counts: Sequence[int] = ()
    """The crossings on each edge, where k is their total."""


class Delivery:
    """A tangled drawing takes long to verify, so the latest is held back until its turn comes.

    The bounds count it at once. So the clock decides when a drawing is seen, but nothing about the search.
    """

    def __init__(self, bounds: Bounds, run: Run) -> None:
        self._bounds, self._run = bounds, run
        self._drawn, self._refuted = bounds.drawn, bounds.refuted
        self._edges = len(bounds.question.per_k)
        self._seconds_to_verify = _GUESSED_SECONDS_PER_EDGE * self._edges
        self._announced = False
        self._due = 0.0

    def news(self, *, hurry: bool) -> Iterator[Verified | Refuted | Holding]:
        """What has moved the bounds since the last call. In a `hurry`, nothing is held back."""
        drawn, refuted = self._bounds.drawn, self._bounds.refuted
        if drawn and drawn is not self._drawn:
            is_due = hurry or refuted is not self._refuted or last_call.is_set() or clock.now() >= self._due
            if not (self._announced or (is_due and self._edges <= _MOST_EDGES_VERIFIED_AT_ONCE)):
                self._announced = True
                yield Holding(self._seconds_to_verify)
            if is_due:
                yield self._verified(drawn)
                if self._announced:
                    yield Holding(None)
                self._drawn, self._announced = drawn, False
        if refuted and refuted is not self._refuted:
            self._refuted = refuted
            yield refuted

    def _verified(self, drawn: Drawn) -> Verified:
        start, bounds = clock.now(), self._bounds
        assert bounds.upper is not None
        with self._run.timed("verify"):
            problem, sweep = bounds.question.at(bounds.upper), drawn.lifted()
            drawing, seen = certified_drawing(problem, sweep)
        bounds.upper = k = bounds.question.attained_k(seen.counts) or 0
        check_bounds(bounds.lower, k)
        outer = None
        if problem.outer and isinstance(sweep, list):
            outer = circular_order(problem, sweep), [sorted(crossing[:2]) for crossing in seen.crossings]
        self._seconds_to_verify = seconds = clock.now() - start
        self._due = clock.now() + min(_SEARCHING_PER_VERIFYING * seconds, 1 + 5 * seconds)
        return Verified(k, drawing, drawn.method, outer, () if problem.total is None else seen.counts)
