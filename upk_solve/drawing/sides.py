"""From coordinates back to a sweep, for a search that goes on from a stored drawing or a sketch."""

from bisect import bisect_left
from fractions import Fraction
from typing import Any

from upk_solve.drawing.sweep import Sweep
from upk_solve.drawing.taut import taut_sweep
from upk_solve.values.graph import Graph
from upk_solve.values.problem import Problem
from upk_solve.values.result import Drawing, Point

_QUARTER_TURNS = (1, 0), (-1, 0), (0, 1), (0, -1)


def sweep_like(problem: Problem, drawing: Drawing) -> Sweep:
    """Each edge passes each vertex on the same side as in the upward `drawing`, with no more crossings.

    Where it has another rotation than the fixed one, the edges cross to mend that.
    """
    at, routes = drawing.vertices, drawing.edges
    heights = [[y for _, y in route] for route in routes]

    def passes_left(e: int, v: int) -> bool:
        x, y = at[v]
        above = max(bisect_left(heights[e], y), 1)
        (x0, y0), (x1, y1) = routes[e][above - 1 : above + 1]
        return (x0 - x) * (y1 - y0) + (x1 - x0) * (y - y0) < 0

    def fans_at(v: int) -> tuple[list[int], list[int]]:
        """A source or a sink starts with the edge that is leftmost in the drawing."""
        below, above = problem.fans(v)
        if below and above:
            return below, above
        end, bend = (-1, -2) if below else (0, 1)
        leans = [_lean(routes[e][end], routes[e][bend]) for e in below or above]
        first = leans.index(min(leans)) if leans else 0
        return below[first:] + below[:first], above[first:] + above[:first]

    fans = None if problem.rotation is None else {v: fans_at(v) for v in problem.vertices}
    return taut_sweep(problem, sorted(problem.vertices, key=lambda v: at[v][::-1]), passes_left, fans)


def upward_sketch(graph: Graph) -> Drawing | None:
    """The graph's sketch, numbered and in floats, if a quarter turn or two makes every edge rise."""
    if graph.sketch is None or not graph.sketch.positions.keys() >= set(graph.vertices):
        return None
    for cos, sin in _QUARTER_TURNS:

        def turned(x: float, y: float, cos: int = cos, sin: int = sin) -> Any:
            return cos * x - sin * y, sin * x + cos * y

        at = {v: turned(*graph.sketch.positions[v]) for v in graph.vertices}
        if all(at[tail][1] < at[head][1] for tail, head in graph.edges):
            routes = []
            for (tail, head), bends in zip(graph.edges, graph.sketch.bends):
                route = [at[tail]]
                for point in (turned(*bend) for bend in bends):
                    route += [point] * (route[-1][1] < point[1] < at[head][1])
                routes.append((*route, at[head]))
            return Drawing(at, tuple(routes)).numbered(graph.vertices)
    return None


def _lean(end: Point, bend: Point) -> Fraction:
    return Fraction(bend[0] - end[0]) / Fraction(abs(bend[1] - end[1]))
