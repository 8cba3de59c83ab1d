"""The worker's job for a certificate: choosing few edges that force the lower bound, and refuting them."""

from collections.abc import Iterator, Sequence
from typing import Any

from upk_solve.backends.lrat import Refutation
from upk_solve.evidence.certificate import refutation
from upk_solve.kernel.trees import peeled_leaves
from upk_solve.methods.planarity import nonplanar_part, uncrossable_part_is_planar
from upk_solve.values.problem import Problem


def certifying(problem: Problem, edges: Sequence[int] | None) -> Iterator[tuple[list[Any], Refutation]]:
    """`edges`, if given, are said to be a no by themselves."""
    if edges is None:
        edges = range(len(problem.edges)) if uncrossable_part_is_planar(problem) else nonplanar_part(problem)
    gone = {i for _, i in peeled_leaves(problem.spanned_by(edges))}
    yield refutation(problem, [e for i, e in enumerate(edges) if i not in gone])
