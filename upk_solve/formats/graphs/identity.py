"""A short name for the content of a graph."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from upk_solve.formats.graphs.graph_json import graph_to_json
from upk_solve.values.graph import Graph

_NO_CONTENT = ("name", "looks", "positions", "bends", "changes")
_canonical = json.JSONEncoder(sort_keys=True, separators=(",", ":")).encode


def digest(value: object) -> str:
    return hashlib.sha256(_canonical(value).encode()).hexdigest()[:32]


def graph_id(graph: Graph) -> str:
    return id_of_json(graph_to_json(graph))


def id_of_json(graph: Mapping[str, Any]) -> str:
    return digest({key: value for key, value in graph.items() if key not in _NO_CONTENT})
