"""Paths from some hubs to many leaves that share little: the candidates for a `Biclique`.

In each round some leaves give up their paths, and the cheapest vertices become leaves in their place. A path
pays what it adds to the crossings that the part allows.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from upk_solve.values.problem import Problem
from upk_solve.verification.biclique import Biclique, least_crossings

Array = NDArray[Any]

_HUB, _LEAF, _ARC = range(3)
_NOISE, _NOISE_OF_DROPPING = 0.1, 2.0
_AMPLE = 1e9
_TINY = 1e-6


class Network:
    """Two arcs for each of `edges`, sorted by tail and head. Of parallel edges only one is used.

    Edge `e` may be crossed `own[e] + k * per_k[e]` times.
    """

    def __init__(self, problem: Problem, per_k: Sequence[int], edges: Sequence[int]) -> None:
        self.vertices, ends = np.unique([problem.edges[e] for e in edges], return_inverse=True)
        self.size, ends = len(self.vertices), ends.reshape(-1, 2)
        both = np.concatenate((ends, ends[:, ::-1]))
        self.key, first = np.unique(both[:, 0] * self.size + both[:, 1], return_index=True)
        self.tail, self.head = both[first].T
        self.edges, self.edge = np.array(edges), first % len(edges)
        self.degree = np.bincount(self.tail)
        self.own, self.per_k = (
            np.array([min(row[e], _AMPLE) for e in edges], float) for row in (problem.capacity, per_k)
        )


class Stars:
    """The paths of each hub to all leaves. `refutes_below` is the k below which they must cross too often.

    No array is changed once it is shared, so a shallow copy keeps a state.
    """

    def __init__(self, network: Network, hubs: Array, rng: np.random.Generator) -> None:
        self.network, self.hubs, self._rng = network, hubs, rng
        self.leaves = np.zeros(0, np.int64)
        # A column for each arc of each path: the index of its hub and of its leaf, and the arc.
        self._steps = np.zeros((3, 0), np.int64)
        self._count()

    def renew(self, share: float, leaves: int) -> int:
        """Replaces that share of the leaves, on the way to having `leaves` of them. Returns the work done."""
        batch = 1 + int(share * leaves)
        if (surplus := len(self.leaves) + batch - leaves) > 0:
            self.drop_leaves(surplus, _NOISE_OF_DROPPING)
        cost, before = self._cheapest_paths()
        cheapest = np.argsort(cost * (1 + _NOISE * self._rng.random(len(cost))))[:batch]
        self._connect(cheapest[np.isfinite(cost[cheapest])], before)
        return len(self.hubs) * len(self.network.key) + self._steps.shape[1] // 8

    def drop_leaves(self, count: int, noise: float = 0.0) -> None:
        """The dearest go, or with more `noise` any."""
        hub, leaf, arc = self._steps
        cost = np.bincount(leaf, self._costs()[hub, arc], len(self.leaves))
        kept = np.ones(len(cost), bool)
        kept[np.argsort(-cost * (1 + noise * self._rng.random(len(cost))))[:count]] = False
        self.leaves, self._steps = self.leaves[kept], self._steps[:, kept[leaf]]
        self._steps[_LEAF] = (np.cumsum(kept) - 1)[self._steps[_LEAF]]
        self._count()

    def drop_dearest_hub(self) -> None:
        network, own = self.network, self._on_edge
        total, others = own.sum(0), self._at_vertex.sum(0) - self._at_vertex
        others[np.arange(len(self.hubs)), self.hubs] = 0  # Those who pass through a hub pay for that.
        saved = (own * (total - own / 2)) @ (network.own + self._k * network.per_k)
        saved += (self._at_vertex * others).sum(1) - (own * (total - own)).sum(1)
        dearest = saved.argmax()
        self.hubs, self._steps = np.delete(self.hubs, dearest), self._steps[:, self._steps[_HUB] != dearest]
        self._steps[_HUB] -= self._steps[_HUB] > dearest
        self._count()

    def biclique(self) -> Biclique:
        network = self.network
        paths: list[list[list[int]]] = [[[] for _ in self.leaves] for _ in self.hubs]
        hubs, leaves, arcs = self._steps[:, ::-1]
        for hub, leaf, e in zip(hubs.tolist(), leaves.tolist(), network.edges[network.edge[arcs]].tolist()):
            paths[hub][leaf].append(e)
        return Biclique(network.vertices[self.hubs].tolist(), network.vertices[self.leaves].tolist(), paths)

    def _count(self) -> None:
        network, (hub, _, arc), a, t = self.network, self._steps, len(self.hubs), len(self.leaves)

        def by_hub(elements: Array, size: int) -> Array:
            return np.bincount(hub * size + elements, minlength=a * size).reshape(a, size)

        def pairs(counts: Array) -> int:
            return int((counts.sum(0) ** 2).sum() - (counts**2).sum()) // 2

        self._on_edge = by_hub(network.edge[arc], len(network.own))
        self._at_vertex = by_hub(network.head[arc], network.size)
        self._at_vertex[np.arange(a), self.hubs] = t
        hidden = pairs(self._at_vertex) - pairs(self._on_edge) - t * a * (a - 1) // 2
        squares = self._on_edge.sum(0) ** 2
        missing = 2 * (least_crossings(a, t) - hidden) - squares @ network.own
        self.refutes_below = float(missing / max(squares @ network.per_k, _TINY))
        self._k = min(max(self.refutes_below, 1.0), _AMPLE)

    def _costs(self) -> Array:
        """What one more path of each hub on each arc would add to the crossings allowed and the stretches."""
        network, total = self.network, self._on_edge.sum(0)
        on_edge = (network.own + self._k * network.per_k) * (total + 0.5) - (total - self._on_edge)
        at_head = self._at_vertex.sum(0) - self._at_vertex
        costs: Array = np.maximum(on_edge[:, network.edge] + at_head[:, network.head], _TINY)
        return costs

    def _cheapest_paths(self) -> tuple[Array, Array]:
        """What each vertex would cost as a leaf, and each hub's tree. One search does all, on copies."""
        network, a = self.network, len(self.hubs)
        noisy = self._costs() * (1 + _NOISE * self._rng.random((a, len(network.key))))
        offsets = np.arange(a) * network.size
        heads = (offsets[:, None] + network.head).ravel().astype(np.int32)
        starts = np.concatenate(([0], np.cumsum(np.tile(network.degree, a)))).astype(np.int32)
        copies = csr_array((noisy.ravel(), heads, starts), (a * network.size,) * 2)
        distance, before, _ = dijkstra(
            copies, indices=offsets + self.hubs, min_only=True, return_predecessors=True
        )
        # A leaf's own paths share its few edges.
        typical = (
            np.bincount(network.tail, (network.own + self._k * network.per_k)[network.edge]) / network.degree
        )
        cost = distance.reshape(a, -1).sum(0) + np.maximum(a / network.degree - 1, 0) * a * typical / 2
        cost[self.hubs] = np.inf
        return cost, before.reshape(a, -1) - offsets[:, None]

    def _connect(self, new: Array, before: Array) -> None:
        network, a = self.network, len(self.hubs)
        hub, at = np.repeat(np.arange(a), len(new)), np.tile(new, a)
        leaf, steps = np.tile(len(self.leaves) + np.arange(len(new)), a), [self._steps]
        while (going := at != self.hubs[hub]).any():
            hub, leaf, at = hub[going], leaf[going], at[going]
            previous = before[hub, at]
            steps.append(np.stack((hub, leaf, np.searchsorted(network.key, previous * network.size + at))))
            at = previous
        self.leaves, self._steps = np.concatenate((self.leaves, new)), np.concatenate(steps, axis=1)
        self._count()
