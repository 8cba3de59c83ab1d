import threading

import networkx as nx
import pytest

import upk_solve
from samples import random_graph, tournament
from upk_solve import InputError
from upk_solve.search.batches import in_order

GRAPHS = [tournament(7), *(random_graph(seed, 7, 8 + 2 * seed) for seed in range(6))]


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_come_in_the_order_of_the_graphs(jobs):
    found = list(upk_solve.lcr_all(iter(GRAPHS), jobs=jobs))
    assert [(each.graph, each.upper) for each in found] == [
        (graph, upk_solve.lcr(graph).upper) for graph in GRAPHS
    ]
    decided = list(upk_solve.solve_all(GRAPHS, 1, jobs=jobs, drawing=False))
    assert [each.status == "yes" for each in decided] == [each.upper <= 1 for each in found]
    assert {each.drawing for each in decided} == {None}


def test_jobs_work_at_once():
    both = threading.Barrier(2, timeout=30)
    assert sorted(in_order(lambda _: both.wait(), "ab", 2)) == [0, 1]


def test_one_graph_takes_jobs():
    assert upk_solve.lcr(tournament(7), jobs=2).upper == 2
    assert upk_solve.solve(tournament(7), 1, jobs=2).status == "no"


def test_a_bad_graph_costs_no_other_result(tmp_path):
    (tmp_path / "a.json").write_text("{")
    graphs = [tournament(3), nx.cycle_graph(3, nx.DiGraph), *upk_solve.read_all(tmp_path), tournament(5)]
    with pytest.warns(UserWarning, match="cycle|a.json") as warned:
        found = list(upk_solve.solve_all(graphs, 0, jobs=2))
    assert ([each.status for each in found], len(warned)) == (["yes", "error", "error", "no"], 2)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"jobs": 0}, InputError, "jobs must be a whole number from 1 up"),
        ({"methods": "part"}, InputError, "no method 'part'"),
        ({"job": 2}, TypeError, "no keyword 'job'"),
    ],
)
def test_a_mistake_for_all_graphs_is_raised_at_once(keywords, error, message):
    with pytest.raises(error, match=message):
        upk_solve.lcr_all(GRAPHS, **keywords)


def test_a_single_graph_is_no_batch():
    with pytest.raises(InputError, match="give several graphs"):
        upk_solve.lcr_all(nx.DiGraph([(0, 1)]))


def test_leaving_early_ends_the_searches():
    results = upk_solve.lcr_all([tournament(3), *[tournament(14)] * 5], jobs=2)
    assert next(results).upper == 0
    threads = threading.active_count()
    results.close()
    assert threading.active_count() < threads
