from random import Random

import pytest
from scipy.spatial import Delaunay

import upk_solve
from brute_force import drawable
from fuzzer import verdict
from samples import random_graph, sampled, tournament
from upk_solve.methods.planarity import uncrossable_part_is_planar
from upk_solve.values.options import Options


@pytest.mark.parametrize("fixed", [False, True], ids=["free", "fixed"])
@pytest.mark.parametrize("backend", ["pysat", "cpsat", "z3"])
@sampled(24, 80)
def test_agrees_with_brute_force(backend, fixed, count):
    graphs = [
        random_graph(seed, 6 + seed % 2, 7 if fixed else 11, parallel=seed % 4 == 0) for seed in range(count)
    ]
    problems = [graph.problem(0, fixed_rotation=fixed) for graph in graphs]
    expected = [drawable(problem) for problem in problems]
    assert count / 8 <= sum(expected) <= count * 7 / 8
    assert [
        verdict(problem, Options(encoding="turning", backend=backend)) for problem in problems
    ] == expected


@sampled(150, 1200)
def test_agrees_with_parity_on_planar_graphs(count):
    """Here only upwardness can fail, with cut vertices and many embeddings to choose from."""
    answers = []
    for seed in range(count):
        problem = random_graph(seed, 10 + seed % 8, 14 + seed % 8).problem(0)
        if uncrossable_part_is_planar(problem):
            answers.append(verdict(problem, Options(encoding="turning")))
            assert answers[-1] == verdict(problem, Options(encoding="parity", rules="trees")), seed
    assert min(answers.count(True), answers.count(False)) > count / 24


def upward_planar(n, m):
    """Some edges of the Delaunay triangulation of random points, directed upward, in random order."""
    rng = Random(0)
    points = [(rng.random(), rng.random()) for _ in range(n)]
    sides = {
        (int(corners[i - 1]), int(corners[i])) for corners in Delaunay(points).simplices for i in range(3)
    }
    rising = sorted({(u, v) if points[u][1] < points[v][1] else (v, u) for u, v in sides})
    return upk_solve.Graph(rng.sample(rising, m), range(n))


@pytest.mark.parametrize("k", [0, pytest.param(1, marks=pytest.mark.compiled)])
def test_auto_draws_a_large_planar_graph(k):
    result = upk_solve.solve(upward_planar(400, 650), k)
    assert (result.status, result.upper, result.method) == ("yes", 0, "turning")


def test_it_refuses_crossings():
    with pytest.raises(upk_solve.InputError, match="only drawings without crossings"):
        upk_solve.solve(tournament(5), 1, encoding="turning")
