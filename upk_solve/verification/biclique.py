"""A counting bound: a complete bipartite graph, routed through the graph, needs more crossings than fit.

`docs/internals/bounds.md` has the proof. This is all that `verify` runs; it searches nothing.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from math import comb
from typing import Any

from upk_solve.values.errors import InvalidProof
from upk_solve.values.graph import is_count
from upk_solve.values.problem import Problem
from upk_solve.verification.certificates import Certificate

KIND, THEOREM = "counting", "kleitman-1970"
_MOST_HUBS_PROVEN = 6


def least_crossings(a: int, t: int) -> int:
    """A proven lower bound on the crossing number of K(a, t). It is exact if a side has at most six."""
    few, many = sorted((a, t))
    if few <= _MOST_HUBS_PROVEN:
        return _pairs_on_a_side(few) * _pairs_on_a_side(many)
    # Each copy of K(6, many) has that many crossings, and a crossing lies in the copies with its two hubs.
    per_copy = least_crossings(_MOST_HUBS_PROVEN, many)
    return -(-per_copy * comb(few, 2) // comb(_MOST_HUBS_PROVEN, 2))


def _pairs_on_a_side(n: int) -> int:
    return (n // 2) * ((n - 1) // 2)


@dataclass(frozen=True)
class Count:
    """Each drawing has `needed` crossings of paths, at most `hidden` in vertices and `allowed` on edges."""

    needed: int
    hidden: int
    allowed: int

    @property
    def refutes(self) -> bool:
        return self.needed > self.hidden + self.allowed


@dataclass(frozen=True)
class Biclique(Certificate):
    """`paths[i][j]` lists the edges from `hubs[i]` to `leaves[j]`, directions aside.

    Paths may overlap, and a vertex may stand for several leaves.
    """

    is_proof = True

    hubs: Sequence[int]
    leaves: Sequence[int]
    paths: Sequence[Sequence[Sequence[int]]]

    @staticmethod
    def of_json(evidence: Mapping[str, Any]) -> "Biclique":
        """From `details["lower_bound"]` of a result."""
        hubs, leaves, paths = (evidence.get(key) for key in ("hubs", "leaves", "paths"))
        if evidence.get("theorem") != THEOREM:
            raise InvalidProof("it rests on a theorem that this version does not know")
        if not (isinstance(hubs, list) and isinstance(leaves, list) and isinstance(paths, list)):
            raise InvalidProof("it lacks hubs, leaves or paths")
        if not all(isinstance(star, list) and all(isinstance(p, list) for p in star) for star in paths):
            raise InvalidProof("its paths are not lists of edges")
        return Biclique(hubs, leaves, paths)

    def details(self, names: Sequence[str | int]) -> dict[str, Any]:
        return {"lower_bound": {"method": KIND, "theorem": THEOREM, **vars(self)}}

    def check(self, problem: Problem) -> str:
        count = self.count(problem)
        finding = (
            f"K({len(self.hubs)}, {len(self.leaves)}) needs {count.needed:,} crossings by Kleitman's "
            f"theorem, and its paths allow {count.hidden + count.allowed:,}"
        )
        if not count.refutes:
            raise InvalidProof(finding)
        return finding

    def edges(self) -> list[int]:
        return sorted({e for star in self.paths for path in star for e in path})

    def count(self, problem: Problem) -> Count:
        """Raises `InvalidProof` unless these are paths of `problem`."""
        hidden, load = self._congestion(problem)
        allowed = sum(problem.capacity[e] * paths**2 for e, paths in load.items()) // 2
        return Count(least_crossings(len(self.hubs), len(self.leaves)), hidden, allowed)

    def _congestion(self, problem: Problem) -> tuple[int, Counter[int]]:
        """The stretches that two paths with no common end share, and the number of paths on each edge."""
        if not all(is_count(v) and v < problem.vertex_count for v in (*self.hubs, *self.leaves)):
            raise InvalidProof("it names vertices that the graph does not have")
        if [len(star) for star in self.paths] != [len(self.leaves)] * len(self.hubs):
            raise InvalidProof("it does not have one path for each hub and leaf")
        at_vertex: Counter[int] = Counter()
        on_edge: Counter[int] = Counter()
        stretches = 0
        for hub, star in zip(self.hubs, self.paths):
            walks = [_vertices_on(problem, path, hub, leaf) for leaf, path in zip(self.leaves, star)]
            # A stretch has one vertex more than it has edges.
            stretches += _pairs_with_earlier(at_vertex, walks) - _pairs_with_earlier(on_edge, star)
        return stretches - len(self.leaves) * comb(len(self.hubs), 2), on_edge


def _pairs_with_earlier(earlier: Counter[int], paths: Sequence[Sequence[int]]) -> int:
    """How often one of the paths shares an element with an earlier one. They then count as earlier too."""
    now = Counter(chain.from_iterable(paths))
    pairs = sum(times * earlier[element] for element, times in now.items())
    earlier.update(now)
    return pairs


def _vertices_on(problem: Problem, path: Sequence[int], start: int, end: int) -> list[int]:
    walk = [start]
    for e in path:
        if not (is_count(e) and e < len(problem.edges) and walk[-1] in problem.edges[e]):
            raise InvalidProof("one of its paths is not connected")
        walk.append(sum(problem.edges[e]) - walk[-1])
    if walk[-1] != end or len(set(walk)) < len(walk):
        raise InvalidProof("one of its paths misses its leaf, or comes to a vertex twice")
    return walk
