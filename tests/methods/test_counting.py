import json
from dataclasses import replace
from itertools import combinations, pairwise, product
from random import Random

import networkx as nx
import pytest

import fuzzer
import upk_solve
from counted import bicliques, is_refuted_by_counting
from fuzzer import near_the_boundary
from samples import random_graph, sampled
from upk_solve import Graph
from upk_solve.families.planted import _cross, planted_drawing
from upk_solve.methods import Bounds, Question
from upk_solve.methods.counting import Counting
from upk_solve.methods.heuristic.plain import LocalSearch
from upk_solve.methods.planarity import nonplanar_part, uncrossable_part_is_planar
from upk_solve.methods.run import Run, at_most, finish
from upk_solve.search import decide
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.verification.biclique import Biclique, Count, least_crossings


def test_only_proven_crossing_numbers_are_used():
    exact = {(2, 9): 0, (3, 3): 1, (4, 4): 4, (5, 5): 16, (6, 7): 54, (4, 100): 4900, (100, 6): 14_700}
    assert {sides: least_crossings(*sides) for sides in exact} == exact
    # Woodall's values are 81 and 144; counting copies of K(6, n) gives less.
    assert (least_crossings(7, 7), least_crossings(7, 9)) == (76, 135)


def zarankiewicz(a, t):
    """The points of the hubs and then the leaves, and the edges with those that they cross, in order."""
    rng = Random(0)
    spread = [(-1) ** i * (1000 * (i + 1) + rng.randrange(300)) for i in range(max(a, t))]
    points = [(x, 0) for x in spread[:a]] + [(0, y) for y in spread[:t]]
    edges = list(product(range(a), range(a, a + t)))

    def height_of_crossing(e, f):
        (x, y), (u, v) = ((points[hub][0], points[leaf][1]) for hub, leaf in (e, f))
        return abs((x - u) / (x / y - u / v))

    crossed = {e: [f for f in edges if _cross(*(points[v] for v in (*e, *f)))] for e in edges}
    return {e: sorted(others, key=lambda f, e=e: height_of_crossing(e, f)) for e, others in crossed.items()}


@pytest.mark.parametrize(("a", "t"), [(3, 3), (4, 7), (5, 6), (6, 9)])
@pytest.mark.parametrize("shared_edges", [None, 0, 2], ids=["crossings", "vertices", "stretches"])
def test_the_count_is_tight_on_the_best_drawings(a, t, shared_edges):
    """Each crossing stays one, or becomes a vertex or a path that both edges use. None may be missed."""
    crossed, graph, walks = zarankiewicz(a, t), nx.Graph(), []
    for (hub, leaf), others in crossed.items():
        meetings = [] if shared_edges is None else [frozenset(((hub, leaf), f)) for f in others]
        walks.append([hub, *((m, i) for m in meetings for i in range((shared_edges or 0) + 1)), leaf])
        nx.add_path(graph, walks[-1], capacity=len(others) * (shared_edges is None))
    vertex = {v: i for i, v in enumerate(graph)}
    edge = {frozenset(ends): e for e, ends in enumerate(graph.edges)}
    problem = Problem(
        len(graph),
        tuple((vertex[u], vertex[v]) for u, v in graph.edges),
        tuple(capacity for *_, capacity in graph.edges(data="capacity")),
    )
    paths = [[edge[frozenset(step)] for step in pairwise(walk)] for walk in walks]
    ends = [vertex[v] for v in range(a + t)]
    count = Biclique(ends[:a], ends[a:], [paths[i * t : i * t + t] for i in range(a)]).count(problem)
    assert (count.hidden + count.allowed, count.refutes) == (count.needed, False)


@sampled(6, 150)
def test_no_drawing_is_refuted_with_its_own_crossings_as_capacities(count):
    closest = 0
    for seed in range(count):
        rng = Random(seed)
        a, t = rng.randint(3, 5), rng.randint(5, 9)
        dense = Graph(rng.sample([*product(range(a), range(a, a + t))], a * t - seed % 3))
        problem = (dense if seed % 2 else random_graph(seed, 11, 30, parallel=seed % 4 == 0)).problem(0)
        search = LocalSearch(problem, seed)
        finish(at_most(400, search.fitting(problem.capacity)))
        drawn = replace(problem, capacity=tuple(search.drawing.crossings))
        for biclique in bicliques(drawn, 800, seed) + bicliques(problem, 400, seed):
            counted = biclique.count(drawn)
            assert not counted.refutes
            closest = max(closest, counted.needed / (counted.hidden + counted.allowed))
    assert closest > 0.3


@sampled(2, 30)
def test_no_planted_drawing_is_refuted(count):
    for seed in range(count):
        k = seed % 3
        graph = Graph(planted_drawing(Random(seed), 40, 12, k)[1])
        found = bicliques(graph.problem(0), 1500, seed)
        assert found
        assert not any(biclique.count(graph.problem(k)).refutes for biclique in found)


