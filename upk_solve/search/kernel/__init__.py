"""Exact reductions, and the lifting of drawings back through them. `docs/kernel.md` has the proofs."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from upk_solve.drawing.sweep import Sweep
from upk_solve.problem import Problem
from upk_solve.search.kernel.bottom_up import number_bottom_up
from upk_solve.search.kernel.bundles import harden_bundles
from upk_solve.search.kernel.step import Step
from upk_solve.search.kernel.through_vertices import contract_through_vertices
from upk_solve.search.kernel.trees import prune_hanging_trees

_REDUCTIONS: dict[str, Callable[[Problem], Step | None]] = {
    "trees": prune_hanging_trees,
    "through-vertices": contract_through_vertices,
    "bundles": harden_bundles,
}
KERNEL_RULES = _REDUCTIONS | {"bottom-up": number_bottom_up}


@dataclass(frozen=True)
class Kernel:
    """`problem` has the same answer as the problem that it came from."""

    problem: Problem
    steps: tuple[tuple[str, Step], ...]

    def lift(self, sweep: Sweep) -> Sweep:
        for _, step in reversed(self.steps):
            sweep = step.lift(sweep)
        return sweep


def kernel_of(problem: Problem, rules: Collection[str]) -> Kernel:
    """Applies the reductions until none changes anything, and numbers what is left."""
    steps: list[tuple[str, Step]] = []

    def applied(name: str) -> bool:
        nonlocal problem
        if name not in rules or problem.outer or not (step := KERNEL_RULES[name](problem)):
            return False
        steps.append((name, step))
        problem = step.problem
        return True

    while sum(map(applied, _REDUCTIONS)):
        pass
    applied("bottom-up")
    return Kernel(problem, tuple(steps))
