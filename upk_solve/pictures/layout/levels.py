"""A connected drawing as rows of points in a fixed order, joined by straight segments."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from itertools import pairwise

from upk_solve.drawing.embedding import Embedding

Segment = tuple[int, int]
"""Two points in neighbouring rows, the lower first."""


class Levels:
    """The first points are the vertices; then come those where an edge passes a row.

    Last, each edge in `noted` has a point beside it, which keeps room for its label.
    """

    def __init__(
        self, embedding: Embedding, rows: Sequence[int], columns: Sequence[int], noted: Collection[int] = ()
    ) -> None:
        # An edge between neighbouring rows needs one between them for its label.
        spans = [[rows[v] for v in embedding.problem.edges[e]] for e in noted]
        split = sorted({low for low, high in spans if high == low + 1})
        rows = [row + bisect_left(split, row) for row in rows]
        self.vertex_count = count = embedding.problem.vertex_count
        self.row_of = list(rows[:count])
        strands = (incoming or outgoing for incoming, outgoing in embedding.fans[:count])
        column_of = [columns[own[0]] if own else -1 for own in strands]
        self.chains = [[tail] for tail, _ in embedding.problem.edges]
        for e, tail, head, column in zip(embedding.edge, embedding.tail, embedding.head, columns):
            for row in range(rows[tail] + 1, rows[head] + (head >= count)):
                self.chains[e].append(len(self.row_of))
                self.row_of.append(row)
                column_of.append(column)
            if head < count:
                self.chains[e].append(head)

        self.rows: list[list[int]] = [[] for _ in range(max(rows) + 1)]
        for point in sorted(range(len(column_of)), key=column_of.__getitem__):
            self.rows[self.row_of[point]].append(point)
        self.beside: dict[int, int] = {}
        """For the point of each label, that of its edge."""
        for e in noted:
            self._add_note(e, embedding)
        self.segments: list[Segment] = [segment for chain in self.chains for segment in pairwise(chain)]
        self.above: list[list[int]] = [[] for _ in self.row_of]
        self.below: list[list[int]] = [[] for _ in self.row_of]
        for low, high in self.segments:
            self.above[low].append(high)
            self.below[high].append(low)

        def segment(e: int, row: int) -> Segment:
            chain = self.chains[e]
            index = row - self.row_of[chain[0]]
            return chain[index], chain[index + 1]

        # The segment that starts on the left comes first.
        self.crossings = [
            (segment(left, row), segment(right, row))
            for (left, right), row in zip(embedding.crossings, rows[count:])
        ]

    def _add_note(self, e: int, embedding: Embedding) -> None:
        """Halfway along the edge, and on the outer side of the larger of its two fans."""
        on_edge = self.chains[e][len(self.chains[e]) // 2]
        tail, head = embedding.problem.edges[e]
        fan = max(embedding.fans[tail][1], embedding.fans[head][0], key=len)
        is_left = 2 * [embedding.edge[strand] for strand in fan].index(e) < len(fan) - 1
        row = self.rows[self.row_of[on_edge]]
        row.insert(row.index(on_edge) + (not is_left), len(self.row_of))
        self.beside[len(self.row_of)] = on_edge
        self.row_of.append(self.row_of[on_edge])
