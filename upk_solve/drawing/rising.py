"""From an upward embedding to a sweep. With one source in each component it takes linear time."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.faces import LARGE, Faces
from upk_solve.drawing.sweep import BORDER, Cross, Place, Sweep, SweepLine
from upk_solve.values.errors import InternalError


def rising_sweep(embedding: Embedding, roots: Iterable[int]) -> Sweep:
    """`roots` has one source of each component, with its large angle in the outer face."""
    riser = _Riser(embedding)
    for root in roots:
        riser.place_component(root)
    return riser.sweep


class _Riser:
    def __init__(self, embedding: Embedding) -> None:
        self.embedding = embedding
        self.line = SweepLine(embedding.problem)
        self.sweep: Sweep = []
        self.waiting = [len(incoming) for incoming, _ in embedding.fans]
        self.placed = [False] * embedding.node_count
        self.strand_of = list(range(len(embedding.problem.edges)))
        self.ready: list[int] = []

    def place_component(self, root: int) -> None:
        self._place(root, BORDER)
        obstructed: list[int] = []
        while self.line.right_of[BORDER] != BORDER:
            if not self.ready:
                self._place(*self._hanging_source())
                continue
            node = self.ready.pop()
            edges = [self.embedding.edge[strand] for strand in self.embedding.fans[node][0]]
            if all(self.line.right_of[e] == f for e, f in pairwise(edges)):
                self._place(node, self.line.left_of[edges[0]])
                self.ready += obstructed
                obstructed.clear()
            else:
                obstructed.append(node)

    def _place(self, node: int, after: int) -> None:
        embedding = self.embedding
        _, leaving = embedding.fans[node]
        crossing = node - embedding.problem.vertex_count
        event = Place(node, tuple(leaving), after) if crossing < 0 else Cross(*embedding.crossings[crossing])
        self.sweep.append(event)
        self.line.advance(event)
        self.placed[node] = True
        for strand in reversed(leaving):
            self.strand_of[embedding.edge[strand]] = strand
            head = embedding.head[strand]
            self.waiting[head] -= 1
            if not self.waiting[head]:
                self.ready.append(head)

    @cached_property
    def _faces(self) -> Faces:
        return Faces(self.embedding)

    def _hanging_source(self) -> tuple[int, int]:
        """A source that an edge from a gap of the line could reach, and the edge left of that gap.

        The new edge closes a face, so the angles on the way from the gap to the source must sum to 1.
        """
        for e in self.line:
            total = 0
            passed = []
            for corner in self._faces.right_of(self.strand_of[e]):
                if self.placed[corner.node]:
                    break
                if corner.angle == LARGE and not self.embedding.fans[corner.node][0]:
                    if total == 1:
                        return corner.node, e
                    passed.append((corner.node, total + LARGE))
                total += corner.angle
            for source, so_far in passed:
                if total - so_far == 1:
                    return source, self.line.left_of[self.embedding.edge[corner.strand]]
        raise InternalError("the embedding is not upward")
