"""Pulls each span taut between the points that it passes.

Each row is a band, and a span must be within its gate at the bottom and at the top of the band. The gates of
a row are in the order of its spans, so taut spans cross only where that order changes.
"""

from typing import NamedTuple

import numpy as np

from upk_solve.pictures.layout.relaxed.frame import Frame
from upk_solve.pictures.layout.relaxed.heights import Floats, Ints
from upk_solve.pictures.layout.relaxed.rows import NOBODY, Rows
from upk_solve.runtime.compiled import compiled, inlined


class Paths(NamedTuple):
    """The corners of all spans, with their ends. Span `r` has those from `first[r]` up to `first[r + 1]`."""

    first: Ints
    x: Floats
    y: Floats
    """In rows."""
    owner: Ints
    """The point that holds the corner in its place."""


def taut_paths(frame: Frame, rows: Rows, x: Floats, fans: Floats, half_band: float) -> Paths:
    """`fans` are those of the `Room`, and `half_band` is its half height, in rows."""
    most = 2 * len(rows.slot_left)
    paths = Paths(np.empty(len(fans) + 1, np.int32), np.empty(most), np.empty(most), np.empty(most, np.int32))
    _pull(frame.spans, rows, x, fans, half_band, paths)
    return paths


@compiled
def _pull(spans: Ints, rows: Rows, x: Floats, fans: Floats, half_band: float, paths: Paths) -> None:
    gates = 2 * len(rows.leftmost)
    bound, owner = np.empty((gates, 2)), np.empty((gates, 2), np.int32)
    count = 0
    for span in range(len(spans)):
        tail, head = spans[span, 0], spans[span, 1]
        bottom, top = rows.row[tail], rows.row[head]
        for row in range(bottom, top + 1):
            if bottom < row < top:
                slot = rows.slot_base[span] + row
                left = rows.slot_left[slot]
                right = rows.leftmost[row] if left == NOBODY else rows.right_of[left]
                least = most = rows.slot_offset[slot]
            else:
                end = int(row == top)
                point = spans[span, end]
                left, right = rows.left_of[point], rows.right_of[point]
                least, most = rows.offset[point] + fans[span, end, 0], rows.offset[point] + fans[span, end, 1]
            least = -np.inf if left == NOBODY else least + x[left] - rows.offset[left]
            most = np.inf if right == NOBODY else most + x[right] - rows.offset[right]
            for gate in range(2 * row, 2 * row + 2):
                bound[gate, 0], bound[gate, 1], owner[gate, 0], owner[gate, 1] = least, most, left, right
        last = 2 * top + 1
        bound[last, 0] = bound[last, 1] = x[head]
        owner[last, 0] = owner[last, 1] = head

        paths.first[span] = count
        at, at_x, at_y, holder = 2 * bottom, x[tail], float(bottom), tail
        while True:
            paths.x[count], paths.y[count], paths.owner[count] = at_x, at_y, holder
            count += 1
            if at == last:
                break
            at, side = _next_corner(bound, at, at_x, at_y, last, half_band)
            at_x, at_y, holder = bound[at, side], _height(at, last, half_band), owner[at, side]
    paths.first[len(spans)] = count


@inlined
def _height(gate: int, last: int, half_band: float) -> float:
    return (gate >> 1) + (0.0 if gate == last else half_band if gate & 1 else -half_band)


@inlined
def _next_corner(bound: Floats, at: int, x: float, y: float, last: int, half_band: float) -> tuple[int, int]:
    """Narrows the view through the gates until it closes. Returns the gate and the side that it closed on."""
    least, most, on_left, on_right = -np.inf, np.inf, last, last
    for gate in range(at + 1, last + 1):
        per_row = 1 / (_height(gate, last, half_band) - y)
        left, right = (bound[gate, 0] - x) * per_row, (bound[gate, 1] - x) * per_row
        if left > most:
            return on_right, 1
        if right < least:
            return on_left, 0
        if left > least:
            least, on_left = left, gate
        if right < most:
            most, on_right = right, gate
    return last, 0


@compiled
def crossing_heights(frame: Frame, rows: Rows, paths: Paths) -> Floats:
    """The row below each crossing of the paths."""
    x = np.empty(len(rows.slot_left))
    for span in range(len(frame.spans)):
        for i in range(paths.first[span], paths.first[span + 1] - 1):
            slope = (paths.x[i + 1] - paths.x[i]) / (paths.y[i + 1] - paths.y[i])
            for row in range(int(np.ceil(paths.y[i])), int(paths.y[i + 1]) + 1):
                x[rows.slot_base[span] + row] = paths.x[i] + slope * (row - paths.y[i])
    heights = np.empty(len(frame.crossings))
    for crossing in range(len(heights)):
        one, other = frame.crossings[crossing, 0], frame.crossings[crossing, 1]
        lowest = max(rows.row[frame.spans[one, 0]], rows.row[frame.spans[other, 0]])
        highest = min(rows.row[frame.spans[one, 1]], rows.row[frame.spans[other, 1]]) - 1
        left, right = rows.slot_base[one], rows.slot_base[other]
        row = rows.row[frame.point_count + crossing]
        while row < highest and x[left + row + 1] < x[right + row + 1]:
            row += 1
        while row > lowest and x[left + row] > x[right + row]:
            row -= 1
        heights[crossing] = row
    return heights
