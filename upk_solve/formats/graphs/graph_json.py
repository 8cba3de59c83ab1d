"""A graph as a JSON value, and rotations as lists of neighbours."""

import json
import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from upk_solve.formats.graphs.looks_json import looks_from_json, looks_to_json
from upk_solve.formats.graphs.positions import sketch_of
from upk_solve.formats.text import limits
from upk_solve.values.details import json_names
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, is_count, show

_KEYS = ("edges", "vertices", "capacity", "rotation", "name")


def graph_to_json(graph: Graph) -> dict[str, Any]:
    names = json_names(graph)
    document: dict[str, Any] = {"name": graph.name} if graph.name else {}
    document["vertices"] = list(names.values())
    document["edges"] = [[names[tail], names[head]] for tail, head in graph.edges]
    if any(own is not None for own in graph.capacity):
        document["capacity"] = list(graph.capacity)
    if graph.rotation is not None:
        document["rotation"] = {
            str(names[v]): around for v, around in rotation_neighbours(graph, names).items()
        }
    if graph.looks:
        document["looks"] = looks_to_json(graph.looks, names)
    if graph.changes:
        document["changes"] = list(graph.changes)
    return document


def graph_line(graph: Graph) -> str:
    return json.dumps(graph_to_json(graph), separators=(",", ":")) + "\n"


def sketch_to_json(graph: Graph) -> dict[str, Any]:
    """Further keys for `graph_to_json`. A result leaves them out, since it has a drawing."""
    if graph.sketch is None:
        return {}
    names, (positions, bends) = json_names(graph), graph.sketch
    return {"positions": {str(names[v]): at for v, at in positions.items()}, "bends": bends}


def graph_from_json(document: object, name: str = "", kind: type[Graph] = Graph) -> Graph:
    """`name` applies where the document has none of its own."""
    if not isinstance(document, dict) or not isinstance(document.get("edges"), list):
        raise InputError('a graph in JSON is an object with a list of "edges"')
    for key in sorted(document.keys() - _KEYS):
        # Other keys are the user's own notes, but to ignore a misspelt one would change the question.
        for meant in get_close_matches(key.lower(), _KEYS, n=1, cutoff=0.75):
            if meant not in document:
                raise InputError(f'unknown key "{show(key)}"; did you mean "{meant}"?')
    for index, edge in enumerate(document["edges"]):
        if not (isinstance(edge, list) and len(edge) == 2 and all(map(_is_name, edge))):
            raise InputError(f"edges[{index}] must be [tail, head], each a string or an integer")
    vertices = _optional(document, "vertices", list, "a list")
    for index, v in enumerate(vertices or ()):
        if not _is_name(v):
            raise InputError(f"vertices[{index}] must be a string or an integer")
    capacity = _optional(document, "capacity", list, "a list")
    limits.check_count(len(document["edges"]), "edges")
    limits.check_count(len(vertices or ()), "vertices")
    changes = document.get("changes")
    graph = kind(
        document["edges"],
        vertices or (),
        None if capacity is None else map(plain_capacity, capacity),
        name=str(_optional(document, "name", (str, int), "a string") or name),
        changes=[each for each in changes if isinstance(each, str)] if isinstance(changes, list) else (),
    )
    by_key: dict[str, Hashable] = {}
    for v in graph.vertices:
        if by_key.setdefault(str(v), v) != v:
            raise InputError(f'both the number {v} and the string "{v}" name a vertex; use one of them')
    if looks := _optional(document, "looks", dict, "an object"):
        graph = replace(graph, looks=looks_from_json(looks, graph))
    if sketch := sketch_of(graph, document.get("positions"), document.get("bends")):
        graph = replace(graph, sketch=sketch)
    rotation = _optional(document, "rotation", dict, "an object")
    if rotation is None:
        return graph

    def vertex(key: object) -> object:
        return by_key.get(str(key), key) if _is_name(key) else key

    neighbours = {}
    for key, around in rotation.items():
        if not isinstance(around, list):
            raise InputError(f"the rotation at vertex {show(key)} must be a list of neighbours")
        neighbours[vertex(key)] = [
            [vertex(entry[0]), *entry[1:]] if isinstance(entry, list) and entry else vertex(entry)
            for entry in around
        ]
    return with_rotation(graph, neighbours)


def with_rotation(graph: Graph, neighbours: Mapping[Any, Sequence[Any]]) -> Graph:
    """The graph with a rotation given as counterclockwise neighbours; `[w, i]` is the i-th edge to `w`."""
    between = _edges_between(graph)

    def edge(v: Hashable, entry: Any) -> int:
        where = f"the rotation at vertex {show(v)}"
        plain = isinstance(entry, Hashable) and not isinstance(entry, bool) and entry in graph.index
        is_pair = not plain and isinstance(entry, list | tuple) and len(entry) == 2
        w, copy = entry if is_pair else (entry, 0)
        edges = between.get((v, w)) if isinstance(w, Hashable) else None
        if edges is None:
            raise InputError(f"{where} names {show(w)}, which is not a neighbour")
        if len(edges) > 1 and not is_pair:
            raise InputError(f"{where} must tell the parallel edges to {show(w)} apart, as [neighbour, i]")
        if not (is_count(copy) and copy < len(edges)):
            raise InputError(
                f"{where} names edge {copy!r} to {show(w)}, but i runs from 0 to {len(edges) - 1}"
            )
        return edges[int(copy)]

    for v in neighbours:
        if v not in graph.index:
            raise InputError(f"the rotation names {show(v)}, which is not a vertex")
    return replace(graph, rotation={v: tuple(edge(v, w) for w in around) for v, around in neighbours.items()})


def rotation_neighbours(
    graph: Graph, names: Mapping[Hashable, Any] | None = None
) -> dict[Hashable, list[Any]]:
    """The inverse of `with_rotation`, with the neighbours renamed if `names` is given."""
    entry = {}
    for (v, w), edges in _edges_between(graph).items():
        name = w if names is None else names[w]
        for i, e in enumerate(edges):
            entry[v, e] = name if len(edges) == 1 else [name, i]
    return {v: [entry[v, e] for e in around] for v, around in (graph.rotation or {}).items()}


def plain_capacity(value: Any) -> Any:
    """A table with gaps hands over 1.0 for 1, and NaN for nothing."""
    if not isinstance(value, float):
        return value
    return None if math.isnan(value) else int(value) if value.is_integer() else value


def _edges_between(graph: Graph) -> dict[tuple[Hashable, Hashable], list[int]]:
    between = defaultdict(list)
    for e, (tail, head) in enumerate(graph.edges):
        between[tail, head].append(e)
        between[head, tail].append(e)
    return dict(between)


def _is_name(value: object) -> bool:
    return type(value) in (str, int)


def _optional(document: dict[str, Any], key: str, kind: type | tuple[type, ...], wanted: str) -> Any:
    value = document.get(key)
    if value is not None and not isinstance(value, kind):
        raise InputError(f'"{key}" must be {wanted}')
    return value
