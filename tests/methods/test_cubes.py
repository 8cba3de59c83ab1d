"""Splitting a refutation, trading clauses, and the proof of all cubes together."""

import json
import random
import re
from dataclasses import replace

import pytest
from pysat.solvers import Glucose4

import upk_solve
from samples import random_graph, sampled, tournament
from upk_encodings.parity import Parity
from upk_solve.backends.session import Reader
from upk_solve.backends.splitting import CubeSession
from upk_solve.evidence.proof import check
from upk_solve.evidence.proof_files import fetch
from upk_solve.methods import cubes, solving
from upk_solve.methods.bounds import Bounds
from upk_solve.methods.cubes.log import CubeLog
from upk_solve.methods.cubes.seats import Seat
from upk_solve.methods.cubes.trading import Trade
from upk_solve.methods.run import Sharing, finish
from upk_solve.model import FALSE, TRUE, Context, Model
from upk_solve.search import decide
from upk_solve.search.starting import run_for, scheduler_for
from upk_solve.values.errors import InvalidProof
from upk_solve.values.options import Options
from upk_solve.values.question import Question

FINELY = {"exact.cube_effort": 1, "exact.first_try": 0}


def worker(problem, folder, number=0, **parameters):
    options = Options(methods="exact", method_parameters=FINELY | parameters, seed=number)
    bounds = Bounds(Question.of(problem))
    run = run_for(bounds.question, options)
    run.sharing = Sharing(folder, number)
    return bounds, scheduler_for(bounds, run).pauses(), run


@pytest.fixture
def short_slices(monkeypatch):
    monkeypatch.setattr(cubes, "_SLICE", 20)
    monkeypatch.setattr(cubes, "_SECONDS_BEFORE_TAKING_HALF", 0)
    monkeypatch.setattr(cubes, "_SECONDS_TO_WAIT", 0.001)
    monkeypatch.setattr(cubes, "_MOST_CLAUSES_TAKEN", 300)
    monkeypatch.setattr(solving.Solver.__init__, "__defaults__", (20, None))


@sampled(12, 300)
@pytest.mark.usefixtures("short_slices")
def test_workers_that_take_turns_and_die_agree_with_one_alone(tmp_path, count):
    rng, answers, splits = random.Random(0), set(), 0
    for seed in range(count):
        graph = random_graph(seed, 11, rng.randint(29, 33), capacities=(None,) * 9 + (1, 3))
        problem, folder = graph.problem(2), tmp_path / str(seed)
        numbers = {"exact.cube_workers": 1 + seed % 2, "exact.cube_effort": (1, 40)[seed % 3 > 0]}
        team = [worker(problem, folder, i, **numbers) for i in range(3)]
        while next((chosen := team[i := rng.randrange(3)])[1], None):
            if rng.random() < 0.02:
                team[i] = worker(problem, folder, i, **numbers)
        assert not chosen[0].is_open
        assert (chosen[0].drawn is None) == (decide(problem) is None), seed
        answers.add(chosen[0].drawn is None)
        splits += sum(run.statistics["cubes.splits"] for *_, run in team)
    assert answers == {True, False}
    assert splits > count / 2


def built():
    (encoding := Parity(tournament(7).problem(2), Model(), Context())).build()
    return encoding


def test_answers_and_traded_clauses_follow_from_the_formula_and_their_own_cube_alone():
    session = CubeSession((encoding := built()).model, Options(backend="pysat:glucose4"))
    sides = [x for each in encoding.left for x in each if x not in (TRUE, FALSE)]
    rng, answers, learnt = random.Random(0), set(), 0
    with Glucose4(bootstrap_with=Reader(built().model, "clauses", "clauses").additions().clauses) as judge:
        for _ in range(120):
            kept = session.cube[: rng.choice((99, 99, 1))]
            session.enter(cube := (*kept, rng.choice(sides) * rng.choice((1, -1))))
            answers.add(answer := session.solve() is not None)
            assert answer == judge.solve(cube)
            for clause in session.learnt(11):
                assert not judge.solve([*cube, *(-x for x in clause)])
                learnt += answer
    assert answers == {True, False}
    assert learnt > 20


