"""Walks round the faces of an upward embedding."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.sweep import Sweep, vertical_order
from upk_solve.values.collector import collector_paused
from upk_solve.values.problem import Problem

SMALL, FLAT, LARGE = 1, 0, -1
_OUTER_FACE_ANGLES = -2
"""The sum of the angles round the outer face. Round any other it is 2."""


class Corner(NamedTuple):
    """A walk reaches `node` along `strand`, and its face has this `angle` there."""

    node: int
    strand: int
    angle: int


class Faces:
    def __init__(self, embedding: Embedding) -> None:
        self._embedding = embedding
        # Strand i has dart 2i at its tail and 2i + 1 at its head. Each has a next one, counterclockwise.
        self._next = [0] * (2 * len(embedding.edge))
        self._angle = self._next.copy()
        for below, above in embedding.fans:
            around = [2 * strand + 1 for strand in below] + [2 * strand for strand in reversed(above)]
            for dart, following in zip(around, around[1:] + around[:1]):
                self._next[dart] = following
                self._angle[dart] = FLAT if (dart ^ following) & 1 else LARGE if dart == around[-1] else SMALL

    def right_of(self, strand: int) -> Iterator[Corner]:
        """Once round the face that lies right of a strand, setting out upward."""
        ends = self._embedding.tail, self._embedding.head
        dart = 2 * strand
        while True:
            arrival = dart ^ 1
            yield Corner(ends[arrival & 1][arrival // 2], arrival // 2, self._angle[arrival])
            if (dart := self._next[arrival]) == 2 * strand:
                return

    def below(self, source: int) -> Iterator[Corner]:
        """Once round the face that holds the large angle of a source."""
        _, leaving = self._embedding.fans[source]
        return self.right_of(leaving[-1]) if leaving else iter(())

    def opens_outward(self, source: int) -> bool:
        angles = [corner.angle for corner in self.below(source)]
        return not angles or sum(angles) == _OUTER_FACE_ANGLES

    def walks(self, vertices: Iterable[int]) -> list[list[int]]:
        """From each of these not yet met, the vertices in the order of a walk round the face below it."""
        met: set[int] = set()
        walks = []
        for start in vertices:
            if start not in met:
                nodes = dict.fromkeys([start, *(corner.node for corner in self.below(start))])
                walks.append([v for v in nodes if v < self._embedding.problem.vertex_count and v not in met])
                met.update(nodes)
        return walks


@collector_paused()
def circular_order(problem: Problem, sweep: Sweep) -> list[int]:
    """The vertices of an outer drawing, as a counterclockwise walk round it first meets them."""
    walks = Faces(Embedding.of_sweep(problem, sweep)).walks(vertical_order(sweep))
    return [v for walk in walks for v in walk]
