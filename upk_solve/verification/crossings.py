"""The list of a drawing's crossings, as a result holds it."""

import sys
from dataclasses import replace

from upk_solve.values.problem import Problem
from upk_solve.values.result import Result
from upk_solve.verification.drawings import check_drawing
from upk_solve.verification.geometry import Survey


def with_crossings(result: Result) -> Result:
    """The same result with `crossings` read off its coordinates. One without a drawing stays as it is."""
    graph = result.graph
    if graph is None or result.drawing is None:
        return result
    unlimited = replace(graph.problem(0), capacity=(sys.maxsize,) * len(graph.edges))
    return replace(result, crossings=crossing_pairs(check_drawing(unlimited, result.drawing, graph.vertices)))


def crossing_pairs(seen: Survey) -> tuple[tuple[int, int], ...]:
    """Sorted, with the lower index first. A pair stands as often as it crosses."""
    return tuple(sorted((min(e, f), max(e, f)) for e, f, _, _ in seen.crossings))


def crossings_by_euler(problem: Problem) -> int:
    """A lower bound on the total: a planar graph joins at most 3n - 6 pairs, and each further costs one."""
    edges = set(problem.edges)
    vertex_count = len({v for edge in edges for v in edge})
    return max(len(edges) - 3 * vertex_count + 6, 0) if vertex_count > 2 else 0
