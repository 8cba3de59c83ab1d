"""The annealing itself. An edge may exceed its capacity for a fine, which grows while it does."""

import numpy as np

from upk_solve.pictures.tidying.annealing.reinsertion import reinsert
from upk_solve.pictures.tidying.annealing.state import Floats, Ints, Rows, Scratch, count_crossings, renumber
from upk_solve.runtime.compiled import compiled, inner

# Prices and heats are in rows of edge length.
_CROSSING = 4.0
_OVERLOAD = 15.0  # Of a crossing too many, when runs are compared.
_FIRST_HEAT, _LAST_HEAT = 5.0, 2.0
_LEAST_FINE, _FINE_GROWTH, _FINE_KEPT = 6.0, 8.0, 0.99


@compiled
def anneal(
    ends: Ints,
    capacity: Ints,
    now: Rows,
    best: Rows,
    scratch: Scratch,
    moves: int,
    seed: int,
) -> tuple[float, float]:
    """Returns the cost of `best`, which is infinite unless a drawing fitted, and the least cost of any."""
    np.random.seed(seed)
    (m, height), n = now.course.shape, len(now.row)
    load, trial, mine = np.zeros(m, np.int64), np.zeros(m, np.int64), np.zeros(m, np.int64)
    fine, price, kept = np.zeros(m), np.zeros(m), np.zeros((m, height))
    renumber(ends, now, scratch, 0, height - 1)
    count_crossings(ends, now, np.arange(m), load, 1, scratch.is_done)
    best_cost = least_cost = np.inf
    for move in range(moves):
        heat = _FIRST_HEAT + (_LAST_HEAT - _FIRST_HEAT) * move / moves
        if move % n == 0:
            for e in range(m):
                fine[e] = max(_LEAST_FINE, fine[e] * _FINE_KEPT)
                fine[e] += _FINE_GROWTH * (load[e] > capacity[e])
        v, degree = move % n, 0
        for e in range(m):
            trial[e] = load[e]
            if ends[e, 0] == v or ends[e, 1] == v:
                mine[degree] = e
                degree += 1
                _copy_course(now.course, kept, e)
        own, row, place = mine[:degree], now.row[v], now.place[v]
        cost, fines, _ = _cost(ends, now, load, capacity, fine)
        affordable = cost + fines - heat * np.log(np.random.random())

        count_crossings(ends, now, own, trial, -1, scratch.is_done)
        for e in range(m):
            price[e] = _CROSSING + fine[e] * (trial[e] >= capacity[e]) + heat * np.random.random()
        extra = 0.0  # The ways cannot know when v's own edges are full, so their fines are guessed.
        for e in own:
            price[e] = 0
            extra += fine[e] * (np.random.random() if capacity[e] else 1.0) / degree
        reinsert(ends, now, v, own, price, extra, scratch, heat)
        count_crossings(ends, now, own, trial, 1, scratch.is_done)

        cost, fines, excess = _cost(ends, now, trial, capacity, fine)
        if cost + fines > affordable:
            now.row[v], now.place[v] = row, place
            for e in own:
                _copy_course(kept, now.course, e)
            continue
        load, trial = trial, load
        low, high = min(row, now.row[v]), max(row, now.row[v])
        for e in own:
            low, high = min(low, now.row[ends[e, 0]] + 1), max(high, now.row[ends[e, 1]] - 1)
        renumber(ends, now, scratch, low, high)
        least_cost = min(least_cost, cost + _OVERLOAD * excess)
        if not excess and cost < best_cost:
            best_cost = cost
            for w in range(n):
                best.row[w], best.place[w] = now.row[w], now.place[w]
            for e in range(m):
                _copy_course(now.course, best.course, e)
    return best_cost, least_cost


@inner
def _copy_course(source: Floats, target: Floats, e: int) -> None:
    for r in range(source.shape[1]):
        target[e, r] = source[e, r]


@inner
def _cost(ends: Ints, now: Rows, load: Ints, capacity: Ints, fine: Floats) -> tuple[float, float, int]:
    """Of lengths and crossings; the fines; and the number of crossings too many."""
    cost, fines, excess = 0.0, 0.0, 0
    for e in range(len(ends)):
        over = max(0, load[e] - capacity[e])
        cost += now.row[ends[e, 1]] - now.row[ends[e, 0]] + _CROSSING * load[e] / 2
        fines += fine[e] * over
        excess += over
    return cost, fines, excess
