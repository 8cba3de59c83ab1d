import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest

import upk_solve
from drawn import ANY_K, tangled
from upk_solve.cli import main
from upk_solve.drawing.certified import certified_drawing, certified_result
from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.sweep import crossing_counts
from upk_solve.drawing.taut import taut_sweep
from upk_solve.pictures import positions, tidied
from upk_solve.pictures.tidying import search
from upk_solve.pictures.tidying.annealing import annealed
from upk_solve.values.graph import Graph
from upk_solve.values.result import Stop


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
def test_compiled_code_alone_undoes_a_tangle_unless_the_search_is_quick(monkeypatch):
    monkeypatch.setattr(search, "_EFFORT", 0)
    graph, problem, sweep = tangled_forks(20)
    before = certified_result(graph, sweep, ANY_K, method="")
    assert search.tidier_sweep(problem, Embedding.of_sweep(problem, sweep), quick=True) is None
    tidy = search.tidier_sweep(problem, Embedding.of_sweep(problem, sweep), quick=False)
    after = certified_result(graph, tidy, ANY_K, method="")
    assert before.upper > 10
    assert after.upper == 0
    assert rows_of(after) <= 3


def test_a_drawing_that_is_short_enough_is_not_annealed(monkeypatch):
    monkeypatch.setattr(search._Search, "anneal", lambda _: pytest.fail("it would load Numba"))
    assert rows_of(tidied(tangled(Graph([*pairwise(range(40)), (0, 3), (2, 5)])))) == 40


@pytest.mark.parametrize(("forks", "is_annealed"), [(7, False), (20, True)])
def test_a_small_graph_is_not_annealed(forks, is_annealed):
    _, problem, sweep = tangled_forks(forks)
    assert search._Search(problem, Embedding.of_sweep(problem, sweep)).is_worth_compiled_code() == is_annealed


@pytest.mark.compiled
@pytest.mark.parametrize("seed", range(8))
def test_a_cooling_keeps_each_edge_within_its_own_capacity(seed):
    """With parallel edges and isolated vertices, and each capacity as tight as the start allows."""
    rng = random.Random(seed)
    graph = Graph([sorted(rng.sample(range(14), 2)) for _ in range(24)], range(16))
    loose = graph.problem(ANY_K)
    start = taut_sweep(loose, loose.topological_order, lambda e, v: rng.random() < 0.5)
    problem = replace(loose, capacity=tuple(crossing_counts(loose, start)))
    sweep = annealed(Embedding.of_sweep(problem, start), 1.0, 2.0, seed)
    _, seen = certified_drawing(problem, sweep)
    assert sum(seen.counts) < sum(problem.capacity)


def test_a_search_that_a_limit_has_stopped_gets_a_tidied_picture(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr("upk_solve.cli.searching.tidied", lambda result: seen.append(result) or result)
    path = tmp_path / "tournament.txt"
    path.write_text("".join(f"v{v} v{w}\n" for v, w in combinations(range(11), 2)))
    main(["lcr", str(path), "--time-limit", "1", "-o", str(tmp_path / "t.svg")])
    assert [result.stop for result in seen] == [Stop.TIME_LIMIT]
