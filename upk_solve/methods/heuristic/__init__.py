"""Drawings without a solver, by plain Python and by compiled code. See `docs/internals/heuristic.md`."""

from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from upk_solve.drawing.sides import sweep_like
from upk_solve.drawing.sweep import Sweep
from upk_solve.kernel import Kernel, check_size, kernel_of
from upk_solve.methods.bounds import Drawn
from upk_solve.methods.heuristic import parameters
from upk_solve.methods.heuristic.plain import LocalSearch
from upk_solve.methods.method import Method, Nearer, Report
from upk_solve.methods.run import at_most, parameters_of
from upk_solve.values.features import CAPACITIES, ROTATION
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.question import Question

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep

_RULES_FOR_ALL_K = frozenset({"trees", "through-vertices"})
"""They leave the same graph for every k."""
_EFFORT_TO_LOAD, _MEMORY_MB_TO_LOAD = 3000, 400
_MOST_EDGES_OPENED = 350


class Heuristic(Method):
    """Look for drawings by local search."""

    name = "heuristic"
    handles = frozenset({CAPACITIES, ROTATION})
    Parameters = parameters.Parameters

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        return question.has_one_k

    def slices(self) -> Iterator[Report]:
        check_size(base := self._kernel_at(0).problem)
        per_k = tuple(one - zero for one, zero in zip(self._kernel_at(1).problem.capacity, base.capacity))
        question, start = replace(self.question, base=base, per_k=per_k), None
        if self.bounds.start is not None and self.bounds.upper is not None:
            with self.run.timed("heuristic"):
                start = self._kernel_at(0).shrink(sweep_like(self.question.base, self.bounds.start))
        is_small = 2 * len(base.edges) < self.parameters.compile_edges
        if is_small or not self.run.may_compile:
            yield from self._plain(question, start)
            return
        if len(base.edges) <= _MOST_EDGES_OPENED:
            yield from at_most(self.parameters.opening, self._plain(question, start))
        if question.has_one_k or self.bounds.drawn:  # Nothing delays the first drawing.
            yield _EFFORT_TO_LOAD
        yield from self._compiled(question, start)

    def _plain(self, question: Question, start: Sweep | None) -> Generator[Report, None, None]:
        with self.run.timed("heuristic"):
            search = LocalSearch(question.base, self.seed, start, self.parameters.plain_penalty)
        while self.bounds.is_open:
            capacity, miss = question.at(self.bounds.open_ks[-1]).capacity, len(question.per_k)
            for effort in self.run.timing("heuristic", search.fitting(capacity)):
                if len(search.over) < miss and question.has_one_k:
                    miss = len(search.over)
                    yield Nearer()
                yield effort
            yield self._drawn(search.drawing.sweep(), question.attained_k(search.drawing.crossings))

    def _compiled(self, question: Question, start: Sweep | None) -> Iterator[Report]:
        with self.run.timed("load"):
            from upk_solve.methods.heuristic.compiled import Attempts, Capacities
        problem = question.base
        if question.has_one_k:
            capacities = Capacities.towards(problem.capacity)
        else:
            capacities = Capacities.of_k(problem.capacity, question.per_k)
        attempts = Attempts(problem, capacities, self.seed, self.parameters)
        for effort, sweep in self.run.timing("heuristic", attempts.drawings(start)):
            if sweep is not None and attempts.best_k is not None:
                k = max(attempts.best_k - capacities.goal, 0)
                yield Nearer() if k and question.has_one_k else self._drawn(sweep, k)
            yield effort

    def _kernel_at(self, k: int) -> Kernel:
        """A question about one k is a kernel already."""
        rules = () if self.question.has_one_k else self.run.rules & _RULES_FOR_ALL_K
        return kernel_of(self.question.at(k), rules)

    def _drawn(self, sweep: "Sweep | PackedSweep", k: int | None) -> Drawn:
        assert k is not None
        return Drawn(sweep, k=k, lift=lambda own: self._kernel_at(k).lift(own))


def may_compile(problem: Problem, options: Options) -> bool:
    """May the graph be worth the second that compiled code takes to load?"""
    edges = parameters_of(Heuristic, options).compile_edges
    has_memory = (options.memory_limit or _MEMORY_MB_TO_LOAD) >= _MEMORY_MB_TO_LOAD
    return has_memory and len(problem.edges) > edges and 4 * problem.vertex_count > edges
