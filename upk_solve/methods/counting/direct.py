"""Complete bipartite graphs that a graph holds as they are, or with subdivided edges. They cost little."""

from collections.abc import Iterator, Sequence
from heapq import nlargest

from upk_solve.methods.regions import Core
from upk_solve.values.problem import Problem
from upk_solve.verification.biclique import Biclique, least_crossings

_CANDIDATES, _STARTS, _MOST_PATHS = 200, 4, 20_000


def direct_biclique(problem: Problem, per_k: Sequence[int]) -> tuple[float, Biclique] | None:
    """The best that a greedy choice of hubs finds, with the k below which it must cross too often."""
    core = Core(problem)
    candidates = nlargest(_CANDIDATES, problem.vertices, key=core.degree.__getitem__)
    paths = {v: _paths_from(core, v) for v in candidates if core.degree[v] > 3}
    best = None
    for start in list(paths)[:_STARTS]:
        options = list(_greedy(paths, start))
        if options:
            hubs, leaves = max(options, key=lambda option: _crossings_per_path(*map(len, option)))
            found = Biclique(hubs, leaves, [[paths[hub][leaf] for leaf in leaves] for hub in hubs])
            own, step = (sum(row[e] for e in found.edges()) for row in (problem.capacity, per_k))
            below = (2 * least_crossings(len(hubs), len(leaves)) - min(own, 2**60)) / max(step, 1e-6)
            best = (below, found) if best is None or below > best[0] else best
    return best


def _crossings_per_path(hubs: int, leaves: int) -> float:
    return least_crossings(hubs, leaves) / (hubs * leaves)


def _greedy(paths: dict[int, dict[int, list[int]]], start: int) -> Iterator[tuple[list[int], list[int]]]:
    """Each next hub is the one that keeps the most leaves."""
    hubs, leaves, others = [start], set(paths[start]), [v for v in paths if v != start]
    while others and len(hubs) < len(leaves) and len(hubs) * len(leaves) < _MOST_PATHS:
        shared = {v: len(leaves.intersection(paths[v])) for v in others}
        hubs.append(hub := max(shared, key=shared.__getitem__))
        leaves.intersection_update(paths[hub])
        others = [v for v in others if v != hub and shared[v] > 2]
        if len(hubs) > 2 < len(leaves):
            yield hubs.copy(), sorted(leaves)


def _paths_from(core: Core, hub: int) -> dict[int, list[int]]:
    """The shortest to each vertex that it reaches through vertices of degree 2 alone."""
    paths: dict[int, list[int]] = {}
    for e, v in core.around[hub]:
        path = [e]
        while len(core.around[v]) == 2:
            e, v = next(step for step in core.around[v] if step[0] != path[-1])
            path.append(e)
        if v != hub:
            paths[v] = min(paths.get(v, path), path, key=len)
    return paths
