"""Rising polylines with rounded corners. Lengths are in points, and y grows upward."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from upk_solve.pictures.shapes import Shape
from upk_solve.values.looks import Direction

XY = tuple[float, float]
PathPart = tuple[XY, ...]
"""One point to draw a line to, or the two control points and the end of a cubic Bézier curve."""

_CHORDS_PER_CORNER = 12
_WEIGHTS = [
    ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
    for t in (i / _CHORDS_PER_CORNER for i in range(1, _CHORDS_PER_CORNER))
]
_UNSEEN = 0.02
# The cosine and sine of the turn from up. A mirror image would reverse the rotation at each vertex.
_TURNS = {Direction.UP: (1, 0), Direction.LEFT: (0, 1), Direction.DOWN: (-1, 0), Direction.RIGHT: (0, -1)}


class Corner(NamedTuple):
    """A point of a route. A parabola cuts it off, from `below` points earlier to `above` points later.

    Both are measured in the direction of the picture.
    """

    x: float
    y: float
    below: float = 0.0
    above: float = 0.0

    @property
    def point(self) -> XY:
        return self.x, self.y


Route = Sequence[Corner]


class Layout(NamedTuple):
    """Each route runs from the centre of its tail to the centre of its head."""

    centres: Sequence[XY]
    routes: Sequence[Route]

    def moved(self, dx: float, dy: float) -> "Layout":
        return Layout(
            [(x + dx, y + dy) for x, y in self.centres],
            [[Corner(c.x + dx, c.y + dy, c.below, c.above) for c in route] for route in self.routes],
        )

    def turned(self, direction: Direction) -> "Layout":
        if direction is Direction.UP:
            return self
        cos, sin = _TURNS[direction]
        return Layout(
            turned(self.centres, direction),
            [
                [Corner(x * cos - y * sin, x * sin + y * cos, below, above) for x, y, below, above in route]
                for route in self.routes
            ],
        )

    def enlarged(self, factor: float) -> "Layout":
        return Layout(
            [(x * factor, y * factor) for x, y in self.centres],
            [[Corner(*(length * factor for length in c)) for c in route] for route in self.routes],
        )


class Box(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float

    @staticmethod
    def around(points: Sequence[XY]) -> "Box":
        xs, ys = zip(*points)
        return Box(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))

    def turned(self, direction: Direction) -> "Box":
        corners = [(self.left, self.bottom), (self.left + self.width, self.bottom + self.height)]
        return Box.around(turned(corners, direction))


def turned(points: Sequence[XY], direction: Direction) -> list[XY]:
    cos, sin = _TURNS[direction]
    return [(x * cos - y * sin, x * sin + y * cos) for x, y in points]


def bounding_box(layout: Layout, shapes: Sequence[Shape]) -> Box:
    extent: list[XY] = []
    for (x, y), shape in zip(layout.centres, shapes):
        extent += [
            (x - shape.half_width, y - shape.half_height),
            (x + shape.half_width, y + shape.half_height),
        ]
    xs, ys = map(list, zip(*extent or [(0.0, 0.0)]))
    left, right = min(xs), max(xs)
    for route in layout.routes:
        if not all(left <= corner.x <= right for corner in route):  # A curve stays among its corners.
            xs += [x for x, _ in flattened(route)]
    return Box(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))


def without_straight_corners(route: Route) -> Route:
    kept = [route[0]]
    for corner, after in pairwise(route[1:]):
        before = kept[-1]
        x, _ = between(before.point, after.point, (corner.y - before.y) / (after.y - before.y))
        if abs(x - corner.x) > _UNSEEN:
            kept.append(corner)
    return [*kept, route[-1]]


def between(start: XY, end: XY, share: float) -> XY:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def steps(route: Route, direction: Direction = Direction.UP) -> list[PathPart]:
    """The route as a path; the first step is its start."""
    path: list[PathPart] = [(route[0].point,)]
    axis = abs(_TURNS[direction][0])
    for before, corner, after in zip(route, route[1:], route[2:]):
        if not corner.below:
            path.append((corner.point,))
            continue
        start = between(corner.point, before.point, corner.below / abs(corner[axis] - before[axis]))
        end = between(corner.point, after.point, corner.above / abs(after[axis] - corner[axis]))
        if abs(start[axis] - path[-1][-1][axis]) > _UNSEEN:
            path.append((start,))
        path.append((between(start, corner.point, 2 / 3), between(end, corner.point, 2 / 3), end))
    path.append((route[-1].point,))
    return path


def flattened(route: Route) -> list[XY]:
    return chords(steps(route))


def chords(path: Sequence[PathPart]) -> list[XY]:
    """The path with short chords in place of its curves."""
    points: list[XY] = []
    for step in path:
        if len(step) > 1:
            (ax, ay), (bx, by), (cx, cy), (dx, dy) = points[-1], *step
            points += [
                (a * ax + b * bx + c * cx + d * dx, a * ay + b * by + c * cy + d * dy)
                for a, b, c, d in _WEIGHTS
            ]
        points.append(step[-1])
    return points
