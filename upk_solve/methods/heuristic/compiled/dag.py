"""A problem as arrays."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from upk_solve.runtime.compiled import inlined
from upk_solve.values.problem import Problem

Array = NDArray[Any]

signed: Callable[[Any], int] = np.int64  # type: ignore[assignment]
"""Compiled code keeps an unsigned number so under `int`, and compiles a callee anew for each type."""

UP, DOWN = 0, 1
"""A direction of travel. It is also the end from which an edge leaves that way: its tail, or its head."""


class Dag(NamedTuple):
    """The edges that leave `v` in direction `d` are `fan[d, first[d, v] : first[d, v + 1]]`.

    Indices are unsigned, which spares compiled code the test for negative ones. If the rotation `is_fixed`,
    a fan keeps its order, but that of a source or a sink may be shifted cyclically.
    """

    ends: Array
    first: Array
    fan: Array
    is_fixed: bool


def dag_of(problem: Problem) -> Dag:
    ends = np.array(problem.edges, np.uint32).reshape(-1, 2)
    first = np.zeros((2, problem.vertex_count + 1), np.uint32)
    fan = np.empty((2, len(ends)), np.uint32)
    for d in (UP, DOWN):
        first[d, 1:] = np.bincount(ends[:, d], minlength=problem.vertex_count).cumsum()
        fan[d] = ends[:, d].argsort(kind="stable")
    if problem.rotation is not None:
        fans = list(map(problem.fans, problem.vertices))
        fan[DOWN], fan[UP] = ([e for own in fans for e in own[side]] for side in (0, 1))
    return Dag(ends, first, fan, problem.rotation is not None)


@inlined
def degree(dag: Dag, d: int, v: int) -> int:
    return signed(dag.first[d, v + 1]) - signed(dag.first[d, v])
