"""Whether a result is about a given graph. Names count as their text, and edges in any order."""

from collections import Counter
from collections.abc import Hashable

from upk_solve.values.graph import Graph, show, show_edge
from upk_solve.values.options import Options

_Edge = tuple[str, str, int | None, int]
"""Its ends, its capacity, and how many equal edges come before it."""


def first_difference(stored: Graph, given: Graph, options: Options) -> str | None:
    graphs = {"the result": stored, "the given graph": given}
    vertices = {side: Counter(map(str, graph.vertices)) for side, graph in graphs.items()}
    edges = {side: _edges(graph) for side, graph in graphs.items()}
    for side, other in zip(graphs, reversed(graphs)):
        for name in vertices[side] - vertices[other]:
            return f"only {side} has the vertex {show(name)}"
        for tail, head, capacity, _ in Counter(edges[side]) - Counter(edges[other]):
            own = "no capacity of its own" if capacity is None else f"capacity {capacity}"
            return f"{side} has an edge {show_edge((tail, head))} with {own} that {other} lacks"
    if options.fixed_rotation or (stored.rotation is not None and given.rotation is not None):
        ours, theirs = (_rotation(graph, edges[side]) for side, graph in graphs.items())
        for name in sorted(ours.keys() | theirs.keys()):
            if ours.get(name) != theirs.get(name):
                return f"the rotation differs at vertex {show(name)}"
    return None


def _edges(graph: Graph) -> list[_Edge]:
    seen: Counter[Hashable] = Counter()
    edges = []
    for (tail, head), capacity in zip(graph.edges, graph.capacity):
        edges.append((*(key := (str(tail), str(head), capacity)), seen[key]))
        seen[key] += 1
    return edges


def _rotation(graph: Graph, edges: list[_Edge]) -> dict[str, dict[_Edge, _Edge]]:
    """The edge after each, at the vertices where there is a choice."""
    rotations = ((v, [edges[e] for e in around]) for v, around in (graph.rotation or {}).items())
    return {str(v): dict(zip(around, around[1:] + around[:1])) for v, around in rotations if len(around) > 2}
