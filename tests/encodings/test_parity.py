"""The lemmas of `parity`, against drawings that are known."""

import random
from dataclasses import replace
from itertools import combinations

import pytest

from fuzzer import verdict
from samples import random_graph
from upk_encodings.parity import Parity
from upk_solve.backends import open_session
from upk_solve.drawing.sweep import crossing_counts
from upk_solve.drawing.taut import taut_sweep
from upk_solve.methods.run import Run, finish
from upk_solve.methods.solving import Encoded
from upk_solve.model import Context, Model
from upk_solve.values.options import Options


def winding(seed, fixed):
    """A problem whose capacities are exactly the crossings of a random drawing, and that drawing's sides."""
    rng = random.Random(seed)
    problem = random_graph(seed, 9, 8, parallel=True).problem(0, fixed_rotation=fixed)
    sides = {(e, v): rng.random() < 0.5 for e in range(8) for v in problem.vertices}
    sweep = taut_sweep(problem, problem.topological_order, lambda e, v: sides[e, v])
    return replace(problem, capacity=tuple(crossing_counts(problem, sweep))), sides


def pin(encoding, sides):
    problem, order = encoding.problem, encoding.problem.topological_order
    for v, w in combinations(order, 2):
        encoding.model.add(encoding.below(v, w))
    for e, (tail, head) in enumerate(problem.edges):
        for v in order[order.index(tail) + 1 : order.index(head)]:
            encoding.model.add((encoding.left if sides[e, v] else encoding.right)[e][v])


@pytest.mark.parametrize("fixed", [False, True], ids=["free", "fixed"])
def test_no_lemma_excludes_a_drawing(fixed):
    for seed in range(40):
        problem, sides = winding(seed, fixed)
        rng, encoding = random.Random(seed), Parity(problem, Model(), Context())
        encoding.build()
        pin(encoding, sides)
        runs = [sorted(rng.sample(range(9), rng.randint(2, 5))) for _ in range(600)]
        lemmas = [[*rng.sample(range(8), 2), *(problem.topological_order[y] for y in run)] for run in runs]
        encoding.strengthen([*combinations(range(8), 2), *lemmas])
        assert open_session(encoding.model, Options()).solve() is not None, seed


def test_lemmas_exclude_a_drawing_with_one_crossing_too_many():
    lengths = set()
    for seed in range(120):
        problem, sides = winding(seed, fixed=False)
        if most := max(problem.capacity):
            busiest = problem.capacity.index(most)
            tighter = replace(
                problem, capacity=tuple(c - (e == busiest) for e, c in enumerate(problem.capacity))
            )
            encoded = Encoded("parity", tighter, Context(), Run(Options()))
            pin(encoded.encoding, sides)
            assert finish(encoded.drawing()) is None, seed
            lengths.update(len(lemma) - 2 for batch in encoded.lemmas for lemma in batch)
    assert {0, 3, 4} <= lengths


@pytest.mark.parametrize("encoding", ["auto", "parity", "levels"])
def test_a_planted_drawing_is_never_missed(encoding):
    for seed in range(40):
        problem, _ = winding(seed, fixed=seed % 2 == 0)
        assert verdict(problem, Options(encoding=encoding, rules="all,-heuristic")), seed
