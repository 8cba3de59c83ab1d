"""A first layout, in which distances resemble those in the graph and every edge rises.

Stochastic gradient descent on the stress (Zheng, Pawar and Goodman), over each vertex's near neighbours and
a few far pivots, so that the work is linear in the size of the graph.
"""

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, degree
from upk_solve.methods.heuristic.compiled.fans import bend
from upk_solve.runtime.compiled import compiled, inlined, inner

_NEAR, _PIVOTS, _PASSES = 30, 100, 30
_MOST_PIVOT_TERMS, _FEWEST_PIVOTS = 2_000_000, 30
# Short, stiff edges and weights that fall with the cube of the distance make clusters stand out.
_EDGE_LENGTH, _EDGE_WEIGHT, _FALL = 0.4, 3.0, 3
_LAST_RATE = 0.05
_RISE = 0.05
_RATE_WHEN_GROWN, _TERMS_IN_PLAY = 0.5, 400
_FAN_LENGTH, _FAN_WEIGHT = 0.5, 1.0

_TERM = np.dtype([("v", "u4"), ("w", "u4"), ("length", "f4"), ("weight", "f4")])
"""A wish for the distance of two vertices. A negative weight moves only `v`."""


def stress_layout(dag: Dag, order: Array, lengths: Array, grows: bool, seed: int) -> tuple[Array, Array, int]:
    """For a connected dag and a topological `order`: x, y, and the work done.

    A usual edge has length 1. A layout that `grows` in that order keeps the same side on the left all along.
    """
    n, m = len(order), len(lengths)
    pivots = min(n, _PIVOTS, max(_MOST_PIVOT_TERMS // n, _FEWEST_PIVOTS)) * (not grows)
    terms = np.empty(n * (min(n, _NEAR) + pivots) + 3 * m, _TERM)
    x, y, spare = np.empty((3, n + m))
    indices = np.full((2, n + m), -1)
    work = _descend(dag, order, lengths, pivots, grows, terms, x[:n], y[:n], spare, indices, seed)
    return x[:n], y[:n], work


@compiled
def _descend(
    dag: Dag,
    order: Array,
    lengths: Array,
    pivots: int,
    grows: bool,
    terms: Array,
    x: Array,
    y: Array,
    spare: Array,
    indices: Array,
    seed: int,
) -> int:
    np.random.seed(seed)
    for v in range(len(x)):
        x[v], y[v] = np.random.random(), np.random.random()
    if grows:
        _grow(dag, order, terms, x, y, indices[0], indices[1], spare)
    count, furthest = _write_terms(dag, lengths, pivots, terms, indices[0, : len(x)], indices[1])
    first_rate = _RATE_WHEN_GROWN if grows else float(furthest) ** _FALL
    for step in range(_PASSES):
        rate = first_rate * (_LAST_RATE / first_rate) ** (step / (_PASSES - 1))
        turn = int(np.random.random() * count)
        _relax(terms[turn:count], rate, x, y)
        _relax(terms[:turn], rate, x, y)
        _turn_upward(dag, x, y)
        if dag.is_fixed:
            bend(dag, x, y, spare, indices)
        for e in range(len(dag.ends)):
            tail, head = dag.ends[e, UP], dag.ends[e, DOWN]
            lack = max(y[tail] + _RISE - y[head], 0.0) / 2
            y[tail] -= lack
            y[head] += lack
        _make_rise(dag, order, y, spare)
    return count * _PASSES


@inner
def _grow(
    dag: Dag, order: Array, terms: Array, x: Array, y: Array, queue: Array, depth: Array, rank: Array
) -> None:
    """Each vertex starts above its predecessors, and settles with the last few before it."""
    count, top = 0, order[0]
    for i in range(len(order)):
        rank[order[i]] = i
    for v in order:
        x[v], y[v], below = x[v] / 10, _EDGE_LENGTH, degree(dag, DOWN, v)
        for i in range(_search(dag, v, _NEAR, queue, depth)):
            w, distance = queue[i], depth[queue[i]]
            depth[w] = -1
            if rank[w] < rank[v]:
                term, count = terms[count], count + 1
                term["v"], term["w"], term["length"], term["weight"] = v, w, distance, 1 / distance**2
        for e in dag.fan[DOWN, dag.first[DOWN, v] : dag.first[DOWN, v + 1]]:
            x[v], y[v] = x[v] + x[dag.ends[e, UP]] / below, y[v] + y[dag.ends[e, UP]] / below
        if not below:
            x[v], y[v] = x[v] + x[top], y[top]
        _relax(terms[max(count - _TERMS_IN_PLAY, 0) : count], 1.0, x, y)
        for e in dag.fan[DOWN, dag.first[DOWN, v] : dag.first[DOWN, v + 1]]:
            y[v] = max(y[v], y[dag.ends[e, UP]] + _EDGE_LENGTH)
        top = v


@inner
def _write_terms(
    dag: Dag, lengths: Array, pivots: int, terms: Array, queue: Array, depth: Array
) -> tuple[int, int]:
    """In random order. Returns their number, and the longest distance among them."""
    n, count, furthest = len(queue), 0, 1
    for e in range(len(dag.ends)):
        length, weight = _EDGE_LENGTH * lengths[e], _EDGE_WEIGHT / lengths[e] ** _FALL
        count = _add(terms, count, dag.ends[e, UP], dag.ends[e, DOWN], length, weight)
    for d in range(2 * dag.is_fixed):
        for i in range(1, len(dag.ends)):
            e, f = dag.fan[d, i - 1], dag.fan[d, i]
            if dag.ends[e, d] == dag.ends[f, d]:  # Neighbours in a fan mostly end near each other.
                count = _add(terms, count, dag.ends[e, 1 - d], dag.ends[f, 1 - d], _FAN_LENGTH, _FAN_WEIGHT)
    for search in range(n + pivots):
        is_pivot = search >= n
        root = int(np.random.random() * n) if is_pivot else search
        for i in range(_search(dag, root, n if is_pivot else _NEAR, queue, depth)):
            v, distance = queue[i], depth[queue[i]]
            if distance and 2 * i >= _NEAR if is_pivot else distance > 1:
                # A pivot stands for many vertices, and a near pair is met from both sides.
                weight = (-n / pivots if is_pivot else 0.5) / distance**_FALL
                count = _add(terms, count, v, root, float(distance), weight)
            furthest = max(furthest, distance)
            depth[v] = -1
    return count, furthest


@inlined
def _add(terms: Array, count: int, v: int, w: int, length: float, weight: float) -> int:
    place = int(np.random.random() * (count + 1))
    terms[count] = terms[place]
    term = terms[place]
    term["v"], term["w"], term["length"], term["weight"] = v, w, length, weight
    return count + 1


@inner
def _search(dag: Dag, root: int, limit: int, queue: Array, depth: Array) -> int:
    """Breadth first, until `limit` vertices are in the queue. Expects `depth` to be -1."""
    queue[0], depth[root], size, done = root, 0, 1, 0
    while done < size:
        v, done = queue[done], done + 1
        for d in range(2):
            edges = degree(dag, d, v)
            # Otherwise all neighbours of a hub would meet the same few of each other.
            turn = int(np.random.random() * edges) if edges > 4 else 0
            for i in range(turn, turn + edges):
                w = dag.ends[dag.fan[d, dag.first[d, v] + i - edges * (i >= edges)], 1 - d]
                if depth[w] < 0:
                    if size == limit:
                        return size
                    queue[size], depth[w], size = w, depth[v] + 1, size + 1
    return size


@inner
def _relax(terms: Array, rate: float, x: Array, y: Array) -> None:
    for term in terms:
        v, w = term["v"], term["w"]
        dx, dy = x[v] - x[w], y[v] - y[w]
        error = 1 - term["length"] / (np.sqrt(dx * dx + dy * dy) + 1e-9)
        chances, others = min(rate * abs(term["weight"]), 1.0) * error, 0.5 * (term["weight"] > 0)
        x[v] -= chances * dx * (1 - others)
        y[v] -= chances * dy * (1 - others)
        x[w] += chances * dx * others
        y[w] += chances * dy * others


@inner
def _turn_upward(dag: Dag, x: Array, y: Array) -> None:
    """Turns the layout until the sum of its edges points up."""
    dx = dy = 0.0
    for e in range(len(dag.ends)):
        dx += x[dag.ends[e, DOWN]] - x[dag.ends[e, UP]]
        dy += y[dag.ends[e, DOWN]] - y[dag.ends[e, UP]]
    length = np.sqrt(dx * dx + dy * dy)
    if length > 0:
        for v in range(len(x)):
            x[v], y[v] = (x[v] * dy - y[v] * dx) / length, (x[v] * dx + y[v] * dy) / length


@inner
def _make_rise(dag: Dag, order: Array, y: Array, lowered: Array) -> None:
    """The mean of pushing heads up and pulling tails down."""
    for v in range(len(y)):
        lowered[v] = y[v]
    for i in range(len(order)):
        v, w = order[i], order[len(order) - 1 - i]
        for j in range(dag.first[DOWN, v], dag.first[DOWN, v + 1]):
            y[v] = max(y[v], y[dag.ends[dag.fan[DOWN, j], UP]] + _RISE / 3)
        for j in range(dag.first[UP, w], dag.first[UP, w + 1]):
            lowered[w] = min(lowered[w], lowered[dag.ends[dag.fan[UP, j], DOWN]] - _RISE / 3)
    for v in range(len(y)):
        y[v] = (y[v] + lowered[v]) / 2
