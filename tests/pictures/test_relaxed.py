import math
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations, pairwise, product
from xml.etree import ElementTree

import numpy as np
import pytest

from drawn import ANY_K, mixed_graph, one_sided, tangled
from samples import sampled
from shaped import shapes_for
from upk_solve import lcr
from upk_solve.drawing.certified import certified_result
from upk_solve.pictures import PICTURE_FORMATS, Picture
from upk_solve.pictures import layout as layouts
from upk_solve.pictures.curves import Corner, Layout
from upk_solve.pictures.layout.check import checked_crossings
from upk_solve.pictures.layout.clearance import hides_something
from upk_solve.pictures.layout.components import components
from upk_solve.pictures.layout.relaxed import relaxed_layouts
from upk_solve.pictures.layout.relaxed.frame import frame_of
from upk_solve.pictures.layout.relaxed.planarization import planarization_of
from upk_solve.pictures.scene import compose
from upk_solve.pictures.shapes import Shape
from upk_solve.pictures.subject import subject_of
from upk_solve.values.errors import InvalidDrawing, LimitExceeded
from upk_solve.values.graph import Graph
from upk_solve.values.result import Drawing, Result, Status

pytestmark = pytest.mark.compiled

SVG = "{http://www.w3.org/2000/svg}"


def drawn(graph, places, routes):
    drawing = Drawing({v: places[v] for v in graph.vertices}, tuple(map(tuple, routes)))
    return Result(name="", status=Status.YES, graph=graph, drawing=drawing)


def straight(count, neighbours):
    """Random points, each joined to its nearest by straight lines."""
    rng = random.Random(0)
    places = [(rng.randrange(10**6), y) for y in sorted(rng.sample(range(10**6), count))]
    edges = {
        (min(v, w), max(v, w))
        for v in range(count)
        for w in sorted(range(count), key=lambda w: math.dist(places[v], places[w]))[1 : neighbours + 1]
    }
    graph = Graph(sorted(edges))
    return drawn(graph, places, [(places[v], places[w]) for v, w in graph.edges])


@sampled(18, 60)
def test_the_first_relaxed_layout_passes_the_check(count):
    for seed in range(count):
        subject = subject_of(tangled(mixed_graph(seed), seed), {})
        labels = [(name, "", name * (1 + 9 * (int(name) % 2)))[seed % 3] for name in subject.names]
        shapes = shapes_for(labels)
        layout = next(relaxed_layouts(subject, shapes, lambda done: None))
        assert len(checked_crossings(subject, layout, shapes)) == subject.crossing_count


def test_pegs_let_no_two_spans_meet_twice():
    pegs = 0
    for seed in range(60):
        subject = subject_of(tangled(mixed_graph(seed), seed), {})
        for part in components(subject.problem, subject.seen.arrays()):
            if part.edges:
                frame = frame_of(planarization_of(part.problem, part.seen))
                meetings = Counter(tuple(sorted(pair)) for pair in frame.crossings.tolist())
                for (r, one), (s, other) in combinations(enumerate(frame.spans.tolist()), 2):
                    assert meetings[r, s] + len({*one} & {*other}) <= 1
                pegs += frame.point_count - len(part.vertices)
    assert pegs > 60


def test_a_straight_drawing_comes_back_nearly_straight_and_square():
    result = straight(150, 10)
    scene = compose(subject_of(result, {}), True)
    assert len(scene.crossings) > 1000
    length = sum(math.dist(a.point, b.point) for edge in scene.edges for a, b in pairwise(edge.route))
    direct = sum(math.dist(edge.route[0].point, edge.route[-1].point) for edge in scene.edges)
    assert length < 1.02 * direct
    assert 0.6 < scene.width / scene.height < 1.7
    assert compose(subject_of(result, {}), True) == scene


