"""What is seen of an edge: the line from its tail's outline on, and the arrowheads."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from upk_solve.pictures.curves import XY, PathPart, Route
from upk_solve.pictures.outlines import Outline
from upk_solve.pictures.style import ARROW_LENGTH, OUTLINE_WIDTH
from upk_solve.values.looks import Appearance, Arrow

_ARROW_HALF_WIDTH = 0.34  # Of its length.
_SHORTEST_ARROW = 4.0
_LONGEST_ARROW = 16.0
# Where the line ends, and the corners: in lengths of the arrow from the vertex, and in half widths aside.
_ARROWS: dict[str, tuple[float, Sequence[XY]]] = {
    "normal": (0.9, [(0, 0), (1, 1), (1, -1)]),
    "inv": (0.5, [(0, 1), (1, 0), (0, -1)]),
    "vee": (0.5, [(0, 0), (1, 1.2), (0.6, 0), (1, -1.2)]),
    "crow": (0.0, [(0, 1.3), (1, 0), (0, -1.3), (0.5, 0)]),
    "diamond": (0.9, [(0, 0), (0.65, 1), (1.3, 0), (0.65, -1)]),
    "box": (0.6, [(0, 1), (0.7, 1), (0.7, -1), (0, -1)]),
    "tee": (0.3, [(0.15, 1.6), (0.4, 1.6), (0.4, -1.6), (0.15, -1.6)]),
    "dot": (0.6, [(0.35 - 0.35 * math.cos(i * math.pi / 8), math.sin(i * math.pi / 8)) for i in range(16)]),
}

End = tuple[XY, Outline]
"""A vertex's centre and outline."""


class Arrowhead(NamedTuple):
    """A polygon that starts at the vertex. A hollow one is white inside."""

    kind: Arrow
    corners: Sequence[XY]

    @property
    def is_hollow(self) -> bool:
        return self.kind.startswith("o")


_NO_ARROWHEAD = Arrowhead(Arrow.NONE, ())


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
    course: Sequence[PathPart], tail: End, head: End, width: float, room: float, own: Appearance
) -> tuple[list[PathPart], tuple[Arrowhead, Arrowhead]]:
    """The path, and the marks at its two ends. The course begins and ends straight, within the outlines."""
    start, at_tail = _end(tail, course[0][0], course[1][0], own.tail or Arrow.NONE, width, math.pi)
    end, at_head = _end(head, course[-1][0], course[-2][-1], own.head or Arrow.NORMAL, width, room)
    return [(start,), *course[1:-1], (end,)], (at_tail, at_head)


def _end(vertex: End, end: XY, towards: XY, kind: Arrow, width: float, room: float) -> tuple[XY, Arrowhead]:
    tip, (ux, uy) = _exit(vertex, end, towards)

    def back(distance: float, aside: float = 0.0) -> XY:
        return end[0] + ux * distance + uy * aside, end[1] + uy * distance - ux * aside

    if kind is Arrow.NONE:
        return back(min(math.dist(towards, end), tip)), _NO_ARROWHEAD
    tip += OUTLINE_WIDTH / 2
    # Arrowheads shrink where they would merge with their neighbours.
    fitting = room * (tip + ARROW_LENGTH) / (2 * _ARROW_HALF_WIDTH)
    length = max(_SHORTEST_ARROW, min(ARROW_LENGTH, fitting)) + 2.4 * max(0.0, width - 1)
    length = min(length, _LONGEST_ARROW)
    half = max(_ARROW_HALF_WIDTH * length, 0.75 * width)
    meeting, corners = _ARROWS[kind.removeprefix("o")]
    mark = Arrowhead(kind, [back(tip + along * length, aside * half) for along, aside in corners])
    return back(min(math.dist(towards, end), tip + meeting * length)), mark


def _exit(vertex: End, start: XY, towards: XY) -> tuple[float, XY]:
    (x, y), outline = vertex
    length = math.dist(start, towards)
    heading = (towards[0] - start[0]) / length, (towards[1] - start[1]) / length
    return outline.exit((start[0] - x, start[1] - y), heading), heading
