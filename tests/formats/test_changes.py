"""Parts, contracted cycles and the transitive reduction."""

import json

import pytest

from command import upk
from upk_solve import Graph, InputError, lcr, load, read

CYCLIC = "from,to,capacity\ns,a,2\ns,b,1\na,b,\nb,a,\nb,t,\nt,t,\ns,t,\ns,t,\n"
CLUSTERED = """digraph {
  subgraph cluster_key { x -> y; subgraph cluster_in { z } }
  a [label="Top"]; a -> b -> c; d -> b
}"""


def edges_of(graph):
    return [f"{tail}>{head}" for tail, head in graph.edges]


def test_the_message_on_a_cycle_names_the_option(refusal):
    for text in (CYCLIC, '{"edges": [[1, 2], [2, 1]]}', "digraph { a -> a }", "&AW\n"):
        assert "--contract-cycles" in refusal(text)


def test_contracting_cycles(saved, caplog):
    graph = read(saved(CYCLIC), contract_cycles=True)
    assert type(graph) is Graph
    assert (edges_of(graph), graph.capacity) == (["s>a+b", "a+b>t", "s>t", "s>t"], (1, None, None, None))
    assert "4 vertices, 8 edges became 3 vertices, 4 edges; a+b stands for a, b" in caplog.text


def test_a_contracted_vertex_gets_a_name_of_its_own(saved):
    assert read(saved("a,b\nb,a\nb,a+b\n"), contract_cycles=True).vertices == ("a+b'", "a+b")


def test_the_reduction_keeps_what_belongs_to_the_other_edges(saved):
    document = {
        "edges": [["a", "c"], ["a", "b"], ["b", "c"], ["a", "d"], ["a", "e"]],
        "capacity": [0, 1, 2, 3, 4],
        "rotation": {"a": ["e", "c", "d", "b"]},
        "looks": {"edges": {"0": {"label": "gone"}, "2": {"label": "kept"}}},
    }
    graph = read(saved(json.dumps(document)), transitive_reduction=True)
    assert (edges_of(graph), graph.capacity) == (["a>b", "b>c", "a>d", "a>e"], (1, 2, 3, 4))
    assert graph.rotation == {"a": (3, 2, 0)}
    assert {e: own.label for e, own in graph.looks.edges.items()} == {1: "kept"}


@pytest.mark.parametrize(
    ("options", "vertices"),
    [
        ({"only": "ancestors:b"}, "abd"),
        ({"only": ["descendants:Top", "vertex:z"]}, "abcz"),
        ({"without": "cluster:cluster_key"}, "abcd"),
        ({"only": "cluster:key", "without": "cluster:in"}, "xy"),
    ],
)
def test_parts(saved, options, vertices):
    assert sorted(read(saved(CLUSTERED), **options).vertices) == list(vertices)


def test_a_note_names_the_clusters_and_a_wrong_part_is_refused(saved, refusal, caplog):
    read(saved(CLUSTERED))
    assert "--without cluster:cluster_key" in caplog.text
    assert "did you mean" in refusal(CLUSTERED, without="cluster:kye")
    assert "no vertex" in refusal(CLUSTERED, only="ancestors:q")
    with pytest.raises(InputError, match="names no part"):
        read(saved(CLUSTERED), only="b")


def test_a_part_may_leave_the_cycle_out(saved):
    assert edges_of(read(saved(CYCLIC), without=["vertex:a", "vertex:t"])) == ["s>b"]


def test_the_result_records_the_changes(saved, tmp_path):
    stored = tmp_path / "result.json"
    run = upk("lcr", saved(CYCLIC), "--contract-cycles", "--transitive-reduction", "-o", stored)
    (result,) = load(stored)
    assert edges_of(result.graph) == ["s>a+b", "a+b>t"]
    assert [sentence in run.stderr for sentence in result.graph.changes] == [True, True]
    assert lcr(result).graph.changes == result.graph.changes
    assert upk("verify", "--strict", stored).returncode == 0
    assert upk("lcr", "--from", stored, "--only", "vertex:s").returncode == 2
