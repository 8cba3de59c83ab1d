"""Rounds the corners of taut spans."""

import math

from upk_solve.pictures.curves import Corner, Route
from upk_solve.pictures.shapes import Shape
from upk_solve.pictures.style import ARROW_LENGTH

_STRAIGHT = 1e-6
_LEAST_STUB = 2.0


def rounded(route: Route, tail: Shape, head: Shape, depth: float) -> Route:
    """No curve lies more than `depth` to the side of its corner, so within a lane it meets nothing new."""
    kept = [route[0]]
    for i, (before, corner, after) in enumerate(zip(route, route[1:], route[2:])):
        below, above = corner.y - before.y, after.y - corner.y
        slopes = (corner.x - before.x) / below, (after.x - corner.x) / above
        if (turn := abs(slopes[1] - slopes[0])) < _STRAIGHT:
            continue
        below = below / 2 if i else below - tail.half_height - _LEAST_STUB
        above = above / 2 if after is not route[-1] else max(1.0, above - head.half_height - ARROW_LENGTH)
        lower, upper = (math.hypot(1, slope) for slope in slopes)
        reach = 2 * depth * (lower + upper) / turn
        kept.append(Corner(corner.x, corner.y, min(below, reach / lower), min(above, reach / upper)))
    return [*kept, route[-1]]
