"""Counting an edge's crossings cluster by cluster: the rule `clusters` of `docs/internals/pruning.md`.

Proof format 1 freezes the clusters, the variables and clauses made here, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import Counter
from collections.abc import Iterable
from heapq import heappop, heappush

from upk_solve.model import Model, Problem

_WHOLE = 2520
"""Shares are whole numbers, so that no rounding differs between machines."""


class Clusters:
    """Edge `e` is cluster `e`. Each of `merges` joins two clusters into the next, and the last holds all."""

    def __init__(self, problem: Problem) -> None:
        self._degree = Counter(v for edge in problem.edges for v in edge)
        self._ends = {e: Counter(edge) for e, edge in enumerate(problem.edges)}
        self._at = [{*problem.incoming[v], *problem.outgoing[v]} for v in problem.vertices]
        self._offers: list[tuple[int, int, int]] = []
        self._edge_count = len(problem.edges)
        self.merges: list[tuple[int, int]] = []
        for e in self._ends:
            self._offer(e)
        while self._offers:
            _, one, other = heappop(self._offers)
            if one in self._ends and other in self._ends:
                self._merge(one, other)
        while len(self._ends) > 1:  # Components.
            self._merge(*list(self._ends)[:2])

    def limit(self, model: Model, crossings: Iterable[tuple[int, int]], bound: int) -> None:
        """At most `bound` of the literals hold. Each comes with its edge, in the order of a count."""
        counts: list[list[int]] = [[] for _ in range(self._edge_count)]
        for literal, e in crossings:
            counts[e].append(literal)
        for one, other in self.merges:
            counts.append(_added(model, counts[one], counts[other], bound))

    def _merge(self, one: int, other: int) -> None:
        new = self._edge_count + len(self.merges)
        self.merges.append((one, other))
        self._ends[new] = self._ends.pop(one) + self._ends.pop(other)
        for v in self._ends[new]:
            self._at[v] = self._at[v] - {one, other} | {new}
        self._offer(new)

    def _offer(self, cluster: int) -> None:
        """Small clusters that share much of their vertices go first. To complete a vertex counts most."""
        shared: Counter[int] = Counter()
        for v, mine in self._ends[cluster].items():
            for other in self._at[v]:
                if other < cluster:
                    theirs, degree = self._ends[other][v], self._degree[v]
                    shared[other] += _WHOLE * min(mine, theirs) // degree + _WHOLE * (mine + theirs == degree)
        size = self._ends[cluster].total()
        for other, share in shared.items():
            heappush(self._offers, (-(share**2) // (size + self._ends[other].total()), other, cluster))


def _added(model: Model, first: list[int], second: list[int], bound: int) -> list[int]:
    """A step of a totalizer. In each list, literal i holds if the count is above i."""
    if not first or not second:
        return first or second
    model.reserve((len(first) + 1) * (len(second) + 1))
    total, clauses = model.variables(min(len(first) + len(second), bound)), model.clauses
    clauses += [(-x, z) for count in (first, second) for x, z in zip(count, total)]
    for i, x in enumerate(first, 1):
        clauses += [(-x, -y, z) for y, z in zip(second, total[i:])]
        if bound - i < len(second):
            clauses.append((-x, -second[bound - i]))
    return total
