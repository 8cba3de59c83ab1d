"""One k at a time: the kernel of each piece is a further question, for the methods that want kernels."""

from collections.abc import Iterator
from dataclasses import replace

from upk_solve.drawing.sweep import BORDER, Place
from upk_solve.kernel import kernel_of
from upk_solve.kernel.pieces import pieces_of, whole_sweep
from upk_solve.methods.bounds import Bounds, Drawn
from upk_solve.methods.method import Further, Method, Report, Role
from upk_solve.methods.run import Run
from upk_solve.values.errors import Inconclusive, UpkError
from upk_solve.values.options import AUTO
from upk_solve.values.problem import Problem
from upk_solve.values.rules import rules_for
from upk_solve.verification.certificates import MOST_EDGES_PROVEN_WHOLE, Certificate, Subgraph

_MOST_EDGES_TESTED_WHOLE = 250
"""Without crossings, it costs more to split such a graph into blocks than that saves."""


class _KernelBounds(Bounds):
    """The question lapses once another method has settled its k for the whole graph."""

    def __init__(self, kernel: Problem, k: int, whole: Bounds, obstacles: list[UpkError]) -> None:
        per_k = (0,) * len(kernel.edges)
        super().__init__(replace(whole.question, base=kernel, per_k=per_k, lowest=k, highest=k))
        self._whole, self.obstacles = whole, obstacles

    @property
    def is_open(self) -> bool:
        return self.drawn is None and self.refuted is None and self.question.lowest in self._whole.open_ks


class Kernels(Method):
    """Asks about the lowest open k, and about higher ones where the methods cannot settle that."""

    name = "kernel"
    refutes = True
    role = Role.TEST

    def __init__(self, bounds: Bounds, run: Run, methods: list[type[Method]]) -> None:
        super().__init__(bounds, run)
        self._methods = methods

    def slices(self) -> Iterator[Report]:
        unsettled, obstacles = -1, self.bounds.obstacles
        while (k := self._next_k(unsettled)) in self.bounds.open_ks:
            known = len(obstacles)
            yield from self._decide(k, obstacles)
            if k in self.bounds.open_ks:
                if not all(isinstance(obstacle, Inconclusive) for obstacle in obstacles[known:]):
                    return  # What is too large or not covered stays so.
                unsettled = k

    def _next_k(self, unsettled: int) -> int:
        """Above a k that stayed open, it doubles until there is a drawing, and then halves the rest."""
        open_ks = self.bounds.open_ks
        if unsettled < open_ks.start:
            return open_ks.start
        k = 2 * unsettled + 1 if self.bounds.upper is None else (unsettled + open_ks.stop) // 2
        return max(min(k, open_ks.stop - 1), unsettled + 1)

    def _decide(self, k: int, obstacles: list[UpkError]) -> Iterator[Report]:
        problem, rules = self.question.at(k), rules_for(self.question.features, self.run.rules)
        is_easy = len(problem.edges) <= _MOST_EDGES_TESTED_WHOLE and not any(problem.capacity)
        if is_easy and self.run.options.encoding == AUTO:
            rules -= {"blocks"}
        with self.run.timed("kernel"):
            pieces = pieces_of(problem, rules)
        sweeps, method = [], self.name
        for piece in pieces:
            part = problem.subproblem(piece.vertices, piece.edges) if len(pieces) > 1 else problem
            with self.run.timed("kernel"):
                kernel = kernel_of(part, rules)
            bounds = _KernelBounds(kernel.problem, k, self.bounds, obstacles)
            if kernel.problem.edges:
                yield Further(bounds, self._methods)
            else:
                bounds.drawn = Drawn([Place(v, (), BORDER) for v in kernel.problem.vertices], method=method)
            if bounds.refuted:  # Its certificate would be in the kernel's numbers.
                is_large = len(problem.edges) - len(part.edges) > MOST_EDGES_PROVEN_WHOLE
                yield replace(
                    bounds.refuted, k=k, certificate=Subgraph(piece.edges) if is_large else Certificate()
                )
            if not bounds.drawn:
                return
            with self.run.timed("lift"):
                sweeps.append(kernel.lift(bounds.drawn.lifted()))
            method = bounds.drawn.method
        yield Drawn(whole_sweep(problem, pieces, sweeps), k=k, method=method)


class LowestK(Kernels):
    """On a large graph, the tests come before any search."""

    name = "kernel"

    def slices(self) -> Iterator[Report]:
        yield from self._decide(self.bounds.open_ks.start, [])


class HighestK(Kernels):
    """Own capacities or simple drawings can make every k fail, which no search from below finds out."""

    name = "kernel"
    role = Role.BOUND
    setup = 200  # Mostly a drawing turns up meanwhile.

    def slices(self) -> Iterator[Report]:
        if self.bounds.upper is None:
            yield from self._decide(self.question.highest, [])
