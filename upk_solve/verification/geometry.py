"""What a set of rising polylines shows, read off their coordinates in exact arithmetic.

A Bentley-Ottmann sweep: near-linear in the number of points and crossings.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cmp_to_key
from heapq import heappop, heappush
from itertools import combinations, pairwise
from typing import TYPE_CHECKING, NamedTuple

from upk_solve.values.errors import InvalidDrawing
from upk_solve.values.result import Point

if TYPE_CHECKING:
    from upk_solve.verification.survey_arrays import SurveyArrays

Number = int | Fraction
_OUTER_FACE = 0


class Crossing(NamedTuple):
    """A common point of two edges that is not a vertex. `left` arrives there left of `right`."""

    left: int
    right: int
    x: Number
    y: Number


@dataclass
class Survey:
    """Crossings from bottom to top, their count on each edge, and what each vertex sees.

    Of a large drawing, `crossings` and `rotation` are slow to make. `arrays()` has the same embedding at
    once: the crossings as pairs of edges, and the rotation at each vertex.
    """

    counts: list[int]
    crossings: list[Crossing] = field(default_factory=list)
    rotation: dict[int, list[int]] = field(default_factory=dict)
    outer_vertices: set[int] = field(default_factory=set)

    def pairs(self) -> list[tuple[int, int]]:
        return [crossing[:2] for crossing in self.crossings]

    def arrays(self) -> "SurveyArrays":
        from upk_solve.verification.survey_arrays import SurveyArrays

        return SurveyArrays.of(self.pairs(), self.rotation)


def survey(
    points: Sequence[Point],
    routes: Sequence[Sequence[Point]],
    vertex_name: Callable[[int], str],
    edge_name: Callable[[int], str],
) -> Survey:
    """Expects distinct `points`, and `routes` that rise strictly from one of them to another."""
    return _Scan(points, routes, vertex_name, edge_name).run()


class _Scan:
    def __init__(
        self,
        points: Sequence[Point],
        routes: Sequence[Sequence[Point]],
        vertex_name: Callable[[int], str],
        edge_name: Callable[[int], str],
    ) -> None:
        self.routes = routes
        self.vertex_name = vertex_name
        self.edge_name = edge_name
        self.vertex_at: dict[tuple[Number, Number], int] = {point: v for v, point in enumerate(points)}
        self.starting: list[list[int]] = [[] for _ in points]
        for e, route in enumerate(routes):
            self.starting[self.vertex_at[route[0]]].append(e)
        self.found = Survey([0] * len(routes))
        self.line: list[int] = []
        # Each edge's current segment, as x, y, dx, dy, and the index of the point at which it ends.
        self.segment = [(0, 0, 0, 1)] * len(routes)
        self.progress = [0] * len(routes)
        stops = {(y, x) for route in routes for x, y in route}.union((y, x) for x, y in points)
        self.stops: list[tuple[Number, Number]] = sorted(stops, reverse=True)
        self.meetings: list[tuple[Number, Number]] = []
        # Gaps between edges are pieces of faces; a union-find joins those that meet above a sink.
        self.gap_right_of = [_OUTER_FACE] * len(routes)
        self.joined = [_OUTER_FACE]
        self.gaps_at: dict[int, list[int]] = {}

    def run(self) -> Survey:
        previous = None
        while self.stops:
            early = self.meetings and self.meetings[0] < self.stops[-1]
            stop = heappop(self.meetings) if early else self.stops.pop()
            if previous is None or stop > previous:
                self._visit(stop[1], stop[0])
                previous = stop
        outer = self._face(_OUTER_FACE)
        outer_gaps = {gap for gap in range(len(self.joined)) if self._face(gap) == outer}
        self.found.outer_vertices = {v for v, gaps in self.gaps_at.items() if not outer_gaps.isdisjoint(gaps)}
        return self.found

    def _visit(self, x: Number, y: Number) -> None:
        line, segment = self.line, self.segment
        scale = x.denominator * y.denominator
        scaled_x, scaled_y = x.numerator * y.denominator, y.numerator * x.denominator

        def offset(e: int) -> int:
            """Negative, zero or positive as the edge passes left of the point, through it or right of it."""
            sx, sy, dx, dy = segment[e]
            return (sx * scale - scaled_x) * dy + (scaled_y - sy * scale) * dx

        first = last = bisect_left(line, 0, key=offset)
        while last < len(line) and offset(line[last]) == 0:
            last += 1
        arriving = line[first:last]
        vertex = self.vertex_at.get((x, y))
        if vertex is None:
            leaving = self._pass_through(arriving, x, y)
        else:
            leaving = self._meet_vertex(arriving, vertex, (x, y))
        if vertex is not None or len(arriving) > 1:
            self._track_faces(first, arriving, leaving, vertex)
        line[first:last] = leaving
        self._look_ahead(first)
        if leaving:
            self._look_ahead(first + len(leaving))

    def _pass_through(self, arriving: list[int], x: Number, y: Number) -> list[int]:
        for e, f in combinations(arriving, 2):
            self.found.crossings.append(Crossing(e, f, x, y))
            self.found.counts[e] += 1
            self.found.counts[f] += 1
        return self._fan_out(arriving, y)

    def _meet_vertex(self, arriving: list[int], v: int, point: tuple[Number, Number]) -> list[int]:
        for e in arriving:
            if self.routes[e][-1] != point:
                raise InvalidDrawing(f"edge {self.edge_name(e)} runs through vertex {self.vertex_name(v)}")
        leaving = self._fan_out(self.starting[v], point[1])
        self.found.rotation[v] = arriving + leaving[::-1]
        return leaving

    def _fan_out(self, edges: list[int], y: Number) -> list[int]:
        """The edges through a point at height `y`, from left to right just above it."""
        for e in edges:
            sx, sy = self.routes[e][self.progress[e]]
            if sy == y:
                self.progress[e] += 1
                tx, ty = self.routes[e][self.progress[e]]
                self.segment[e] = (sx, sy, tx - sx, ty - sy)
        if len(edges) < 2:
            return edges
        edges = sorted(edges, key=cmp_to_key(self._lean))
        for e, f in pairwise(edges):
            if self._lean(e, f) == 0:
                raise InvalidDrawing(f"edges {self.edge_name(e)} and {self.edge_name(f)} overlap")
        return edges

    def _lean(self, e: int, f: int) -> int:
        """Positive if `e` leans further to the right than `f`."""
        return self.segment[e][2] * self.segment[f][3] - self.segment[f][2] * self.segment[e][3]

    def _look_ahead(self, index: int) -> None:
        """Schedules the point, if any, where the segments on either side of a gap meet before either ends."""
        if not 0 < index < len(self.line):
            return
        ex, ey, edx, edy = self.segment[self.line[index - 1]]
        fx, fy, fdx, fdy = self.segment[self.line[index]]
        closing = edx * fdy - fdx * edy
        if closing <= 0:
            return
        along = (fx - ex) * fdy - (fy - ey) * fdx
        scaled_y = ey * closing + along * edy
        if scaled_y < min(ey + edy, fy + fdy) * closing:
            heappush(
                self.meetings, (Fraction(scaled_y, closing), Fraction(ex * closing + along * edx, closing))
            )

    def _track_faces(self, first: int, arriving: list[int], leaving: list[int], vertex: int | None) -> None:
        left = self.gap_right_of[self.line[first - 1]] if first else _OUTER_FACE
        gaps = [left, *map(self.gap_right_of.__getitem__, arriving)]
        right = gaps[-1]
        for e in leaving[:-1]:
            self.gap_right_of[e] = len(self.joined)
            gaps.append(len(self.joined))
            self.joined.append(len(self.joined))
        if leaving:
            self.gap_right_of[leaving[-1]] = right
        else:
            self.joined[self._face(right)] = self._face(left)
        if vertex is not None:
            self.gaps_at[vertex] = gaps

    def _face(self, gap: int) -> int:
        while self.joined[gap] != gap:
            self.joined[gap] = self.joined[self.joined[gap]]
            gap = self.joined[gap]
        return gap
