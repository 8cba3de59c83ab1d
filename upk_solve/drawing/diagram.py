"""Vertices on a circle and edges as chords, and their upward drawing if there is a single source."""

from collections.abc import Sequence
from typing import NamedTuple

from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.rising import single_source_sweep
from upk_solve.drawing.sweep import Cross, Sweep
from upk_solve.values.collector import collector_paused
from upk_solve.values.components import sources
from upk_solve.values.errors import Unsupported
from upk_solve.values.problem import Problem


class Diagram(NamedTuple):
    """The vertices counterclockwise, each component from its source on, and the pairs of edges that cross."""

    order: list[int]
    crossings: list[tuple[int, int]]


def check_outer_model(problem: Problem) -> None:
    """Raises `Unsupported` unless diagrams stand for all drawings of the problem."""
    if not problem.outer:
        raise Unsupported("it covers only the outer model")
    if (most := max(problem.capacity, default=0)) > 1:
        raise Unsupported(f"it covers at most one crossing on an edge, not {most}")


@collector_paused()
def draw(problem: Problem, diagram: Diagram) -> Sweep:
    """Expects one source in each component, and crossings that close no directed cycle."""
    position = [0] * problem.vertex_count
    for i, v in enumerate(diagram.order):
        position[v] = i
    # From left to right, heads fall in the order; tails rise, but those after the vertex come first.
    outgoing: list[list[int]] = [[] for _ in problem.vertices]
    for v in reversed(diagram.order):
        for e in problem.incoming[v]:
            outgoing[problem.edges[e][0]].append(e)
    incoming: list[list[int]] = [[] for _ in problem.vertices]
    for backward in True, False:
        for v in diagram.order:
            for e in problem.outgoing[v]:
                head = problem.edges[e][1]
                if (position[head] < position[v]) == backward:
                    incoming[head].append(e)
    crossings = [chord_crossing(problem, position, e, f) for e, f in diagram.crossings]
    return single_source_sweep(Embedding(problem, list(zip(incoming, outgoing)), crossings), sources(problem))


def chord_crossing(problem: Problem, position: Sequence[int], e: int, f: int) -> Cross:
    """Which of two crossing chords arrives from the left."""
    tail, head = (position[v] for v in problem.edges[e])
    other = position[problem.edges[f][0]]
    counterclockwise = (tail < other) + (other < head) + (head < tail) == 2
    return Cross(e, f) if counterclockwise else Cross(f, e)
