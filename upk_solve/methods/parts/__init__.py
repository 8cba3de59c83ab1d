"""A lower bound from a small part of the graph, which the solvers refute. See `docs/internals/bounds.md`."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from itertools import cycle
from random import Random
from typing import TYPE_CHECKING

from upk_solve.methods.bounds import Refuted
from upk_solve.methods.method import Method, Report
from upk_solve.methods.regions import Core
from upk_solve.methods.run import Task, at_most
from upk_solve.values.features import CAPACITIES, ROTATION, SIMPLE
from upk_solve.values.parameters import parameter
from upk_solve.verification.certificates import Subgraph

if TYPE_CHECKING:
    from upk_solve.methods.parts.peeling import Part

_SIZES = (1, 1.2, 1.4, 1.7)


class Parts(Method):
    """Refute a small part of a large graph."""

    name = "parts"
    handles = frozenset({CAPACITIES, ROTATION, SIMPLE})
    refutes = True
    setup = 4000

    @dataclass(frozen=True)
    class Parameters:
        least_edges: int = parameter(130, "the smallest graph, without its trees, that has parts")
        neighbourhood: int = parameter(300, "the edges of the region from which a part is peeled", least=1)
        size: int = parameter(50, "the edges of the smallest parts; others have 1.7 times as many", least=1)
        candidates: int = parameter(2, "the parts peeled for each that goes to the solver", least=1)
        first_effort: int = parameter(15_000, "the solver's effort on the first part", least=1)
        growth: float = parameter(1.4, "the factor on that after each part that stays open", least=1, most=10)

    def is_promising(self) -> bool:
        """At k = 0 the whole is decided faster."""
        return self.bounds.open_ks.start > 0

    def slices(self) -> Iterator[Report]:
        if not self.run.may_compile:
            return
        with self.run.timed("bounds"):
            self._core = Core(self.question.base)
        if sum(map(len, self._core.around)) // 2 < self.parameters.least_edges or max(self._core.degree) < 3:
            return
        self._rng = Random(self.seed)
        self._centres = self._core.centres(self._rng, bias=2)
        while True:
            k = self.bounds.open_ks.start
            for report in self._refuting(k):
                yield report
                if self.bounds.open_ks.start != k:
                    break

    def _refuting(self, k: int) -> Generator[int | Refuted, None, None]:
        """Ever new parts, with ever more effort."""
        problem, effort = self.question.at(k), self.parameters.first_effort
        assert self.run.ask is not None
        for factor in cycle(_SIZES):
            size = int(factor * self.parameters.size)
            found: list[Part] = []
            for _ in range(self.parameters.candidates):
                found += filter(None, [(yield from self._candidate(k, size))])
            if found:
                edges = min(found, key=lambda part: part.difficulty(k, size)).edges()
                asked = self.run.ask(problem.spanned_by(edges), self.run.within(int(effort)))
                bounds = yield from at_most(int(effort), asked)
                if bounds is not None and bounds.refuted:
                    yield replace(bounds.refuted, k=k, certificate=Subgraph(edges), method=self.name)
                if bounds is None:
                    effort *= self.parameters.growth

    def _candidate(self, k: int, size: int) -> "Task[Part | None]":
        with self.run.timed("load"):
            from upk_solve.methods.parts.peeling import Part, hard_core
        question, rng, edges = self.question, self._rng, self.parameters.neighbourhood
        with self.run.timed("bounds"):
            part = Part.of(
                question.base, question.per_k, self._core.neighbourhood(next(self._centres), edges)
            )
        yield edges // 2
        return (yield from self.run.timing("bounds", hard_core(part, k, size, rng)))
