"""The verifier: does a drawing meet its problem? It looks at coordinates alone."""

import sys
from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise

from upk_solve.values.errors import InvalidDrawing
from upk_solve.values.features import CAPACITIES, OUTER, ROTATION, SIMPLE, TOTAL, check_features
from upk_solve.values.graph import show, show_edge
from upk_solve.values.problem import Problem
from upk_solve.values.result import Drawing, Point
from upk_solve.values.routes import PackedRoutes
from upk_solve.verification.geometry import Survey, survey

LARGE_DRAWING = 40_000
"""From so many points on, the compiled scan repays the time that it takes to load."""
_LARGE_ONCE_LOADED = 2_000


def check_drawing(problem: Problem, drawing: Drawing, names: Sequence[Hashable] | None = None) -> Survey:
    """Raises `InvalidDrawing` at the first fault. `names` are the keys of `drawing.vertices`."""
    check_features(problem.features, {CAPACITIES, ROTATION, OUTER, SIMPLE, TOTAL})
    keys = problem.vertices if names is None else names

    def vertex_name(v: int) -> str:
        return show(keys[v])

    def edge_name(e: int) -> str:
        tail, head = problem.edges[e]
        return show_edge((keys[tail], keys[head]))

    owner: dict[object, Hashable] = {}
    for key in keys:
        if not _is_point(point := drawing.vertices.get(key)):
            raise InvalidDrawing(f"vertex {show(key)} has no integer position")
        if point in owner:
            raise InvalidDrawing(f"vertices {show(owner[point])} and {show(key)} are both at {point}")
        owner[point] = key
    route_count = drawing.packed.count if drawing.packed else len(drawing.edges)
    if (len(drawing.vertices), route_count) != (len(keys), len(problem.edges)):
        raise InvalidDrawing(
            f"the drawing has {len(drawing.vertices)} vertices and {route_count} edges, "
            f"the graph {len(keys)} and {len(problem.edges)}"
        )
    points = [drawing.vertices[key] for key in keys]
    seen = _compiled_survey(problem, points, drawing)
    if seen is None:
        _check_routes(problem, points, drawing, edge_name)
        seen = survey(points, drawing.edges, vertex_name, edge_name)
    for e, (count, limit) in enumerate(zip(seen.counts, problem.capacity)):
        if count > limit:
            raise InvalidDrawing(f"edge {edge_name(e)} has {count} crossings, more than the {limit} allowed")
    if problem.total is not None and (total := sum(seen.counts) // 2) > problem.total:
        raise InvalidDrawing(f"the drawing has {total} crossings, more than the {problem.total} allowed")
    if problem.is_impossible:
        raise InvalidDrawing("it is not simple: parallel edges have two points in common")
    if problem.simple and (pair := problem.surplus_pair(seen.pairs())):
        raise InvalidDrawing(
            f"it is not simple: {' and '.join(map(edge_name, pair))} have two points in common"
        )
    for v, wanted in enumerate(problem.rotation or ()):
        if not _same_cycle(seen.rotation[v], wanted):
            raise InvalidDrawing(f"the rotation at vertex {vertex_name(v)} is not the fixed one")
    if problem.outer:
        for v in problem.vertices:
            if v not in seen.outer_vertices:
                raise InvalidDrawing(f"vertex {vertex_name(v)} is not on the outer face")
    return seen


def _compiled_survey(problem: Problem, points: Sequence[Point], drawing: Drawing) -> Survey | None:
    """None leaves the drawing to the plain scan: it is small, its numbers are huge, or it has a fault."""
    size = drawing.packed.starts[-1] if drawing.packed else sum(map(len, drawing.edges))
    is_loaded = "upk_solve.runtime.compiled" in sys.modules
    if size < (_LARGE_ONCE_LOADED if is_loaded else LARGE_DRAWING):
        return None
    from upk_solve.verification.packed_survey import packed_survey

    routes = drawing.packed or PackedRoutes.of(drawing.edges)
    return packed_survey(problem, points, routes) if routes else None


def _check_routes(
    problem: Problem, points: Sequence[Point], drawing: Drawing, edge_name: Callable[[int], str]
) -> None:
    for e, ((tail, head), route) in enumerate(zip(problem.edges, drawing.edges)):
        if not all(map(_is_point, route)):
            raise InvalidDrawing(f"edge {edge_name(e)} has a point that is not a pair of integers")
        if not route or route[0] != points[tail] or route[-1] != points[head]:
            raise InvalidDrawing(f"edge {edge_name(e)} does not run from its tail to its head")
        for below, above in pairwise(route):
            if above[1] <= below[1]:
                raise InvalidDrawing(f"edge {edge_name(e)} does not rise from {below} to {above}")


def _is_point(point: object) -> bool:
    return type(point) is tuple and len(point) == 2 and type(point[0]) is int and type(point[1]) is int


def _same_cycle(found: list[int], wanted: Sequence[int]) -> bool:
    start = found.index(wanted[0]) if wanted else 0
    return found[start:] + found[:start] == list(wanted)
