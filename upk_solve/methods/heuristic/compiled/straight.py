"""Annealing with straight edges. A move shifts one vertex, and costs far less than a route move.

Everything is in 32 bits, and the loops over edges are written so that they vectorise.
"""

from typing import NamedTuple

import numpy as np
from numpy import float32

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, signed
from upk_solve.runtime.compiled import compiled, inlined, inner

_TAIL_X, _TAIL_Y, _HEAD_X, _HEAD_Y, _LOAD, _SCALE, _SLOTS = range(7)
_PLACES = 8
_SHARE_OF_AIMED_MOVES, _EDGES_COMPARED = 0.5, 8
_HUB = 20
_LONGEST_REACH, _SHORTEST_REACH, _LEAST_LENGTH = 1.5, 0.075, 0.05
_SHARE_OF_INWARD_PLACES = 0.45
_LANES = 32
_TICKS = 4096


class Positions(NamedTuple):
    """The places of the vertices, and room for one move.

    `edges` has a column for each edge: its ends, its load, the inverse of its capacity, and under a fixed
    rotation its index in both rows of fans. `near` holds those of the edges `chosen`, which the `star`
    of the moving vertex may cross at one of its `places`.
    A trial counts the crossings on those in `hits`, and on the star's own edges in `own`.
    """

    x: Array
    y: Array
    edges: Array
    near: Array
    inside: Array
    chosen: Array
    star: Array
    places: Array
    hits: Array
    own: Array

    @staticmethod
    def of(dag: Dag, x: Array, y: Array, load: Array) -> "Positions":
        tails, heads, m = *dag.ends.T, len(load)
        rows = [
            x[tails],
            y[tails],
            x[heads],
            y[heads],
            load,
            load,
            *(dag.fan.argsort() + 1 if dag.is_fixed else ()),
        ]
        return Positions(
            x=x,
            y=y,
            edges=np.array(rows, float32),
            near=np.zeros((len(rows), m + _LANES), float32),
            inside=np.zeros(m, np.uint8),
            chosen=np.zeros(m + 1, np.uint32),
            star=np.zeros(m, np.uint32),
            places=np.zeros((_PLACES + 1, 2), float32),
            hits=np.zeros(m + _LANES, float32),
            own=np.zeros(m, float32),
        )

    def load(self) -> Array:
        """Rounding may make it drift from the truth."""
        load: Array = self.edges[_LOAD].astype(np.int64)
        return load

    def allow(self, capacity: Array) -> None:
        self.edges[_SCALE] = 1 / (capacity + 1)


