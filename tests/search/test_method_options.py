"""Choosing methods and setting their parameters."""

import json
from dataclasses import fields

import pytest

import upk_solve
from command import graph_file, results_in, upk
from samples import random_graph, tournament
from searched import searched
from upk_solve import InputError
from upk_solve.methods.choice import BUILT_IN, method_names
from upk_solve.search.options import method_parameters
from upk_solve.values.options import Options


def test_lists_of_methods():
    def names(**options):
        return set(method_names(Options(**options)))

    assert names() == names(methods="all") == set(BUILT_IN)
    assert (
        names(methods="-parts")
        == names(methods="default,-parts")
        == names(rules="-parts")
        == names() - {"parts"}
    )
    assert names(methods="heuristic", rules="none") == {"heuristic"}
    assert names(encoding="parity") == {"exact"}
    assert names(encoding="parity", methods="heuristic") == {"exact", "heuristic"}


def test_the_heuristic_runs_alone(tmp_path):
    flags = "--methods", "heuristic", "--method-parameter", "scheduler.give_up=2000"
    done = upk("lcr", graph_file(tmp_path, tournament(6)), *flags, "--json", "-o", tmp_path / "out.json")
    [result] = results_in(done.stdout)
    assert (done.returncode, result["lower"], result["upper"], result["stop"]) == (3, 0, 1, "inconclusive")
    assert [key for key in result["statistics"] if key.startswith(("effort.", "solver."))] == [
        "effort.heuristic"
    ]
    options = upk_solve.load(tmp_path / "out.json")[0].options
    assert (options.methods, options.method_parameters) == ("heuristic", {"scheduler.give_up": 2000})


def test_a_heuristic_never_says_no():
    result = upk_solve.solve(
        tournament(5), 0, methods=["heuristic"], method_parameters={"scheduler": {"give_up": 300}}
    )
    assert (result.status, result.stop, result.lower) == ("unknown", "inconclusive", 0)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"methods": "heuristics"}, "no method 'heuristics' .*did you mean heuristic"),
        ({"methods": "parity"}, "give it to --encoding"),
        ({"methods": "none"}, "leaves no method"),
        ({"methods": 3}, "methods must be text"),
        ({"methods": "heuristic", "outer": True}, "heuristic does not support this problem: .* outer model"),
        ({"method_parameters": {"heat": 1}}, "is not METHOD.KEY"),
        ({"method_parameters": {"heurstic.heat": 1}}, "did you mean heuristic"),
        ({"method_parameters": {"heuristic.heet": 1}}, "did you mean heat"),
        ({"method_parameters": {"heuristic.heat": "hot"}}, "heuristic.heat must be a number, not 'hot'"),
        ({"method_parameters": {"heuristic.heat": float("nan")}}, "must be from 0 to"),
        ({"method_parameters": {"parts.size": 2.5}}, "must be a whole number"),
        ({"method_parameters": {"parts.size": True}}, "must be a whole number"),
        ({"method_parameters": {"scheduler.heuristic_price": 0}}, "must be from 1e-06 to"),
    ],
)
def test_mistakes_are_named_before_the_run(keywords, message):
    with pytest.raises(InputError, match=message):
        upk_solve.lcr(tournament(3), **keywords)


def test_the_list_has_each_method_and_parameter():
    listed = json.loads(upk("list", "--json").stdout)
    assert listed["methods"].keys() == BUILT_IN.keys()
    assert listed["method_parameters"] == {key: default for key, (default, _) in method_parameters().items()}
    assert all(listed["methods"].values())
    assert all(meaning for _, meaning in method_parameters().values())
    assert f"heuristic.heat={listed['method_parameters']['heuristic.heat']} " in upk("list").stdout


@pytest.mark.compiled
@pytest.mark.parametrize("name", [name for name, method in BUILT_IN.items() if fields(method.Parameters)])
def test_every_parameter_works_at_its_limits(name):
    graph, spent = random_graph(0, 24, 110, parallel=True), 0
    for each in fields(BUILT_IN[name].Parameters):
        for value in each.metadata["limits"]:
            eager = {"parts.least_edges": 0, "heuristic.opening": 50, f"{name}.{each.name}": value}
            bounds, effort = searched(graph, 1, effort=600, methods=name, method_parameters=eager)
            spent += effort.total()
            assert bounds.drawn is None, "it has too many edges"
    assert spent
