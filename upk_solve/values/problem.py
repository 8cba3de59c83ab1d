"""One decision problem, with vertices and edges numbered from 0.

Proof format 1 freezes `digest`, and the orders that `topological_order`, `fans` and `subproblem` give.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from upk_solve.values.features import CAPACITIES, fields_set


@dataclass(frozen=True)
class Problem:
    """Is there an upward drawing that crosses each edge `e` at most `capacity[e]` times?

    `rotation[v]`, if given, lists the edges at `v` counterclockwise. With `outer`, every vertex must lie on
    the outer face. In a `simple` drawing, two edges have at most one point in common. `total`, if given,
    limits the crossings of the whole drawing. The values are trusted: `Graph.problem` builds them from
    checked input.
    """

    vertex_count: int
    edges: tuple[tuple[int, int], ...]
    capacity: tuple[int, ...]
    rotation: tuple[tuple[int, ...], ...] | None = None
    outer: bool = False
    simple: bool = False
    total: int | None = None

    @property
    def vertices(self) -> range:
        return range(self.vertex_count)

    @cached_property
    def variant(self) -> dict[str, Any]:
        """The fields that set it apart from the plain problem."""
        return fields_set(self, {"vertex_count", "edges", "capacity"})

    @cached_property
    def features(self) -> frozenset[str]:
        return frozenset(self.variant).union([CAPACITIES] * (len(set(self.capacity)) > 1))

    @cached_property
    def outgoing(self) -> Sequence[Sequence[int]]:
        """The edges that leave each vertex."""
        return self._edges_by_end(0)

    @cached_property
    def incoming(self) -> Sequence[Sequence[int]]:
        """The edges that enter each vertex."""
        return self._edges_by_end(1)

    @cached_property
    def topological_order(self) -> Sequence[int]:
        """Depth first, so that few edges pass any one vertex. Leaves out what a directed cycle reaches."""
        waiting = [len(edges) for edges in self.incoming]
        ready = [v for v in reversed(self.vertices) if not waiting[v]]
        order = []
        while ready:
            order.append(v := ready.pop())
            for e in reversed(self.outgoing[v]):
                head = self.edges[e][1]
                waiting[head] -= 1
                if not waiting[head]:
                    ready.append(head)
        return order

    @cached_property
    def descendants(self) -> Sequence[int]:
        """Bit `w` of `descendants[v]` is set if a directed path of one edge or more leads from `v` to `w`."""
        reach = [0] * self.vertex_count
        for v in reversed(self.topological_order):
            for e in self.outgoing[v]:
                head = self.edges[e][1]
                reach[v] |= reach[head] | 1 << head
        return reach

    @cached_property
    def is_impossible(self) -> bool:
        """Parallel edges have both ends in common, so no drawing of them is simple."""
        return self.simple and len(set(self.edges)) < len(self.edges)

    def share_an_end(self, e: int, f: int) -> bool:
        (a, b), (c, d) = self.edges[e], self.edges[f]
        return a == c or b == d

    def surplus_pair(self, crossings: Iterable[tuple[int, int]]) -> tuple[int, int] | None:
        """Two edges that these crossings give a second point in common."""
        seen = set()
        for e, f in crossings:
            if (pair := (e, f) if e < f else (f, e)) in seen or self.share_an_end(e, f):
                return pair
            seen.add(pair)
        return None

    def fans(self, v: int) -> tuple[list[int], list[int]]:
        """The incoming and the outgoing edges of `v`, each from left to right, under the fixed rotation.

        At a source or a sink every cyclic shift of the list is as good. Without a rotation, any order is.
        """
        if self.rotation is None:
            return list(self.incoming[v]), list(self.outgoing[v])
        around = self.rotation[v]
        enters = [self.edges[e][1] == v for e in around]
        start = next((i for i in range(len(around)) if enters[i] and not enters[i - 1]), 0)
        around = around[start:] + around[:start]
        split = len(self.incoming[v])
        return list(around[:split]), list(reversed(around[split:]))

    def subproblem(self, vertices: Sequence[int], edges: Sequence[int]) -> "Problem":
        """The same question about a subgraph, numbered in the order given."""
        new_vertex = {v: i for i, v in enumerate(vertices)}
        rotation = None
        if self.rotation is not None:
            new_edge = {e: i for i, e in enumerate(edges)}
            rotation = tuple(tuple(new_edge[e] for e in self.rotation[v] if e in new_edge) for v in vertices)
        return replace(
            self,
            vertex_count=len(vertices),
            edges=tuple((new_vertex[self.edges[e][0]], new_vertex[self.edges[e][1]]) for e in edges),
            capacity=tuple(self.capacity[e] for e in edges),
            rotation=rotation,
        )

    def ends_of(self, edges: Sequence[int]) -> list[int]:
        return sorted({v for e in edges for v in self.edges[e]})

    def spanned_by(self, edges: Sequence[int]) -> "Problem":
        return self.subproblem(self.ends_of(edges), edges)

    def _edges_by_end(self, end: int) -> list[list[int]]:
        at: list[list[int]] = [[] for _ in self.vertices]
        for e, edge in enumerate(self.edges):
            at[edge[end]].append(e)
        return at


def digest(problem: Problem) -> str:
    content = [problem.vertex_count, problem.edges, problem.capacity, problem.rotation, problem.outer]
    later = [item for item in problem.variant.items() if item[0] not in ("rotation", "outer")]
    return hashlib.sha256(json.dumps([*content, *later]).encode()).hexdigest()
