from itertools import combinations, pairwise
from random import Random

import pytest

import upk_solve
from samples import random_graph, sampled
from upk_solve import Graph
from upk_solve.drawing.certified import certified_drawing
from upk_solve.families.planted import planted_drawing
from upk_solve.methods.parts.peeling import Part, hard_core
from upk_solve.methods.run import finish
from upk_solve.search import decide
from upk_solve.values.options import Options

pytestmark = pytest.mark.compiled


@sampled(12, 300)
def test_a_part_has_the_answer_of_the_edges_that_it_stands_for(count):
    answers = set()
    for seed in range(count):
        rng, graph = Random(seed), random_graph(seed, 9, 24, parallel=seed % 2, capacities=(0, 0, 0, 1))
        problem = graph.problem(0)
        part = finish(Part.of(problem, [1] * 24, range(24)).redrawn(0, rng, 10))
        part = part.without_slackest(0, 0.1, rng)
        certified_drawing(Graph(part.problem.edges, part.problem.vertices).problem(999), part.sweep)
        answer = decide(problem.spanned_by(part.edges()), Options(rules="none")) is None
        assert answer == (decide(part.problem) is None)
        assert part.is_hard(0) or not answer
        answers.add(answer)
    assert answers == {True, False}


def test_peeling_passes_a_dense_planar_fan_by():
    fan = [edge for v in range(60) for edge in (("a", v), ("b", v))]
    clique = list(combinations("astuvwx", 2))
    problem = Graph(clique + fan).problem(0)
    part = finish(hard_core(Part.of(problem, [1] * 141, range(141)), 1, 30, Random(0)))
    assert set(range(21)) <= set(part.edges())
    assert part.size <= 30


@pytest.fixture(scope="module")
def mostly_planar():
    """K7, which needs k = 2, hangs in 700 edges that need no crossing."""
    edges = planted_drawing(Random(0), 300, 6, 0)[1]
    return Graph([*edges, *combinations([0, *"abcdef"], 2), *pairwise(("f", "g", "h"))])


def test_lcr_proves_and_marks_the_part_that_forces_its_bound(mostly_planar, tmp_path):
    result = upk_solve.lcr(mostly_planar, explain=True, proof=tmp_path, rules="-counting")
    assert (result.status, result.upper, result.details["lower_bound"]["method"]) == ("optimal", 2, "part")
    assert set(result.obstruction) <= set(result.details["lower_bound"]["edges"])
    assert {v for e in result.obstruction for v in mostly_planar.edges[e]} == {0, *"abcdef"}
    assert upk_solve.verify(result).verified


def test_a_large_graph_that_is_not_planar_has_a_small_proof(mostly_planar, tmp_path):
    result = upk_solve.solve(mostly_planar, 0, proof=tmp_path)
    assert len(result.details["lower_bound"]["edges"]) < 100
    assert upk_solve.verify(result).verified


@sampled(1, 12)
def test_no_part_refutes_a_planted_drawing(count):
    for seed in range(count):
        k = 1 + seed % 2
        result = upk_solve.lcr(
            Graph(planted_drawing(Random(seed), 120, 8, k)[1]), time_limit=3 * min(count, 3)
        )
        assert 1 <= result.lower <= k <= result.upper
