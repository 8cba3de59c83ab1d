"""Bounds, seeds and significance in the report, on stores whose figures are set by hand."""

import json
import math
import re

import pandas as pd
import pytest
from scipy.stats import wilcoxon

from upk_experiments.report import load, main
from upk_experiments.report.bound_plots import bounds_over_time
from upk_experiments.report.comparable import comparable
from upk_experiments.report.loading import read_runs
from upk_experiments.report.noise import holm, signed_rank_p
from upk_experiments.report.summary import summarize
from upk_experiments.runs import Settings, results
from upk_solve import Graph, Result, Status
from upk_solve.values.options import Options
from upk_solve.values.result import Stop


def add(store, tag, outcomes, k=None, seed=0):
    """One outcome for each of the paths with 1, 2, ... edges."""
    graphs = [Graph([(i, i + 1) for i in range(n + 1)], name=f"p{n + 1}") for n in range(len(outcomes))]

    def solver(graph, *_):
        return Result(name=graph.name, graph=graph, k=k, **outcomes[len(graph.edges) - 1])

    results(
        store, graphs, Settings(k, Options(time_limit=10, memory_limit=2048, seed=seed), tag), solver=solver
    )


def bounded(lower, upper, *trace):
    fields = {"status": Status.BOUNDED, "stop": Stop.TIME_LIMIT, "seconds": 10}
    return fields | {"lower": lower, "upper": upper, "trace": trace}


def solved(*times):
    return [{"status": Status.YES, "upper": 1, "seconds": seconds} for seconds in times]


def table(store, title):
    [found] = [each for each in summarize(read_runs([store])).tables if each.title == title]
    rows = [[cell.removeprefix("auto / pysat, ") for cell in row] for row in found.rows]
    return [dict(zip(found.header, row)) for row in rows]


def test_open_runs_are_told_apart_by_their_bounds(tmp_path):
    add(tmp_path, "poor", [bounded(1, 16), bounded(1, 5), bounded(0, None)])
    add(tmp_path, "good", [bounded(2, 4), bounded(1, 5), bounded(3, 9)])
    assert [list(row.values()) for row in table(tmp_path, "lcr: bounds")] == [
        ["good", "0", "2.000", "6.000", "4.000", "1.000", "2", "1"],
        ["poor", "1", "0.667", "13.3", "12.7", "2.036", "0", "1"],
    ]
    assert table(tmp_path, "lcr: solved runs and PAR-2")[0]["configuration"] == "good"
    assert [row["graph"] for row in table(tmp_path, "lcr: the hardest graphs")] == ["p3", "p2", "p1"]


def test_the_best_upper_bound_may_come_from_a_decision_or_be_zero(tmp_path):
    add(tmp_path, "", [bounded(0, 3), bounded(0, 2)])
    add(tmp_path, "", [*solved(1), {"status": Status.YES, "upper": 0}], k=1)
    runs = load(tmp_path).query("question == 'lcr'")
    assert runs[["gap", "best_upper", "relative_upper"]].to_numpy().tolist() == [[3, 1, 3], [2, 0, 3]]


def test_the_plot_follows_the_traces(tmp_path):
    add(tmp_path, "", [bounded(1, 2, (1, 0, 8), (4, 1, 8), (6, 1, 2)), bounded(3, 3 + 3, (2, 3, 6))])
    add(tmp_path / "untraced", "old", [bounded(1, 4)])
    runs = load(tmp_path)
    assert json.loads(runs.query("tag == 'old'")["trace"].item()) == [[10, 1, 4]]
    above, below = bounds_over_time({"only": comparable(runs.query("tag == ''"))}).axes

    def at(axes, seconds):
        x, y = axes.lines[0].get_data()
        return y[x <= seconds][-1]

    assert math.isnan(at(above, 1.5))
    assert [at(above, seconds) for seconds in (3, 7)] == pytest.approx([2, 1])
    assert [at(below, seconds) for seconds in (1.5, 3, 5)] == pytest.approx([0, 0.25, 0.5])


def test_the_spread_is_over_seeds_and_leaves_out_unfinished_graphs(tmp_path):
    add(tmp_path, "", solved(1, 3, 9), k=1)
    add(tmp_path, "", solved(2, 6), k=1, seed=1)
    add(tmp_path, "", solved(4, 8), k=1, seed=2)
    [row] = table(tmp_path, "k = 1: spread over seeds")
    assert (row["seeds"], row["solved"], row["PAR-2 (s)"]) == ("3", "2", "4.000 ± 2.000")


