"""Problems with automorphisms, on both sides of the point where the answer turns."""

import random
from bisect import bisect_left
from dataclasses import replace
from functools import cache
from itertools import combinations

from fuzzer import verdict
from upk_solve.search import decide
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem

PLAIN = Options(encoding="parity", backend="pysat:glucose4")


def edge_orbits(rng, vertex_count):
    """The edges that a random permutation maps to one another. Its cycles lie one above the other."""
    numbers = rng.sample(range(vertex_count), vertex_count)
    turn, layers = rng.choice([1, 2, 2, 3, 3, 4]), []
    while numbers:
        size = rng.choice([1, turn, turn])
        layers.append(numbers[:size])
        del numbers[:size]
    orbits = []
    for low, high in combinations(layers, 2):
        steps = range(len(low) * len(high))
        orbits += sorted(
            {
                tuple(sorted({(low[i % len(low)], high[(i + shift) % len(high)]) for i in steps}))
                for shift in steps
            }
        )
    return orbits


@cache
def symmetric_boundary(seed, capacities):
    """The last yes and the first no as orbits of edges are added, each with the answer of plain `parity`."""
    rng = random.Random(seed)
    vertex_count = rng.randint(6, 10)
    capacities = capacities or rng.choice([(1,), (1,), (0, 1), (0, 1, 1), (0, 1, 1, 2), (0, 0, 1, 2, 4)])
    orbits = edge_orbits(rng, vertex_count)
    orbits += rng.choices(orbits, k=rng.randrange(3)) if orbits else []
    groups = [
        [(edge, capacity) for edge in orbit] for orbit in orbits for capacity in [rng.choice(capacities)]
    ]
    rng.shuffle(groups)

    @cache
    def judged(count):
        items = [item for group in groups[:count] for item in group]
        problem = Problem(vertex_count, tuple(edge for edge, _ in items), tuple(c for _, c in items))
        return problem, decide(problem, PLAIN) is not None

    turn = bisect_left(range(len(groups) + 1), True, key=lambda count: not judged(count)[1])
    return [judged(count) for count in (turn - 1, turn) if count <= len(groups)]


def wrong_answers(rules, seeds, capacities=(None,)):
    """The boundary problems that `rules` get wrong. The seeds take turns with the `capacities`."""
    for seed in range(seeds):
        for problem, expected in symmetric_boundary(seed, capacities[seed % len(capacities)]):
            if verdict(problem, replace(PLAIN, rules=rules)) != expected:
                yield problem