@sampled(8, 300)
def test_the_solver_without_it_confirms_each_refutation(count):
    problems = [p for seed in range(count) for p in near_the_boundary(seed, large=True)]
    problems += [random_graph(seed, 8, 25, capacities=(0, 0, 0, 1)).problem(0) for seed in range(count)]
    refuted = list(filter(is_refuted_by_counting, problems))
    assert refuted
    assert [p for p in refuted if decide(p, Options(rules="none")) is not None] == []


@pytest.fixture(scope="module")
def counted():
    """K(4, 60) with paths of two edges to one hub."""
    edges = [(f"hub {hub}", leaf) for hub in range(3) for leaf in range(60)]
    edges += [step for leaf in range(60) for step in pairwise(("far", f"via {leaf}", leaf))]
    return upk_solve.solve(Graph(edges), 10, explain=True, rules="-heuristic,-parts")


def test_a_count_is_its_own_proof(counted, tmp_path):
    """K(4, 60) needs 1,740 crossings. Its 300 edges have room for 1,650 at k = 11, and 1,800 at k = 12."""
    assert (counted.status, counted.method, counted.lower, counted.stop) == ("no", "counting", 12, None)
    upk_solve.save(counted, tmp_path / "no.json")
    audit = upk_solve.verify(*upk_solve.load(tmp_path / "no.json"))
    assert (audit.verified, len(audit.claims)) == (True, 2)
    assert "K(4, 60) needs 1,740 crossings by Kleitman's theorem" in audit.claims[0].reason


@pytest.mark.parametrize(
    "forge",
    [
        lambda e: e.update(theorem="zarankiewicz"),
        lambda e: e.pop("paths"),
        lambda e: e["paths"].pop(),
        lambda e: e["paths"][0][0].pop(),
        lambda e: e["paths"][0][0].extend([e["paths"][0][0][-1]] * 2),
        lambda e: e["paths"][0].reverse(),
        lambda e: e["paths"][0][0].insert(0, -1),
        lambda e: e["paths"][0].__setitem__(0, "1"),
        lambda e: e["hubs"].__setitem__(0, 10**6),
        lambda e: e["hubs"].__setitem__(0, [0]),
    ],
)
def test_a_forged_count_fails(counted, forge):
    details = json.loads(json.dumps(counted.details))
    forge(details["lower_bound"])
    assert not upk_solve.verify(replace(counted, details=details))


def test_a_count_holds_for_its_own_bound_and_capacities_only(counted):
    roomy = Graph(counted.graph.edges, counted.graph.vertices, [200] + [None] * 299)
    assert not upk_solve.verify(replace(counted, lower=13))
    assert not upk_solve.verify(replace(counted, graph=roomy))


def test_a_count_refutes_the_k_that_was_asked_where_no_edge_follows_k():
    edges = list(product("abcd", range(40)))
    result = upk_solve.solve(Graph(edges, capacity=[7] * 160), 3, rules="-heuristic,-parts")
    assert (result.status, result.method, result.lower) == ("no", "counting", 4)
    assert upk_solve.verify(result).verified


def test_to_repeat_hubs_and_leaves_gains_nothing_on_a_planar_graph():
    star = Graph((0, v) for v in range(1, 4)).problem(0)
    for a, t in combinations(range(3, 9), 2):
        assert not Biclique([0] * a, [1] * t, [[[0]] * t] * a).count(star).refutes
        assert not Biclique([0] * a, [0] * t, [[[]] * t] * a).count(star).refutes


@sampled(60, 3000)
def test_planarity_agrees_with_networkx_and_its_part_is_not_planar(count):
    answers = set()
    for seed in range(count):
        problem = random_graph(seed, 12, 18 + seed % 12, parallel=seed % 2, capacities=(0, 0, 0, 1)).problem(
            0
        )
        planar = nx.is_planar(nx.Graph(e for e, own in zip(problem.edges, problem.capacity) if not own))
        part = nonplanar_part(problem)
        assert uncrossable_part_is_planar(problem) == planar == (not part)
        assert planar or not nx.is_planar(nx.Graph(problem.edges[e] for e in part if not problem.capacity[e]))
        answers.add(planar)
    assert answers == {True, False}


def test_the_fuzzer_catches_a_count_that_forgets_the_capacities(monkeypatch):
    monkeypatch.setattr(Count, "refutes", property(lambda count: count.needed > count.hidden))
    monkeypatch.setattr(fuzzer, "_is_refuted_by_counting", is_refuted_by_counting)
    problems = (problem for seed in range(5, 20) for problem in near_the_boundary(seed, large=True))
    assert any(fuzzer.fault(p, Options(rules="counting")) == "counted too many crossings" for p in problems)


@pytest.mark.parametrize(
    ("edges", "lower"),
    [
        ([half for e in product("abc", range(90)) for half in ((e[0], e), (e, e[1]))], 8),
        (list(combinations(range(120), 2)), 343),
    ],
)
def test_a_biclique_that_the_graph_holds_is_found_before_any_search(edges, lower):
    question = Question.about(Graph(edges), Options())
    first = next(Counting(Bounds(question), Run(Options(), may_compile=True)).slices())
    assert first.k + 1 == lower
    assert first.certificate.count(question.at(first.k)).refutes
