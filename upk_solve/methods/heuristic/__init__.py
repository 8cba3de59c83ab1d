"""Drawings without a solver, by plain Python and by compiled code. See `docs/internals/heuristic.md`."""

from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from upk_solve.drawing.lenses import simplified
from upk_solve.drawing.sides import sweep_like
from upk_solve.drawing.sweep import Sweep, crossing_counts
from upk_solve.kernel import Kernel, check_size, kernel_of
from upk_solve.methods.bounds import Drawn
from upk_solve.methods.heuristic import parameters
from upk_solve.methods.heuristic.plain import LocalSearch
from upk_solve.methods.method import Method, Nearer, Report
from upk_solve.methods.run import at_most, parameters_of
from upk_solve.values.errors import Unsupported
from upk_solve.values.features import CAPACITIES, ROTATION, SIMPLE, TOTAL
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
    handles = frozenset({CAPACITIES, ROTATION, SIMPLE, TOTAL})
    Parameters = parameters.Parameters

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        return question.has_one_k

    @classmethod
    def check(cls, question: Question, options: Options) -> None:
        super().check(question, options)
        if question.base.simple and question.base.rotation is not None:
            raise Unsupported("it makes a drawing simple only under a free rotation")

    def slices(self) -> Iterator[Report]:
        check_size(base := self._kernel_at(0).problem)
        per_k = tuple(one - zero for one, zero in zip(self._kernel_at(1).problem.capacity, base.capacity))
        question, start = replace(self.question, base=base, per_k=per_k), None
        if self.bounds.start is not None and self.bounds.upper is not None:
            with self.run.timed("heuristic"):
                start = self._kernel_at(0).shrink(sweep_like(self.question.base, self.bounds.start))
        if base.total is not None:
            yield from self._fewer(question, start)
            return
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
            search = LocalSearch(question.base, seed := self.seed, start, self.parameters.plain_penalty)
        while self.bounds.is_open:
            capacity, miss = question.at(self.bounds.open_ks[-1]).capacity, len(question.per_k)
            for effort in self.run.timing("heuristic", search.fitting(capacity)):
                if len(search.over) < miss and question.has_one_k:
                    miss = len(search.over)
                    yield Nearer()
                yield effort
            if not question.base.simple:
                yield self._drawn(search.drawing.sweep(), question.attained_k(search.drawing.crossings))
                continue
            sweep, seed = simplified(question.base, search.drawing.sweep()), seed + 1
            search = LocalSearch(question.base, seed, sweep, self.parameters.plain_penalty)
            yield from self._if_it_fits(question, sweep)

    def _compiled(self, question: Question, start: Sweep | None) -> Iterator[Report]:
        with self.run.timed("load"):
            from upk_solve.methods.heuristic.compiled import Attempts, Capacities
        problem = question.base
        if question.has_one_k:
            capacities = Capacities.towards(problem.capacity)
        else:
            capacities = Capacities.of_k(problem.capacity, question.per_k)
        attempts = Attempts(problem, capacities, self.seed, self.parameters)
        drawings = self.run.timing("heuristic", attempts.drawings(start))
        if problem.simple:
            for report in self._made_simple(question, drawings):
                # That may have spoilt the best drawing, so one that is as good must come again.
                if isinstance(report, Nearer) and attempts.best_k is not None:
                    attempts.best_k = max(attempts.best_k + 1, self.bounds.upper or 0)
                else:
                    yield report
        for effort, sweep in drawings:
            if sweep is not None and attempts.best_k is not None:
                k = max(attempts.best_k - capacities.goal, 0)
                yield Nearer() if k and question.has_one_k else self._drawn(sweep, k)
            yield effort

    def _fewer(self, question: Question, start: Sweep | None) -> Iterator[Report]:
        if start is None or not (question.base.edges and _has_memory_to_compile(self.run.options)):
            return
        if not self.run.may_compile:  # The solver settles most small graphs before the code has loaded.
            yield _EFFORT_TO_LOAD
        with self.run.timed("load"):
            from upk_solve.methods.heuristic.compiled.fewer import fewer_crossings
        drawings = self.run.timing(
            "heuristic", fewer_crossings(question.base, start, self.seed, self.parameters)
        )
        if question.base.simple:
            yield from (
                each for each in self._made_simple(question, drawings) if not isinstance(each, Nearer)
            )
        for effort, sweep in drawings:
            if sweep is not None:
                yield self._drawn(sweep, len(sweep.events) - question.base.vertex_count)
            yield effort

    def _made_simple(
        self, question: Question, drawings: "Iterator[tuple[int, PackedSweep | None]]"
    ) -> Iterator[Report]:
        """That is slow, so only the latest drawing is taken now and then. `Nearer` says it was in vain."""
        from upk_solve.drawing.packed import unpacked

        held, owed = None, 0
        for effort, packed in drawings:
            held, owed = packed or held, owed - effort
            if held is not None and owed <= 0:
                with self.run.timed("heuristic"):
                    sweep, held = simplified(question.base, unpacked(question.base, held)), None
                owed, before = len(sweep) // 5, self.bounds.upper
                yield from self._if_it_fits(question, sweep)
                if self.bounds.upper == before:
                    yield Nearer()
            yield effort

    def _if_it_fits(self, question: Question, sweep: Sweep) -> Iterator[Report]:
        if (k := question.attained_k(crossing_counts(question.base, sweep))) is not None:
            yield self._drawn(sweep, k)
        yield len(sweep) // 20

    def _kernel_at(self, k: int) -> Kernel:
        """A question about one k is a kernel already."""
        rules = () if self.question.has_one_k else self.run.rules & _RULES_FOR_ALL_K
        return kernel_of(self.question.at(k), rules)

    def _drawn(self, sweep: "Sweep | PackedSweep", k: int | None) -> Drawn:
        assert k is not None
        return Drawn(sweep, k=k, lift=lambda own: self._kernel_at(k).lift(own))


def _has_memory_to_compile(options: Options) -> bool:
    return (options.memory_limit or _MEMORY_MB_TO_LOAD) >= _MEMORY_MB_TO_LOAD


def may_compile(problem: Problem, options: Options) -> bool:
    """May the graph be worth the second that compiled code takes to load?"""
    edges = parameters_of(Heuristic, options).compile_edges
    return _has_memory_to_compile(options) and len(problem.edges) > edges and 4 * problem.vertex_count > edges
