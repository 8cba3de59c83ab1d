import math
import threading
from dataclasses import replace
from itertools import islice, product
from random import Random

import numpy as np
import pytest

import upk_solve
from drawn import wild_sweep
from samples import random_graph, random_sweep, sampled, tournament
from upk_solve import Graph
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.packed import unpacked
from upk_solve.families import generate
from upk_solve.methods.heuristic.compiled import Attempts, Capacities
from upk_solve.methods.heuristic.compiled.move_settings import FLAT, MEDIUM, steep
from upk_solve.methods.heuristic.compiled.placing import Placing
from upk_solve.methods.heuristic.compiled.routing import Routing, as_traced
from upk_solve.methods.heuristic.parameters import DEFAULTS
from upk_solve.search.answering import answer
from upk_solve.values.options import Options

pytestmark = pytest.mark.compiled


def recounted(problem, sweep):
    ample = replace(problem, capacity=(10**9,) * len(problem.edges))
    return certified_drawing(ample, unpacked(problem, sweep))[1].counts


@sampled(12, 400)
@pytest.mark.parametrize("fixed", [False, True])
def test_every_round_leaves_a_drawing_with_the_crossings_that_it_claims(count, fixed):
    """Also with parallel edges, lone vertices, several components, hubs, and a senseless start."""
    for seed in range(count):
        rng = Random(seed)
        n = rng.choice((4, 12, 30))
        problem = random_graph(seed, n, rng.randint(n // 2, 3 * n), parallel=seed % 2).problem(
            0, fixed_rotation=fixed
        )
        traced = (
            as_traced(problem, (random_sweep if fixed else wild_sweep)(seed, problem))
            if seed % 3
            else Placing(problem, Capacities.towards(problem.capacity), rng).traced()
        )
        routing = Routing(traced, rng)
        for _ in range(4):
            settings = rng.choice((steep(DEFAULTS), FLAT, MEDIUM))._replace(heat=rng.choice((0.1, 50.0)))
            routing.improve(Capacities.towards(problem.capacity), 0, settings, 2)
            assert recounted(problem, routing.sweep()) == routing.load.tolist()


def test_each_drawing_is_better_fits_its_k_and_depends_on_the_seed_alone():
    graph = random_graph(0, 50, 90, capacities=(*[None] * 30, 0, 2))
    own, per_k = graph.problem(0).capacity, [int(c is None) for c in graph.capacity]

    def found(seed):
        attempts = Attempts(graph.problem(0), Capacities.of_k(own, per_k), seed, DEFAULTS)
        pauses = islice(attempts.drawings(), 40)
        return [(attempts.best_k, unpacked(graph.problem(0), sweep)) for _, sweep in pauses if sweep]

    first = found(1)
    ks = [k for k, _ in first]
    assert len(ks) > 1
    assert ks == sorted(set(ks), reverse=True)
    for k, sweep in first:
        certified_drawing(graph.problem(k), sweep)
    assert first == found(1) != found(2)


def test_flat_attempts_tell_by_how_many_edges_the_next_k_is_missed():
    """The transitive tournament on 8 vertices needs k = 3."""
    problem = tournament(8).problem(0)
    attempts = Attempts(problem, Capacities.of_k([0] * 28, [1] * 28), 0, DEFAULTS)
    pauses = [(attempts.best_k, attempts.miss) for _ in islice(attempts.drawings(), 300)]
    last = [miss for k, miss in pauses if k == 3]
    assert (attempts.best_k, last[0]) == (3, 0)
    misses = [miss for miss in last if miss]
    assert misses
    assert misses == sorted(misses, reverse=True)


def test_capacities_tighten_to_those_that_are_asked_for():
    capacities = Capacities.towards([0, 4, 4, 8, 10**30])
    assert capacities.at(capacities.goal).tolist()[:4] == [0, 4, 4, 8]
    assert capacities.least_k(np.array([0, 4, 4, 8, 10**6])).max() == capacities.goal
    assert capacities.least_k(np.array([0, 5, 4, 8, 0])).max() > capacities.goal
    assert capacities.overflow(np.array([3, 9, 0, 0, 0])) == 3


def test_solve_finds_a_planted_drawing_in_each_component():
    parts = [generate("near-neighbours", n=150, k=2, seed=seed) for seed in (0, 1)]
    edges = [((i, tail), (i, head)) for i, [graph] in enumerate(parts) for tail, head in graph.edges]
    result = upk_solve.solve(
        Graph([*edges, ("a", "b")], ["lone", *{v for e in edges for v in e}, "a", "b"]), 3
    )
    assert (result.status, upk_solve.verify(result).verified) == ("yes", True)


def first_k(problem, pauses):
    attempts = Attempts(problem, Capacities.of_k(problem.capacity, [1] * len(problem.edges)), 0, DEFAULTS)
    *_, sweep = (sweep for _, sweep in islice(attempts.drawings(), pauses) if sweep)
    assert max(recounted(problem, sweep)) == attempts.best_k
    return attempts.best_k


def test_a_planted_rotation_leads_to_the_planted_drawing():
    [graph] = generate("embedded-neighbours", n=500)
    assert first_k(graph.problem(0, fixed_rotation=True), 30) == 2


def test_a_ribbon_does_not_twist_and_twins_are_nested():
    steps = product(range(200), range(4), ((1, 0), (0, 1), (1, 1), (1, -1)))
    ribbon = Graph(((y, x), (y + a, x + b)) for y, x, (a, b) in steps if 0 <= x + b < 4)
    assert first_k(ribbon.problem(0), 1) <= 2
    assert first_k(Graph(product("ab", range(500))).problem(0), 1) == 0


def test_a_stop_loses_no_drawing_and_the_trace_says_when_each_came():
    cancel = threading.Event()

    def stop_at_the_third_drawing(result):
        if len({upper for *_, upper in result.trace} - {None}) == 3:
            cancel.set()

    result = answer(
        random_graph(0, 250, 600), None, Options(), watch=stop_at_the_third_drawing, cancel=cancel
    )
    assert (result.status, result.stop, bool(upk_solve.verify(result))) == ("bounded", "interrupted", True)
    assert result.trace[-1][1:] == (result.lower, result.upper)
    times, lowers, uppers = zip(*result.trace)
    assert (sorted(times), sorted(lowers)) == (list(times), list(lowers))
    assert sorted(uppers, key=lambda upper: upper or math.inf, reverse=True) == list(uppers)
