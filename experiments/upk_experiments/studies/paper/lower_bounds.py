"""Figure 1, Propositions 1 and 2, Theorems 1 and 2, Corollary 1."""

from collections.abc import Hashable, Iterator
from itertools import product

import networkx as nx

from upk_experiments.studies.paper.checks import Check, Solver, bounds, each, same
from upk_solve.constructions.bandwidth import max_degree
from upk_solve.families import generate
from upk_solve.values.graph import Graph
from upk_solve.values.result import decided

_CUBIC_SIZES = (6, 16, 32)


def checks(solver: Solver) -> Iterator[Check]:
    (graph,) = generate("figure-1")
    yield same("Figure 1", graph.name, "planar", _planarity(graph))
    yield solver.lcr_check("Figure 1", graph, 1, 1)
    yield from _proposition_1(solver)
    yield from _theorem_1(solver)
    yield from _theorem_2(solver)
    yield from _proposition_2(solver)


def _proposition_1(solver: Solver) -> Iterator[Check]:
    (fan,) = generate("fan")
    rim = _undirected(fan)
    is_fan = len(rim["c"]) == len(rim) - 1 and nx.is_isomorphic(rim.subgraph(rim["c"]), nx.path_graph(6))
    yield same(
        "Proposition 1", fan.name, "a fan with 7 vertices", "a fan with 7 vertices" if is_fan else "no fan"
    )
    yield solver.lcr_check("Proposition 1", fan, 1, 1)
    smaller = map(decided, solver.solve(generate("outerpaths", n=6), 0))
    yield each("F is smallest", "all maximal outerpaths with 6 vertices", "upward planar", smaller)


def _theorem_1(solver: Solver) -> Iterator[Check]:
    for level in range(5):
        (graph,) = generate("g-ell", level=level)
        with_apex = _undirected(graph)
        with_apex.add_edges_from(product(["apex"], graph.vertices))
        yield same(
            "Theorem 1",
            graph.name,
            f"n = {8 * 3**level}, Δ = {2 * level + 3}, bipartite, outerplanar",
            f"n = {len(graph.vertices)}, Δ = {max_degree(graph.problem(0))}, {_bipartiteness(graph)}, "
            f"{'' if nx.is_planar(with_apex) else 'not '}outerplanar",
        )
        if level < 3:
            yield solver.lcr_check("Theorem 1", graph, level // 6 + 1)


def _theorem_2(solver: Solver) -> Iterator[Check]:
    for k in (1, 2):
        (graph,) = generate("g-k", k=k)
        rest = _undirected(graph)
        rest.remove_node("c")
        spine = rest.subgraph(v for v in rest if len(rest[v]) > 1)
        is_caterpillar = nx.is_tree(rest) and all(len(spine[v]) <= 2 for v in spine)
        found = f"{_planarity(graph)}, G − c is {'a' if is_caterpillar else 'no'} caterpillar"
        yield same("Theorem 2", graph.name, "planar, G − c is a caterpillar", found)
        yield solver.lcr_check("Theorem 2", graph, k + 1)
    for k in (1, 2):
        (graph,) = generate("g-k-bipartite", k=k)
        found = f"{_planarity(graph)}, {_bipartiteness(graph)}"
        yield same("Corollary 1", graph.name, "planar, bipartite", found)
        yield solver.lcr_check("Corollary 1", graph, k // 2 + 1)


def _proposition_2(solver: Solver) -> Iterator[Check]:
    """The claim is asymptotic. Finite instances can show only that the degree stays 3 while the lcr grows."""
    graphs = [graph for n in _CUBIC_SIZES for graph in generate("cubic", n=n)]
    instance = f"cubic, seed 0, n = {', '.join(map(str, _CUBIC_SIZES))}"
    are_cubic = (all(degree == 3 for _, degree in _undirected(graph).degree) for graph in graphs)
    yield each("Proposition 2", instance, "cubic", are_cubic)
    answers = solver.solve(graphs, None)
    first, last = answers[0], answers[-1]
    grows = None
    if first.upper is not None and last.lower > first.upper:
        grows = True
    elif last.upper is not None and last.upper <= first.lower:
        grows = False
    found = ", ".join(bounds(result.lower, result.upper) for result in answers)
    yield Check("Proposition 2", instance, "lcr grows with n", found, grows)


def _undirected(graph: Graph) -> "nx.Graph[Hashable]":
    return nx.Graph(graph.edges)


def _planarity(graph: Graph) -> str:
    return "planar" if nx.is_planar(_undirected(graph)) else "not planar"


def _bipartiteness(graph: Graph) -> str:
    return "bipartite" if nx.is_bipartite(_undirected(graph)) else "not bipartite"
