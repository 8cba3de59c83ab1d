import io
import json
import math
import random
import shutil
import subprocess
from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Bbox
from PIL import Image

import upk_solve
from drawn import ANY_K, mixed_graph, one_sided, tangled
from upk_solve.cli.main import main
from upk_solve.drawing.certified import certified_result
from upk_solve.pictures import PICTURE_FORMATS, render
from upk_solve.pictures.curves import chords
from upk_solve.pictures.layout.clearance import hides_something
from upk_solve.pictures.lettering import half_size, lines_of
from upk_solve.pictures.outlines import outlines_for
from upk_solve.pictures.scene import compose
from upk_solve.pictures.shapes import Shape as Room
from upk_solve.pictures.style import BLUE, channels
from upk_solve.pictures.subject import subject_of
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.looks import Appearance, Direction, Line, Looks, Shape
from upk_solve.verification.drawings import check_drawing

SVG = "{http://www.w3.org/2000/svg}"
HEADINGS = {"up": (0, 1), "down": (0, -1), "right": (1, 0), "left": (-1, 0)}
LABELS = ["x", "Fetch data", "two\nlines", "a rather long label of a step", "one\ntwo\nthree\nfour", ""]
MARKUP = '<html><b>&amp; "50%" \\N $x_1$\n[#{ \\\\'
STYLED = Graph(
    [("s", "a"), ("s", "b"), ("a", "t"), ("b", "t")],
    looks=Looks(
        {
            "s": Appearance(label="Start\nhere", shape=Shape.DIAMOND, fill="#98fb98", text_colour="#000080"),
            "a": Appearance(label=MARKUP, shape=Shape.BOX, colour="#800080", line=Line.DASHED, width=3),
        },
        {
            0: Appearance(label="retry", colour="#ff0000", width=2),
            1: Appearance(label=MARKUP, line=Line.DOTTED),
        },
        Direction.RIGHT,
    ),
)


def untangled(graph):
    return certified_result(graph, one_sided(graph), ANY_K, method="")


def scene_of(result, direction="up"):
    return compose(subject_of(result, {}), True, direction=Direction(direction))


def with_looks(seed):
    rng, graph = random.Random(seed), mixed_graph(seed)
    vertices = {
        v: Appearance(label=rng.choice(LABELS), shape=rng.choice(list(Shape))) for v in graph.vertices
    }
    edges = {
        e: Appearance(label=rng.choice(LABELS[:3])) for e in range(len(graph.edges)) if rng.random() < 0.3
    }
    return tangled(replace(graph, looks=Looks(vertices, edges)), seed)


def rectangle(centre, size):
    return Bbox([np.subtract(centre, size), np.add(centre, size)])


def crossing_pairs(lines, heading):
    """Counted afresh, in coordinates along and across the heading."""
    dx, dy = heading
    lines = [np.array(line) @ [[dx, dy], [dy, -dx]] for line in lines]
    assert all((np.diff(line[:, 0]) > 0).all() for line in lines)
    found = Counter()
    for (e, one), (f, other) in combinations(enumerate(lines), 2):
        at = np.union1d(one[:, 0], other[:, 0])
        at = at[(at >= max(one[0, 0], other[0, 0])) & (at <= min(one[-1, 0], other[-1, 0]))]
        gaps = np.interp(at, *one.T) - np.interp(at, *other.T)
        found[e, f] = sum(a != b for a, b in pairwise(gaps[np.abs(gaps) > 1e-9] > 0))
    return +found


