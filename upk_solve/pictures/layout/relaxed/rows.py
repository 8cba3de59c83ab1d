"""A row for each point, and the order in which points and spans stand in it.

A crossing has the row below it. A slot is a span in one row; those of a span follow one another.
"""

from typing import NamedTuple

import numpy as np

from upk_solve.pictures.layout.relaxed.frame import POINT, Frame
from upk_solve.pictures.layout.relaxed.heights import Floats, Ints, node_rows
from upk_solve.pictures.layout.relaxed.room import Room
from upk_solve.runtime.compiled import compiled

NOBODY = -1


class Rows(NamedTuple):
    """An offset is where something would stand if its row were packed tight from 0."""

    row: Ints
    leftmost: Ints
    left_of: Ints
    right_of: Ints
    offset: Floats
    slot_base: Ints
    """Plus a row, it gives the span's slot."""
    slot_left: Ints
    """The nearest point on the left."""
    slot_offset: Floats


def arranged(frame: Frame, heights: Floats, crossings: Floats, room: Room) -> Rows:
    """`heights` are allowed ones for the points, and `crossings` wished ones."""
    points = frame.point_count
    row = node_rows(frame.arcs, heights, crossings)
    bottom, top = row[frame.spans.T]
    ends = np.cumsum(top - bottom + 1, dtype=np.int32)
    height = int(top.max()) + 1
    rows = Rows(
        row,
        np.full(height, NOBODY, np.int32),
        np.empty(points, np.int32),
        np.full(points, NOBODY, np.int32),
        np.empty(points),
        ends - 1 - top,
        np.empty(ends[-1], np.int32),
        np.empty(ends[-1]),
    )
    _fill(rows, frame.pieces, room.half_width, room.lane, np.full(height, NOBODY, np.int32), np.zeros(height))
    return rows


@compiled
def _fill(rows: Rows, pieces: Ints, half_width: Floats, lane: float, last: Ints, used: Floats) -> None:
    for i in range(len(pieces)):
        low, high, span = pieces[i, 0], pieces[i, 1], pieces[i, 2]
        if span == POINT:
            row = rows.row[low]
            rows.offset[low] = used[row] + half_width[low]
            used[row] += 2 * half_width[low]
            rows.left_of[low] = last[row]
            if last[row] == NOBODY:
                rows.leftmost[row] = low
            else:
                rows.right_of[last[row]] = low
            last[row] = low
            continue
        for row in range(rows.row[low] + 1, rows.row[high] + (high >= len(half_width))):
            slot = rows.slot_base[span] + row
            rows.slot_left[slot] = last[row]
            rows.slot_offset[slot] = used[row] + lane / 2
            used[row] += lane


@compiled
def separate(rows: Rows, x: Floats, weight: Floats) -> None:
    """Moves the points of each row as little as leaves room between them, by pooling adjacent violators."""
    mean, mass = np.empty(len(x)), np.empty(len(x))
    first = np.empty(len(x) + 1, np.int32)
    for row in range(len(rows.leftmost)):
        pools, point = 0, rows.leftmost[row]
        while point != NOBODY:
            mean[pools], mass[pools], first[pools] = x[point] - rows.offset[point], weight[point], point
            while pools and mean[pools - 1] > mean[pools]:
                pools -= 1
                mass[pools] += mass[pools + 1]
                mean[pools] += (mean[pools + 1] - mean[pools]) * mass[pools + 1] / mass[pools]
            pools += 1
            point = rows.right_of[point]
        first[pools] = NOBODY
        for pool in range(pools):
            point = first[pool]
            while point != first[pool + 1]:
                x[point] = mean[pool] + rows.offset[point]
                point = rows.right_of[point]