def test_clauses_go_to_the_halves_of_their_cube_and_nowhere_else(tmp_path):
    giver = Trade(tmp_path, "formula")
    for cube, clause in [((), (1, 2)), ((5,), (3, 4)), ((5, 6), (7, 8)), ((-5,), (9, 10))]:
        giver.give(cube, [clause])
    assert set(Trade(tmp_path, "formula").take((5, -6, 11))) == {(1, 2), (3, 4)}
    assert set(Trade(tmp_path, "formula").take(())) == {(1, 2)}
    assert not set(Trade(tmp_path, "another").take((5,)))


def test_a_split_is_on_the_open_variable_that_is_named_most_both_ways():
    model = Model()
    a, b, c, d, e = model.variables(5)
    model.add(a, b, c, d, e)
    session = CubeSession(model, Options(backend="pysat:glucose4"))
    assert session.best_split() is None
    session.learn([(c, a, b), (-c, a, b), (c, a, d, -e), (-c, a, d, e)])
    assert session.best_split() == c
    session.enter((-c,))
    assert session.best_split() == e


def test_a_solver_that_tells_no_clauses_splits_too_but_never_on_a_variable_of_the_back_end():
    (encoding := Parity(tournament(7).problem(1), Model(), Context())).build()
    own = encoding.model.variable_count
    session = CubeSession(encoding.model, Options(backend="pysat:cadical195"))
    assert 0 < session.best_split() <= own < encoding.model.variable_count
    session.learn([(x * (own + 1), y * (own + 9), own + 20) for x in (1, -1) for y in (1, -1)])
    assert session.best_split() is None


def test_a_cube_is_refuted_only_by_both_its_halves(tmp_path):
    one, other = CubeLog(tmp_path), CubeLog(tmp_path)
    one.note((), split=5)
    other.note((), split=7)
    one.note((5,), refuted=True)
    other.note((-7,), refuted=True)
    (tmp_path / "cubes-torn.log").write_bytes(b'\xff\n[1]\n{"cube":3}\n{"cube":[],"refuted":true}')
    assert CubeLog(tmp_path).open_cubes() == [(-5,)]
    other.note((7,), refuted=True)
    assert CubeLog(tmp_path).refutation() == [((7,), True), ((-7,), True), ((), False)]


def test_a_cube_may_be_deeper_than_python_recurses(tmp_path):
    log, deepest = CubeLog(tmp_path), tuple(range(1, 1100))
    for length, x in enumerate(deepest):
        log.note(deepest[:length], split=x)
        log.note((*deepest[:length], -x), refuted=True)
    assert log.open_cubes() == [deepest]
    log.note(deepest, refuted=True)
    assert (log.open_cubes(), len(log.refutation())) == ([], 2 * len(deepest) + 1)


def test_workers_spread_over_the_cubes_before_they_share_one(tmp_path):
    seats = [Seat(tmp_path, 2) for _ in range(5)]
    for seat in seats:
        seat.take_one_of([(1,), (-1,)])
    assert [seat.cube for seat in seats] == [(1,), (-1,), (1,), (-1,), None]


@pytest.mark.usefixtures("short_slices")
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_split_proof_passes_but_not_without_one_of_its_cubes(tmp_path, jobs):
    graph = random_graph(1, 10, 30)
    finish(worker(graph.problem(2), tmp_path / "kept" / "cubes", **{"exact.cube_effort": 1})[1])
    keywords = {"methods": "exact", "method_parameters": FINELY, "jobs": jobs}
    result = upk_solve.solve(graph, 2, checkpoint=tmp_path / "kept", proof=tmp_path, **keywords)
    assert upk_solve.verify(result).verified
    proof = fetch(result.details["proof"]["stem"], tmp_path)
    parts = re.split(rb"(?=c cube )", proof.drat)[1:]
    assert len(parts) > 2
    assert json.loads(proof.recipe)["format"] == 1
    longest = max(parts[:-1], key=len)
    with pytest.raises(InvalidProof, match="does not follow"):
        check(graph.problem(2), replace(proof, drat=proof.drat.replace(longest, b"")), "built-in")
