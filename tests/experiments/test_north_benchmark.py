import csv

import networkx as nx
import pytest

from samples import ROOT, needs_north, north_answers, tournament
from upk_experiments.benchmarks import north

CENSUS = ROOT / "experiments" / "north-census.csv"


@pytest.fixture
def folder(tmp_path):
    for n in (4, 5, 7):
        nx.write_graphml(nx.DiGraph(tournament(n).edges), tmp_path / f"T{n}.graphml")
    return tmp_path


def test_the_census_has_a_row_for_each_graph(folder, capsys):
    north.main(["lcr", str(folder), "--jobs", "2", "--time-limit", "60", "--csv", str(folder / "out.csv")])
    assert "| 60 s | 1 | 1 | 1 | 3 |" in capsys.readouterr().out
    rows = [line.split(",")[:3] for line in (folder / "out.csv").read_text().splitlines()[1:]]
    assert rows == [["T4", "0", "0"], ["T5", "1", "1"], ["T7", "2", "2"]]


def test_one_crossing(folder, capsys):
    north.main(["k1", str(folder), "--time-limit", "60"])
    assert "| upk-solve | 1 | 1 | 0 |" in capsys.readouterr().out


def test_a_contradiction_ends_the_run(folder):
    (answers := folder / "answers.csv").write_text("graph,ogdf_k0,oops_k1,lower,upper\nT7,no,yes,1,1\n")
    with pytest.raises(SystemExit, match=r"T7: the bounds 2, None contradict"):
        north.main(["k1", str(folder), "--answers", str(answers)])


@needs_north
def test_the_committed_census_agrees_with_the_known_answers():
    census = {row["graph"]: row for row in csv.DictReader(CENSUS.read_text().splitlines())}
    for known in north_answers():
        lower, upper = (int(census[known["graph"]][bound]) for bound in ("lower", "upper"))
        assert max(lower, int(known["lower"])) <= min(upper, int(known["upper"] or upper))