@pytest.mark.parametrize("seeds", [range(8), pytest.param(range(8, 80), marks=pytest.mark.slow)])
def test_in_every_direction_the_crossings_stay_and_no_edge_meets_a_box_or_a_label(seeds):
    for seed in seeds:
        result, direction = with_looks(seed), list(HEADINGS)[seed % 4]
        scene = scene_of(result, direction)
        seen = check_drawing(result.graph.problem(ANY_K), result.drawing, result.graph.vertices)
        verified = Counter(tuple(sorted(crossing[:2])) for crossing in seen.crossings)
        lines = [chords(edge.path) for edge in scene.edges]
        assert (
            crossing_pairs([[*line, e.tip] for line, e in zip(lines, scene.edges)], HEADINGS[direction])
            == verified
        )
        assert len(scene.crossings) == verified.total()
        for vertex in scene.vertices:
            inside = Path(0.98 * np.array(chords(vertex.outline.path())) + vertex.centre)
            assert not any(inside.intersects_path(Path(line), filled=False) for line in lines), seed
        labels = [rectangle(edge.seat, half_size(edge.text.lines)) for edge in scene.edges if edge.text]
        boxes = [rectangle(vertex.centre, vertex.outline[1:]) for vertex in scene.vertices]
        assert len(labels) == len(result.graph.looks.edges)
        for i, label in enumerate(labels):
            assert not any(Path(line).intersects_bbox(label, filled=False) for line in lines), seed
            assert not label.count_overlaps([*labels[:i], *boxes]), seed
            assert 0 < label.x0 < label.x1 < scene.width
            assert 0 < label.y0 < label.y1 < scene.height


@pytest.mark.parametrize("kind", [None, *(shape for shape in Shape if shape is not Shape.POINT)])
def test_each_shape_holds_its_label_and_lies_within_its_room(kind):
    for lines in map(lines_of, [*LABELS[:-1], "W" * 200]):
        (outline,) = outlines_for([lines], [kind])
        w, h = half_size(lines)
        corners = [(x, y - outline.text_drop) for x in (-w, w) for y in (1.5 - h, h - 1.5)]
        border = chords(outline.path())
        assert Path(border).contains_points(corners).all(), lines
        for sideways in (False, True):
            room = outline.shape(sideways=sideways)
            points = np.abs(border)[:, :: -1 if sideways else 1] - (room.flat, room.tall)
            assert np.hypot(*np.maximum(points, 0).T).max() < room.radius + 0.1


def test_the_check_sees_the_corner_of_a_tall_box():
    def hides(x, room):
        line = [(x, -99), (x, 0), (x - 99, 99)]
        return hides_something([line[0], line[-1], (0, 0)], [Room(5), Room(5), room], [(0, 1)], [line])

    assert hides(48, Room(0, 10, 40))
    assert not hides(53, Room(0, 10, 40))
    assert not hides(48, Room(10, 0, 30))
    assert hides_something([(0, 0), (19, 79)], [Room(0, 10, 40)] * 2, [], [])
    assert not hides_something([(0, 0), (19, 82)], [Room(0, 10, 40)] * 2, [], [])


def test_svg_has_the_looks_and_keeps_markup_as_text():
    root = ElementTree.fromstring(render(untangled(STYLED), ".svg"))
    texts = {text.text: text.get("fill") for text in root.iter(f"{SVG}text")}
    assert list(texts) == ["Start", "here", *MARKUP.splitlines(), "b", "t", "retry"]
    assert texts["Start"] == "#000080"
    red, dotted, *_, diamond = root.iter(f"{SVG}path")
    assert (red.get("stroke"), red.get("stroke-width"), red.get("stroke-dasharray")) == ("#ff0000", "2", None)
    assert dotted.get("stroke-dasharray") == "1 1.8"
    assert (diamond.get("fill"), diamond.get("d").count("L")) == ("#98fb98", 4)
    box = list(root.iter(f"{SVG}rect"))[1]
    assert (box.get("rx"), box.get("stroke"), bool(box.get("stroke-dasharray"))) == ("0", "#800080", True)


def test_a_picture_in_dot_reads_back_with_its_looks(tmp_path):
    upk_solve.draw(untangled(STYLED), path := tmp_path / "out.gv", direction="left")
    looks = upk_solve.read(path).looks
    assert looks.direction is Direction.LEFT
    for field in ("label", "shape", "fill", "colour", "text_colour", "line"):
        pairs = [(own, looks.vertex(v)) for v, own in STYLED.looks.vertices.items()]
        pairs += [(own, looks.edge(e)) for e, own in STYLED.looks.edges.items()]
        assert all(getattr(own, field) in (None, getattr(read, field)) for own, read in pairs), field


