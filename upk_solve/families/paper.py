"""The named graphs of "The Price of Upwardness".

Figure 1, the fan and G_0 are reconstructed from the text: they play the roles of the printed ones.
"""

from collections.abc import Hashable
from itertools import pairwise

from upk_solve.families.outerpaths import outerpath
from upk_solve.families.parameters import check_size
from upk_solve.values.graph import Graph

Edges = list[tuple[Hashable, Hashable]]


def figure_1() -> Graph:
    return Graph(["sa", "sb", "ac", "ad", "bc", "bd", "ct", "dt"])


def fan() -> Graph:
    spokes = [("v1", "c"), ("c", "v2"), ("c", "v3"), ("v4", "c"), ("v5", "c"), ("c", "v6")]
    return Graph([*spokes, ("v1", "v2"), ("v3", "v2"), ("v4", "v3"), ("v5", "v4"), ("v5", "v6")])


def g_ell(level: int) -> Graph:
    """Theorem 1. Each added path is directed like the edge that it is added on."""
    check_size(20 * 3**level - 2)
    outer = [(1, 2), (2, 3), (3, 4), (8, 7), (7, 6), (6, 5), (1, 5), (8, 4)]
    edges = [*outer, (2, 6), (7, 3)]
    for _ in range(level):
        first = len(outer) + 1  # There are as many outer edges as vertices.
        paths = [(tail, first + 2 * i, first + 2 * i + 1, head) for i, (tail, head) in enumerate(outer)]
        outer = [edge for path in paths for edge in pairwise(path)]
        edges += outer
    return Graph(edges, range(1, len(outer) + 1))


def g_k(k: int) -> Graph:
    """Theorem 2."""
    check_size(60 * k + 21)
    edges: Edges = [("a", "b1"), ("a", "b2")]
    for j in range(1, 6 * k + 2):
        edges += [(f"s{j}", "a"), (f"s{j}", "c")]
    for i in (1, 2):
        for j in range(1, 3 * k + 2):
            edges += [(f"b{i}", f"d{i}_{j}"), (f"d{i}_{j}", "c")]
        for j in range(1, 4 * k + 2):
            edges += [(f"b{i}", f"t{i}_{j}"), ("c", f"t{i}_{j}")]
    return Graph(edges)


def g_k_bipartite(k: int) -> Graph:
    """Corollary 1: G_k with every edge subdivided once."""
    check_size(140 * k + 45)
    paths = [(tail, f"{tail}.{head}", head) for tail, head in g_k(k).edges]
    return Graph(edge for path in paths for edge in pairwise(path))


def tight_outerpath() -> Graph:
    """The answer to the paper's first open problem: Theorem 4's bound of 2 is needed."""
    word = "lt.lt.ul.ut.lu.ll.ut.lu.ll.ut.lu.lt.ul.ul.tt.lu.tl.ul.tu.lu.tl.uu.lu.tl.ul.tu.tt"
    return Graph(outerpath(word).edges)


def three_partition(items: tuple[int, ...], case: str) -> Graph:
    from upk_solve.hardness import reduction_graph

    return reduction_graph(items, case)
