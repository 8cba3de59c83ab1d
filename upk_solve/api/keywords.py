"""The keywords that `solve`, `lcr`, `ask` and `encode` share."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypedDict

from upk_solve.formats.graphs.networkx_graphs import Capacities, as_graph
from upk_solve.model.plugins import FILE_MODULE
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, is_count
from upk_solve.values.options import Options, Values, flattened
from upk_solve.values.spelling import did_you_mean

PathName = str | os.PathLike[str]


class Keywords(TypedDict, total=False):
    rotation: Any
    capacity: Capacities | None
    fixed_rotation: bool
    outer: bool
    simple: bool
    fewest_crossings: bool
    encoding: str | type
    backend: str | type
    parameters: Values
    rules: str | None
    time_limit: float | None
    memory_limit: int | None
    seed: int
    encoding_parameters: Values
    methods: str | type | Sequence[str | type] | None
    method_parameters: Mapping[str, Any]


def checked_k(k: int) -> int:
    if not is_count(k):
        raise InputError(f"k must be a whole number from 0 up, not {k!r}")
    return int(k)


def listed(given: Any) -> list[Any]:
    """One thing may stand for a list of it."""
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def prepared(graph: Any, keywords: Keywords) -> tuple[Graph, Options]:
    return graph_of(graph, keywords), options_of(keywords)


def graph_of(graph: Any, keywords: Keywords) -> Graph:
    return as_graph(graph, rotation=keywords.get("rotation"), capacity=keywords.get("capacity"))


def options_of(keywords: Keywords) -> Options:
    for name in keywords.keys() - Keywords.__annotations__:
        raise TypeError(f"there is no keyword {name!r}{did_you_mean(name, Keywords.__annotations__)}")
    settings = {key: _as_text(own) for key, own in keywords.items() if key not in ("rotation", "capacity")}
    settings.setdefault("fixed_rotation", keywords.get("rotation") is not None)
    return Options(**settings | {"method_parameters": flattened(settings.get("method_parameters", {}))})


def _as_text(value: Any) -> Any:
    """A list is joined by commas. A class becomes the name by which the solver's process finds it."""
    if isinstance(value, list | tuple) and all(isinstance(each, str | type) for each in value):
        return ",".join(map(_as_text, value)) or "none"
    if not isinstance(value, type):
        return value
    path = getattr(sys.modules.get(value.__module__), "__file__", None)
    if path is None or "<locals>" in value.__qualname__:
        raise InputError(f"define {value.__name__} at the top of a file, where the solver's process finds it")
    is_importable = value.__module__ != "__main__" and not value.__module__.startswith(FILE_MODULE)
    return f"{value.__module__ if is_importable else path}:{value.__qualname__}"
