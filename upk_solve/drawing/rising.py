"""From an upward embedding to a sweep."""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import pairwise

from upk_solve.drawing.embedding import Embedding, longest_paths
from upk_solve.drawing.saturation import Saturation
from upk_solve.drawing.sweep import BORDER, Cross, Event, Place, Sweep, SweepLine
from upk_solve.values.errors import InternalError


def rising_sweep(embedding: Embedding) -> Sweep:
    """The saturation gives the nodes their rows, and the strands their order on the line."""
    arcs = [(tail, head, 1) for tail, head in zip(embedding.tail, embedding.head)]
    saturation = Saturation(embedding, longest_paths(embedding.node_count, arcs))
    row = longest_paths(embedding.node_count, arcs + [(*strut, 1) for strut in saturation.struts])
    column = saturation.columns()
    line: list[int] = []
    sweep: Sweep = []
    for node in sorted(range(embedding.node_count), key=row.__getitem__):
        arriving, leaving = embedding.fans[node]
        fan = arriving or leaving
        at = bisect_left(line, column[fan[0]], key=column.__getitem__) if fan else 0
        sweep.append(_event(embedding, node, embedding.edge[line[at - 1]] if at else BORDER))
        line[at : at + len(arriving)] = leaving
    return sweep


def single_source_sweep(embedding: Embedding, sources: Iterable[int]) -> Sweep:
    """Faster, if each component has one source. A node is placed once its edges lie side by side."""
    line, sweep = SweepLine(embedding.problem), []
    waiting = [len(arriving) for arriving, _ in embedding.fans]
    for source in sources:
        ready, obstructed = [source], list[int]()
        while ready:
            arriving, leaving = embedding.fans[node := ready.pop()]
            edges = [embedding.edge[strand] for strand in arriving]
            if any(line.right_of[e] != f for e, f in pairwise(edges)):
                obstructed.append(node)
                continue
            sweep.append(event := _event(embedding, node, line.left_of[edges[0]] if edges else BORDER))
            line.advance(event)
            for strand in reversed(leaving):
                waiting[head := embedding.head[strand]] -= 1
                if not waiting[head]:
                    ready.append(head)
            ready += obstructed
            obstructed.clear()
        if obstructed:
            raise InternalError("the embedding is not upward")
    return sweep


def _event(embedding: Embedding, node: int, after: int) -> Event:
    crossing = node - embedding.problem.vertex_count
    if crossing < 0:
        return Place(node, tuple(embedding.fans[node][1]), after)
    return Cross(*embedding.crossings[crossing])
