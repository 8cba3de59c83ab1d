"""One k at a time: the kernel of each component is a further question, for the methods that want kernels."""

from collections.abc import Generator, Iterator
from dataclasses import replace

from upk_solve.drawing.joining import Part, joined
from upk_solve.drawing.sweep import BORDER, Place
from upk_solve.kernel import kernel_of
from upk_solve.methods.bounds import Bounds, Drawn
from upk_solve.methods.method import Further, Method, Report, Role
from upk_solve.methods.run import Run
from upk_solve.values.components import components
from upk_solve.values.errors import Inconclusive, UpkError
from upk_solve.values.problem import Problem
from upk_solve.values.rules import rules_for
from upk_solve.verification.certificates import Certificate


class _KernelBounds(Bounds):
    """The question lapses once another method has settled its k for the whole graph."""

    def __init__(self, kernel: Problem, k: int, whole: Bounds, obstacles: list[UpkError]) -> None:
        super().__init__(
            replace(whole.question, base=kernel, per_k=(0,) * len(kernel.edges), lowest=k, highest=k)
        )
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

    def _decide(self, k: int, obstacles: list[UpkError]) -> Generator[Report, None, None]:
        problem = self.question.at(k)
        rules = rules_for(self.question.features, self.run.rules)
        if len(pieces := components(problem) if "components" in rules else []) < 2:
            if drawn := (yield from self._draw(problem, k, rules, obstacles)):
                yield drawn
            return
        parts: list[Part] = []
        for vertices, edges in pieces:
            if not (
                drawn := (yield from self._draw(problem.subproblem(vertices, edges), k, rules, obstacles))
            ):
                return
            parts.append((drawn.sweep, vertices, edges))
        yield Drawn(joined(problem, parts), k=k, method=drawn.method if drawn else "")

    def _draw(
        self, problem: Problem, k: int, rules: frozenset[str], obstacles: list[UpkError]
    ) -> Generator[Report, None, Drawn | None]:
        """Returns a drawing, or reports a refutation, or does neither."""
        with self.run.timed("kernel"):
            kernel = kernel_of(problem, rules)
        if kernel.problem.edges:
            yield Further(bounds := _KernelBounds(kernel.problem, k, self.bounds, obstacles), self._methods)
            if bounds.refuted:
                yield replace(
                    bounds.refuted, k=k, certificate=Certificate()
                )  # The kernel has numbers of its own.
            if not (drawn := bounds.drawn):
                return None
        else:
            drawn = Drawn([Place(v, (), BORDER) for v in kernel.problem.vertices], method=self.name)
        with self.run.timed("lift"):
            return Drawn(kernel.lift(drawn.lifted()), k=k, method=drawn.method)


class HighestK(Kernels):
    """Edges with capacities of their own can make every k fail, which no search from below would find out."""

    name = "kernel"
    role = Role.BOUND
    setup = 200  # Mostly a drawing turns up meanwhile.

    def slices(self) -> Iterator[Report]:
        if self.bounds.upper is None:
            yield from self._decide(self.question.highest, [])
