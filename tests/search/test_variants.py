"""Simple drawings and the fewest crossings, against the brute force and through the front doors."""

import json
import random
from dataclasses import replace

import pytest

import upk_solve
from brute_force import fewest_crossings
from command import graph_file, upk
from samples import random_graph, random_sweep, sampled, tournament
from searched import searched
from upk_solve import Graph, InputError
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.lenses import simplified
from upk_solve.families import generate
from upk_solve.methods.bounds import Bounds
from upk_solve.methods.run import at_most, finish
from upk_solve.search import decide
from upk_solve.search.starting import run_for, scheduler_for
from upk_solve.values.errors import InternalError
from upk_solve.values.options import Options
from upk_solve.values.question import TotalQuestion

SOLVERS = [
    {},
    {"rules": "all", "method_parameters": {"exact.first_try": 0}},
    {"rules": "none", "parameters": {"objective_as": "counter"}},
    {"backend": "cpsat"},
    {"backend": "z3"},
    {"seed": 3},
]


def small_problem(seed, *, simple):
    rng = random.Random(seed)
    fixed = rng.random() < 0.6
    n, m = (rng.randint(4, 6), rng.randint(5, 8)) if fixed else (rng.randint(5, 6), rng.randint(9, 10))
    graph = random_graph(seed, n, m, parallel=rng.random() < 0.15, capacities=(None,) * 4 + (0, 1, 2))
    return graph.problem(
        rng.choice((1, 2, 2, 3) if m < 8 else (1, 1, 2)), fixed_rotation=fixed, simple=simple
    )


@sampled(60, 2400)
def test_simple_drawings_agree_with_the_brute_force(count):
    differing = 0
    for seed in range(count):
        problem = small_problem(seed, simple=True)
        sweep = decide(problem, Options(**SOLVERS[seed % len(SOLVERS)]))
        assert (sweep is None) == (fewest_crossings(problem) is None), seed
        if sweep is None:
            differing += decide(replace(problem, simple=False)) is not None
        else:
            certified_drawing(problem, sweep)
    assert differing > count / 20


@sampled(60, 2400)
def test_the_fewest_crossings_agree_with_the_brute_force(count):
    totals = set()
    for seed in range(count):
        problem = small_problem(seed, simple=seed % 5 == 0)
        bounds, _ = searched(
            TotalQuestion.within(problem, 30), methods="exact", **SOLVERS[seed % len(SOLVERS)]
        )
        least = fewest_crossings(problem)
        assert (bounds.upper, bounds.is_open) == (least, False), seed
        if least is not None:
            certified_drawing(replace(problem, total=least), bounds.drawn.lifted())
        totals.add(least)
    assert totals >= {None, 0, 1, 2}


@sampled(8, 300)
def test_no_rule_changes_the_total_or_the_simple_answer_of_larger_graphs(count):
    for seed in range(count):
        graph = random_graph(seed, 8, 14 + seed % 5)
        problem = graph.problem((1, 2, 3, 50)[seed % 4], simple=seed % 3 == 0)
        question = TotalQuestion.within(problem, 20)
        plain, pruned = (searched(question, methods="exact", rules=rules)[0] for rules in ("none", "all"))
        assert plain.upper == pruned.upper, seed


def test_any_drawing_can_be_made_simple_but_the_verifier_sees_if_it_is_not():
    for seed in range(40):
        problem = random_graph(seed, 12, 30).problem(1000, simple=True)
        tangled = random_sweep(seed, problem)
        with pytest.raises(InternalError, match="not simple"):
            certified_drawing(problem, tangled)
        certified_drawing(problem, simplified(problem, tangled))


