"""Small subgraphs that are hard to draw, for the exact solver to refute. Importing this imports Numba.

Density alone misleads, as a fan of paths between two hubs is dense and planar. So the heuristic draws a
neighbourhood, the vertices whose edges it crosses least go, and so on until the part is small.
"""

from collections import defaultdict
from collections.abc import Generator, Sequence
from dataclasses import dataclass, replace
from random import Random

from upk_solve.drawing.packed import unpacked
from upk_solve.drawing.sweep import Sweep, crossing_counts, followed
from upk_solve.kernel.step import quotient
from upk_solve.kernel.through_vertices import through_paths, through_vertices
from upk_solve.kernel.trees import peeled_leaves
from upk_solve.methods.heuristic.compiled import Capacities, hasty_sweep
from upk_solve.values.problem import Problem

_SHARE_PEELED = 0.12
_EFFORT_PER_EDGE, _EFFORT_TO_CONFIRM = 0.8, 400
_OVERHEAD = 20
_SETBACKS = 3
_NOISE = 0.2


@dataclass(frozen=True)
class Part:
    """Edge `e` of `problem` stands for `originals[e]`, and each k adds `per_k[e]` to its capacity."""

    problem: Problem
    per_k: Sequence[int]
    originals: Sequence[Sequence[int]]
    sweep: Sweep | None = None

    @staticmethod
    def of(problem: Problem, per_k: Sequence[int], edges: Sequence[int]) -> "Part":
        whole = Part(problem.spanned_by(edges), [per_k[e] for e in edges], [[e] for e in edges])
        return whole.keeping(range(len(edges)))

    @property
    def size(self) -> int:
        return len(self.originals)

    def edges(self) -> list[int]:
        return sorted(e for path in self.originals for e in path)

    def keeping(self, edges: Sequence[int]) -> "Part":
        """The kernel of those edges, drawn as they are here."""
        problem = self.problem
        gone = {i for _, i in peeled_leaves(problem.spanned_by(edges))}
        edges = [e for i, e in enumerate(edges) if i not in gone]
        core = problem.spanned_by(edges)
        paths = [[edges[i] for i in path] for path in through_paths(core, through_vertices(core))]
        ends = sorted({v for path in paths for v in (problem.edges[path[0]][0], problem.edges[path[-1]][1])})
        return Part(
            quotient(problem, ends, paths, [sum(problem.capacity[e] for e in path) for path in paths]),
            [sum(self.per_k[e] for e in path) for path in paths],
            [[original for e in path for original in self.originals[e]] for path in paths],
            None if self.sweep is None else followed(problem, self.sweep, ends, paths),
        )

    def redrawn(self, k: int, rng: Random, effort: int) -> Generator[int, None, "Part"]:
        if not self.size:
            return self
        capacities = replace(Capacities.of_k(self.problem.capacity, self.per_k), goal=k)
        sweep, spent = hasty_sweep(self.problem, capacities, rng, effort, self.sweep)
        yield spent + _OVERHEAD + self.size // 2
        return replace(self, sweep=unpacked(self.problem, sweep))

    def fullness(self, k: int) -> list[float]:
        """For each edge, a number that is above 1 if its crossings are too many for k."""
        counts = crossing_counts(self.problem, self.sweep or [])
        return [
            (n + 1) / (own + k * step + 1) for n, own, step in zip(counts, self.problem.capacity, self.per_k)
        ]

    def is_hard(self, k: int) -> bool:
        return max(self.fullness(k), default=0) > 1

    def difficulty(self, k: int, size: int) -> float:
        """A refutation is short where there are few edges, and these are far too full."""
        return max(self.size, size) / (sum(self.fullness(k)) / self.size) ** 2

    def without_slackest(self, k: int, share: float, rng: Random) -> "Part":
        worth: dict[int, float] = defaultdict(float)
        for ends, full in zip(self.problem.edges, self.fullness(k)):
            for v in ends:
                worth[v] += full * (1 + _NOISE * rng.random())
        gone = set(sorted(worth, key=worth.__getitem__)[: 1 + int(share * len(worth))])
        return self.keeping([e for e, ends in enumerate(self.problem.edges) if gone.isdisjoint(ends)])


def hard_core(part: Part, k: int, size: int, rng: Random) -> Generator[int, None, Part | None]:
    """Peels the part down to `size`, or as near to that as the heuristic still fails to draw it at k."""
    hard: list[Part] = []
    setbacks = 0
    while True:
        part = yield from part.redrawn(k, rng, _OVERHEAD + int(_EFFORT_PER_EDGE * part.size))
        if part.is_hard(k):
            hard.append(part)
        else:
            setbacks += 1
        if not hard or hard[-1].size <= size or setbacks > _SETBACKS:
            break
        part = hard[-1].without_slackest(k, _SHARE_PEELED / 2**setbacks, rng)
    for part in reversed(hard):
        if (confirmed := (yield from part.redrawn(k, rng, _EFFORT_TO_CONFIRM))).is_hard(k):
            return confirmed
    return None
