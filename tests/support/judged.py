"""Problems that give every rule something to do, with the answers of the solver without any rule."""

import random
from functools import cache

from fuzzer import near_the_boundary, verdict
from samples import random_graph
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem

PLAIN = Options(rules="none")


def decorated(seed, problem):
    """With something for every rule: parallel copies, a path, a tree, a second component, a twin."""
    rng = random.Random(seed)
    edges, capacity, n = list(problem.edges), list(problem.capacity), problem.vertex_count
    for e in rng.sample(range(len(edges)), 2):
        edges.append(edges[e])
        capacity.append(capacity[e])
    tail, head = edges[0]
    edges[0] = (tail, n + 1)
    edges += [(n + 1, head), (n + 2, rng.randrange(n)), (n + 2, n + 3), (n + 4, n + 3), (n + 5, n + 6)]
    capacity += [rng.randrange(2) for _ in range(5)]
    v = rng.randrange(n)
    for e, edge in enumerate(edges[:]):
        if v in edge and seed % 2:
            edges.append(tuple(n if w == v else w for w in edge))
            capacity.append(capacity[e])
    return Problem(n + 7, tuple(edges), tuple(capacity))


@cache
def judged(count):
    problems = []
    for seed in range(count):
        problems += [decorated(seed, problem) for problem in near_the_boundary(seed, fixed_rotation=False)]
        problems += near_the_boundary(seed, fixed_rotation=True)
    dense = (random_graph(seed, 7, 18, capacities=(0, 1, 2, 3, 4, 6)) for seed in range(count * 3 // 10))
    roomy = (random_graph(seed, 7, 16, capacities=(0, 0, 3)) for seed in range(count // 2))
    problems += [graph.problem(0) for graph in (*dense, *roomy)]
    return [(problem, verdict(problem, PLAIN)) for problem in problems]
