"""The looks of a graph as a JSON value."""

from collections.abc import Hashable, Mapping
from dataclasses import fields
from typing import Any

from upk_solve.formats.styles.words import stated
from upk_solve.formats.text.messages import located
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.looks import Appearance, Looks
from upk_solve.values.notes import excerpt

_FIELDS = [field.name for field in fields(Appearance)]


def looks_to_json(looks: Looks, names: Mapping[Hashable, str | int]) -> dict[str, Any]:
    document = {
        "direction": looks.direction,
        "vertices": {str(names[v]): stated(own) for v, own in looks.vertices.items()},
        "edges": {str(e): stated(own) for e, own in looks.edges.items()},
    }
    return {key: value for key, value in document.items() if value}


def looks_from_json(document: Mapping[str, Any], graph: Graph) -> Looks:
    """Keys that a later version may add are passed over."""
    with located('"looks"'):
        return Looks(
            _appearances(document, "vertices", {str(v): v for v in graph.vertices}),
            _appearances(document, "edges", {str(e): e for e in range(len(graph.edges))}),
            document.get("direction"),
        )


def _appearances(document: Mapping[str, Any], key: str, known: Mapping[str, Any]) -> dict[Any, Appearance]:
    members = document.get(key, {})
    if not isinstance(members, dict) or not all(isinstance(own, dict) for own in members.values()):
        raise InputError(f'"{key}" must be an object of objects')
    for name in members.keys() - known.keys():
        raise InputError(f"{excerpt(name)} is not one of the graph's {key}")
    return {
        known[name]: Appearance(**{field: own.get(field) for field in _FIELDS})
        for name, own in members.items()
    }
