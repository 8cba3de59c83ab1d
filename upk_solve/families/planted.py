"""Random DAGs with a hidden straight drawing, so that a heuristic can be held against a known bound."""

from collections import defaultdict
from dataclasses import replace
from itertools import product
from math import dist, sqrt
from random import Random

from upk_solve.families.parameters import check_size
from upk_solve.formats.graphs.positions import rotation_at_positions
from upk_solve.values.graph import Graph

Point = tuple[int, int]
Edge = tuple[int, int]


def near_neighbours(rng: Random, n: int, nearest: int, k: int) -> Graph:
    return Graph(planted_drawing(rng, n, nearest, k)[1], range(n))


def embedded_neighbours(rng: Random, n: int, nearest: int, k: int) -> Graph:
    points, edges = planted_drawing(rng, n, nearest, k)
    graph = Graph(edges, range(n))
    return replace(graph, rotation=rotation_at_positions(graph, dict(enumerate(points)), [()] * len(edges)))


def planted_drawing(rng: Random, n: int, nearest: int, k: int) -> tuple[list[Point], list[Edge]]:
    """Points at different heights, and rising edges of which none is crossed more than `k` times.

    The edges from each point to its nearest are offered in random order, and taken if they fit.
    """
    check_size(n * (1 + nearest))
    side = 2**40
    points = list(zip(rng.sample(range(side), n), rng.sample(range(side), n)))
    cell = int(side * sqrt((nearest + 1) / n)) + 1
    offered = sorted(
        {
            (u, v) if points[u][1] < points[v][1] else (v, u)
            for u, near in enumerate(_nearest(points, min(nearest, n - 1), cell))
            for v in near
        }
    )
    rng.shuffle(offered)
    crossings: dict[Edge, int] = {}
    edges_in: dict[Point, list[Edge]] = defaultdict(list)
    for edge in offered:
        ends = [points[v] for v in edge]
        cells = list(product(*(range(min(axis) // cell, max(axis) // cell + 1) for axis in zip(*ends))))
        around = {other for x, y in cells for other in edges_in[x, y]}
        crossed = [(u, v) for u, v in around if _cross(ends[0], ends[1], points[u], points[v])]
        if len(crossed) <= k and all(crossings[other] < k for other in crossed):
            crossings[edge] = len(crossed)
            for other in crossed:
                crossings[other] += 1
            for x, y in cells:
                edges_in[x, y].append(edge)
    return points, list(crossings)


def _nearest(points: list[Point], count: int, cell: int) -> list[list[int]]:
    points_in = defaultdict(list)
    for v, (x, y) in enumerate(points):
        points_in[x // cell, y // cell].append(v)
    found = []
    for u, (x, y) in enumerate(points):
        rings = 0
        near: list[tuple[float, int]] = []
        # The rings of cells hold every point up to `rings * cell` away.
        while len(near) < count:
            rings += 1
            cells = product(*(range(z // cell - rings, z // cell + rings + 1) for z in (x, y)))
            seen = [(dist((x, y), points[v]), v) for i, j in cells for v in points_in[i, j] if v != u]
            near = sorted(pair for pair in seen if pair[0] <= rings * cell)
        found.append([v for _, v in near[:count]])
    return found


def _cross(a: Point, b: Point, c: Point, d: Point) -> bool:
    def turn(p: Point, q: Point, r: Point) -> int:
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