def test_the_command_draws_one_crossing_where_one_is_enough_and_proves_it(tmp_path):
    [graph] = generate("random-dag", n=9, m=18, seed=5)
    words = ["-k", 1, "--fewest-crossings", "-o", tmp_path / "r.json", "-o", tmp_path / "r.svg"]
    done = upk("solve", graph_file(tmp_path, graph), *words, "--proof", tmp_path)
    assert (done.returncode, "1 crossing in all (the fewest)" in done.stdout) == (0, True)
    assert json.loads((tmp_path / "r.json").read_text())["total_crossings"] == [1, 1]
    checked = upk("verify", "--strict", tmp_path / "r.json")
    assert (checked.returncode, "at least 1 crossings in all are needed for k = 1" in checked.stdout) == (
        0,
        True,
    )


def test_false_totals_fail_the_check(tmp_path):
    result = upk_solve.lcr(tournament(6), fewest_crossings=True, simple=True, proof=tmp_path, jobs=2)
    assert (result.upper, result.total_crossings) == (1, (3, 3))
    audit = upk_solve.verify(result)
    assert audit.verified
    assert all("among simple drawings" in claim.statement for claim in audit.claims)
    assert not upk_solve.verify(replace(result, total_crossings=(2, 2)))
    result = upk_solve.solve(
        Graph((a, b) for a in "abc" for b in "wxyz"), 9, fewest_crossings=True, proof=tmp_path
    )
    assert (result.total_crossings, upk_solve.verify(result).verified) == ((2, 2), True)
    assert not upk_solve.verify(replace(result, k=10))
    assert not upk_solve.verify(replace(result, details={})).verified


def test_where_no_k_gives_a_simple_drawing_it_says_so(tmp_path):
    with pytest.raises(InputError, match="no drawing is simple, since parallel edges"):
        upk_solve.lcr(Graph([(0, 1), (1, 2), (0, 1)]), simple=True)
    graphs = (random_graph(seed, 4, 6) for seed in range(99))
    twisted = next(
        g for g in graphs if fewest_crossings(g.problem(6, fixed_rotation=True, simple=True)) is None
    )
    with pytest.raises(InputError, match="no drawing is simple, with the given rotation"):
        upk_solve.lcr(twisted, simple=True, fixed_rotation=True)
    result = upk_solve.solve(twisted, 6, simple=True, fixed_rotation=True, explain=True, proof=tmp_path)
    assert (result.status, upk_solve.verify(result).verified) == ("no", True)
    assert not upk_solve.verify(replace(result, options=Options(fixed_rotation=True)))


@pytest.mark.parametrize("keyword", ["simple", "fewest_crossings"])
@pytest.mark.parametrize("other", [{"encoding": "levels"}, {"encoding": "subdivision"}, {"outer": True}])
def test_an_encoding_that_cannot_do_it_refuses_by_name(keyword, other):
    with pytest.raises(InputError, match=f"{other.get('encoding', 'circular')} does not support"):
        upk_solve.solve(tournament(4), 1, **{keyword: True}, **other)


@pytest.mark.compiled
def test_a_large_graph_gets_a_simple_drawing_and_fewer_crossings():
    graph = random_graph(1, 150, 400)
    plain = upk_solve.solve(graph, 60, simple=True, crossings=True, time_limit=60)
    fewer = upk_solve.solve(graph, 60, simple=True, fewest_crossings=True, time_limit=5)
    assert fewer.total_crossings[1] < len(plain.crossings)
    assert upk_solve.verify(fewer)


@pytest.mark.compiled
def test_the_heuristic_soon_has_its_turn_at_the_total_of_a_small_hard_graph():
    graph = random_graph(1, 30, 70)
    problem, start = graph.problem(1000), upk_solve.solve(graph, 1000, crossings=True)
    question = TotalQuestion.within(problem, total := len(start.crossings))
    bounds = Bounds(question, 0, total, start.drawing.numbered(graph.vertices))
    scheduler = scheduler_for(bounds, run_for(question, Options()))
    finish(at_most(20_000, (pause.effort for pause in scheduler.pauses())))
    assert bounds.upper < total / 2
