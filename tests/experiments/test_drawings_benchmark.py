import shutil

import pytest

from command import graph_file
from samples import tournament
from upk_experiments.benchmarks import drawings
from upk_experiments.benchmarks.dot_peer import most_crossings_by_dot
from upk_solve import Graph


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_the_crossings_of_dot_are_counted():
    """In two ranks, K(2, 2) has one crossing, and the outermost edge of K(3, 3) has four."""
    graphs = (Graph((u, -v - 1) for u in range(n) for v in range(n)) for n in (1, 2, 3))
    assert [most_crossings_by_dot(graph, 60) for graph in graphs] == [0, 1, 4]


def test_a_folder_is_compared_with_known_results(tmp_path, capsys):
    (tmp_path / "graphs").mkdir()
    graph_file(tmp_path / "graphs", tournament(5))
    (tmp_path / "known.csv").write_text("graph,best\nT5,2\n")
    drawings.main([str(tmp_path / "graphs"), "--no-dot", "--known", str(tmp_path / "known.csv")])
    assert "| all | known best | 1 | 1 | 0 | 0 | 0.50 |" in capsys.readouterr().out
