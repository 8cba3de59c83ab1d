from itertools import islice
from random import Random

import pytest

from samples import random_graph
from upk_solve.drawing.certified import certified_drawing
from upk_solve.methods.heuristic.plain import LocalSearch
from upk_solve.methods.heuristic.plain.editable import EditableDrawing
from upk_solve.methods.heuristic.plain.reinsertion import reinsert


@pytest.mark.parametrize("fixed", [False, True], ids=["free", "fixed"])
@pytest.mark.parametrize(("vertices", "seeds"), [(10, 15), (70, 2)], ids=["small", "taller than a move"])
def test_every_move_leaves_a_drawing_with_the_crossings_that_it_claims(fixed, vertices, seeds):
    for seed in range(seeds):
        graph = random_graph(seed, vertices, vertices - 2 + seed, parallel=True)
        problem = graph.problem(999, fixed_rotation=fixed)
        search = LocalSearch(problem, seed)
        for _ in islice(search.fitting([0] * len(problem.edges)), 20):
            assert certified_drawing(problem, search.drawing.sweep())[1].counts == search.drawing.crossings


def test_moves_remove_most_crossings_of_the_first_drawing():
    problem, rng = random_graph(0, 30, 50).problem(0), Random(0)
    drawing = EditableDrawing(problem)
    first = sum(drawing.crossings)
    for v in [*problem.vertices] * 5:
        reinsert(drawing, v, lambda loads: [1] * 50, rng)
    assert sum(drawing.crossings) < first / 2
