from dataclasses import replace
from itertools import islice
from random import Random

import numpy as np
import pytest

import upk_solve
from drawn import wild_sweep
from samples import random_graph, sampled, tournament
from upk_solve import Graph
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.packed import unpacked
from upk_solve.families import generate
from upk_solve.heuristic.large import Ladder, sketches
from upk_solve.heuristic.large.placing import Placing
from upk_solve.heuristic.large.routing import Routing, as_traced
from upk_solve.heuristic.large.tempers import FIRM, FLUID, SETTING

pytestmark = pytest.mark.compiled


def recounted(problem, sweep):
    roomy = replace(problem, capacity=(10**9,) * len(problem.edges))
    return certified_drawing(roomy, unpacked(problem, sweep))[1].counts


@sampled(12, 400)
def test_every_round_leaves_a_drawing_with_the_crossings_that_it_claims(count):
    """Also with parallel edges, lone vertices, several components, hubs, and a senseless start."""
    for seed in range(count):
        rng = Random(seed)
        n = rng.choice((4, 12, 30))
        problem = random_graph(seed, n, rng.randint(n // 2, 3 * n), parallel=seed % 2).problem(0)
        traced = as_traced(problem, wild_sweep(seed, problem)) if seed % 3 else Placing(problem, rng).traced()
        routing = Routing(traced, rng)
        for _ in range(4):
            temper = rng.choice((FIRM, FLUID, SETTING))._replace(heat=rng.choice((0.1, 50.0)))
            routing.improve(np.zeros(len(problem.edges), np.int64), 0, temper, 20_000)
            assert recounted(problem, routing.sweep()) == routing.load.tolist()


def test_each_sketch_is_better_fits_its_level_and_depends_on_the_seed_alone():
    graph = random_graph(0, 50, 90, capacities=(*[None] * 30, 0, 2))
    own, per_k = graph.problem(0).capacity, [int(c is None) for c in graph.capacity]

    def found(seed):
        pauses = islice(sketches(graph.problem(0), Ladder.of_k(own, per_k), seed), 40)
        return [(s.level, unpacked(graph.problem(0), s.sweep)) for _, s, _ in pauses if s]

    first = found(1)
    levels = [level for level, _ in first]
    assert len(levels) > 1
    assert levels == sorted(set(levels), reverse=True)
    for level, sweep in first:
        certified_drawing(graph.problem(level), sweep)
    assert first == found(1) != found(2)


def test_melts_tell_by_how_many_edges_the_next_level_is_missed():
    """The transitive tournament on 8 vertices needs k = 3."""
    problem = tournament(8).problem(0)
    pauses = list(islice(sketches(problem, Ladder.of_k([0] * 28, [1] * 28), 0), 300))
    last = max(i for i, pause in enumerate(pauses) if pause.sketch)
    assert (pauses[last].sketch.level, pauses[last].miss) == (3, 0)
    misses = [pause.miss for pause in pauses[last:] if pause.miss]
    assert misses
    assert misses == sorted(misses, reverse=True)


def test_a_ladder_towards_capacities_ends_at_them():
    ladder = Ladder.towards([0, 4, 4, 8, 10**30])
    assert ladder.room(ladder.goal).tolist()[:4] == [0, 4, 4, 8]
    assert ladder.levels(np.array([0, 4, 4, 8, 10**6])).max() == ladder.goal
    assert ladder.levels(np.array([0, 5, 4, 8, 0])).max() > ladder.goal
    assert ladder.overflow(np.array([3, 9, 0, 0, 0])) == 3


def test_solve_finds_a_planted_drawing_in_each_component():
    parts = [generate("near-neighbours", n=150, k=2, seed=seed) for seed in (0, 1)]
    edges = [((i, tail), (i, head)) for i, [graph] in enumerate(parts) for tail, head in graph.edges]
    result = upk_solve.solve(
        Graph([*edges, ("a", "b")], ["lone", *{v for e in edges for v in e}, "a", "b"]), 3
    )
    assert (result.status, upk_solve.verify(result).verified) == ("yes", True)


def test_a_time_limit_loses_no_drawing_and_the_trace_says_when_each_came():
    result = upk_solve.lcr(random_graph(0, 250, 600), time_limit=4)
    assert (result.status, result.stop, bool(upk_solve.verify(result))) == ("bounded", "time-limit", True)
    assert result.trace[-1][1:] == (result.lower, result.upper)
    times, lowers, uppers = zip(*result.trace)
    assert (sorted(times), sorted(lowers)) == (list(times), list(lowers))
    assert sorted(uppers, reverse=True) == list(uppers)
