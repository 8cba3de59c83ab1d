"""Where to look for a lower bound: in the 2-core, around vertices of high degree."""

from collections import defaultdict
from collections.abc import Iterator
from random import Random

from upk_solve.kernel.trees import peeled_leaves
from upk_solve.values.problem import Problem

_RESTART, _PRECISION = 0.15, 0.03


class Core:
    """The edges without the hanging trees. `around[v]` lists those at v, each with its other end."""

    def __init__(self, problem: Problem) -> None:
        gone = {e for _, e in peeled_leaves(problem)}
        self.around: list[list[tuple[int, int]]] = [[] for _ in problem.vertices]
        for e, (tail, head) in enumerate(problem.edges):
            if e not in gone:
                self.around[tail].append((e, head))
                self.around[head].append((e, tail))
        self.degree = [len({w for _, w in around}) for around in self.around]

    def centres(self, rng: Random, bias: float) -> Iterator[int]:
        """One of the highest degree, then ever more, by chances that grow with that power of the degree."""
        vertices = [v for v, degree in enumerate(self.degree) if degree > 2]
        if vertices:
            yield max(vertices, key=self.degree.__getitem__)
        while vertices:
            yield from rng.choices(vertices, [self.degree[v] ** bias for v in vertices], k=64)

    def ball(self, centre: int, most_edges: int) -> tuple[list[int], dict[int, int]]:
        """Connected edges nearest to the centre, and the distances of their ends."""
        distance, queue = {centre: 0}, [centre]
        edges: set[int] = set()
        for v in queue:
            for e, w in self.around[v]:
                if len(edges) == most_edges:
                    return sorted(edges), distance
                edges.add(e)
                if w not in distance:
                    distance[w] = distance[v] + 1
                    queue.append(w)
        return sorted(edges), distance

    def neighbourhood(self, centre: int, most_edges: int) -> list[int]:
        """The edges among the vertices that short random walks from the centre visit most.

        That is personalised PageRank, by the pushes of Andersen, Chung and Lang.
        """
        rank: dict[int, float] = defaultdict(float)
        waiting, queue = defaultdict(float, {centre: 1.0}), [centre]
        least = _PRECISION / most_edges
        for v in queue:
            mass, waiting[v] = waiting[v], 0.0
            rank[v] += mass
            passed = (1 - _RESTART) * mass / len(self.around[v])
            for _, w in self.around[v]:
                if waiting[w] < least * len(self.around[w]) <= waiting[w] + passed:
                    queue.append(w)
                waiting[w] += passed
        kept: set[int] = set()
        edges: list[int] = []
        for v in sorted(waiting, key=lambda v: -rank[v] - waiting[v]):
            if len(edges) >= most_edges:
                break
            kept.add(v)
            edges += [e for e, w in self.around[v] if w in kept]
        return sorted(edges)
