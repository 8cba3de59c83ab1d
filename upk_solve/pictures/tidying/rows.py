"""Rows for the vertices that keep the edges as short as the embedding allows."""

import math
import random
from collections import Counter
from collections.abc import Iterable, Sequence

from upk_solve.backends.quadratic import Program
from upk_solve.drawing.embedding import Arc, Embedding
from upk_solve.drawing.saturation import Saturation
from upk_solve.values.problem import Problem

_JITTER = 1.5
# Rounding all values down from any one offset keeps the differences feasible and optimal. This offset is far
# from the simple fractions at which the solver's inexactness would matter.
_ROUNDING_OFFSET = 0.4142


def assign_rows(
    embedding: Embedding, attempts: int, rising: Iterable[tuple[int, int]] = ()
) -> tuple[list[int], Saturation]:
    """A vertex gets its row, and a crossing the row below it. Several saturations are tried.

    Of each pair of vertices in `rising`, the first gets a lower row.
    """
    problem = embedding.problem
    count = problem.vertex_count
    arcs = _arcs(embedding) + [(low, high, 1) for low, high in rising]
    wished = shortest_rows(problem, embedding.node_count, arcs)
    ideal = total_length(problem, wished)
    rng = random.Random(0)
    tried: dict[frozenset[tuple[int, int]], tuple[int, list[int], Saturation]] = {}
    for attempt in range(attempts):
        jitter = _JITTER if attempt > 1 else 0
        saturation = Saturation(
            embedding, [row + (node >= count) / 2 + rng.uniform(0, jitter) for node, row in enumerate(wished)]
        )
        if (key := frozenset(saturation.struts)) not in tried:
            rows = shortest_rows(
                problem,
                embedding.node_count,
                arcs + [(low, high, high < count) for low, high in saturation.struts],
            )
            tried[key] = (total_length(problem, rows), rows, saturation)
        length, wished, best = min(tried.values(), key=lambda outcome: outcome[0])
        if length == ideal:
            break
    return wished, best


def _arcs(embedding: Embedding) -> list[Arc]:
    """Edges are straight between neighbouring rows, so two of them can meet only once there."""
    count, edges = embedding.problem.vertex_count, embedding.problem.edges
    arcs: list[Arc] = [(tail, head, head < count) for tail, head in zip(embedding.tail, embedding.head)]
    arcs += ((tail, head, 2) for (tail, head), copies in Counter(edges).items() if copies > 1)
    last_crossing: dict[frozenset[int], int] = {}
    for node, (e, f) in enumerate(embedding.crossings, count):
        pair = frozenset((e, f))
        if pair in last_crossing:
            arcs.append((last_crossing[pair], node, 1))
        last_crossing[pair] = node
        if edges[e][0] == edges[f][0]:
            arcs.append((edges[e][0], node, 1))
        if edges[e][1] == edges[f][1]:
            arcs.append((node, edges[e][1], 2))
    return arcs


def shortest_rows(problem: Problem, node_count: int, arcs: list[Arc]) -> list[int]:
    """Rows that satisfy the arcs, with the least total length of the edges."""
    if not arcs:
        return [0] * node_count
    program = Program(node_count)
    for low, high, length in arcs:
        program.require([(high, 1), (low, -1)], length)
    for tail, head in problem.edges:
        program.pay([(head, 1), (tail, -1)], 1)
    program.require([(0, 1)], 0)
    program.pay([(0, 1)], 1)
    rows = [math.floor(value + _ROUNDING_OFFSET) for value in program.solve()]
    lowest = min(rows)
    return [row - lowest for row in rows]


def total_length(problem: Problem, rows: Sequence[int]) -> int:
    return sum(rows[head] - rows[tail] for tail, head in problem.edges)
