"""Puts a vertex where it and its edges cost least, while all else stays."""

import numpy as np

from upk_solve.pictures.tidying.annealing.state import Floats, Ints, Rows, Scratch
from upk_solve.runtime.compiled import inner


@inner
def reinsert(
    ends: Ints, now: Rows, v: int, own: Ints, price: Floats, extra: float, scratch: Scratch, heat: float
) -> None:
    """Crossing another edge costs its `price` and `extra`. The edges of v have the price 0."""
    row, place, course = now
    widths, cost = scratch.widths, scratch.cost
    low, high = 0, len(widths) - 1
    for e in own:
        if ends[e, 1] == v:
            low = max(low, row[ends[e, 0]] + 1)
        else:
            high = min(high, row[ends[e, 1]] - 1)
    for r in range(high):
        _advance(ends, now, own, price, extra, scratch, r, r + 1, v)
    for r in range(len(widths) - 1, low, -1):
        _advance(ends, now, own, price, extra, scratch, r, r - 1, v)

    least, best_gap = np.inf, 0
    for r in range(low, high + 1):
        for gap in range(widths[r] + 1):
            total = heat * np.log(-np.log(np.random.random()))
            for i, e in enumerate(own):
                total += cost[i, r, gap] + (r if ends[e, 1] == v else -r)
            if total < least:
                least, row[v], best_gap = total, r, gap
    place[v] = best_gap - 0.5
    for i, e in enumerate(own):
        step, u = (1, ends[e, 0]) if ends[e, 1] == v else (-1, ends[e, 1])
        gap = best_gap
        for r in range(row[v], row[u], -step):
            course[e, r] = gap - 0.5
            gap = scratch.came[i, r, gap]
    _part(ends, now, v, own)


@inner
def _advance(
    ends: Ints, now: Rows, own: Ints, price: Floats, extra: float, scratch: Scratch, r: int, to: int, v: int
) -> None:
    """Extends the cheapest ways from the far ends of v's edges, from the gaps of row `r` to those of `to`."""
    row, place, course = now
    widths, _, cost, came, sums, _ = scratch
    has_sums = False
    for i, e in enumerate(own):
        u = ends[e, int(to < r)]
        if u == v or (row[u] - r) * (to - r) > 0:
            continue
        if row[u] == r:
            for gap in range(widths[to] + 1):
                cost[i, to, gap] = 0
            for f in range(len(ends)):
                if price[f] and row[ends[f, 0]] <= min(r, to) < row[ends[f, 1]] and course[f, r] != place[u]:
                    for gap in range(widths[to] + 1):
                        if (course[f, r] < place[u]) != (course[f, to] < gap):
                            cost[i, to, gap] += price[f] + extra
            continue
        if not has_sums:
            _sum_up(ends, now, r, to, price, extra, widths, sums)
            has_sums = True
        for gap in range(widths[to] + 1):
            least = np.inf
            for start in range(widths[r] + 1):
                way = cost[i, r, start] + sums[start, widths[to]] - 2 * sums[start, gap]
                if way < least:
                    least, came[i, to, gap] = way, start
            cost[i, to, gap] = least + sums[widths[r], gap]


@inner
def _sum_up(
    ends: Ints, now: Rows, r: int, to: int, price: Floats, extra: float, widths: Ints, sums: Floats
) -> None:
    """`sums[a, b]`: the prices of the edges left of gap `a` in row `r` and of gap `b` in row `to`."""
    for a in range(widths[r] + 1):
        for b in range(widths[to] + 1):
            sums[a, b] = 0
    for f in range(len(ends)):
        if price[f] and now.row[ends[f, 0]] <= min(r, to) < now.row[ends[f, 1]]:
            sums[int(now.course[f, r]) + 1, int(now.course[f, to]) + 1] += price[f] + extra
    for a in range(1, widths[r] + 1):
        running = 0.0
        for b in range(1, widths[to] + 1):
            running += sums[a, b]
            sums[a, b] = sums[a - 1, b] + running


@inner
def _part(ends: Ints, now: Rows, v: int, own: Ints) -> None:
    """Edges of v that share a gap keep the order in which they come from their far ends."""
    row, course = now.row, now.course
    for step in (1, -1):
        far_end = int(step < 0)
        for r in range(1 if step > 0 else course.shape[1] - 2, row[v], step):
            for e in own:
                if (r - row[ends[e, far_end]]) * step > 0:
                    rank = 0
                    for f in own:
                        if (r - row[ends[f, far_end]]) * step > 0:
                            rank += (course[f, r - step], f) < (course[e, r - step], e)
                    course[e, r] += 0.4 * rank / len(own)
