"""From NetworkX."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from upk_solve.formats.graphs.graph_json import plain_capacity, with_rotation
from upk_solve.formats.graphs.positions import rotation_at_positions, sketch_of
from upk_solve.formats.graphs.rotations import with_rotation_from
from upk_solve.formats.styles import attributes as styles
from upk_solve.formats.styles import words
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show
from upk_solve.values.looks import PLAIN, Looks
from upk_solve.values.result import Result

Capacities = Mapping[Any, int | None] | Iterable[int | None]


def as_graph(graph: Any, *, rotation: Any = None, capacity: Capacities | None = None) -> Graph:
    """A `Graph` from a `Graph`, a `DiGraph` or a `MultiDiGraph`, its edges in the order of `graph.edges`.

    `capacity` has one value for each edge, or maps `(tail, head)` or `(tail, head, key)` to one; it goes
    before the edge attribute "capacity". `rotation` maps each vertex to its neighbours counterclockwise,
    or is a `PlanarEmbedding`, a `Result` or the name of a source; it goes before the attribute "rotation".
    """
    keys = None
    if not isinstance(graph, Graph):
        _check_directed(graph)
        if graph.is_multigraph():
            keys = list(graph.edges(keys=True))
        if rotation is None:
            stated = {
                v: around for v, around in graph.nodes(data="rotation") if isinstance(around, list | tuple)
            }
            rotation = stated or None
        own = [plain_capacity(value) for _, _, value in graph.edges(data="capacity")]
        replaced = capacity is not None and not isinstance(capacity, Mapping)
        name, looks, places = str(graph.name or ""), _looks(graph), dict(graph.nodes(data="pos"))
        graph = Graph(graph.edges(), graph.nodes, None if replaced else own, name=name, looks=looks)
        if sketch := sketch_of(graph, places):
            graph = replace(graph, sketch=sketch)
    assert isinstance(graph, Graph)
    if capacity is not None:
        graph = replace(graph, capacity=_capacities(graph, keys, capacity))
    if isinstance(rotation, Result):
        return _with_rotation_of(graph, rotation)
    if isinstance(rotation, str):
        return with_rotation_from(graph, rotation)
    return graph if rotation is None else with_rotation(graph, _counterclockwise(rotation))


def _with_rotation_of(graph: Graph, result: Result) -> Graph:
    if result.drawing is None or result.graph is None or result.graph.edges != graph.edges:
        raise InputError("a rotation can come only from a result with a drawing of the same edges")
    bends = [route[1:-1] for route in result.drawing.edges]
    return replace(graph, rotation=rotation_at_positions(graph, result.drawing.vertices, bends))


def _looks(graph: Any) -> Looks:
    vertices = {}
    for v, attributes in graph.nodes(data=True):
        if attributes:
            own = replace(styles.of_vertex(attributes), label=words.label(attributes.get("label")))
            vertices.update({v: own} if own != PLAIN else {})
    edges = ((e, styles.of_edge(own)) for e, (_, _, own) in enumerate(graph.edges(data=True)) if own)
    return Looks(
        vertices, {e: own for e, own in edges if own != PLAIN}, words.direction(graph.graph.get("rankdir"))
    )


def _check_directed(graph: Any) -> None:
    if not hasattr(graph, "is_directed"):
        advice = "read a file with upk_solve.read" if isinstance(graph, str) or hasattr(graph, "open") else ""
        raise InputError(
            f"a graph is a Graph, DiGraph or MultiDiGraph, not {type(graph).__name__}; "
            + (advice or "Graph(edges) makes one from pairs")
        )
    if not graph.is_directed() or hasattr(graph, "neighbors_cw_order"):
        raise InputError("the graph is undirected; networkx.DiGraph(list(graph.edges)) directs it as written")


def _capacities(
    graph: Graph, keys: Sequence[tuple[Hashable, ...]] | None, capacity: Capacities
) -> tuple[int | None, ...]:
    if not isinstance(capacity, Iterable):
        raise InputError("capacity must have one value for each edge, or map edges to values")
    if not isinstance(capacity, Mapping):
        return tuple(map(plain_capacity, capacity))
    keys = keys or graph.edges
    known = {*keys, *graph.edges}
    for edge in capacity:
        if edge not in known:
            raise InputError(f"there is a capacity for {show(edge)}, which is not an edge")
    return tuple(
        plain_capacity(capacity.get(key, capacity.get(edge, own)))
        for key, edge, own in zip(keys, graph.edges, graph.capacity)
    )


def _counterclockwise(rotation: Any) -> dict[Hashable, list[Any]]:
    if hasattr(rotation, "neighbors_cw_order"):
        return {v: list(rotation.neighbors_cw_order(v))[::-1] for v in rotation}
    if not isinstance(rotation, Mapping):
        raise InputError("a rotation is a PlanarEmbedding, or maps vertices to lists of neighbours")
    for v, around in rotation.items():
        if not isinstance(around, Iterable) or isinstance(around, set | frozenset):
            raise InputError(f"the rotation at vertex {show(v)} must be a list of neighbours")
    return {v: list(around) for v, around in rotation.items()}
