"""Graphs as bit masks over a fixed list of edges."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise

Edge = tuple[Hashable, Hashable]


def bits(mask: int) -> Iterator[int]:
    """From the lowest up."""
    while mask:
        yield (lowest := mask & -mask)
        mask ^= lowest


class Space:
    """The subsets of `edges`. Among the `alike` vertices, edges lead from the earlier to the later."""

    def __init__(self, edges: Sequence[Edge], alike: Sequence[Hashable]) -> None:
        self._edges = edges
        self._bit = {edge: 1 << i for i, edge in enumerate(edges)}
        self.full = (1 << len(edges)) - 1
        self._swaps = [(self._bit[pair], self._moves(*pair)) for pair in pairwise(alike)]

    @staticmethod
    def of_dags(n: int) -> "Space":
        """Every simple DAG on n vertices is in it. A mask means the same for every larger n."""
        return Space([(tail, head) for head in range(n) for tail in range(head)], range(n))

    def edges(self, mask: int) -> list[Edge]:
        return [edge for edge, bit in self._bit.items() if mask & bit]

    def mask(self, edges: Iterable[Edge]) -> int:
        return sum({self._bit[edge] for edge in edges})

    def copies(self, mask: int) -> set[int]:
        """The same graph under each numbering of the alike vertices.

        Any two topological orders are linked by swaps of successive vertices that no edge joins.
        """
        found, waiting = {mask}, [mask]
        while waiting:
            mask = waiting.pop()
            for joining, moves in self._swaps:
                if not mask & joining:
                    copy = mask
                    for distance, lower in moves:
                        differing = (mask ^ mask >> distance) & lower
                        copy ^= differing | differing << distance
                    if copy not in found:
                        found.add(copy)
                        waiting.append(copy)
        return found

    def _moves(self, v: Hashable, w: Hashable) -> list[tuple[int, int]]:
        """To swap two vertices exchanges pairs of bits. For each distance, these are the lower bits."""
        other, lower = {v: w, w: v}, defaultdict[int, int](int)
        for (tail, head), bit in self._bit.items():
            image = self._bit.get((other.get(tail, tail), other.get(head, head)), 0)
            if image > bit:
                lower[image.bit_length() - bit.bit_length()] |= bit
        return list(lower.items())
