"""The annealer's loop. A move takes out an edge, or a vertex with its edges, and routes them anew."""

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, signed
from upk_solve.pictures.tidying.annealing.routes import choose_place, route
from upk_solve.pictures.tidying.annealing.state import (
    EDGE,
    FROM,
    TO,
    Loads,
    Rows,
    Scratch,
    Weights,
    charge,
    insert,
    list_segments,
    outside_cost,
    place_of,
    remove,
)
from upk_solve.runtime.compiled import compiled, inner

LEAST_PENALTY, _MOST_PENALTY, _FADING = 2.0, 60.0, 0.005
_SHARE_OF_VERTEX_MOVES = 0.8
_DEGREE_OF_A_HUB = 6
"""Moves of larger stars are dear and mostly fail, so they are rarer."""
_SHARE_AIMED, _SHARE_AIMED_AT_OTHERS = 0.5, 0.6
"""Of the moves, those at an edge over its capacity; and of these, those at an edge that crosses it."""


@compiled
def anneal(
    dag: Dag,
    rows: Rows,
    best: Rows,
    loads: Loads,
    scratch: Scratch,
    weights: Weights,
    least: float,
    moves: int,
    seed: int,
) -> float:
    """Copies each drawing within the capacities that costs less than `least` to `best`. Returns the least."""
    np.random.seed(seed)
    for e in range(len(dag.ends)):
        if not loads.is_drawn[e]:
            charge(dag, rows, loads, scratch, weights, e, signed(1))
    for _ in range(moves):
        overloaded = _raise_penalties(loads, weights)
        cost = _cost(dag, rows, loads, weights) if overloaded < 0 else np.inf
        if cost < least:
            least = cost
            _copy(rows, best)
        e = int(np.random.random() * len(dag.ends))
        if overloaded >= 0 and np.random.random() < _SHARE_AIMED:
            e = overloaded
            if np.random.random() < _SHARE_AIMED_AT_OTHERS:
                e = _crossing_edge(dag, rows, loads, scratch, overloaded)
        v = signed(dag.ends[e, int(2 * np.random.random())])
        size = _shuffle_star(dag, v, scratch.star)
        if np.random.random() < _SHARE_OF_VERTEX_MOVES * min(1.0, (_DEGREE_OF_A_HUB / size) ** 2):
            _move(dag, rows, loads, scratch, weights, scratch.star[:size], v)
        elif rows.row[dag.ends[e, DOWN]] - rows.row[dag.ends[e, UP]] > 1:
            scratch.star[0] = e
            _move(dag, rows, loads, scratch, weights, scratch.star[:1], signed(-1))
    return least


@inner
def _shuffle_star(dag: Dag, v: int, star: Array) -> int:
    """Lists the edges at `v` in a random order, and returns their number."""
    size = 0
    for d in range(2):
        for i in range(dag.first[d, v], dag.first[d, v + 1]):
            other = int(np.random.random() * (size + 1))
            star[size], size = star[other], size + 1
            star[other] = dag.fan[d, i]
    return size


@inner
def _raise_penalties(loads: Loads, weights: Weights) -> int:
    """Returns any edge that is over its capacity, or -1."""
    found, count = -1, 0
    for e in range(len(loads.load)):
        if loads.load[e] > loads.capacity[e]:
            count += 1
            found = e if np.random.random() * count < 1 else found
            loads.penalty[e] = min(loads.penalty[e] + weights.growth, _MOST_PENALTY)
        else:
            loads.penalty[e] += (LEAST_PENALTY - loads.penalty[e]) * _FADING
    return found


@inner
def _cost(dag: Dag, rows: Rows, loads: Loads, weights: Weights) -> float:
    cost, low, high = 0.0, len(rows.width), 0
    for e in range(len(dag.ends)):
        tail, head = rows.row[dag.ends[e, UP]], rows.row[dag.ends[e, DOWN]]
        cost += head - tail + weights.crossing / 2 * loads.load[e]
        low, high = min(low, tail), max(high, head)
    return cost + weights.height * (high - low)


@inner
def _copy(rows: Rows, to: Rows) -> None:
    for r in range(len(rows.width)):
        to.width[r] = rows.width[r]
        for i in range(rows.width[r]):
            to.items[r, i] = rows.items[r, i]


@inner
def _crossing_edge(dag: Dag, rows: Rows, loads: Loads, scratch: Scratch, e: int) -> int:
    found, seen = e, 0
    for r in range(rows.row[dag.ends[e, UP]], rows.row[dag.ends[e, DOWN]]):
        low, high = place_of(dag, rows, e, r), place_of(dag, rows, e, r + 1)
        for i in range(list_segments(dag, rows, loads, scratch, r, r + 1)):
            if (scratch.segments[FROM, i] - low) * (scratch.segments[TO, i] - high) < 0:
                seen += 1
                found = scratch.segments[EDGE, i] if np.random.random() * seen < 1 else found
    return found


@inner
def _move(
    dag: Dag, rows: Rows, loads: Loads, scratch: Scratch, weights: Weights, star: Array, v: int
) -> None:
    """Reroutes the edges `star`, and moves their common end `v` unless that is -1."""
    allowed = 1e-9 - weights.heat * np.log(1.0 - np.random.random())
    added, removed = _take_out(dag, rows, loads, scratch, weights, star, v, signed(0))
    if v >= 0:
        r, gap = choose_place(dag, rows, loads, scratch, weights, star, v)
        insert(rows, r, v, gap)
        added += outside_cost(weights, r)
    for e in star:
        if added <= allowed:
            route(dag, rows, loads, scratch, weights, e)
            added += charge(dag, rows, loads, scratch, weights, e, signed(1))
    if added > allowed:
        _take_out(dag, rows, loads, scratch, weights, star, v, removed)
        for i in range(removed - 1, -1, -1):
            insert(rows, scratch.removed[i, 0], scratch.removed[i, 1], scratch.removed[i, 2])
        for e in star:
            charge(dag, rows, loads, scratch, weights, e, signed(1))


@inner
def _take_out(
    dag: Dag, rows: Rows, loads: Loads, scratch: Scratch, weights: Weights, star: Array, v: int, count: int
) -> tuple[float, int]:
    """Notes the items from `count` on. Returns the change in energy, and the new count."""
    added = 0.0
    for e in star:
        if loads.is_drawn[e]:
            added += charge(dag, rows, loads, scratch, weights, e, signed(-1))
            for r in range(rows.row[dag.ends[e, UP]] + 1, rows.row[dag.ends[e, DOWN]]):
                count = remove(rows, scratch, r, len(rows.row) + e, count)
    if v >= 0:
        return added - outside_cost(weights, rows.row[v]), remove(rows, scratch, rows.row[v], v, count)
    return added, count
