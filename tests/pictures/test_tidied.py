from dataclasses import replace
from itertools import combinations

import pytest

from drawn import ANY_K, tangled
from samples import random_graph
from upk_solve.drawing.certified import certified_result
from upk_solve.drawing.sweep import BORDER, Place
from upk_solve.pictures import tidied
from upk_solve.values.graph import Graph, attained_k
from upk_solve.values.options import Options
from upk_solve.values.result import Status, Stop
from upk_solve.verification.drawings import check_drawing


def seen_in(result, k=ANY_K):
    problem = result.graph.problem(k, fixed_rotation=result.options.fixed_rotation)
    return check_drawing(problem, result.drawing, result.graph.vertices)


@pytest.mark.parametrize(
    "seed", [0, 5, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 5))]
)
def test_a_tangle_loses_crossings_and_keeps_its_rules(seed):
    graph = random_graph(seed, 7, 11, parallel=seed > 3)
    loose = tangled(graph, seed)
    own = [count if e % 3 == 0 else None for e, count in enumerate(seen_in(loose).counts)]
    before = tangled(replace(graph, capacity=own), seed, options=Options(fixed_rotation=seed % 2 == 1))
    after = tidied(before)
    seen = seen_in(after, before.upper)
    assert len(seen.crossings) < len(seen_in(before).crossings)
    assert after.upper == attained_k(seen.counts, after.graph.capacity)
    assert replace(after, drawing=before.drawing, upper=before.upper) == before


def test_a_hanging_path_leaves_a_small_face():
    graph = Graph([(0, 1), (0, 1), (0, 2), (2, 3), (3, 4)])
    sweep = [Place(0, (0, 2, 1), BORDER), Place(2, (3,), 0), Place(3, (4,), 0), Place(4, (), 0)]
    nested = certified_result(graph, [*sweep, Place(1, (), BORDER)], 0, method="")
    assert seen_in(nested).outer_vertices == {0, 1}
    assert seen_in(tidied(nested)).outer_vertices == set(range(5))
    assert tidied(nested) == tidied(nested)


def test_bounds_that_meet_make_the_result_optimal():
    loose = tangled(Graph(combinations(range(5), 2)), seed=0)
    assert loose.upper > 1
    after = tidied(replace(loose, status=Status.BOUNDED, k=None, lower=1, stop=Stop.TIME_LIMIT))
    assert (after.status, after.upper, after.stop) == (Status.OPTIMAL, 1, None)


def test_a_lower_upper_bound_ends_the_trace():
    loose = tangled(Graph(combinations(range(5), 2)), seed=0)
    before = replace(loose, status=Status.BOUNDED, k=None, seconds=2.0, trace=((0.5, 0, loose.upper),))
    after = tidied(before)
    assert after.trace == (*before.trace, (2.0, 0, 1))
    assert tidied(after).trace == after.trace


def test_outer_results_and_those_without_a_drawing_stay():
    result = tangled(Graph([(0, 1), (0, 2)]))
    for untouched in (replace(result, options=Options(outer=True)), replace(result, drawing=None)):
        assert tidied(untouched) is untouched


def test_a_drawing_with_thousands_of_crossings_stays():
    result = tangled(Graph(combinations(range(13), 2)))
    assert tidied(result) is result
