from dataclasses import replace
from itertools import pairwise, product
from random import Random

import pytest

from fuzzer import verdict
from upk_solve import Graph, lcr, solve
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.planar import bimodal_rotation, has_planar_rotation, planar_sweep
from upk_solve.formats.graphs.rotations import with_rotation_from
from upk_solve.methods.outer.tester import fails_undirected
from upk_solve.values.options import Options


def connected(count, vertices=(4, 9), extra=(0, 5)):
    for seed in range(count):
        rng = Random(seed)
        n = rng.randint(*vertices)
        edges = [(rng.randrange(v), v) for v in range(1, n)]
        edges += [rng.sample(range(n), 2) for _ in range(rng.randint(*extra))]
        height = rng.sample(range(n), n)
        yield Graph(sorted(edge, key=height.__getitem__) for edge in edges)


@pytest.mark.parametrize(("fixed", "outer"), [(False, False), (True, False), (False, True), (True, True)])
def test_what_is_drawn_passes_the_verifier_and_little_is_missed(fixed, outer):
    drawn = missed = 0
    for graph in connected(300):
        problem = with_rotation_from(graph, "random").problem(0, fixed_rotation=fixed, outer=outer)
        if (sweep := planar_sweep(problem)) is not None:
            certified_drawing(problem, sweep)
            drawn += 1
        elif verdict(problem, Options(encoding="circular" if outer else "parity")):
            missed += 1
    assert drawn > 80
    assert missed <= (0 if fixed else drawn // 4)


def test_a_rotation_that_is_not_planar_has_no_drawing():
    refuted = 0
    for graph in connected(300):
        problem = with_rotation_from(graph, "random").problem(0, fixed_rotation=True)
        if not has_planar_rotation(problem):
            refuted += 1
            assert not verdict(problem, Options(encoding="parity"))
    assert refuted > 50


def test_an_upward_planar_graph_has_a_bimodal_planar_rotation():
    for graph in connected(200, extra=(3, 10)):
        problem = graph.problem(0)
        if (rotation := bimodal_rotation(problem)) is None:
            assert not verdict(problem, Options(encoding="parity"))
        else:
            assert has_planar_rotation(with_rotation_from(graph, "planar").problem(0, fixed_rotation=True))
            assert has_planar_rotation(replace(problem, rotation=rotation))


def test_what_fails_undirected_is_a_no_of_the_outer_model():
    refuted = 0
    for seed, graph in enumerate(connected(200, (5, 8), (3, 8))):
        problem = with_rotation_from(graph, "random").problem(1, fixed_rotation=seed % 2, outer=True)
        problem = replace(problem, capacity=tuple(int((seed + e) % 5 > 0) for e in range(len(problem.edges))))
        if fails_undirected(problem):
            refuted += 1
            assert not verdict(problem, Options(encoding="circular"))
    assert refuted > 20


@pytest.mark.parametrize(
    "edges",
    [
        [*((0, v) for v in range(2, 600)), *pairwise(range(600))],
        list(product("ab", range(300))),
        list(product(range(300), "ab")),
        [((y, x), to) for y, x in product(range(100), range(3)) for to in ((y + 1, x), (y, x + 1))],
    ],
)
def test_large_planar_graphs_need_no_search(edges):
    result = lcr(Graph(edges))
    assert (result.status, result.upper, result.method) == ("optimal", 0, "embedding")
    assert not {"effort.heuristic", "solver.calls"} & result.statistics.keys()


def test_the_outer_model_needs_no_solver_for_a_forest_or_a_dense_graph():
    zigzag = Graph((v, v + 1)[:: v % 2 or -1] for v in range(300))
    results = [solve(graph, 1, outer=True) for graph in (zigzag, Graph(product(range(20), "abcdefghij")))]
    assert [result.status for result in results] == ["yes", "no"]
    assert not any("solver.calls" in result.statistics for result in results)
