"""Names and drawings as the JSON values that `Result.details` and stored results hold."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.result import Drawing, Point
from upk_solve.values.routes import PackedRoutes

TOTAL_PROOF = "total_proof"


def json_names(graph: Graph) -> dict[Hashable, str | int]:
    """Strings and integers stay; other names become their text. No two end up with the same text."""
    taken = {v for v in graph.vertices if isinstance(v, str)}
    names: dict[Hashable, str | int] = {}
    for v in graph.vertices:
        if isinstance(v, str):
            names[v] = v
            continue
        text = str(v)
        while text in taken:
            text += "'"
        taken.add(text)
        names[v] = v if type(v) is int and text == str(v) else text
    return names


def drawing_to_json(drawing: Drawing, names: Mapping[Hashable, str | int]) -> dict[str, Any]:
    routes: Iterable[Iterable[Point]] = (
        (zip(xy[::2], xy[1::2]) for xy in drawing.packed.numbers()) if drawing.packed else drawing.edges
    )
    return {
        "vertices": {str(names[v]): list(point) for v, point in drawing.vertices.items()},
        "edges": [list(map(list, route)) for route in routes],
    }


def drawing_from_json(document: dict[str, Any], graph: Graph) -> Drawing:
    points, routes = document.get("vertices"), document.get("edges")
    if not (
        isinstance(points, dict) and isinstance(routes, list) and all(isinstance(r, list) for r in routes)
    ):
        raise InputError('a drawing has an object "vertices" and a list of polylines "edges"')

    def point(value: Any) -> Any:
        return tuple(value) if isinstance(value, list) else value

    by_key = {str(v): v for v in graph.vertices}
    vertices = {by_key.get(key, key): point(value) for key, value in points.items()}
    if packed := PackedRoutes.of(routes, list):
        return Drawing.of_packed(vertices, packed)
    return Drawing(vertices, tuple(tuple(map(point, route)) for route in routes))