@pytest.mark.parametrize(
    ("suffix", "pieces"),
    [
        (".graphml", ['type="diamond"', '"#98fb98"', 'type="dotted"', ">retry</y:Edge", "\u200b&lt;html"]),
        (".ipe", ['fill="0.596 0.984 0.596"', 'dash="[1 1.8] 0"', ">retry<", r"\$x\_1\$"]),
        (".tikz", ["red,152;green,251;blue,152", "on 1pt off 1.8pt", "{retry}", r"\$x\_1\$"]),
    ],
)
def test_the_other_text_formats_have_the_looks(suffix, pieces):
    text = render(untangled(STYLED), suffix).decode()
    assert [piece for piece in pieces if piece not in text] == []


def test_png_has_the_colours():
    picture = Image.open(io.BytesIO(render(untangled(STYLED), ".png"))).convert("RGB")
    colours = {colour for _, colour in picture.getcolors(10**6)}
    assert set(map(channels, ("#98fb98", "#ff0000", "#800080", "#000080"))) <= colours


@pytest.mark.skipif(not shutil.which("neato"), reason="neato is not installed")
def test_graphviz_takes_every_shape():
    graph = Graph(pairwise(Shape), looks=Looks({shape: Appearance(shape=shape) for shape in Shape}))
    picture = render(untangled(graph), ".dot")
    run = subprocess.run(["neato", "-n2", "-Tjson"], input=picture, capture_output=True)
    assert (run.stderr, len(json.loads(run.stdout)["objects"])) == (b"", len(Shape))


def test_without_labels_there_is_no_text_but_colours_stay():
    picture = render(untangled(replace(STYLED, capacity=[0, 2, None, None])), ".svg", labels=False)
    assert b"<text" not in picture
    assert b"#98fb98" in picture


def test_text_is_legible_on_a_dark_fill_and_a_white_edge_on_the_page():
    looks = Looks({"a": Appearance(fill="#000000")}, {0: Appearance(colour="#ffffff")})
    scene = scene_of(untangled(Graph([("a", "b")], looks=looks)))
    assert [vertex.paint.text_colour for vertex in scene.vertices] == ["#ffffff", "#000000"]
    assert scene.edges[0].style.colour != "#ffffff"


def test_capacities_are_told_apart_whatever_the_looks():
    plain = Graph(STYLED.edges, capacity=[None, 0, 2, None])
    scene = scene_of(result := upk_solve.lcr(plain))
    assert len({edge.style for edge in scene.edges}) == 3
    assert [edge.text and edge.text.tag for edge in scene.edges] == [None, None, "≤2", None]
    assert [caption.text for caption in scene.captions] == ["thick: uncrossable", "≤n: at most n crossings"]
    alike = Looks(edges=dict.fromkeys(range(4), Appearance(colour="#000000", width=3)))
    scene = scene_of(replace(result, graph=replace(plain, looks=alike)))
    assert [edge.text and edge.text.tag for edge in scene.edges] == [None, "≤0", "≤2", None]


def test_an_obstruction_stands_out_from_edges_of_its_own_colour():
    looks = Looks(edges=dict.fromkeys(range(4), Appearance(colour=BLUE, width=2, line=Line.DASHED)))
    result = replace(untangled(replace(STYLED, looks=looks)), obstruction=(0,))
    marked, *others = (edge.style for edge in scene_of(result).edges)
    assert (marked.colour, marked.dashed) == (BLUE, True)
    assert all(math.dist(channels(pen.colour), channels(BLUE)) > 150 for pen in others)
    assert all(pen.width < marked.width for pen in others)


