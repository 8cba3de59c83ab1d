import gc
import sys
from collections import Counter
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

import upk_solve
from outer_brute_force import by_circular_orders, by_sweeps
from outer_samples import all_dags, by_circular, near_boundary, outer_problem, verdict_of_tester
from samples import random_graph
from upk_experiments.benchmarks.outer_graphs import FAMILIES
from upk_solve.methods.outer import tester
from upk_solve.values.errors import Unsupported
from upk_solve.values.graph import Graph

slow = pytest.mark.slow


def needy_bundle(u, v, first):
    """Three paths between u and v, of which one must cross an edge next to u or v."""
    return [(u, first), (first, v), (u, first + 1), (v, first + 1), (u, first + 2), (v, first + 2)]


def sinks_between(u, v, sinks):
    return [(pole, sink) for sink in sinks for pole in (u, v)]


# Two bundles of three paths on a triangle, whose third side is the only edge that they can cross.
ONLY_C5 = [*needy_bundle(0, 1, 3), *needy_bundle(0, 2, 6), (1, 2)]
# A subdivided K4 in which only 0-2 and 4-5 can cross, though 2 leads to 4.
ONLY_ACYCLICITY = [(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (2, 5), (4, 5), (5, 3)]


@pytest.mark.parametrize(
    ("n", "count"),
    [
        (1, 1),
        (2, 1),
        (3, 3),
        (4, 16),
        (5, 164),
        pytest.param(6, 3341, marks=slow),
        pytest.param(7, 138101, marks=slow),
    ],
)
def test_tester_encoding_and_brute_force_agree_on_all_small_dags(n, count):
    dags = all_dags(n, single_source=True)
    assert len(dags) == count
    for edges in dags:
        problem = outer_problem(edges, 1, n)
        verdict = verdict_of_tester(problem)
        assert (verdict == "yes") == by_circular_orders(problem) == by_circular(problem), edges
        if verdict in ("C1", "C3", "C4"):
            assert not by_circular_orders(problem, acyclic=False), edges
        planar = outer_problem(edges, 0, n)
        assert (verdict_of_tester(planar) == "yes") == by_circular_orders(planar), edges


@pytest.mark.parametrize("seeds", [range(10), pytest.param(range(10, 1500), marks=slow)], ids=["few", "many"])
def test_tester_and_encoding_agree_near_the_boundary(seeds):
    verdicts = Counter()
    for seed in seeds:
        for problem in near_boundary(seed):
            verdicts[verdict := verdict_of_tester(problem)] += 1
            assert problem.vertex_count <= 40
            assert (verdict == "yes") == by_circular(problem, rules="mirror"), seed
    print(verdicts)
    assert all(verdicts[tag] >= len(seeds) / 10 for tag in ("yes", "C1", "C3", "C4", "C5", "acyclicity"))


def test_capacities_parallel_edges_and_components_lose_no_drawing():
    answers = Counter()
    for seed in range(500):
        graph = random_graph(seed, 4 + seed % 2, 4 + seed % 4, parallel=seed % 3 == 0, capacities=(0, 0, 1))
        problem = graph.problem(1, outer=True)
        try:
            verdict = verdict_of_tester(problem)
        except Unsupported:
            continue
        answers[verdict == "yes"] += 1
        assert (verdict == "yes") == by_sweeps(problem), seed
    assert min(answers[True], answers[False]) >= 10


def test_a_graph_that_fails_only_by_acyclicity():
    problem = outer_problem(ONLY_ACYCLICITY)
    assert by_circular_orders(problem, acyclic=False)
    assert not by_sweeps(problem)
    assert verdict_of_tester(problem) == "acyclicity"


def test_a_graph_that_fails_only_by_c5():
    assert verdict_of_tester(outer_problem(ONLY_C5)) == "C5"
    assert not by_circular(outer_problem(ONLY_C5))
    with_an_edge_for_each = [*ONLY_C5[:-1], (1, 9), (2, 9)]
    assert verdict_of_tester(outer_problem(with_an_edge_for_each)) == "yes"


def test_round_a_cycle_the_first_bundle_may_have_to_leave_an_edge_to_the_last():
    triangle = [(2, 3), (2, 8), (8, 3)]
    edges = [*needy_bundle(0, 1, 5), (1, 2), *triangle, *needy_bundle(3, 4, 9), (0, 4)]
    for seed in range(20):
        assert verdict_of_tester(outer_problem(Random(seed).sample(edges, len(edges)))) == "yes"


def test_a_no_names_its_block_alone():
    k5 = list(combinations(range(3, 8), 2))
    refutation = tester.decide(outer_problem([(0, 1), (0, 2), (1, 2), (2, 3), *k5, (7, 8)]))
    assert refutation.condition == "C1"
    assert sorted(refutation.block) == sorted(refutation.witness) == [3, 4, 5, 6, 7]


@pytest.mark.parametrize(("paths", "verdict"), [(4, "yes"), (5, "C1"), (1000, "C1")])
def test_at_most_four_paths_join_two_vertices(paths, verdict):
    assert verdict_of_tester(outer_problem([(0, 1), *sinks_between(0, 1, range(2, 2 + paths))])) == verdict


@pytest.mark.parametrize("family", FAMILIES)
def test_graphs_deeper_than_the_recursion_limit(family):
    problem = outer_problem(FAMILIES[family](3 * sys.getrecursionlimit()))
    assert verdict_of_tester(problem) == "yes"
    assert gc.isenabled()


def test_empty_and_disconnected_graphs():
    assert tester.decide(Graph().problem(1, outer=True)) == []
    assert verdict_of_tester(outer_problem([(0, 1), *combinations(range(3, 7), 2)], n=9)) == "yes"


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (outer_problem([(0, 3), (1, 3), (2, 3)]), "a single source, and this graph has 3"),
        (outer_problem([(0, 2), (1, 2), (3, 4)]), "a component of this graph has 2"),
        (outer_problem([(0, 1)], k=2), "at most one crossing on an edge, not 2"),
        (replace(outer_problem([(0, 1)]), outer=False), "only the outer model"),
        (replace(outer_problem([(0, 1)]), rotation=((0,), (0,))), "fixed rotation"),
    ],
)
def test_what_it_does_not_cover(problem, message):
    with pytest.raises(Unsupported, match=message):
        tester.decide(problem)


def test_auto_picks_the_tester_where_it_applies():
    k4 = list(combinations("abcd", 2))
    result = upk_solve.solve(Graph(k4), 1, outer=True)
    assert result.method == "outer-tester"
    assert sorted(result.details["circular_order"]) == list("abcd")
    assert len(result.details["crossing_pairs"]) == 1
    assert upk_solve.solve(Graph([*k4, ("e", "d")]), 1, outer=True).method == "circular"
