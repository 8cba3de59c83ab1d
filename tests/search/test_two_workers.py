"""`upk lcr --jobs 2` on one graph: a worker for each bound."""

import os
import signal
import sys

import pytest

import upk_solve
from command import busy_workers, graph_file, is_gone, results_in, start, upk
from samples import random_graph, tournament
from upk_solve import Graph
from upk_solve.methods.bounds import Refuted
from upk_solve.search import answering, tally
from upk_solve.values.options import Options


def test_the_bounds_meet_and_both_have_their_evidence(tmp_path):
    path, stored = graph_file(tmp_path, tournament(7)), tmp_path / "out.json"
    done = upk("lcr", path, "--jobs", 2, "--proof", tmp_path / "proofs", "-o", stored)
    assert (done.returncode, done.stderr, "lcr = 2" in done.stdout) == (0, "", True)
    assert upk_solve.verify(upk_solve.load(stored)[0]).verified


def test_two_workers_agree_with_one():
    for graph in (random_graph(seed, 8, 14 + 3 * seed) for seed in range(4)):
        result = answering.answer(graph, None, Options(), workers=2)
        assert (result.status, result.stop, result.upper) == ("optimal", None, upk_solve.lcr(graph).upper)


def test_a_time_limit_keeps_what_each_worker_found():
    result = answering.answer(tournament(16), None, Options(time_limit=3), workers=2)
    assert (result.status, result.stop) == ("bounded", "time-limit")
    assert 0 < result.lower < result.upper


def test_capacities_that_rule_out_every_k_end_the_heuristic_too():
    graph = Graph([*tournament(5).edges, (4, 5)], capacity=[0] * 10 + [None])
    result = answering.answer(graph, None, Options(), workers=2)
    assert (result.stop, "no k is enough" in result.message) == ("bad-input", True)


def test_workers_that_contradict_each_other_fail_the_check():
    drawn = upk_solve.lcr(tournament(5))
    with pytest.raises(upk_solve.InternalError, match="k = 1 was refuted, yet a drawing attains k = 1"):
        tally.with_finding(drawn, drawn.graph, Refuted(1))


@pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals")
def test_ctrl_c_leaves_no_process(tmp_path):
    process = start("lcr", graph_file(tmp_path, tournament(16)), "--json", "--jobs", 2)
    workers = busy_workers(process, 2)
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=10)
    assert (results_in(out)[0]["status"], process.returncode, err) == ("bounded", 3, "upk: interrupted\n")
    assert all(map(is_gone, workers))
