"""What is seen of an edge: the line from its tail's outline on, and the arrowhead."""

import math
from collections.abc import Sequence
from itertools import pairwise

from upk_solve.pictures.curves import XY, PathPart, Route, between
from upk_solve.pictures.outlines import Outline
from upk_solve.pictures.style import ARROW_LENGTH, OUTLINE_WIDTH

_ARROW_HALF_WIDTH = 0.34  # Of its length.
_SHORTEST_ARROW = 4.0
_LONGEST_ARROW = 16.0

End = tuple[XY, Outline]
"""A vertex's centre and outline."""


def angular_room(
    incoming: Sequence[Sequence[int]], routes: Sequence[Route], seen: Sequence[slice]
) -> list[float]:
    """For each rising route, the angle at its head to the nearest other one that ends there."""
    routes = [route[part] for route, part in zip(routes, seen)]
    room = [math.pi] * len(routes)
    for edges in incoming:
        angles = sorted(
            (math.atan2(routes[e][-1].x - routes[e][-2].x, routes[e][-1].y - routes[e][-2].y), e)
            for e in edges
        )
        for (low, e), (high, f) in pairwise(angles):
            room[e] = min(room[e], high - low)
            room[f] = high - low
    return room


def stroke(
    course: Sequence[PathPart], tail: End, head: End, width: float, room: float
) -> tuple[list[PathPart], tuple[XY, XY, XY]]:
    """The path and the corners of the arrowhead. The course begins and ends straight, within the outlines."""
    path = list(course)
    start, second, last, end = path[0][0], path[1][0], path[-2][-1], path[-1][0]
    leaves, _ = _exit(tail, start, second)
    path[0] = (between(start, second, min(1.0, leaves / math.dist(start, second))),)

    tip, (ux, uy) = _exit(head, end, last)
    tip += OUTLINE_WIDTH / 2
    # Arrowheads shrink where they would merge with their neighbours.
    fitting = room * (tip + ARROW_LENGTH) / (2 * _ARROW_HALF_WIDTH)
    length = max(_SHORTEST_ARROW, min(ARROW_LENGTH, fitting)) + 2.4 * max(0.0, width - 1)
    length = min(length, _LONGEST_ARROW)
    half = max(_ARROW_HALF_WIDTH * length, 0.75 * width)

    def back(distance: float, aside: float = 0.0) -> XY:
        return end[0] + ux * distance + uy * aside, end[1] + uy * distance - ux * aside

    path[-1] = (back(min(math.dist(last, end), tip + 0.9 * length)),)
    return path, (back(tip), back(tip + length, half), back(tip + length, -half))


def _exit(vertex: End, start: XY, towards: XY) -> tuple[float, XY]:
    (x, y), outline = vertex
    length = math.dist(start, towards)
    heading = (towards[0] - start[0]) / length, (towards[1] - start[1]) / length
    return outline.exit((start[0] - x, start[1] - y), heading), heading
