"""A first layout, in which distances resemble those in the graph and every edge rises.

Stochastic gradient descent on the stress (Zheng, Pawar and Goodman), over each vertex's near neighbours and
a few far pivots, so that the work is linear in the size of the graph.
"""

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, degree
from upk_solve.runtime.compiled import compiled, inlined, inner

_NEAR, _PIVOTS, _PASSES = 30, 100, 30
_MOST_PIVOT_TERMS, _FEWEST_PIVOTS = 2_000_000, 30
# Short, stiff edges and weights that fall with the cube of the distance make clusters stand out.
_EDGE_LENGTH, _EDGE_WEIGHT, _FALL = 0.4, 3.0, 3
_LAST_RATE = 0.05
_RISE = 0.05

_TERM = np.dtype([("v", "u4"), ("w", "u4"), ("length", "f4"), ("weight", "f4")])
"""A wish for the distance of two vertices. A negative weight moves only `v`."""


def stress_layout(dag: Dag, order: Array, seed: int) -> tuple[Array, Array, int]:
    """For a connected dag and a topological `order`: x, y, and the work done."""
    n = len(order)
    pivots = min(n, _PIVOTS, max(_MOST_PIVOT_TERMS // n, _FEWEST_PIVOTS))
    terms = np.empty(n * (min(n, _NEAR) + pivots) + len(dag.ends), _TERM)
    x, y, spare = np.empty((3, n))
    work = _descend(dag, order, pivots, terms, np.empty(n, np.int64), np.full(n, -1), x, y, spare, seed)
    return x, y, work


@compiled
def _descend(
    dag: Dag,
    order: Array,
    pivots: int,
    terms: Array,
    queue: Array,
    depth: Array,
    x: Array,
    y: Array,
    spare: Array,
    seed: int,
) -> int:
    np.random.seed(seed)
    count, furthest = _write_terms(dag, pivots, terms, queue, depth)
    for v in range(len(x)):
        x[v], y[v] = np.random.random(), np.random.random()
    first_rate = float(furthest) ** _FALL
    for step in range(_PASSES):
        rate = first_rate * (_LAST_RATE / first_rate) ** (step / (_PASSES - 1))
        turn = int(np.random.random() * count)
        _relax(terms[turn:count], rate, x, y)
        _relax(terms[:turn], rate, x, y)
        _turn_upward(dag, x, y)
        for e in range(len(dag.ends)):
            tail, head = dag.ends[e, UP], dag.ends[e, DOWN]
            lack = max(y[tail] + _RISE - y[head], 0.0) / 2
            y[tail] -= lack
            y[head] += lack
        _make_rise(dag, order, y, spare)
    return count * _PASSES


@inner
def _write_terms(dag: Dag, pivots: int, terms: Array, queue: Array, depth: Array) -> tuple[int, int]:
    """In random order. Returns their number, and the longest distance among them."""
    n, count, furthest = len(queue), 0, 1
    for e in range(len(dag.ends)):
        count = _add(terms, count, dag.ends[e, UP], dag.ends[e, DOWN], _EDGE_LENGTH, _EDGE_WEIGHT)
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
