"""Two shapes that stress alone gets wrong: a long ribbon twists, and twins stand in a row."""

from collections import defaultdict

import numpy as np

from upk_solve.drawing.embedding import longest_paths
from upk_solve.methods.heuristic.compiled.dag import Array
from upk_solve.values.problem import Problem

_LEAST_LENGTH_PER_WIDTH = 12
_FEWEST_TWINS = 8


def ribbon_order(problem: Problem) -> Array | None:
    """The vertices of a connected graph, row by row. None unless it is long and thin."""
    lifted = [not edges for edges in problem.incoming]
    row = longest_paths(problem.vertex_count, ((*edge, 1) for edge in problem.edges), lifted)
    is_ribbon = max(row) ** 2 >= _LEAST_LENGTH_PER_WIDTH * problem.vertex_count
    return np.argsort(row, kind="stable") if is_ribbon else None


def nest_twins(problem: Problem, x: Array, y: Array) -> bool:
    """Sources or sinks with the same two neighbours go onto one ray, where their edges do not cross."""
    groups = defaultdict(list)
    for v, (below, above) in enumerate(zip(problem.incoming, problem.outgoing)):
        if len(edges := below or above) == len(below) + len(above) == 2:
            groups[bool(below), *sorted(sum(problem.edges[e]) - v for e in edges)].append(v)
    large = [(ends, twins) for (_, *ends), twins in groups.items() if len(twins) >= _FEWEST_TWINS]
    for ends, twins in large:
        for axis in x, y:
            middle = axis[ends].mean()
            axis[twins] = middle + (axis[twins].mean() - middle) * np.linspace(1, 1.5, len(twins))
    return bool(large)
