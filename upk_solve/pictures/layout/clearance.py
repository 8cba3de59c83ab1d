"""Does a vertex touch another vertex, or an edge anywhere but at that edge's end?"""

from collections.abc import Sequence
from itertools import product

import numpy as np
from numpy.typing import NDArray

from upk_solve.pictures.curves import XY
from upk_solve.pictures.shapes import Shape
from upk_solve.pictures.style import OUTLINE_WIDTH

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

_LEAST_GAP = OUTLINE_WIDTH + 0.5
_PASSES_AT_ONCE, _PASSES_PER_SEGMENT = 100_000, 20  # Memory grows with the rows that a batch passes.


def hides_something(
    centres: Sequence[XY],
    shapes: Sequence[Shape],
    edges: Sequence[tuple[int, int]],
    lines: Sequence[Floats],
) -> bool:
    """`lines` are the edges as rising polylines."""
    if not shapes:
        return False
    vertices = _Vertices(centres, shapes)
    x, y, flat, itself = vertices.x, vertices.y, vertices.flat, np.arange(len(shapes))
    strokes = np.array([x - flat, y, x + flat, y])
    if vertices.touch(strokes, np.array([vertices.radius, vertices.tall]), np.array([itself, itself])):
        return True
    points = np.concatenate([np.empty((0, 2)), *lines])
    sizes = np.array([len(line) for line in lines], int)
    last = np.cumsum(sizes) - 1
    vertex_at = np.full(len(points), -1)
    vertex_at[last + 1 - sizes], vertex_at[last] = np.array(edges, int).reshape(-1, 2).T
    for end, inward in ((last + 1 - sizes, 1), (last, -1)):
        # The way from the centre to a port lies under the vertex.
        v = vertex_at[end]
        hidden = (
            np.abs(points[end + inward] - points[end])
            < np.column_stack([vertices.radius + flat, vertices.hidden])[v]
        )
        vertex_at[(end + inward)[hidden.all(axis=1)]] = v[hidden.all(axis=1)]
    starts = np.delete(np.arange(len(points)), last)
    rows_passed = np.diff(np.searchsorted(vertices.heights, points[:, 1]))[starts]
    batch = np.cumsum(rows_passed + _PASSES_PER_SEGMENT) // _PASSES_AT_ONCE
    return any(
        vertices.touch(np.hstack([points[i], points[i + 1]]).T, np.zeros((2, len(i))), vertex_at[[i, i + 1]])
        for i in np.split(starts, np.flatnonzero(np.diff(batch)) + 1)
    )


class _Vertices:
    """Sorted into rows, so that a segment is compared only with those that it passes closely."""

    def __init__(self, centres: Sequence[XY], shapes: Sequence[Shape]) -> None:
        self.x, self.y = np.array(centres, float).T
        self.radius, self.flat, self.tall, port = np.array(shapes, float).T
        self.hidden = np.where(port > 0, port + 1, 0)
        self.heights = np.unique(self.y)
        self.order = np.lexsort((self.x, self.y))
        self.places = (self.y + 1j * self.x)[self.order]  # Complex numbers compare as pairs do.

    def touch(self, segments: Floats, thickness: Floats, own: Indices) -> bool:
        """A column of `segments` is `ax, ay, bx, by`, and one of `own` has two vertices that it may touch.

        One of `thickness` has the `radius` and `tall` of a shape around the segment.
        """
        reach = (self.radius + self.tall).max() + thickness.sum(axis=0).max(initial=0) + _LEAST_GAP
        segment, row = _within(self.heights, segments[1] - reach, segments[3] + reach)
        (ax, ay, bx, by), y = segments[:, segment], self.heights[row]
        with np.errstate(divide="ignore"):
            xs = ax + (bx - ax) * np.clip((np.array([y - reach, y + reach]) - ay) / (by - ay), 0, 1)
        aside = (self.radius + self.flat).max() + thickness[0].max(initial=0) + _LEAST_GAP
        pair, place = _within(
            self.places, y + 1j * (xs.min(axis=0) - aside), y + 1j * (xs.max(axis=0) + aside)
        )
        segment, v = segment[pair], self.order[place]
        relative = segments[:, segment] - np.array([self.x[v], self.y[v]] * 2)
        distance = _distance(relative, self.flat[v], self.tall[v] + thickness[1, segment])
        near = distance < self.radius[v] + thickness[0, segment] + _LEAST_GAP
        return bool((near & (own[:, segment] != v).all(axis=0)).any())


def _within(
    ordered: NDArray[np.inexact], least: NDArray[np.inexact], most: NDArray[np.inexact]
) -> tuple[Indices, Indices]:
    """Each pair of an interval and a value that lies strictly inside it, as indices."""
    first = np.searchsorted(ordered, least, "right")
    counts = np.searchsorted(ordered, most) - first
    interval = np.repeat(np.arange(len(counts)), counts)
    return interval, np.arange(len(interval)) + (first + counts - np.cumsum(counts))[interval]


def _distance(segments: Floats, flat: Floats, tall: Floats) -> Floats:
    """From each segment to the rectangle that reaches `flat` and `tall` from the origin."""
    ax, ay, bx, by = segments
    dx, dy = bx - ax, by - ay
    nearest = [
        np.hypot(np.maximum(0, np.abs(x) - flat), np.maximum(0, np.abs(y) - tall))
        for x, y in ((ax, ay), (bx, by))
    ]
    for x, y in product((-flat, flat), (-tall, tall) if tall.any() else (tall,)):
        share = np.clip(((x - ax) * dx + (y - ay) * dy) / np.maximum(dx * dx + dy * dy, 1e-12), 0, 1)
        nearest.append(np.hypot(ax + share * dx - x, ay + share * dy - y))
    pierces = (
        (np.abs(ax + bx) <= 2 * flat + np.abs(dx))
        & (np.abs(ay + by) <= 2 * tall + dy)
        & (np.abs(ax * dy - dx * ay) <= flat * dy + tall * np.abs(dx))
    )
    return np.where(pierces, 0, np.min(nearest, axis=0))
