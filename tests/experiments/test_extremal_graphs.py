"""The graphs that `docs/new-results.md` lists."""

import random
import re

import pytest

from samples import ROOT
from upk_solve import Graph, read_all
from upk_solve.search import decide

FOLDER = ROOT / "experiments" / "extremal"


def graphs_and_k(path):
    return list(read_all([path])), int(re.search(r"-k(\d)", path.name)[1])


@pytest.mark.parametrize("path", sorted(FOLDER.glob("noes-*.d6")), ids=lambda path: path.stem)
def test_the_noes_are_minimal_and_as_many_as_the_manual_says(path):
    graphs, k = graphs_and_k(path)
    assert (
        f"[{len(graphs):,}](../experiments/extremal/{path.name})"
        in (ROOT / "docs/new-results.md").read_text()
    )
    for graph in random.Random(0).sample(graphs, 2):
        assert decide(graph.problem(k)) is None
        for edge in graph.edges:
            assert decide(Graph(other for other in graph.edges if other != edge).problem(k)) is not None


def test_the_densest_graph_is_a_yes():
    [graph], k = graphs_and_k(FOLDER / "densest-k1-n8.d6")
    assert (len(graph.vertices), len(graph.edges)) == (8, 24)
    assert decide(graph.problem(k)) is not None
