"""Arrowheads, labels beside vertices, and line breaks in names."""

import math
from xml.etree import ElementTree

import pytest

from upk_solve import Graph, lcr, load, read, save
from upk_solve.pictures import PICTURE_FORMATS, render
from upk_solve.pictures.scene import compose
from upk_solve.pictures.subject import subject_of
from upk_solve.values.looks import Arrow


def drawn(tmp_path, body):
    """By way of a stored result."""
    (tmp_path / "in.dot").write_text(f"digraph {{ {body} }}")
    save([lcr(read(tmp_path / "in.dot"))], tmp_path / "out.json")
    return load(tmp_path / "out.json")[0]


def texts(result):
    return [each.text for each in ElementTree.fromstring(render(result, ".svg")).findall(".//{*}text")]


@pytest.mark.parametrize(
    ("attributes", "kinds"),
    [
        ("", ["none", "normal"]),
        ("dir=back", ["normal", "none"]),
        ("dir=none, arrowhead=dot", ["none", "none"]),
        ("arrowhead=none, arrowtail=dot", ["none", "none"]),
        ("dir=both, arrowhead=empty, arrowtail=odiamond", ["odiamond", "onormal"]),
        ("arrowhead=nonelteedot", ["none", "tee"]),
    ],
)
def test_each_end_has_the_mark_that_graphviz_draws(tmp_path, attributes, kinds):
    result = drawn(tmp_path, f"a -> b [{attributes}]")
    scene = compose(subject_of(result, {}), True)
    assert [mark.kind for mark in scene.edges[0].marks] == kinds
    for mark, own, other in zip(scene.edges[0].marks, scene.vertices, scene.vertices[::-1]):
        assert all(math.dist(at, own.centre) < math.dist(at, other.centre) for at in mark.corners[:1])
    assert render(result, ".svg").count(b"<polygon") == 2 - kinds.count("none")
    (tmp_path / "again.dot").write_bytes(render(result, ".dot"))
    again, first = read(tmp_path / "again.dot").looks.edge(0), result.graph.looks.edge(0)
    assert (again.tail, again.head) == (first.tail, first.head)
    (tmp_path / "again.graphml").write_bytes(render(result, ".graphml"))
    assert read(tmp_path / "again.graphml").edges == (("a", "b"),)


@pytest.mark.parametrize("suffix", PICTURE_FORMATS)
def test_every_format_shows_marks_and_side_labels(tmp_path, suffix):
    edges = "; ".join(f"a -> {kind} [arrowhead={kind}]" for kind in Arrow)
    bodies = edges, edges.replace("=tee", "=dot"), f"{edges}; a [xlabel=here]"
    assert len({render(drawn(tmp_path, body), suffix) for body in bodies}) == 3


def test_all_text_is_shown(tmp_path, caplog):
    result = drawn(tmp_path, r'p [shape=point, xlabel=<<b>side</b>>]; p -> "one\ntwo" [label=x, xlabel=y]')
    assert sorted(texts(result)) == ["one", "side", "two", "x", "y"]
    name = " ".join(map(str, range(100)))
    assert " ".join(texts(lcr(Graph(vertices=[name])))) == name
    assert not caplog.text


def test_a_cut_gets_a_note(caplog):
    assert len(texts(lcr(Graph(vertices=["line\n" * 50])))) == 40
    assert "cut to 40 lines" in caplog.text
