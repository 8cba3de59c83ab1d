"""What moves the points. An edge pulls with a force of 1 on whatever bends it."""

import math
from typing import NamedTuple

import numpy as np

from upk_solve.pictures.layout.relaxed.heights import Floats, Ints
from upk_solve.pictures.layout.relaxed.spans import Paths
from upk_solve.runtime.compiled import compiled, inlined

_MOST_LEAN = 3.0
_UPRIGHT = 0.1
_SHORTEST_LEVER = 30.0
_OPENING = 0.5  # How hard a level piece of an edge pushes its upper end up.


class Load(NamedTuple):
    """The force on each point, and how fast it falls as the point gives way."""

    x: Floats
    y: Floats
    stiffness: Floats


@inlined
def _pull_together(load: Load, one: int, other: int, fx: float, fy: float, stiffness: float) -> None:
    load.x[one] += fx
    load.y[one] += fy
    load.x[other] -= fx
    load.y[other] -= fy
    load.stiffness[one] += stiffness
    load.stiffness[other] += stiffness


@compiled
def shorten(load: Load, at: Floats, edges: Ints, spring: Floats, pitch: float) -> None:
    """Each edge draws its ends together, and turns upright if it lies flat."""
    for e in range(len(edges)):
        tail, head = edges[e, 0], edges[e, 1]
        dx, dy = at[0, head] - at[0, tail], max(at[1, head] - at[1, tail], pitch)
        length = math.sqrt(dx * dx + dy * dy)
        tension = spring[e] * math.sqrt(length)
        lean = dx / math.sqrt(dy * dy + (dx / _MOST_LEAN) ** 2)
        turn = _UPRIGHT * lean * lean * lean
        fx, fy = tension * (dx / length + turn), tension * (dy / length - turn * lean)
        _pull_together(load, tail, head, fx, fy, tension * (1 / length + _MOST_LEAN**2 * _UPRIGHT / dy))


@compiled
def straighten(load: Load, at: Floats, first: Ints, paths: Paths, lift: Floats, pitch: float) -> None:
    """An edge pays for being longer than the line between its ends. A point is `lift` above its row."""
    for e in range(len(first) - 1):
        start, stop = first[e], first[e + 1] - 1
        if stop == start + 1:
            continue
        tail, head = paths.owner[start], paths.owner[stop]
        dx, dy = at[0, head] - at[0, tail], max(at[1, head] - at[1, tail], pitch)
        length = math.sqrt(dx * dx + dy * dy)
        _pull_together(load, tail, head, -dx / length, -dy / length, 0.0)
        for i in range(start, stop):
            low, high = paths.owner[i], paths.owner[i + 1]
            if low != high:
                dx = paths.x[i + 1] - paths.x[i]
                dy = (paths.y[i + 1] - paths.y[i]) * pitch + lift[high] - lift[low]
                length = math.sqrt(dx * dx + dy * dy) + 1e-9
                fx, fy = dx / length, dy / length
                _pull_together(load, low, high, fx, fy - _OPENING * fx**8, 1 / (length + _SHORTEST_LEVER))


def spread(load: Load, at: Floats, reach: Floats, strength: float) -> None:
    """The vertices, which alone have a `reach`, push one another out of it."""
    own = at[:, : len(reach)]
    column, line = ((own - own.min(axis=1, keepdims=True)) / (2 * reach.max())).astype(np.int64)
    columns = int(column.max()) + 3
    cell = line * columns + column
    order = np.argsort(cell, kind="stable")
    _repel(load, order, cell[order], columns, np.c_[own.T, reach][order], strength)


@compiled
def _repel(load: Load, order: Ints, cell: Ints, columns: int, discs: Floats, strength: float) -> None:
    """Looks at the rest of each disc's cell, the next cell, and the three above."""
    above = 0
    for i in range(len(order)):
        while above < len(order) and cell[above] < cell[i] + columns - 1:
            above += 1
        for j, last in ((i + 1, cell[i] + 1), (above, cell[i] + columns + 1)):
            while j < len(order) and cell[j] <= last:
                dx, dy, due = discs[j, 0] - discs[i, 0], discs[j, 1] - discs[i, 1], discs[i, 2] + discs[j, 2]
                if dx * dx + dy * dy < due * due:
                    distance = math.sqrt(dx * dx + dy * dy) + 1e-9
                    overlap = 1 - distance / due
                    push = -strength * overlap * overlap / distance
                    _pull_together(load, order[i], order[j], push * dx, push * dy, strength * overlap / due)
                j += 1
