"""The fans of a fixed rotation: where an edge belongs in one, and bending a layout towards their order."""

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, degree, signed
from upk_solve.runtime.compiled import compiled, inlined, inner

_BENDING = 0.5


@inner
def own_gaps(dag: Dag, absent: Array, d: int, e: int, gap: int, last: int) -> tuple[int, int]:
    """The gap in which `e` must leave its end in direction `d`, if the fan lies between `gap` and `last`.

    With it comes the gap that a cyclic shift allows too, or else the same one again.
    """
    v, own = dag.ends[e, d], signed(gap)
    for f in dag.fan[d, dag.first[d, v] : dag.first[d, v + 1]]:
        if f == e:
            break
        own = own if absent[f] else signed(f)
    if degree(dag, 1 - d, v) or (own != gap and own != last):
        return own, own
    return own, signed(last if own == gap else gap)


@inner
def shift(fan: Array, steps: int) -> None:
    """The first `steps` edges go to the right end."""
    _reverse(fan[:steps])
    _reverse(fan[steps:])
    _reverse(fan)


@inlined
def _reverse(edges: Array) -> None:
    for i in range(len(edges) // 2):
        edges[i], edges[len(edges) - 1 - i] = edges[len(edges) - 1 - i], edges[i]


@compiled
def shift_fans(dag: Dag, x: Array, y: Array, angles: Array, order: Array) -> None:
    """Shifts the fan of each source and sink so that the fewest pairs of straight edges are out of order."""
    for v in range(len(x)):
        for d in range(2):
            if degree(dag, d, v) > 1 and not degree(dag, 1 - d, v):
                _measure(dag, d, v, x, y, angles, order)


@inner
def bend(dag: Dag, x: Array, y: Array, angles: Array, order: Array) -> None:
    """Deals the angles of each fan out to its edges in their order, and turns each edge towards its own."""
    if _is_mirrored(dag, x, y):
        for v in range(len(x)):
            x[v] = -x[v]
    turn = int(np.random.random() * len(x))
    for i in range(len(x)):
        v = (i + turn) % len(x)
        for d in range(2):
            size = degree(dag, d, v)
            if size + degree(dag, 1 - d, v) < 3 or size < 2:
                continue
            _measure(dag, d, v, x, y, angles, order)
            for j in range(size):
                w = dag.ends[dag.fan[d, dag.first[d, v] + j], 1 - d]
                dx, dy = x[w] - x[v], y[w] - y[v]
                length = np.sqrt(dx * dx + dy * dy)
                x[w] += _BENDING * (length * np.sin(angles[j]) - dx)
                y[w] += _BENDING * (length * np.cos(angles[j]) * (1 - 2 * d) - dy)


@inner
def _is_mirrored(dag: Dag, x: Array, y: Array) -> bool:
    """Do most neighbours in a fan lie the wrong way round?"""
    votes = 0
    for d in range(2):
        for i in range(1, len(dag.ends)):
            e, f = dag.fan[d, i - 1], dag.fan[d, i]
            v, a, b = dag.ends[e, d], dag.ends[e, 1 - d], dag.ends[f, 1 - d]
            if dag.ends[f, d] == v and degree(dag, UP, v) + degree(dag, DOWN, v) > 2:
                is_left = (x[a] - x[v]) * (y[b] - y[v]) < (x[b] - x[v]) * (y[a] - y[v])
                votes += 1 if is_left == (d == UP) else -1
    return votes < 0


@inner
def _measure(dag: Dag, d: int, v: int, x: Array, y: Array, angles: Array, order: Array) -> None:
    """Writes the angles of a fan from left to right, and shifts it to fit them if it may be shifted."""
    fan = dag.fan[d, dag.first[d, v] : dag.first[d, v + 1]]
    size = len(fan)
    for i in range(size):
        w = dag.ends[fan[i], 1 - d]
        angles[i], order[0, i] = np.arctan2(x[w] - x[v], (y[w] - y[v]) * (1 - 2 * d)), i
    _sort(angles[:size], order[0])
    if degree(dag, 1 - d, v):
        return
    for i in range(size):
        order[1, order[0, i]] = i
    change = least = steps = 0
    for i in range(size - 1):
        change += size - 1 - 2 * order[1, i]
        if change < least:
            least, steps = change, i + 1
    shift(fan, signed(steps))


@inner
def _sort(keys: Array, values: Array) -> None:
    """Shell's sort, since NumPy's would allocate."""
    stride = len(keys)
    while stride > 1:
        stride = stride // 3 + 1 if stride > 2 else 1
        for i in range(stride, len(keys)):
            key, value, j = keys[i], values[i], i
            while j >= stride and keys[j - stride] > key:
                keys[j], values[j], j = keys[j - stride], values[j - stride], j - stride
            keys[j], values[j] = key, value
