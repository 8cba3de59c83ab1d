from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import upk_solve
from drawn import ANY_K, tangled
from samples import random_graph
from upk_solve.drawing.certified import certified_result
from upk_solve.drawing.embedding import Embedding, longest_paths
from upk_solve.drawing.sweep import crossing_counts
from upk_solve.drawing.taut import taut_sweep
from upk_solve.pictures import positions, tidied
from upk_solve.pictures.tidying import search
from upk_solve.values.graph import Graph


def rows_of(result):
    return len({round(y) for _, y in positions(result).pos.values()})


@pytest.fixture
def any_size(monkeypatch):
    monkeypatch.setattr(search, "_EDGES_ANNEALED", range(151))


def test_two_rows_that_must_cross_stay_two_rows():
    graph = Graph([*map(tuple, ["sa", "sb", "ac", "ad", "bc", "bd", "ct", "dt"])])
    assert {rows_of(tidied(upk_solve.lcr(graph, seed=seed))) for seed in range(3)} == {4}


def tangled_forks(count):
    """A row of forks that share their tips, with edges that wind around the vertices."""
    graph = Graph([(("root", i), ("tip", j)) for i in range(count) for j in (i, i + 1)])
    problem = graph.problem(ANY_K)
    order = [graph.index[kind, i] for kind, last in (("root", 0), ("tip", 1)) for i in range(count + last)]
    return graph, problem, taut_sweep(problem, order, lambda e, v: (e + v) % 3 == 0)


@pytest.mark.slow
@pytest.mark.usefixtures("any_size")
def test_annealing_alone_undoes_a_tangle(monkeypatch):
    monkeypatch.setattr(search, "_EFFORT", 0)
    graph, problem, sweep = tangled_forks(7)
    assert search._Search(problem, Embedding.of_sweep(problem, sweep)).needs_a_fresh_start()
    before = certified_result(graph, sweep, ANY_K, method="")
    after = tidied(before)
    assert before.upper > 10
    assert after.upper == 0
    assert rows_of(after) <= 3
    assert tidied(before) == after


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_what_annealing_takes_to_fit_does_fit(seed):
    from upk_solve.pictures.tidying.annealing.moves import anneal
    from upk_solve.pictures.tidying.annealing.state import scratch_for, tangle

    graph = random_graph(seed, 12, 22, parallel=seed % 2)
    graph = replace(graph, vertices=[*graph.vertices, "lone"], capacity=[0, 1, *[None] * 20])
    problem = graph.problem(3)
    rows = [2 * row for row in longest_paths(13, [(v, w, 1) for v, w in problem.edges])]
    ends, now = np.array(problem.edges), tangle(problem, rows, np.random.default_rng(seed))
    best, scratch = now.copy(), scratch_for(ends, 13, max(rows) + 1)
    cost, _ = anneal(ends, np.array(problem.capacity), now, best, scratch, 3000, seed)
    counts = crossing_counts(problem, best.sweep(problem))
    assert all(count <= most for count, most in zip(counts, problem.capacity))
    assert sum(best.row[w] - best.row[v] for v, w in problem.edges) + 2 * sum(counts) <= cost < np.inf


@pytest.mark.usefixtures("any_size")
def test_a_drawing_that_is_short_enough_is_not_annealed(monkeypatch):
    monkeypatch.setattr(search._Search, "anneal", lambda _: pytest.fail("it would load Numba"))
    assert rows_of(tidied(tangled(Graph([*pairwise(range(6)), (0, 3), (2, 5)])))) == 6


@pytest.mark.usefixtures("any_size")
def test_a_quick_search_is_never_annealed(monkeypatch):
    monkeypatch.setattr(search, "_EFFORT", 0)
    monkeypatch.setattr(search._Search, "anneal", lambda _: pytest.fail("it would take seconds"))
    graph, _, sweep = tangled_forks(7)
    before = certified_result(graph, sweep, ANY_K, method="")
    assert tidied(before, quick=True) is before


@pytest.mark.parametrize(("forks", "is_annealed"), [(7, False), (20, True)])
def test_a_small_graph_is_never_annealed(forks, is_annealed):
    _, problem, sweep = tangled_forks(forks)
    assert search._Search(problem, Embedding.of_sweep(problem, sweep)).needs_a_fresh_start() == is_annealed
