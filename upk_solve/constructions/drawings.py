"""The constructions as verified results."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from time import perf_counter
from typing import Any

from upk_solve.constructions.bandwidth import bandwidth_sweep, crossing_bound, max_degree
from upk_solve.constructions.labelling import given_order, labels_of, narrow_order, width
from upk_solve.constructions.outerpath import OuterpathDrawing
from upk_solve.constructions.recognition import recognise
from upk_solve.drawing.certified import certified_result
from upk_solve.drawing.sweep import Sweep, crossing_counts
from upk_solve.formats.graphs.networkx_graphs import as_graph
from upk_solve.values.details import json_names
from upk_solve.values.errors import Unsupported
from upk_solve.values.graph import Graph, show_edge
from upk_solve.values.result import Result


def draw_outerpath(graph: Any) -> Result:
    """A yes for k = 2 (Theorem 4). Raises `InputError`, with the reason, if the graph is no outerpath."""
    start = perf_counter()
    graph = as_graph(graph)
    sweep = OuterpathDrawing(graph.problem(2), recognise(graph)).sweep()
    return _result(graph, sweep, 2, "outerpath construction", {}, start)


def draw_by_bandwidth(graph: Any, labelling: Iterable[Hashable] | None = None) -> Result:
    """A yes for k = Δ(b − 1) (Theorem 3). `labelling` lists the vertices in order, and b is its width."""
    start = perf_counter()
    graph = as_graph(graph)
    problem = graph.problem(0)
    order = narrow_order(problem) if labelling is None else given_order(graph, labelling)
    labels = labels_of(order)
    degree, b = max_degree(problem), width(problem, labels)
    k = crossing_bound(degree, b)
    names = list(json_names(graph).values())
    details = {"max_degree": degree, "width": b, "labelling": [names[v] for v in order]}
    return _result(graph, bandwidth_sweep(problem, labels, k), k, "bandwidth construction", details, start)


def _result(graph: Graph, sweep: Sweep, k: int, method: str, details: dict[str, Any], start: float) -> Result:
    for edge, own, count in zip(graph.edges, graph.capacity, crossing_counts(graph.problem(k), sweep)):
        if own is not None and count > own:
            raise Unsupported(
                f"the {method} does not heed capacities, and exceeds that of edge {show_edge(edge)} "
                f"({count} > {own}); use `upk solve`"
            )
    result = certified_result(graph, sweep, k, method=method, details=details)
    return replace(result, seconds=perf_counter() - start)