def test_a_steady_difference_is_significant_and_a_wavering_one_is_not(tmp_path):
    base = [1 + n / 10 for n in range(10)]
    add(tmp_path, "a", solved(*base), k=1)
    add(tmp_path, "b", solved(*(t + 0.1 * (-1) ** n + 0.01 for n, t in enumerate(base))), k=1)
    add(tmp_path, "c", solved(*(t + 2 for t in base)), k=1)
    rows = {(row["first"], row["second"]): row for row in table(tmp_path, "k = 1: differences in time")}
    assert {pair: row["significant"] for pair, row in rows.items()} == {
        ("a", "b"): "no",
        ("a", "c"): "yes",
        ("b", "c"): "yes",
    }
    assert rows["a", "c"]["p"] == f"{3 * 2 / 2**10:.3f}"
    assert rows["a", "b"]["better / equal / worse"] == "5 / 0 / 5"


@pytest.mark.parametrize(
    ("graphs", "seeds", "counts", "verdict"),
    [(3, 1, "3 / 0 / 0", "too few to tell"), (6, 2, "6 / 0 / 0", "yes"), (2, 3, "6 / 0 / 0", "yes")],
)
def test_seeds_count_as_evidence_only_among_few_graphs(tmp_path, graphs, seeds, counts, verdict):
    for seed in range(seeds):
        add(tmp_path, "a", [bounded(1, 4 + n) for n in range(graphs)], seed=seed)
        add(tmp_path, "b", [bounded(1, 6 + n + seed) for n in range(graphs)], seed=seed)
    [row] = table(tmp_path, "lcr: differences in upper bound")
    assert (row["first"], row["better / equal / worse"], row["significant"]) == ("a", counts, verdict)


def test_means_are_over_the_same_graphs_and_no_drawing_is_no_advantage(tmp_path):
    add(tmp_path, "blind", [bounded(1, 1), bounded(4, None), bounded(9, None)])
    add(tmp_path, "sound", [bounded(1, 2), bounded(4, 5), bounded(7, None), bounded(50, 60)])
    rows = table(tmp_path, "lcr: bounds")
    means = [(row["configuration"], row["mean lower"], row["mean upper"]) for row in rows]
    assert means == [("sound", "2.500", "3.500"), ("blind", "2.500", "6.000")]
    assert [row["runs"] for row in table(tmp_path, "lcr: solved runs and PAR-2")] == ["3"] * 3
    assert any("3 of 4" in warning for warning in summarize(read_runs([tmp_path])).warnings)


def test_configurations_with_no_graph_in_common_are_not_compared(tmp_path):
    add(tmp_path, "a", [bounded(1, 2)])
    add(tmp_path, "b", [bounded(1, 2)], seed=1)
    assert [row["runs"] for row in table(tmp_path, "lcr: solved runs")] == ["1", "1"]
    assert main([str(tmp_path), "-o", str(tmp_path / "report")]) == 0


def test_the_report_names_idle_solvers_and_seeds_that_changed_little(tmp_path):
    for backend in "pysat", "z3":
        results(tmp_path, [Graph(["ab"])], Settings(1, Options(backend=backend, seed=1)))
    [warning] = summarize(read_runs([tmp_path])).warnings
    assert "On 1 of 1 graphs no solver was called" in warning
    old = next(tmp_path.rglob("*.jsonl"))
    old.write_text(old.read_text().replace('"seed_shuffles":true,', ""))
    assert "pooled with newer ones" in summarize(read_runs([tmp_path])).warnings[-1]


def test_the_statistics_against_values_worked_by_hand():
    assert holm([0.04, 0.01, 0.03, 0.6]) == pytest.approx([0.09, 0.04, 0.09, 0.6])
    # Of the 32 ways to sign the ranks 1 to 5, three give the minus side a sum of 2 or less.
    assert signed_rank_p(pd.Series([0, 1, -2, 3, 4, 5])) == pytest.approx(2 * 3 / 32)
    assert signed_rank_p(pd.Series([-2, -2, -2, -2, -1, -1, 1])) == pytest.approx(0.0625)
    many = pd.Series([1, 2, -1, 3, -2, 1, -3] * 30)
    assert signed_rank_p(many) == pytest.approx(wilcoxon(many, method="approx").pvalue)
    assert signed_rank_p(pd.Series([0.0, 0.0])) == 1


def test_each_latex_table_has_the_limits_the_machine_and_a_label_of_its_own(tmp_path):
    for k in None, 1:
        add(tmp_path, "a", solved(1) if k else [bounded(1, 2)], k=k)
    assert main([str(tmp_path), "--latex", str(tmp_path / "t.tex")]) == 0
    tables = (tmp_path / "t.tex").read_text().split(r"\begin{table}")[1:]
    cores = load(tmp_path)["cores"][0]
    for each in tables:
        [caption] = re.findall(r"\\caption.*", each)
        assert "time limit 10 s, memory limit 2,048 MB. Machine: " in caption
        assert f", {cores} core" in caption
    labels = {re.search(r"\\label\{(tab:[a-z0-9-]+)\}", each)[1] for each in tables}
    assert len(labels) == len(tables) == 7