def test_a_dense_drawing_has_no_marks_and_goes_into_every_format():
    places = {v: (random.Random(v).randrange(10**6), v // 16) for v in range(32)}
    graph = Graph(product(range(16), range(16, 32)))
    steps = []
    picture = Picture(
        drawn(graph, places, [(places[v], places[w]) for v, w in graph.edges]), report=steps.append
    )
    assert steps[-1] == "checking the layout"
    assert steps.count(steps[-1]) == 1
    assert "laying out, 50%" in steps
    root = ElementTree.fromstring(picture.rendered(".svg"))
    assert [len(list(root.iter(SVG + tag))) for tag in ("path", "text", "circle")] == [256, 32, 0]
    assert all(len(picture.rendered(suffix)) > 10_000 for suffix in PICTURE_FORMATS)


def test_an_enclosed_part_of_a_large_drawing_stands_beside_it():
    ring = [(("left", i), ("left", i + 1)) for i in range(300)]
    ring += [("s", ("left", 0)), (("left", 300), "t"), ("s", "right"), ("right", "t")]
    places = {("left", i): (0, i + 1) for i in range(301)}
    places |= {"s": (5, 0), "t": (5, 302), "right": (10, 100), "a": (5, 99), "b": (5, 101)}
    graph = Graph([*ring, ("a", "b")])
    subject = subject_of(drawn(graph, places, [(places[v], places[w]) for v, w in graph.edges]), {})
    assert len(subject.seen.outer_vertices) == len(places) - 2
    *others, a, b = (vertex.centre for vertex in compose(subject, False).vertices)
    assert all(a[0] > x for x, _ in others) or all(b[1] < y for _, y in others)


def test_a_large_drawing_keeps_its_outer_face_within_a_part():
    places = {v: (0, 100 * v) for v in range(301)} | {"side": (400, 200), "leaf": (100, 200)}
    graph = Graph([*pairwise(range(301)), (0, "side"), ("side", 4), (1, "leaf"), (0, 4)])

    def routes(places):
        return [(places[v], places[w]) for v, w in graph.edges[:-1]] + [(places[0], (-400, 200), places[4])]

    subject = subject_of(drawn(graph, places, routes(places)), {})
    layout = Layout([places[v] for v in graph.vertices], [[Corner(*p) for p in r] for r in routes(places)])
    shapes = [Shape(5)] * len(places)
    assert checked_crossings(subject, layout, shapes) == []
    subject.seen.outer_vertices.remove(graph.index["side"])
    with pytest.raises(InvalidDrawing, match="outer"):
        checked_crossings(subject, layout, shapes)


def test_parts_of_one_form_share_a_layout_with_room_for_all_labels():
    graph = Graph([(f"s{i}", f"{i}{end * (1 + i % 20)}") for i in range(100) for end in "mw"])
    subject = subject_of(certified_result(graph, one_sided(graph), ANY_K, method=""), {})
    shapes, rounds = shapes_for(subject.names), []
    layout = next(relaxed_layouts(subject, shapes, rounds.append))
    assert len(checked_crossings(subject, layout, shapes)) == subject.crossing_count
    assert len(rounds) < 100


def test_a_long_path_does_not_fold_into_a_zigzag():
    graph = Graph([*pairwise(range(200)), *((v, v + 2) for v in range(0, 198, 10))])
    subject = subject_of(certified_result(graph, one_sided(graph), ANY_K, method=""), {})
    centres, _ = next(relaxed_layouts(subject, shapes_for(subject.names), lambda done: None))
    run, rise = np.abs(np.diff(centres, axis=0)).sum(axis=0)
    assert run < 0.3 * rise


def test_edges_that_only_touch_fall_back_to_the_stored_shape(monkeypatch):
    monkeypatch.setattr(layouts, "_MOST_POINTS", 1)
    for seed in range(40):
        rng = random.Random(seed)
        graph = Graph([(v, 4 + w) for v, w in enumerate(rng.choices(range(4), k=4))])
        places = {v: (v % 4 * 6, v // 4 * 4) for v in range(8)}
        routes = [
            [places[v], (rng.choice((9, 20 + e)), 1), (30 + e, 2), (rng.choice((9, 20 + e)), 3), places[w]]
            for e, (v, w) in enumerate(graph.edges)
        ]
        routes = list({tuple(route[-2:]): route for route in routes}.values())
        graph = Graph([(route[0], route[-1]) for route in routes])
        subject = subject_of(drawn(graph, {v: v for v in graph.vertices}, routes), {})
        assert len(compose(subject, True).crossings) == subject.crossing_count


def test_clearance_agrees_with_sampled_distances():
    rng, verdicts = random.Random(0), Counter()
    for _ in range(300):
        shape = Shape(rng.uniform(4, 12), rng.choice((0, 30)))
        start, end = (rng.uniform(-90, 90), rng.uniform(-40, 0)), (rng.uniform(-90, 90), rng.uniform(0, 40))
        centre = rng.uniform(-40, 40), rng.uniform(-30, 30)
        x, y = (np.linspace(start, end, 5000) - centre).T
        gap = np.hypot(np.maximum(0, abs(x) - shape.flat), y).min() - shape.radius - 1.3
        line = [(start[0], -500), start, end, (end[0], 500)]
        upright = min(math.hypot(max(0, abs(p[0] - centre[0]) - shape.flat), 0) for p in (start, end))
        if abs(gap) > 0.1 and upright > shape.radius + 2:
            hidden = hides_something(
                [line[0], line[-1], centre], [Shape(5), Shape(5), shape], [(0, 1)], [line]
            )
            assert hidden == (gap < 0)
            verdicts[hidden] += 1
    assert min(verdicts[True], verdicts[False]) > 15


def test_a_small_picture_needs_no_numba():
    code = (
        "import sys, upk_solve as u; from upk_solve.pictures import render;"
        "render(u.lcr(u.Graph([(v, w) for w in range(7) for v in range(w)])), '.svg');"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def corners_per_edge(edges):
    scene = compose(subject_of(lcr(Graph(edges)), {}), with_labels=False)
    return sum(len(edge.route) for edge in scene.edges) / len(edges)


def test_a_large_star_has_straight_edges():
    assert corners_per_edge([(0, leaf) for leaf in range(1, 4000)]) == 2


def test_a_large_shallow_tree_has_few_bends():
    assert corners_per_edge([((v - 1) // 60, v) for v in range(1, 3661)]) < 4


def test_edges_that_must_pass_millions_of_rows_are_not_relaxed():
    fan = lcr(Graph([*pairwise(range(3500)), *((0, v) for v in range(2, 3500))]))
    with pytest.raises(LimitExceeded):
        next(relaxed_layouts(subject_of(fan, {}), [Shape(5)] * 3500, lambda _: None))
    assert len(compose(subject_of(fan, {}), with_labels=False).edges) == 6997
