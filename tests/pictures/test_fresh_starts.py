from itertools import pairwise

import pytest

import upk_solve
from drawn import ANY_K, tangled
from upk_solve.drawing.certified import certified_result
from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.taut import taut_sweep
from upk_solve.pictures import positions, tidied
from upk_solve.pictures.tidying import search
from upk_solve.values.graph import Graph


def rows_of(result):
    return len({round(y) for _, y in positions(result).pos.values()})


def test_two_rows_that_must_cross_stay_two_rows():
    graph = Graph([*map(tuple, ["sa", "sb", "ac", "ad", "bc", "bd", "ct", "dt"])])
    assert {rows_of(tidied(upk_solve.lcr(graph, seed=seed))) for seed in range(3)} == {4}


def tangled_forks(count):
    """A row of forks that share their tips, with edges that wind around the vertices."""
    graph = Graph([(("root", i), ("tip", j)) for i in range(count) for j in (i, i + 1)])
    problem = graph.problem(ANY_K)
    order = [graph.index[kind, i] for kind, last in (("root", 0), ("tip", 1)) for i in range(count + last)]
    return graph, problem, taut_sweep(problem, order, lambda e, v: (e + v) % 3 == 0)


@pytest.mark.compiled
def test_fresh_starts_alone_undo_a_tangle_unless_the_search_is_quick(monkeypatch):
    monkeypatch.setattr(search, "_EFFORT", 0)
    graph, problem, sweep = tangled_forks(20)
    before = certified_result(graph, sweep, ANY_K, method="")
    assert search.tidier_sweep(problem, Embedding.of_sweep(problem, sweep), quick=True) is None
    tidy = search.tidier_sweep(problem, Embedding.of_sweep(problem, sweep), quick=False)
    after = certified_result(graph, tidy, ANY_K, method="")
    assert before.upper > 10
    assert after.upper == 0
    assert rows_of(after) <= 3


def test_a_drawing_that_is_short_enough_gets_no_fresh_start(monkeypatch):
    monkeypatch.setattr(search._Search, "start_afresh", lambda _: pytest.fail("it would load Numba"))
    assert rows_of(tidied(tangled(Graph([*pairwise(range(40)), (0, 3), (2, 5)])))) == 40


@pytest.mark.parametrize(("forks", "gets_one"), [(7, False), (20, True)])
def test_a_small_graph_gets_no_fresh_start(forks, gets_one):
    _, problem, sweep = tangled_forks(forks)
    assert search._Search(problem, Embedding.of_sweep(problem, sweep)).needs_a_fresh_start() == gets_one
