import random
from itertools import combinations, product

import networkx as nx
import pytest

from upk_solve import Graph, InputError, verify
from upk_solve.constructions import draw_outerpath
from upk_solve.constructions.outerpath import OuterpathDrawing
from upk_solve.constructions.recognition import Outerpath, _fans
from upk_solve.drawing.sweep import fits
from upk_solve.families import generate
from upk_solve.families.outerpaths import outerpath, triangles, words


def shuffled(graph, seed):
    rng = random.Random(seed)
    return Graph(rng.sample(graph.edges, len(graph.edges)), rng.sample(graph.vertices, len(graph.vertices)))


def attained(graph):
    """The verifier has recounted the drawing by the time it is returned."""
    return draw_outerpath(graph).upper


@pytest.mark.parametrize("n", [4, 5, 6, *(pytest.param(n, marks=pytest.mark.slow) for n in (7, 8, 9))])
def test_every_maximal_outerpath(n):
    assert max(attained(shuffled(outerpath(word), word)) for word in words(n)) <= 2


@pytest.mark.parametrize(("turns", "chords"), [(0, 1), (0.1, 1), (0.5, 1), (1, 1), (0.3, 0.6), (0.5, 0)])
@pytest.mark.parametrize(
    ("n", "count"),
    [(30, 10), (200, 1), *(pytest.param(*size, marks=pytest.mark.slow) for size in [(30, 40), (2000, 1)])],
)
def test_seeded_outerpaths(turns, chords, n, count):
    for graph in generate("random-outerpath", n=n, turns=turns, chords=chords, count=count):
        assert attained(shuffled(graph, n)) <= 2


def test_trees_cost_no_crossings():
    rng = random.Random(0)
    for graph in generate("random-outerpath", n=12, count=40):
        roots = [*graph.vertices, "apart", "alone"]
        leaves = [
            (rng.choice([*roots[:-1], *range(12, v)]), v)[:: rng.choice((1, -1))] for v in range(12, 40)
        ]
        assert attained(Graph([*graph.edges, *leaves], roots)) <= 2
        assert attained(Graph(leaves, roots)) == 0


@pytest.mark.parametrize("graph", [Graph(), Graph(vertices="a"), Graph(["ab"]), Graph(["ab", "bc", "ac"])])
def test_the_smallest(graph):
    result = draw_outerpath(graph)
    assert result.upper == 0
    assert verify(result)


def is_outerpath(plain):
    """By the definition: the inner faces of an outerplanar graph are its chordless cycles."""
    if not nx.is_planar(nx.Graph([*plain.edges, *product(["apex"], plain)])):
        return False
    faces = list(map(frozenset, nx.chordless_cycles(plain)))
    dual = nx.Graph((f, g) for f in faces for g in faces if f != g and len(f & g) == 2)
    dual.add_nodes_from(faces)
    return nx.is_isomorphic(dual, nx.path_graph(len(faces)))


@pytest.mark.parametrize("most", [6, pytest.param(7, marks=pytest.mark.slow)])
def test_recognition_follows_the_definition_on_all_small_graphs(most):
    for seed, plain in enumerate(plain for plain in nx.graph_atlas_g() if len(plain) <= most):
        graph = shuffled(Graph(map(sorted, plain.edges), plain), seed)
        if is_outerpath(plain):
            assert attained(graph) <= 2
        else:
            with pytest.raises(InputError, match="not an outerpath"):
                draw_outerpath(graph)


@pytest.mark.parametrize(
    ("edges", "reason"),
    [
        ("ab ab", "the edge a -> b has a parallel copy"),
        ("ab ac ad bc bd cd", "not outerplanar"),
        ("ab bc ac cd de ce", "vertex c separates two cycles"),
        ("ab bc ac de ef df", "several components"),
        ("ab bc ac ax bx by cy az cz", "branch.*(?=.*a -> b)(?=.*b -> c)(?=.*a -> c)"),
    ],
)
def test_it_says_why_not(edges, reason):
    with pytest.raises(InputError, match=reason):
        draw_outerpath(Graph(edges.split()))


def test_a_capacity_that_the_drawing_exceeds_is_reported():
    (fan,) = generate("fan")
    with pytest.raises(InputError, match="does not heed capacities"):
        draw_outerpath(Graph(fan.edges, capacity=[0] * len(fan.edges)))


class AsPrinted(OuterpathDrawing):
    """From the second fan on, folds a directed first run even when it is the whole fan."""

    def _add_fan(self, previous, last, fan):
        self.is_first = last is None
        super()._add_fan(previous, last, fan)

    def _folds(self, lead, runs):
        return super()._folds(lead, runs) if self.is_first else lead == runs[0]


def fails_as_printed(word):
    """Drawn from the word's first triangle on."""
    problem = outerpath(word).problem(2)
    rows = triangles(word)
    inner = [row[pair[0]] for row, pair in zip(rows, word.split("."))]
    rungs = [set(problem.edges[e]) for e in (*inner, max(rows[-1].values()))]
    (ear,) = {0, 1, 2} - rungs[0]
    return not fits(problem, AsPrinted(problem, Outerpath(ear, _fans(rungs), [])).sweep())


def test_the_gap_in_the_printed_proof_first_shows_at_8_vertices():
    assert not any(fails_as_printed(word) for n in (4, 5, 6, 7) for word in words(n))
    assert fails_as_printed("ll.ut.ul.ut.uu")
    assert attained(outerpath("ll.ut.ul.ut.uu")) <= 2


def test_an_outerpath_that_no_added_edges_make_maximal():
    graph = Graph([(0, 1), (0, 2), (1, 2), (0, 5), (5, 6), (1, 6), (1, 3), (3, 6), (4, 5)])
    plain = nx.Graph(graph.edges)
    assert not any(
        is_outerpath(nx.Graph([*plain.edges, *added])) for added in combinations(nx.non_edges(plain), 2)
    )
    assert attained(graph) <= 2
