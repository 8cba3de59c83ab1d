"""Seats each label beside its edge, where the page is emptiest."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from upk_solve.pictures.curves import XY

Floats = NDArray[np.float64]
Rectangle = tuple[XY, XY]
"""A centre, and half the width and height."""

_FINEST_CELL = 1.0
_MOST_CELLS = 3_000_000
_STEP = 3.0
_MOST_PLACES = 80
_GAPS = (1.5, 4.0, 7.0)
_SURROUNDINGS = (6.0, 13.0)
_MANY_LABELS = 300
_TRIES, _TRIES_AMONG_MANY = 400, 40

# Prices, in points of ink near the label.
_COVERED_INK = 300.0
_OFF_MIDDLE = 25.0
_PER_POINT_AWAY = 2.0


def seats(
    lines: Sequence[Sequence[XY]],
    widths: Sequence[float],
    taken: Sequence[Rectangle],
    sizes: Mapping[int, XY],
) -> dict[int, XY]:
    """A centre for each label. `sizes` are the half sizes of the labels of some `lines`.

    These are first the edges, with their `widths`, and then rings round the vertices that have such a label.
    """
    courses = [np.array(line) for line in lines]
    page = _Page(
        courses, taken, 2 * max(map(max, sizes.values())) + 2 * max(_SURROUNDINGS) + max([0, *widths])
    )
    offers, are_many = {}, len(sizes) > _MANY_LABELS
    for e, size in sizes.items():
        is_edge = e < len(widths)
        centres, prices = _places(courses[e], np.array(size), (widths[e] / 2 if is_edge else 0) + page.cell)
        covered = page.ink(centres, np.array(size))
        prices += _COVERED_INK * covered
        for margin in _SURROUNDINGS if is_edge else ():  # Another edge nearby would seem to own the label.
            around = np.array(size) + margin
            prices += page.ink(centres, around) - (0 if are_many else _length_in(courses[e], centres, around))
        best = np.argsort(prices, kind="stable")[: _TRIES_AMONG_MANY if are_many else _TRIES]
        offers[e] = centres[best], prices[best], int((covered == 0).sum())

    chosen: dict[int, XY] = {}
    seated = np.empty((len(sizes), 4))
    for e in sorted(sizes, key=lambda e: offers[e][2]):  # Those with the least choice go first.
        centres, prices, _ = offers[e]
        others = seated[: len(chosen)]
        reach = others[:, 2:] + sizes[e] + (_GAPS[1], 0)
        near = ((others[:, :2] + reach > centres.min(0)) & (others[:, :2] - reach < centres.max(0))).all(1)
        overlap = np.maximum(0, reach[near] - np.abs(centres[:, None] - others[near, :2])).prod(2).sum(1)
        x, y = centres[np.argmin(prices + _COVERED_INK * overlap)].tolist()
        seated[len(chosen)] = x, y, *sizes[e]
        chosen[e] = x, y
    return chosen


def _places(course: Floats, size: Floats, half_width: float) -> tuple[Floats, Floats]:
    """To the left and right of points along the edge, and above and below them, with a price for each."""
    length = _lengths(course)[-1]
    shares = np.linspace(0, 1, 2 + min(_MOST_PLACES, 1 + int(length / _STEP)))[1:-1]
    points = _along(course, shares * length)
    heading = np.abs(_along(course, shares * length + 1) - _along(course, shares * length - 1)) + 1e-6
    centres, prices = [], []
    for axis in (0, 1):
        slope = heading[:, axis] / heading[:, 1 - axis]
        for gap in _GAPS:
            away = np.minimum(size[1 - axis] * slope + (gap + half_width) * np.hypot(1, slope), 60)
            for side in (1, -1):
                centres.append(points + np.outer(side * (size[axis] + away), np.eye(2)[axis]))
                prices.append(_OFF_MIDDLE * np.abs(shares - 0.5) + _PER_POINT_AWAY * (gap + away) - side / 10)
    return np.vstack(centres), np.concatenate(prices)


def _length_in(course: Floats, centres: Floats, size: Floats) -> Floats:
    distances, step = np.linspace(0, _lengths(course)[-1], _MOST_PLACES, retstep=True)
    x, y = _along(course, distances).T
    inside = (np.abs(centres[:, :1] - x) < size[0]) & (np.abs(centres[:, 1:] - y) < size[1])
    return np.asarray(inside.sum(axis=1) * step)


def _lengths(course: Floats) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(course, axis=0).T))])


def _along(course: Floats, distances: Floats) -> Floats:
    lengths = _lengths(course)
    return np.column_stack([np.interp(distances, lengths, values) for values in course.T])


class _Page:
    """A grid of the cells with ink in them, summed so that any rectangle is counted at once."""

    def __init__(self, courses: Sequence[Floats], taken: Sequence[Rectangle], margin: float) -> None:
        centres, sizes = np.array(taken).transpose(1, 0, 2)
        extent = np.vstack([*courses, centres - sizes, centres + sizes])
        self._origin = extent.min(axis=0) - margin
        size = np.ptp(extent, axis=0) + 2 * margin
        self.cell = max(_FINEST_CELL, math.sqrt(size.prod() / _MOST_CELLS))
        self._last = (size / self.cell).astype(int)
        inked = np.zeros(self._last + 1, bool)
        for course in courses:
            x, y = self._cells(_along(course, np.arange(0, _lengths(course)[-1], self.cell))).T
            inked[x, y] = True
        for (left, bottom), (right, top) in zip(self._cells(centres - sizes), self._cells(centres + sizes)):
            inked[left : right + 1, bottom : top + 1] = True
        self._sums = np.pad(inked.cumsum(0, np.int32).cumsum(1, np.int32), ((1, 0), (1, 0)))

    def ink(self, centres: Floats, size: Floats) -> Floats:
        """For each rectangle, about the length of the lines in it."""
        (left, bottom), (right, top) = self._cells(centres - size).T, self._cells(centres + size).T + 1
        sums = self._sums
        cells = sums[right, top] - sums[left, top] - sums[right, bottom] + sums[left, bottom]
        return np.asarray(cells * self.cell, float)

    def _cells(self, points: Floats) -> NDArray[np.int_]:
        return np.asarray(np.clip(((points - self._origin) / self.cell).astype(int), 0, self._last))
