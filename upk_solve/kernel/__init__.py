"""Floor 2: exact reductions, and the lifting of drawings back. See `docs/internals/kernel.md`.

Proof format 1 freezes the names in `KERNEL_RULES`, and the problem that each rule returns.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import cycle
from typing import TYPE_CHECKING, overload

from upk_solve.drawing.sweep import Sweep
from upk_solve.kernel.bottom_up import number_bottom_up
from upk_solve.kernel.bundles import harden_bundles
from upk_solve.kernel.step import Step
from upk_solve.kernel.through_vertices import contract_through_vertices
from upk_solve.kernel.trees import prune_hanging_trees
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.problem import Problem
from upk_solve.values.rules import rules_for

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep

KERNEL_RULES: dict[str, Callable[[Problem], Step | None]] = {
    "trees": prune_hanging_trees,
    "through-vertices": contract_through_vertices,
    "bundles": harden_bundles,
    "bottom-up": number_bottom_up,
}
MOST_EDGES = 200_000
_WORK_PER_EDGE, _LEAST_WORK = 10, 50_000
_REDUCTIONS = ("trees", "through-vertices", "bundles")
_DONE_IN_ONE_STEP = {"trees", "through-vertices"}


@dataclass(frozen=True)
class Kernel:
    """`problem` has the same answer as the problem that it came from."""

    problem: Problem
    steps: tuple[tuple[str, Step], ...]

    @overload
    def lift(self, sweep: Sweep) -> Sweep: ...
    @overload
    def lift(self, sweep: "PackedSweep") -> "PackedSweep": ...

    def lift(self, sweep: "Sweep | PackedSweep") -> "Sweep | PackedSweep":
        for _, step in reversed(self.steps):
            if isinstance(sweep, list):
                sweep = step.lift(sweep)
            elif step.lift_packed:
                sweep = step.lift_packed(sweep)
            else:
                from upk_solve.drawing.packed import packed, unpacked

                sweep = packed(step.lift(unpacked(step.problem, sweep)))
        return sweep

    def shrink(self, sweep: Sweep) -> Sweep:
        for name, step in self.steps:
            assert step.shrink is not None, f"no drawing goes through {name}"
            sweep = step.shrink(sweep)
        return sweep


def kernel_of(problem: Problem, rules: Collection[str]) -> Kernel:
    """Applies the reductions until none changes anything, and numbers what is left.

    It stops early where each gains so little that they would take quadratic time, as on a fan.
    """
    steps: list[tuple[str, Step]] = []
    rules, done, turns = rules_for(problem.features, rules), set[str](), cycle(_REDUCTIONS)
    work_left = _WORK_PER_EDGE * len(problem.edges) + _LEAST_WORK
    while len(done) < len(_REDUCTIONS) and work_left > 0:
        if (name := next(turns)) in rules and (step := KERNEL_RULES[name](problem)):
            steps.append((name, step))
            work_left -= len(problem.edges)
            problem, done = step.problem, _DONE_IN_ONE_STEP & {name}
        else:
            done.add(name)
    if "bottom-up" in rules and (step := KERNEL_RULES["bottom-up"](problem)):
        steps.append(("bottom-up", step))
        problem = step.problem
    return Kernel(problem, tuple(steps))


def check_size(kernel: Problem) -> None:
    if len(kernel.edges) > MOST_EDGES:
        raise LimitExceeded(
            f"the graph is too large: {len(kernel.edges):,} edges are left without its trees and chains, "
            f"and the limit is {MOST_EDGES:,}"
        )
