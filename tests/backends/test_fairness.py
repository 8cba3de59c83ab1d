"""Each solver gets its best chance, and a seed means the same to all."""

import shutil
from itertools import product

import pytest

from samples import tournament
from upk_solve import Graph, InputError, solve
from upk_solve.backends.cpsat import CpSatSession
from upk_solve.search import decide
from upk_solve.values.options import Options

BACKENDS = ["pysat", "pysat:glucose4", "cpsat", "z3"]
needs_cadical = pytest.mark.skipif(not shutil.which("cadical"), reason="needs cadical")


def work(graph=None, **keywords):
    result = solve(graph or tournament(8), 1, **{"encoding": "parity"} | keywords)
    assert result.status == "no"
    return result.statistics


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_named_encoding_gets_one_call_and_each_seed_another_search(backend):
    runs = [work(backend=backend, seed=seed) for seed in (0, 1, 2, 1)]
    assert {each["solver.calls"] for each in runs} == {1}
    counts = [(each["solver.conflicts"], each["solver.decisions"]) for each in runs]
    assert len(set(counts)) == 3
    assert counts[1] == counts[3]


def test_a_solver_that_cannot_resume_is_not_sliced_beside_rivals(monkeypatch):
    efforts, solve_once = [], CpSatSession.solve
    monkeypatch.setattr(
        CpSatSession, "solve", lambda self, effort: efforts.append(effort) or solve_once(self, effort)
    )
    assert (
        decide(tournament(8).problem(1), Options(backend="cpsat", encoding="parity", methods="heuristic"))
        is None
    )
    assert efforts == [None]


def test_a_limit_that_z3_never_reaches_changes_nothing():
    plain, limited = (work(backend="z3", parameters=given) for given in ({}, {"timeout": 10**6}))
    assert plain["solver.decisions"] == limited["solver.decisions"]


@pytest.mark.parametrize("backend", ["cpsat", "z3"])
def test_the_lowering_is_a_parameter(backend):
    ways = [
        {"order_as": order, "counts_as": counts}
        for order in ("clauses", "integers")
        for counts in ("sums", "clauses")
    ]
    assert (
        len(
            {
                work(Graph(product("abc", range(7))), backend=backend, parameters=way)["solver.decisions"]
                for way in ways
            }
        )
        == 4
    )
    with pytest.raises(InputError, match="takes order_as="):
        work(backend=backend, parameters={"order_as": "chains"})


def test_cpu_time_and_threads_are_recorded_also_at_a_limit():
    assert work(backend="cpsat", parameters={"num_workers": 2})["threads"] == 2
    cut_short = solve(tournament(13), 7, encoding="parity", time_limit=1)
    assert (cut_short.stop, cut_short.statistics["threads"]) == ("time-limit", 1)
    assert 0 < cut_short.statistics["cpu_seconds"] < cut_short.seconds + 0.1
    assert cut_short.statistics["model.clauses"] > 0


@needs_cadical
def test_a_seed_reaches_an_outside_solver(tmp_path):
    (script := tmp_path / "logged").write_text(
        f'#!/bin/sh\ncksum < "$1" >> {tmp_path}/sums\ncadical -q "$1"\n'
    )
    script.chmod(0o755)
    for seed in range(3):
        work(backend=f"dimacs:{script}", seed=seed)
    assert len(set((tmp_path / "sums").read_text().splitlines())) == 3
