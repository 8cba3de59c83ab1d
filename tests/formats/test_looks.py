import json
from dataclasses import replace

import networkx as nx
import pytest

from upk_solve import Graph, InputError, Result, Status, read
from upk_solve.formats.graphs.graph_json import graph_from_json, graph_to_json
from upk_solve.formats.graphs.identity import graph_id
from upk_solve.formats.graphs.networkx_graphs import as_graph
from upk_solve.formats.results.result_json import result_from_json, result_line
from upk_solve.values.graph import subgraph
from upk_solve.values.looks import Appearance, Looks

LOOKS = Looks(
    {1: Appearance(label="one\n<b>", shape="diamond", fill="#ff0000"), "c": Appearance(label="")},
    {1: Appearance(label="why", colour="#0000ff", line="dotted", width=2.5)},
    "right",
)
BARE = Graph([(1, "b"), ("b", "c")])
STYLED = replace(BARE, looks=LOOKS)


def test_looks_are_no_part_of_the_question():
    assert (STYLED, hash(STYLED), STYLED.problem(1)) == (BARE, hash(BARE), BARE.problem(1))
    assert graph_id(STYLED) == graph_id(BARE)
    assert "looks" not in graph_to_json(BARE)


def test_looks_survive_in_a_result():
    line = result_line(Result(name="g", status=Status.UNKNOWN, graph=STYLED))
    assert result_from_json(json.loads(line)).graph.looks == LOOKS


def test_a_subgraph_keeps_its_share():
    assert subgraph(STYLED, [1]).looks == Looks({"c": LOOKS.vertex("c")}, {0: LOOKS.edge(1)}, "right")


@pytest.mark.parametrize(
    ("looks", "cause"),
    [
        ({"vertices": {"a": {"fill": '"/><script>'}}}, "#rrggbb"),
        ({"vertices": {"a": {"shape": "blob"}}}, "one of box"),
        ({"vertices": {"z": {}}}, '"z" is not one of the graph\'s vertices'),
        ({"edges": {"1": {}}}, '"1" is not one of the graph\'s edges'),
        ({"edges": {"0": {"width": float("nan")}}}, "a width"),
        ({"edges": {"0": {"label": 3}}}, "a label"),
        ({"edges": []}, "an object"),
        ({"direction": ["up"]}, "one of up"),
    ],
)
def test_malformed_looks_are_refused(looks, cause):
    with pytest.raises(InputError, match=cause):
        graph_from_json({"edges": [["a", "b"]], "looks": looks})


def test_looks_of_dot(saved):
    text = r"""digraph G { rankdir=LR
        a [label=""]
        b [label=<<b>x</b><br/>y &amp; z>, color=green, style="filled,rounded", shape=rect]
        c [shape=record, label="<f0> l|{m\|n|r}"]
        d [label="a<b>\n\N", colorscheme=blues9, fillcolor=3, style="filled,dashed", fontcolor=nonsense]
        a -> b [color="lightblue2:red", style=bold, label="\T to \H\l"]
        b -> c [color=transparent]
        c -> e [color="0 1 1", penwidth=1000]
    }"""
    assert read(saved(text, "g.gv")).looks == Looks(
        {
            "a": Appearance(label=""),
            "b": Appearance(label="x\ny & z", shape="rounded", fill="#00ff00", colour="#00ff00"),
            "c": Appearance(label="l | m|n | r", shape="box"),
            "d": Appearance(label="a<b>\nd", fill="#c6dbef", line="dashed"),
        },
        {0: Appearance(label="a to b", colour="#b2dfee", width=2), 2: Appearance(colour="#ff0000", width=20)},
        "right",
    )


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph><node id="a"><data key="g"><y:ShapeNode><y:Fill color="#FFCC00"/>'
        '<y:BorderStyle color="#000080" type="line" width="2.0"/><y:NodeLabel>A</y:NodeLabel>'
        '<y:Shape type="roundrectangle"/></y:ShapeNode></data></node><node id="b"/>'
        '<edge source="a" target="b"><data key="e"><y:PolyLineEdge>'
        '<y:LineStyle color="#FF0000" type="dashed"/>'
        "<y:EdgeLabel>why</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>",
        'graph [ directed 1 node [ id "a" label "A" graphics [ type "roundrectangle" fill "#FFCC00" '
        'outline "#000080" outlineWidth 2 ] ] node [ id "b" ] '
        'edge [ source "a" target "b" label "why" graphics [ style "dashed" fill "#FF0000" ] ] ]',
    ],
    ids=["graphml", "gml"],
)
def test_looks_of_yed(saved, text):
    assert read(saved(text)).looks == Looks(
        {"a": Appearance(label="A", shape="rounded", fill="#ffcc00", colour="#000080", width=2)},
        {0: Appearance(label="why", colour="#ff0000", line="dashed")},
    )


def test_an_invisible_edge_of_dot_counts_with_a_note(saved, caplog):
    assert len(read(saved("digraph { a -> b [style=invis] }")).edges) == 1
    assert "style=invis" in caplog.text


def test_looks_of_networkx():
    source = nx.DiGraph([(0, 1, {"weight": 2}), (1, 2, {"color": (1, 0, 0), "style": ":", "label": 7})])
    source.add_node(0, color="tab:blue", label="zero", shape=[])
    source.add_node(1, color=3, style={})
    assert as_graph(source).looks == Looks(
        {0: Appearance(label="zero", fill="#1f77b4")},
        {1: Appearance(label="7", colour="#ff0000", line="dotted")},
    )
