"""A lower bound by counting crossings. `docs/internals/bounds.md` has the proof."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import ceil

from upk_solve.methods.bounds import Bounds, Refuted
from upk_solve.methods.counting.direct import direct_biclique
from upk_solve.methods.method import Method, Report
from upk_solve.methods.run import Run
from upk_solve.values.features import CAPACITIES, ROTATION, SIMPLE
from upk_solve.values.parameters import parameter
from upk_solve.verification.biclique import Biclique

_EFFORT_TO_LOAD = 2000


class Counting(Method):
    """Count the crossings of a complete bipartite graph that is routed through the graph."""

    name = "counting"
    handles = frozenset({CAPACITIES, ROTATION, SIMPLE})
    refutes = True

    @dataclass(frozen=True)
    class Parameters:
        edges: int = parameter(8000, "the most edges through which paths are routed", least=1)
        hubs: int = parameter(12, "the hubs with which a fresh attempt starts", least=3, most=100)
        most_leaves: int = parameter(800, "the most leaves", least=4, most=100_000)

    def __init__(self, bounds: Bounds, run: Run) -> None:
        super().__init__(bounds, run)
        # On a small graph, and at k = 0, the solvers give better evidence as fast as a first look would.
        looks_first = run.may_compile and (self.question.highest or any(self.question.base.capacity))
        self.setup = 0 if looks_first else _EFFORT_TO_LOAD

    def is_promising(self) -> bool:
        """Planarity is tested faster, and a count seldom gets beyond half of a drawing's k."""
        k, upper = self.bounds.open_ks.start, self.bounds.upper
        return k > 0 and (upper is None or upper >= 2 * k + 3)

    def slices(self) -> Iterator[Report]:
        question = self.question
        if not self.setup:
            with self.run.timed("bounds"):
                direct = direct_biclique(question.base, question.per_k)
            if direct and direct[0] > 1:
                yield from self._refutations(direct[0], lambda: direct[1])
            yield _EFFORT_TO_LOAD
        with self.run.timed("load"):
            from upk_solve.methods.counting.hubs import routings
        found = routings(question.base, question.per_k, self.seed, self.parameters)
        for effort, stars in self.run.timing("bounds", found):
            if stars is not None:
                yield from self._refutations(stars.refutes_below, stars.biclique)
            yield effort

    def _refutations(self, below: float, biclique: Callable[[], Biclique]) -> Iterator[Refuted]:
        question, k = self.question, self.bounds.open_ks.start
        if below > k:
            ample = question.base.vertex_count * len(question.base.edges) * any(question.per_k)
            k, found = max(k, min(ceil(below) - 1, ample)), biclique()
            # The search is in floating point; only this count decides.
            if found.count(question.at(k)).refutes:
                yield Refuted(k, found)
