"""Positions as a start, and the sources of a rotation."""

import json
import shutil
import subprocess
from random import Random

import networkx as nx
import pytest

from samples import tournament
from upk_solve import Graph, InputError, lcr, load, read, save, solve
from upk_solve.cli.main import main
from upk_solve.families.planted import planted_drawing


@pytest.fixture
def sketch(tmp_path):
    def written(turn=lambda x, y: (x, y), **more):
        points, edges = planted_drawing(Random(1), 300, 10, 3)
        path = tmp_path / "sketch.json"
        path.write_text(
            json.dumps({"edges": edges, "positions": dict(enumerate(turn(*p) for p in points))} | more)
        )
        return path

    return written


@pytest.mark.parametrize("turn", [lambda x, y: (x, y), lambda x, y: (x, -y), lambda x, y: (y / 7, x / 7)])
@pytest.mark.parametrize("fixed", [False, True])
def test_the_result_is_never_worse_than_the_sketch(sketch, turn, fixed):
    graph = read(sketch(turn), rotation_from="either")
    result = solve(graph, 3, fixed_rotation=fixed)
    assert (result.status, result.method) == ("yes", "sketch")


def test_a_sketch_with_another_rotation_is_mended(sketch):
    result = lcr(read(sketch(), rotation_from="random"), fixed_rotation=True, methods="sketch")
    assert result.upper > 3


def test_positions_that_are_no_upward_drawing_are_no_start(sketch):
    assert lcr(read(sketch(lambda x, y: (x % 97, y % 89))), methods="sketch").upper is None
    assert read(sketch(positions="elsewhere")).sketch is None


def test_networkx_positions_are_a_sketch():
    graph = nx.DiGraph(["ad", "bc"])
    nx.set_node_attributes(graph, dict(zip("abcd", [(0, 0), (1, 0), (0, 1), (1, 1)])), "pos")
    assert lcr(graph, methods="sketch").upper == 1


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_the_layout_of_dot_is_a_sketch(tmp_path):
    text = f"digraph {{ {'; '.join(f'{u} -> {v}' for u, v in tournament(6).edges)} }}"
    subprocess.run(["dot", "-Tdot", "-o", tmp_path / "laid.dot"], input=text.encode(), check=True)
    assert 1 <= lcr(read(tmp_path / "laid.dot"), methods="sketch").upper <= 4


def test_a_stored_result_gives_its_rotation(tmp_path):
    free = lcr(graph := tournament(6))
    save([free], stored := tmp_path / "free.json")
    assert main(["lcr", str(stored), "--fixed-rotation", "-o", str(tmp_path / "fixed.json")]) == 0
    [by_command], in_python = load(tmp_path / "fixed.json"), lcr(graph, rotation=free)
    assert by_command.upper == in_python.upper == 1
    assert by_command.graph.rotation == in_python.graph.rotation
    with pytest.raises(InputError, match="same edges"):
        lcr(tournament(5), rotation=free)


def test_a_planar_embedding_and_chance_are_sources():
    assert lcr(tournament(4), rotation="planar").upper == 0
    assert (
        lcr(tournament(5), rotation="any").graph.rotation
        == lcr(tournament(5), rotation="random").graph.rotation
    )
    with pytest.raises(InputError, match="no planar embedding"):
        lcr(tournament(5), rotation="planar")
    with pytest.raises(InputError, match="choose from attributes"):
        lcr(Graph(["ab"]), rotation="plane")
