"""A drawing whose edges are straight between neighbouring rows, and the crossings of its edges."""

from typing import NamedTuple

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, signed
from upk_solve.runtime.compiled import inlined, inner

EDGE, FROM, TO = range(3)


class Rows(NamedTuple):
    """A row holds items: the vertex v as v, and the edge e that passes as n + e."""

    items: Array
    width: Array
    place: Array
    """For each row and item, its index there."""
    row: Array
    """For each vertex."""


class Loads(NamedTuple):
    """For each edge: its crossings, how many it may have, and the price of each further one."""

    load: Array
    capacity: Array
    penalty: Array
    is_drawn: Array


class Weights(NamedTuple):
    """Prices, in rows of length."""

    crossing: float
    height: float
    outside: float
    """For each row between a vertex and the band from `lowest` to `highest`."""
    lowest: int
    highest: int
    heat: float
    growth: float
    """What a move adds to the penalty of an edge that is over its capacity."""


class Scratch(NamedTuple):
    """The arrays that one move works in."""

    star: Array
    segments: Array
    """A column for each edge between two rows, with its places in both."""
    moving: Array
    routes: Array
    """For each row and gap, the cost of getting there."""
    totals: Array
    removed: Array
    """The row, item and place of all that the move has taken out."""

    @staticmethod
    def of(rows: Rows, edges: int) -> "Scratch":
        height, size = rows.items.shape
        return Scratch(
            np.zeros(edges, np.int64),
            np.zeros((3, edges), np.int64),
            np.zeros(size + 1, np.int32),
            np.zeros((height, size + 1), np.int32),
            np.zeros((height, size + 1)),
            np.zeros((height * edges + 1, 3), np.int64),
        )


@inner
def remove(rows: Rows, scratch: Scratch, r: int, item: int, count: int) -> int:
    scratch.removed[count, 0], scratch.removed[count, 1], scratch.removed[count, 2] = (
        r,
        item,
        rows.place[r, item],
    )
    rows.width[r] -= 1
    for i in range(rows.place[r, item], rows.width[r]):
        rows.items[r, i] = rows.items[r, i + 1]
        rows.place[r, rows.items[r, i]] = i
    return count + 1


@inner
def insert(rows: Rows, r: int, item: int, gap: int) -> None:
    for i in range(rows.width[r], gap, -1):
        rows.items[r, i] = rows.items[r, i - 1]
        rows.place[r, rows.items[r, i]] = i
    rows.items[r, gap], rows.place[r, item] = item, gap
    rows.width[r] += 1
    if item < len(rows.row):
        rows.row[item] = r


@inlined
def outside_cost(weights: Weights, r: int) -> float:
    return weights.outside * max(weights.lowest - r, r - weights.highest, 0)


@inlined
def place_of(dag: Dag, rows: Rows, e: int, r: int) -> int:
    tail, head = signed(dag.ends[e, UP]), signed(dag.ends[e, DOWN])
    item = tail if rows.row[tail] == r else head if rows.row[head] == r else len(rows.row) + e
    return signed(rows.place[r, item])


@inner
def list_segments(dag: Dag, rows: Rows, loads: Loads, scratch: Scratch, origin: int, r: int) -> int:
    """Those of the drawn edges between two neighbouring rows, in the order of `r`. Returns their number."""
    count, n, d, segments = 0, len(rows.row), DOWN if origin < r else UP, scratch.segments
    for i in range(rows.width[r]):
        item = rows.items[r, i]
        first, last = (signed(dag.first[d, item]), signed(dag.first[d, item + 1])) if item < n else (0, 1)
        for j in range(first, last):
            e = signed(dag.fan[d, j]) if item < n else item - n
            if loads.is_drawn[e]:
                far = signed(dag.ends[e, 1 - d])
                place = rows.place[origin, far if rows.row[far] == origin else n + e]
                segments[EDGE, count], segments[FROM, count], segments[TO, count] = e, place, i
                count += 1
    return count


@inner
def charge(
    dag: Dag, rows: Rows, loads: Loads, scratch: Scratch, weights: Weights, e: int, change: int
) -> float:
    """Adds the crossings of `e` to the loads, or takes them off. Returns the change in energy."""
    added, segments = 0.0, scratch.segments
    loads.is_drawn[e] = change > 0
    for r in range(rows.row[dag.ends[e, UP]], rows.row[dag.ends[e, DOWN]]):
        added += change
        low, high = place_of(dag, rows, e, r), place_of(dag, rows, e, r + 1)
        for i in range(list_segments(dag, rows, loads, scratch, r, r + 1)):
            if (segments[FROM, i] - low) * (segments[TO, i] - high) < 0:
                added += change * weights.crossing
                for f in (e, segments[EDGE, i]):
                    is_over = loads.load[f] + (change > 0) > loads.capacity[f]
                    added += change * is_over * loads.penalty[f]
                    loads.load[f] += change
    return added
