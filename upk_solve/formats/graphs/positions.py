"""Sketches, and the rotation that one shows."""

import math
from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show, show_edge
from upk_solve.values.sketch import Point as Point
from upk_solve.values.sketch import Sketch


def point(x: Any, y: Any) -> Point | None:
    """None unless both are finite numbers or spell them."""
    try:
        pair = float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        return None
    return pair if all(map(math.isfinite, pair)) else None


def screen_point(x: Any, y: Any) -> Point | None:
    """From coordinates whose y grows downward."""
    pair = point(x, y)
    return pair and (pair[0], -pair[1])


def sketch_of(graph: Graph, positions: Any, bends: Any = None) -> Sketch | None:
    """From pairs under the vertices' names or their text, and a list of pairs for each edge. Else None."""

    def pair(value: Any) -> Point | None:
        return point(*value) if hasattr(value, "__len__") and len(value) == 2 else None

    if not isinstance(positions, Mapping):
        return None
    places = {v: at for v in graph.vertices if (at := pair(positions.get(v, positions.get(str(v)))))}
    if not (isinstance(bends, list) and all(isinstance(course, list) for course in bends)):
        bends = [()] * len(graph.edges)
    return Sketch(places, [tuple(filter(None, map(pair, course))) for course in bends]) if places else None


def rotation_at_positions(
    graph: Graph, positions: Mapping[Any, Point], bends: Sequence[Sequence[Point]]
) -> dict[Hashable, tuple[int, ...]]:
    """Each edge leaves a vertex towards its nearest bend, or else towards its other end."""
    leaving: dict[Hashable, list[tuple[Any, int]]] = {v: [] for v in graph.vertices}
    for e, (tail, head) in enumerate(graph.edges):
        for v in (tail, head):
            if v not in positions:
                raise InputError(f"vertex {show(v)} has no position to take the rotation from")
        course = [positions[tail], *bends[e], positions[head]]
        for v, (start, *rest) in ((tail, course), (head, course[::-1])):
            towards = next((p for p in rest if p != start), None)
            if towards is None:
                raise InputError(f"vertices {show(tail)} and {show(head)} have the same position")
            leaving[v].append((_direction(start, towards), e))
    for v, edges in leaving.items():
        edges.sort()
        for (first, e), (second, f) in pairwise(edges):
            if first == second and len(edges) > 2:  # Two edges have only one cyclic order.
                raise InputError(
                    f"the edges {show_edge(graph.edges[e])} and {show_edge(graph.edges[f])} leave vertex "
                    f"{show(v)} in the same direction, so the positions fix no rotation; bend one of them"
                )
    return {v: tuple(e for _, e in edges) for v, edges in leaving.items()}


def _direction(start: Point, end: Point) -> Any:
    """Grows with the angle from the x axis. Exact in the decimals of the file, so ties are true ties."""
    from fractions import Fraction

    dx, dy = (Fraction(repr(b)) - Fraction(repr(a)) for a, b in zip(start, end))
    share = dx / (abs(dx) + abs(dy))
    return 1 - share if dy >= 0 else 3 + share