@compiled
def anneal(dag: Dag, positions: Positions, shape: Array, heat: float, budget: int, seed: int) -> int:
    """`shape` weighs the powers 1, 2, 4 and 8 of an edge's fullness, and its length. Returns the work."""
    np.random.seed(seed)
    work = 0
    while work < budget:
        v = _pick(dag, positions)
        size = 0
        for d in range(2):
            for i in range(dag.first[d, v], dag.first[d, v + 1]):
                positions.star[size], size = dag.fan[d, i], size + 1
        work += 20
        if size and np.random.random() * size < _HUB:
            _propose(dag, positions, v, size)
            count = _choose_near(dag, positions, v, size)
            _shift(dag, positions, shape, heat, v, size, count)
            work += len(dag.ends) // 8 + count // 2 + (_PLACES + 3) * (size + 1) * (count + 80) // 16
            work += dag.is_fixed * (_PLACES + 3) * size * (count // 32 + size)
    return work


@inner
def _pick(dag: Dag, positions: Positions) -> int:
    """Any vertex, or an end of the fullest of a few edges."""
    if np.random.random() > _SHARE_OF_AIMED_MOVES:
        return int(np.random.random() * len(positions.x))
    load, scale, best = positions.edges[_LOAD], positions.edges[_SCALE], -1
    for _ in range(_EDGES_COMPARED):
        e = int(np.random.random() * len(load))
        if best < 0 or load[e] * scale[e] > load[best] * scale[best]:
            best = e
    return signed(dag.ends[best, int(2 * np.random.random())])


@inlined
def _far_end(dag: Dag, e: int, v: int) -> int:
    return signed(dag.ends[e, UP]) + signed(dag.ends[e, DOWN]) - v


@inner
def _propose(dag: Dag, positions: Positions, v: int, size: int) -> None:
    """The present place, and others at which the star still rises. Some lie towards the neighbours."""
    x, y, places = positions.x, positions.y, positions.places
    floor, ceiling, dx, dy, length = -np.inf, np.inf, 0.0, 0.0, 0.0
    for e in positions.star[:size]:
        w = _far_end(dag, e, v)
        if dag.ends[e, UP] == v:
            ceiling = min(ceiling, y[w])
        else:
            floor = max(floor, y[w])
        dx, dy = dx + (x[w] - x[v]) / size, dy + (y[w] - y[v]) / size
        length += (abs(x[w] - x[v]) + abs(y[w] - y[v])) / size
    reach = (
        (length + _LEAST_LENGTH) * _LONGEST_REACH * (_SHORTEST_REACH / _LONGEST_REACH) ** np.random.random()
    )
    places[0, 0], places[0, 1] = x[v], y[v]
    for i in range(1, _PLACES + 1):
        inward = np.random.random() if np.random.random() < _SHARE_OF_INWARD_PLACES else 0.0
        middle = min(max(y[v] + inward * dy, floor), ceiling)
        low, high = max(floor, middle - reach), min(ceiling, middle + reach)
        places[i, 0] = x[v] + inward * dx + reach * (2 * np.random.random() - 1)
        places[i, 1] = low + (high - low) * np.random.random()
        if not floor < places[i, 1] < ceiling:
            places[i, 1] = y[v]


@inner
def _choose_near(dag: Dag, positions: Positions, v: int, size: int) -> int:
    """The edges that meet the box round the star at all its places. Returns their number."""
    edges, near, inside, chosen = positions.edges, positions.near, positions.inside, positions.chosen
    west = east = positions.x[v]
    south = north = positions.y[v]
    for i in range(size + _PLACES):
        if i < size:
            w = _far_end(dag, positions.star[i], v)
            x, y = positions.x[w], positions.y[w]
        else:
            x, y = positions.places[i - size + 1, 0], positions.places[i - size + 1, 1]
        west, east, south, north = min(west, x), max(east, x), min(south, y), max(north, y)
    if dag.is_fixed:  # An edge that only touches the star may be out of order.
        west, east = west - float32(_LEAST_LENGTH), east + float32(_LEAST_LENGTH)
    ax, ay, bx, by = edges[_TAIL_X], edges[_TAIL_Y], edges[_HEAD_X], edges[_HEAD_Y]
    for e in range(len(inside)):
        inside[e] = (
            (ay[e] < north) & (by[e] > south) & (min(ax[e], bx[e]) < east) & (max(ax[e], bx[e]) > west)
        )
    for i in range(size):
        inside[positions.star[i]] = 0
    count = 0
    for e in range(len(inside)):
        chosen[np.uint64(count)] = e
        count += int(inside[e] != 0)
    for row in range(len(edges)):
        for i in range(count):
            near[row, i] = edges[row, chosen[i]]
        for i in range(count, count + _LANES):
            near[row, i] = 0
    return count


@inner
def _shift(dag: Dag, positions: Positions, shape: Array, heat: float, v: int, size: int, count: int) -> None:
    edges, loads, hits = positions.edges, positions.near[_LOAD], positions.hits
    padded, best = (count + _LANES - 1) // _LANES * _LANES, signed(0)
    _try(dag, positions, shape, v, size, padded, best)
    for i in range(count):
        loads[i] = max(loads[i] - hits[i], float32(0))
    now = np.inf
    for place in range(_PLACES + 1):
        then = _try(dag, positions, shape, v, size, padded, place)
        if then <= now - heat * np.log(1.0 - np.random.random()):
            now, best = then, place
    if not best:
        return
    _try(dag, positions, shape, v, size, padded, best)
    x, y = positions.x[v], positions.y[v] = positions.places[best, 0], positions.places[best, 1]
    for i in range(count):
        edges[_LOAD, positions.chosen[i]] = loads[i] + hits[i]
    for i in range(size):
        e = positions.star[i]
        row = _TAIL_X if dag.ends[e, UP] == v else _HEAD_X
        edges[row, e], edges[row + 1, e], edges[_LOAD, e] = x, y, positions.own[i]


@inner
def _try(dag: Dag, positions: Positions, shape: Array, v: int, size: int, count: int, place: int) -> float:
    """The energy that the star adds with `v` at one of the places."""
    x, y, hits = positions.x, positions.y, positions.hits
    loads, scales = positions.near[_LOAD], positions.near[_SCALE]
    px, py = positions.places[place, 0], positions.places[place, 1]
    powers = shape[0], shape[1], shape[2], shape[3]
    for i in range(count):
        hits[i] = 0
    total = 0.0
    for i in range(size):
        e = positions.star[i]
        w = _far_end(dag, e, v)
        positions.own[i] = _cross(positions.near, count, px, py, x[w], y[w], hits)
        if dag.is_fixed:
            positions.own[i] += _out_of_order(dag, positions, e, v, size, count, px, py)
        total += float(_energy(positions.own[i] * positions.edges[_SCALE, e], powers))
        total += shape[4] * (abs(x[w] - px) + abs(y[w] - py))
    ticks = np.int64(0)  # A sum of floats would not vectorise.
    for i in range(count):
        more = _energy((loads[i] + hits[i]) * scales[i], powers) - _energy(loads[i] * scales[i], powers)
        ticks += np.int32(min(more, float32(1e5)) * float32(_TICKS))
    return total + float(ticks) / _TICKS


@inner
def _cross(
    near: Array, count: int, px: float32, py: float32, qx: float32, qy: float32, hits: Array
) -> float32:
    """Adds 1 to `hits` for each edge that crosses pq, and returns their number."""
    ax, ay, bx, by = near[_TAIL_X], near[_TAIL_Y], near[_HEAD_X], near[_HEAD_Y]
    total = np.int32(0)
    for i in range(count):
        ux, uy, vx, vy = ax[i] - px, ay[i] - py, bx[i] - px, by[i] - py
        wx, wy, zx, zy = ax[i] - qx, ay[i] - qy, bx[i] - qx, by[i] - qy
        parts_p_and_q = (ux * vy - uy * vx) * (wx * zy - wy * zx) < 0
        hit = parts_p_and_q & ((ux * wy - uy * wx) * (vx * zy - vy * zx) < 0)
        hits[i] += float32(hit)
        total = np.int32(total + np.int32(hit))
    return float32(total)


@inner
def _out_of_order(
    dag: Dag, positions: Positions, e: int, v: int, size: int, count: int, px: float32, py: float32
) -> float32:
    """Like `_cross`, for the edges that `e` must cross near its ends to get to its place in their fans."""
    x, y, edges, near, hits = positions.x, positions.y, positions.edges, positions.near, positions.hits
    d = UP if dag.ends[e, DOWN] == v else DOWN
    w, sign, total = dag.ends[e, d], float32(1 - 2 * d), np.int32(0)
    slots, far_x, far_y = near[_SLOTS + d], near[_HEAD_X - 2 * d], near[_HEAD_Y - 2 * d]
    slot, low, high = edges[_SLOTS + d, e], float32(dag.first[d, w]), float32(dag.first[d, w + 1])
    wx, wy, dx, dy = x[w], y[w], sign * (px - x[w]), sign * (py - y[w])
    for i in range(count):
        is_left = (far_x[i] - wx) * dy < dx * (far_y[i] - wy)
        hit = (slots[i] > low) & (slots[i] <= high) & (is_left != (slots[i] < slot))
        hits[i] += float32(hit)
        total = np.int32(total + np.int32(hit))
    for f in positions.star[:size]:
        u = dag.ends[f, d]
        if dag.ends[f, 1 - d] == v and u != w:
            is_left = (x[u] - px) * dy < dx * (y[u] - py)
            total += is_left != (edges[_SLOTS + 1 - d, f] < edges[_SLOTS + 1 - d, e])
    return float32(total)


@inlined
def _energy(fullness: float32, powers: tuple[float32, float32, float32, float32]) -> float32:
    """It grows only linearly far above the capacity, or one edge would drown out all others."""
    r = min(fullness, float32(1.5))
    r2 = r * r
    r4 = r2 * r2
    curve = powers[1] * r2 + r4 * (powers[2] + powers[3] * r4)
    return powers[0] * fullness + curve * (float32(1) + float32(4) * (fullness - r))
