"""The survey of a large drawing: checks of whole arrays, then the compiled scan."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise

import numpy as np

from upk_solve.values.collector import collector_paused
from upk_solve.values.problem import Problem
from upk_solve.values.result import Point
from upk_solve.values.routes import PackedRoutes
from upk_solve.verification import meetings, packed_scan, skip_list
from upk_solve.verification.geometry import Crossing, Survey
from upk_solve.verification.packed_scan import COORDINATE_LIMIT, NONE, OUTER_FACE, VERDICT, Scan
from upk_solve.verification.survey_arrays import Ints, SurveyArrays


def packed_survey(problem: Problem, vertices: Sequence[Point], routes: PackedRoutes) -> Survey | None:
    """Expects distinct `vertices`, and a route for each edge. None for a fault, and for too large numbers."""
    points = np.frombuffer(routes.xy, np.int32).reshape(-1, 2)
    starts = np.frombuffer(routes.starts, np.int32)
    numbers = list(chain.from_iterable(vertices))
    if not (numbers and points.size):
        return None
    if max(max(numbers), -min(numbers), int(points.max()), -int(points.min())) >= COORDINATE_LIMIT:
        return None
    positions = np.array(numbers, np.int32).reshape(-1, 2)
    ends = np.fromiter(chain.from_iterable(problem.edges), np.int32).reshape(-1, 2)
    if not _rise_from_tail_to_head(points, starts, positions[ends]):
        return None
    room = len(points)
    while True:
        packed_scan.run(scan := _fresh_scan(points, starts, positions, ends, room))
        if scan.tally[VERDICT] != packed_scan.OUT_OF_ROOM:
            return _ScannedSurvey(scan) if scan.tally[VERDICT] == packed_scan.SOUND else None
        room *= 4


def _rise_from_tail_to_head(points: Ints, starts: Ints, ends: Ints) -> bool:
    if starts[0] != 0 or starts[-1] != len(points) or (starts[1:] - starts[:-1]).min() < 2:
        return False
    rises = points[1:, 1] > points[:-1, 1]
    rises[starts[1:-1] - 1] = True
    drawn_ends = np.stack((points[starts[:-1]], points[starts[1:] - 1]), axis=1)
    return bool(rises.all()) and np.array_equal(drawn_ends, ends)


def _fresh_scan(points: Ints, starts: Ints, positions: Ints, ends: Ints, room: int) -> Scan:
    """With room for so many crossings."""
    vertex_count, edge_count = len(positions), len(ends)
    heights, level_of = _levels(points[:, 1], positions[:, 1])
    rising = positions[:, 1].argsort(kind="stable")
    first = np.zeros(vertex_count + 1, np.int32)
    first[1:] = np.bincount(ends.ravel(), minlength=vertex_count).cumsum()
    by_vertex = np.concatenate((ends[:, 1], ends[:, 0])).argsort(kind="stable")
    edges = np.zeros((edge_count, packed_scan.EDGE_COLUMNS), np.int64)
    edges[:, packed_scan.POINT], edges[:, packed_scan.LAST] = starts[:-1], starts[1:] - 1
    links, lanes = skip_list.empty_list(edge_count)
    return Scan(
        points=points,
        level_of=level_of,
        heights=heights,
        vertices=np.ascontiguousarray(np.column_stack((positions[rising], rising)), np.int32),
        first=first,
        around=np.maximum(by_vertex - edge_count, NONE).astype(np.int32),
        edges=edges,
        slots=np.zeros((edge_count + 1, 2), np.int32),
        links=links,
        lanes=lanes,
        bending=np.full(len(heights), NONE, np.int32),
        heap=np.empty((room, meetings.COLUMNS), np.int64),
        due=np.empty(edge_count, np.int32),
        bunch=np.empty(edge_count, np.int32),
        joined=np.zeros(room + edge_count + 1, np.int32),
        gap_left_of=np.empty(vertex_count, np.int32),
        gap_right_of=np.empty(2 * edge_count, np.int32),
        crossings=np.empty((room, 4), np.int32),
        tally=np.zeros(4, np.int64),
    )


def _levels(of_points: Ints, of_vertices: Ints) -> tuple[Ints, Ints]:
    """Rising heights that include all those given, and where among them each point lies."""
    low, high = of_vertices.min(), of_vertices.max()
    if high - low <= 4 * len(of_points):
        return np.arange(low, high + 1, dtype=np.int32), of_points - low
    heights, levels = np.unique(np.concatenate((of_points, of_vertices)), return_inverse=True)
    return heights, levels[: len(of_points)].astype(np.int32)


class _ScannedSurvey(Survey):
    """Makes Python objects only of what is asked for."""

    def __init__(self, scan: Scan) -> None:
        self.counts = scan.edges[:, packed_scan.COUNT].tolist()
        self._points = scan.points
        self._crossings = scan.crossings[: scan.tally[packed_scan.CROSSINGS]]
        self._around, self._first = scan.around, scan.first
        outer = scan.joined[OUTER_FACE]
        self._is_outer = scan.joined[scan.gap_left_of] == outer
        owner = np.arange(len(self._is_outer)).repeat(np.diff(scan.first))
        self._is_outer[owner[scan.joined[scan.gap_right_of] == outer]] = True

    def pairs(self) -> list[tuple[int, int]]:
        return list(map(tuple, self._crossings[:, :2].tolist()))

    def arrays(self) -> SurveyArrays:
        return SurveyArrays(self._crossings[:, :2].copy(), self._around, self._first)

    @cached_property
    def crossings(self) -> list[Crossing]:  # type: ignore[override]
        tops = self._crossings[:, 2:]
        table = np.column_stack(
            (self._crossings[:, :2], self._points[tops - 1].reshape(-1, 4), self._points[tops].reshape(-1, 4))
        )
        with collector_paused():
            return sorted((_crossing(*row) for row in table.tolist()), key=_bottom_to_top)

    @cached_property
    def rotation(self) -> dict[int, list[int]]:  # type: ignore[override]
        around = self._around.tolist()
        return {v: around[start:end] for v, (start, end) in enumerate(pairwise(self._first.tolist()))}

    @cached_property
    def outer_vertices(self) -> set[int]:  # type: ignore[override]
        return set(np.flatnonzero(self._is_outer).tolist())


def _crossing(e: int, f: int, *corners: int) -> Crossing:
    """`corners` are the bottoms of the two segments, then their tops."""
    ex, ey, fx, fy, e_top_x, e_top_y, f_top_x, f_top_y = corners
    edx, edy, fdx, fdy = e_top_x - ex, e_top_y - ey, f_top_x - fx, f_top_y - fy
    closing, along = edx * fdy - fdx * edy, (fx - ex) * fdy - (fy - ey) * fdx
    x, y = Fraction(ex * closing + along * edx, closing), Fraction(ey * closing + along * edy, closing)
    return Crossing(e, f, x, y)


def _bottom_to_top(crossing: Crossing) -> tuple[int, int]:
    """Integers compare faster. Denominators are below 2^61, so these bits tell any two fractions apart."""
    x, y = crossing.x, crossing.y
    return (y.numerator << 122) // y.denominator, (x.numerator << 122) // x.denominator