def test_up_is_the_default_and_the_file_is_heard_on_request():
    result = untangled(STYLED)
    assert render(result, ".svg") == render(result, ".svg", direction="up")
    assert render(result, ".svg", direction="file") == render(result, ".svg", direction="right")
    with pytest.raises(InputError, match="did you mean right"):
        render(result, ".svg", direction="rihgt")


@pytest.mark.parametrize("suffix", [".dot", ".graphml"])
def test_a_turned_picture_has_the_same_rotation(suffix, tmp_path):
    result = tangled(Graph([(f"a long name {v}", f"a long name {w}") for v, w in combinations(range(5), 2)]))
    rotation = check_drawing(result.graph.problem(ANY_K), result.drawing, result.graph.vertices).rotation
    upk_solve.draw(result, path := tmp_path / f"out{suffix}", direction="right")
    graph = upk_solve.read(path, rotation_from="positions")
    for v, name in enumerate(graph.vertices):
        read = list(graph.rotation[name])
        assert any(read[i:] + read[:i] == list(rotation[v]) for i in range(len(read)))


@pytest.mark.parametrize(
    "words",
    [
        ["lcr", "g.txt"],
        ["draw", "r.json"],
        ["ask", "g.txt", "-k", "1", "below(a, b)"],
        ["gadget", "g.txt", "--mark", "a", "d", "--mark", "b", "c"],
    ],
)
def test_commands_take_the_direction(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.txt").write_text("s a\ns b\na c\na d\nb c\nb d\nc t\nd t\n")
    upk_solve.save(untangled(STYLED), "r.json")
    main([*words, "-o", "out.dot", "--direction", "down"])
    assert "rankdir=TB" in (tmp_path / "out.dot").read_text()


def test_networkx_draws_the_positions():
    graph = nx.DiGraph(combinations([1, (2, 3), "x", 4, 5], 2))
    result = tangled(Graph(graph.edges))
    pos, paths = upk_solve.positions(result, direction="down")
    nx.draw(graph, pos, ax=(ax := Figure().subplots()))
    assert ax.collections[0].get_offsets().tolist() == [list(pos[v]) for v in graph]
    assert {edge: (path[0], path[-1]) for edge, path in paths.items()} == {
        (v, w): (pos[v], pos[w]) for v, w in graph.edges
    }
    crossings = upk_solve.with_crossings(result).crossings
    assert crossing_pairs(paths.values(), HEADINGS["down"]) == Counter(tuple(sorted(p)) for p in crossings)
    twice = [("a", "b"), ("a", "b"), ("b", "c")]
    assert list(upk_solve.positions(untangled(Graph(twice))).paths) == list(nx.MultiDiGraph(twice).edges)


@pytest.mark.parametrize("inches", [3, 9])
def test_in_axes_of_any_size_the_labels_fit_their_boxes(inches):
    result, figure = untangled(STYLED), Figure((inches, inches))
    other, ax = figure.subplots(1, 2)
    assert upk_solve.plot(result, ax) is ax
    FigureCanvasAgg(figure).draw()
    vertex = scene_of(result).vertices[1]
    assert vertex.centre == upk_solve.positions(result).pos["a"]
    box = rectangle(vertex.centre, vertex.outline[1:]).transformed(ax.transData)
    text = next(text for text in ax.texts if text.get_text() == vertex.lines[0]).get_window_extent()
    assert 0.6 * box.width < text.width < box.width
    assert not other.has_data()


@pytest.mark.parametrize("suffix", PICTURE_FORMATS)
def test_odd_looks_go_into_every_format(suffix):
    odd = Appearance(label="\x00\ud800\n\n" + "y\n" * 99, shape=Shape.TEXT, width=0)
    looks = Looks({"a": odd, "b": Appearance(label="", width=20)}, {0: odd})
    picture = render(untangled(Graph([("a", "b")], looks=looks)), suffix, direction="left")
    assert len(picture) > 500
    if suffix in (".svg", ".ipe", ".graphml"):
        ElementTree.fromstring(picture)
