"""The truth of claims in a drawing, read off its coordinates. Nothing here knows the model."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from operator import itemgetter

from upk_solve.model.claims.language import Atom, Formula, Kind, atoms_of, holds
from upk_solve.values.errors import InvalidDrawing
from upk_solve.values.graph import Graph
from upk_solve.values.result import Drawing, Point
from upk_solve.verification.geometry import Number, Survey


def values_in(graph: Graph, drawing: Drawing, seen: Survey, claims: Sequence[Formula]) -> tuple[bool, ...]:
    """`seen` is what the verifier found in the drawing."""
    routes = drawing.edges
    heights = [drawing.vertices[v][1] for v in graph.vertices]
    if len(set(heights)) < len(heights):
        raise InvalidDrawing("two of its vertices are level")
    # The verifier also counts a point at which two edges only touch.
    pairs = [
        {e, f} for e, f, _, y in seen.crossings if _slope_above(routes[e], y) > _slope_above(routes[f], y)
    ]

    def is_true(atom: Atom) -> bool:
        if atom.is_crossing:
            return sum(pair.issuperset(atom.edges) for pair in pairs) >= atom.crossings_needed
        if atom.kind is Kind.BELOW:
            return heights[atom.vertices[0]] < heights[atom.vertices[1]]
        first, second = (routes[e] for e in atom.edges)
        if first[0][1] == heights[atom.vertices[0]]:
            return _slope(*first[:2]) < _slope(*second[:2])
        return _slope(*first[-2:]) > _slope(*second[-2:])

    truth = {atom: is_true(atom) for atom in atoms_of(*claims)}
    return tuple(holds(claim, truth) for claim in claims)


def _slope_above(route: Sequence[Point], y: Number) -> Fraction:
    end = bisect_right(route, y, key=itemgetter(1))
    return _slope(route[end - 1], route[end])


def _slope(low: Point, high: Point) -> Fraction:
    """How far a segment moves to the right as it rises by one."""
    return Fraction(high[0] - low[0], high[1] - low[1])
