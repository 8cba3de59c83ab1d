"""What a reduction returns.

Proof format 1 freezes the problem that `quotient` returns, with its numbering.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from upk_solve.drawing.sweep import Sweep
from upk_solve.values.problem import Problem

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep


class Step(NamedTuple):
    """A smaller problem, and the way from its drawings to those of the larger one."""

    problem: Problem
    lift: Callable[[Sweep], Sweep]
    lift_packed: "Callable[[PackedSweep], PackedSweep] | None" = None
    shrink: Callable[[Sweep], Sweep] | None = None
    """The way there, for the rules that the heuristic works under."""


def quotient(
    problem: Problem, vertices: Sequence[int], groups: Sequence[Sequence[int]], capacity: Sequence[int]
) -> Problem:
    """Each group of edges, a path or a bundle, becomes one edge. Only they and `vertices` stay."""
    new_vertex = {v: i for i, v in enumerate(vertices)}
    edges = tuple(
        (new_vertex[problem.edges[group[0]][0]], new_vertex[problem.edges[group[-1]][1]]) for group in groups
    )
    rotation = None
    if problem.rotation is not None:
        group_of = {e: i for i, group in enumerate(groups) for e in group}
        rotation = tuple(
            tuple(dict.fromkeys(group_of[e] for e in problem.rotation[v] if e in group_of)) for v in vertices
        )
    return replace(
        problem, vertex_count=len(vertices), edges=edges, capacity=tuple(capacity), rotation=rotation
    )
