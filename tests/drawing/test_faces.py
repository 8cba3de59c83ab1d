from dataclasses import replace
from itertools import combinations

from outer_samples import near_boundary, planted
from upk_solve import search
from upk_solve.drawing.faces import circular_order
from upk_solve.drawing.sweep import Cross
from upk_solve.values.options import Options


def interleaving_pairs(problem, order):
    spans = [sorted(map(order.index, ends)) for ends in problem.edges]
    return {
        (e, f)
        for (e, (a, b)), (f, (c, d)) in combinations(enumerate(spans), 2)
        if a < c < b < d or c < a < d < b
    }


def crossing_pairs(sweep):
    return {tuple(sorted(event)) for event in sweep if isinstance(event, Cross)}


def test_the_chords_of_the_circular_order_cross_as_the_drawing_does():
    problems = [near_boundary(seed, 20)[0] for seed in range(10)]
    problems += [replace(planted(seed, 12), rotation=None) for seed in range(20)]
    crossings = 0
    for problem in problems:
        sweep = search.decide(problem, Options(outer=True))
        order = circular_order(problem, sweep)
        assert sorted(order) == list(problem.vertices)
        assert interleaving_pairs(problem, order) == crossing_pairs(sweep)
        crossings += len(crossing_pairs(sweep))
    assert crossings >= 10
