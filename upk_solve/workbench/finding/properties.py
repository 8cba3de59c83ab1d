"""Properties of a DAG that stay true when an edge is deleted."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import networkx as nx

from upk_solve.model import plugins
from upk_solve.search.answering import answer, raise_for
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show, show_edge
from upk_solve.values.result import Status, Stop
from upk_solve.values.spelling import did_you_mean
from upk_solve.workbench.finding.search import Cancelled, Means
from upk_solve.workbench.finding.space import Edge

Predicate = Callable[[Any], bool | None]
"""It gets a `networkx.DiGraph` without isolated vertices. None stands for "undecided"."""


@dataclass(frozen=True)
class Property:
    """It is `symmetric` if reversing all edges never changes it."""

    name: str
    holds: Callable[[Sequence[Edge]], bool | None]
    symmetric: bool = True


def drawable(k: int, means: Means) -> Property:
    def holds(edges: Sequence[Edge]) -> bool | None:
        result = answer(Graph(edges), k, means.options, cancel=means.cancel)
        if result.stop is Stop.INTERRUPTED:
            raise Cancelled
        return {Status.YES: True, Status.NO: False}.get(raise_for(result).status)

    return Property(f"k = {k}", holds)


def graph_class(given: str | Predicate) -> Property:
    if callable(given):
        return users_property(given)
    word, _, degree = str(given).partition(":")
    if given in _CLASSES:
        return Property(given, lambda edges: _CLASSES[given](nx.Graph(edges)))
    if word == "degree" and degree.isdecimal():
        return Property(given, partial(_has_degree_at_most, int(degree)))
    if not plugins.names_code(str(given)):
        choices = f"{', '.join(_CLASSES)}, degree:D or FILE.py:FUNCTION"
        raise InputError(f"there is no class {show(given)}{did_you_mean(word, _CLASSES)}; choose {choices}")
    loaded = plugins.load(given, plugins.CLASSES)
    if not callable(loaded):
        raise InputError(f"{show(given)} is not a function")
    return users_property(loaded)


def users_property(predicate: Predicate) -> Property:
    name = getattr(predicate, "__qualname__", type(predicate).__name__)

    def holds(edges: Sequence[Edge]) -> bool | None:
        try:
            value = predicate(nx.DiGraph(edges)) if edges else True
        except Exception as error:
            shown = ", ".join(map(show_edge, edges))
            raise InputError(f"{name} failed on {shown}: {plugins.cause_of(error)}") from error
        if value not in (True, False, None):
            raise InputError(f"{name} must return True, False or None, not a {type(value).__name__}")
        return None if value is None else bool(value)

    return Property(name, holds, symmetric=False)


def _is_outerplanar(graph: Any) -> bool:
    graph.add_edges_from([("apex", v) for v in graph])
    return bool(nx.is_planar(graph))


def _has_degree_at_most(most: int, edges: Sequence[Edge]) -> bool:
    ends = [v for edge in edges for v in edge]
    return all(ends.count(v) <= most for v in set(ends))


_CLASSES: dict[str, Callable[[Any], bool]] = {
    "planar": nx.is_planar,
    "outerplanar": _is_outerplanar,
    "bipartite": nx.is_bipartite,
}
