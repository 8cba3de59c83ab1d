"""The cheapest route for an edge through the rows, and the cheapest place for a vertex."""

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, signed
from upk_solve.pictures.tidying.annealing.state import (
    EDGE,
    FROM,
    TO,
    Loads,
    Rows,
    Scratch,
    Weights,
    insert,
    list_segments,
    outside_cost,
)
from upk_solve.runtime.compiled import inlined, inner

_TICKS = 8
"""Routes cost whole numbers, of which this many make one row of length."""
_GAP_BITS = 10
"""The low bits of a route's cost name the gap from which it came, so one `min` finds both.

A row holds at most two items for each edge, so this serves up to 511 edges.
"""
_GAP = (1 << _GAP_BITS) - 1
_FAR = 1 << 29
_FREE_STEP = 3
"""The rows that a source may sink, or a sink rise, in one move."""
_HOPELESS = 8
"""A place that costs so many times the heat more than the best is not worth a random number."""


@inner
def route(dag: Dag, rows: Rows, loads: Loads, scratch: Scratch, weights: Weights, e: int) -> None:
    tail, head = signed(dag.ends[e, UP]), signed(dag.ends[e, DOWN])
    if rows.row[head] - rows.row[tail] > 1:
        d = int(2 * np.random.random())
        start, goal, step = (tail, head, 1) if d == UP else (head, tail, -1)
        _find_routes(dag, rows, loads, scratch, weights, e, d, rows.row[goal], goal)
        gap = rows.place[rows.row[goal], goal]
        for r in range(rows.row[goal] - step, rows.row[start], -step):
            gap = signed(scratch.routes[r + step, gap] & _GAP)
            insert(rows, r, len(rows.row) + e, gap)


@inner
def choose_place(
    dag: Dag, rows: Rows, loads: Loads, scratch: Scratch, weights: Weights, star: Array, v: int
) -> tuple[int, int]:
    """A row and a gap in it, the likelier the cheaper the routes to there."""
    low, high = max(rows.row[v] - _FREE_STEP, 0), min(rows.row[v] + _FREE_STEP, len(rows.width) - 1)
    lowest, highest = 0, len(rows.width) - 1
    for e in star:
        if dag.ends[e, DOWN] == v:
            lowest = max(lowest, rows.row[dag.ends[e, UP]] + 1)
        else:
            highest = min(highest, rows.row[dag.ends[e, DOWN]] - 1)
    low = lowest if lowest else low
    high = highest if highest < len(rows.width) - 1 else high
    for r in range(low, high + 1):
        for gap in range(rows.width[r] + 1):
            scratch.totals[r, gap] = outside_cost(weights, r)
    for e in star:
        d = UP if dag.ends[e, DOWN] == v else DOWN
        _find_routes(dag, rows, loads, scratch, weights, e, d, high if d == UP else low, signed(-1))
        for r in range(low, high + 1):
            length = abs(r - rows.row[dag.ends[e, d]])
            for gap in range(rows.width[r] + 1):
                scratch.totals[r, gap] += length + (scratch.routes[r, gap] >> _GAP_BITS) / _TICKS
    least, choice = np.inf, (low, 0)
    for r in range(low, high + 1):
        for gap in range(rows.width[r] + 1):
            if scratch.totals[r, gap] < least + _HOPELESS * weights.heat:
                total = scratch.totals[r, gap] + weights.heat * np.log(-np.log(1.0 - np.random.random()))
                if total < least:
                    least, choice = total, (r, gap)
    return choice


@inner
def _find_routes(
    dag: Dag,
    rows: Rows,
    loads: Loads,
    scratch: Scratch,
    weights: Weights,
    e: int,
    d: int,
    last: int,
    goal: int,
) -> None:
    """Fills `routes` for `e`, from its end `d` to the row `last`. Edges at either end are passed for free."""
    start, step, segments = dag.ends[e, d], 1 - 2 * d, scratch.segments
    own = weights.crossing + loads.penalty[e] * np.random.random()
    for r in range(rows.row[start] + step, last + step, step):
        is_first, moving = r - step == rows.row[start], scratch.moving[: rows.width[r - step] + 1]
        count = list_segments(dag, rows, loads, scratch, r - step, r)
        for gap in range(len(moving)):
            moving[gap] = 0
        for i in range(count):
            f = segments[EDGE, i]
            toll = own + loads.penalty[f] * (loads.load[f] >= loads.capacity[f])
            is_free = (is_first and dag.ends[f, d] == start) or (r == last and dag.ends[f, 1 - d] == goal)
            segments[EDGE, i] = 0 if is_free else int(_TICKS * toll) << _GAP_BITS
            moving[segments[FROM, i] + 1] += segments[EDGE, i]
        passed = 0
        for gap in range(len(moving)):
            passed += moving[gap]
            before = (
                _FAR * (gap != rows.place[r - step, start])
                if is_first
                else scratch.routes[r - step, gap] & ~_GAP
            )
            moving[gap] = before + passed + gap
        i = 0
        for gap in range(rows.width[r] + 1):
            while i < count and segments[TO, i] < gap:
                _pass_segment(moving, np.int32(segments[FROM, i]), np.int32(segments[EDGE, i]))
                i += 1
            scratch.routes[r, gap] = _least(moving)


@inlined
def _pass_segment(moving: Array, place: np.int32, toll: np.int32) -> None:
    for gap in range(len(moving)):
        moving[gap] += toll if np.int32(gap) <= place else np.int32(-toll)


@inlined
def _least(moving: Array) -> int:
    least: int = moving[0]
    for gap in range(len(moving)):
        least = min(least, moving[gap])
    return least
