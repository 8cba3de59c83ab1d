"""Problems in the outer model, and a check of the drawings found for them."""

import random
from dataclasses import replace
from functools import cache
from itertools import chain, combinations, groupby, pairwise, permutations, product

from upk_solve import search
from upk_solve.drawing.coordinates import coordinates
from upk_solve.drawing.sweep import followed
from upk_solve.drawing.taut import taut_sweep
from upk_solve.methods.outer import tester
from upk_solve.methods.outer.refutation import Refutation
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.verification.drawings import check_drawing


def outer_problem(edges, k=1, n=None):
    edges = tuple(edges)
    return Problem(n or 1 + max(chain(*edges), default=0), edges, (k,) * len(edges), outer=True)


def verdict_of_tester(problem):
    """Either "yes", with the drawing verified, or the condition that fails."""
    found = tester.decide(problem)
    if isinstance(found, Refutation):
        return found.condition
    check_drawing(problem, coordinates(problem, found))
    return "yes"


def by_circular(problem, backend="pysat", rules="none"):
    """The answer of the encoding alone, with its drawing verified."""
    sweep = search.decide(problem, Options(outer=True, encoding="circular", backend=backend, rules=rules))
    if sweep is not None:
        check_drawing(problem, coordinates(problem, sweep))
    return sweep is not None


@cache
def all_dags(n, *, single_source):
    """The edges of each DAG on n vertices, up to isomorphism. Each is a smaller one with a new sink."""
    if n == 1:
        return [()]
    tail_sets = [tails for size in range(single_source, n) for tails in combinations(range(n - 1), size)]
    smaller = all_dags(n - 1, single_source=single_source)
    return sorted(
        {_canonical(n, [*edges, *((v, n - 1) for v in tails)]) for edges in smaller for tails in tail_sets}
    )


def _canonical(n, edges):
    """The least edge list over the numberings that sort the vertices by their refined colours."""
    colour = [0] * n
    for _ in range(3):
        seen = [(colour[v], [], []) for v in range(n)]
        for tail, head in edges:
            seen[head][1].append(colour[tail])
            seen[tail][2].append(colour[head])
        seen = [(own, sorted(below), sorted(above)) for own, below, above in seen]
        colour = [sorted(seen).index(view) for view in seen]
    classes = [
        list(same) for _, same in groupby(sorted(range(n), key=colour.__getitem__), colour.__getitem__)
    ]
    orders = (list(chain(*parts)) for parts in product(*map(permutations, classes)))
    return min(tuple(sorted((order.index(a), order.index(b)) for a, b in edges)) for order in orders)


def near_boundary(seed, most=40):
    """A single-source yes, grown at random, and a no one step from it. The tester steers the growth.

    The seed picks the condition at which the no should fail, so that the rare ones turn up as often as any.
    """
    rng = random.Random(seed)
    wanted = ("C1", "C3", "C4", "C5", "acyclicity")[seed % 5]
    size = rng.randint(6, most - 2)
    height, edges = [0.0, 1.0], [(0, 1, 1)]
    yes = no = None
    for _ in range(8 * most):
        new_height, new_edges = _step(rng, height, edges)
        if len(new_height) > most or len({head for _, head, _ in new_edges}) < len(new_height) - 1:
            continue
        problem = _shuffled(rng, len(new_height), new_edges)
        found = tester.arrange(problem)
        if not isinstance(found, Refutation):
            if len(height) < size:
                height, edges, yes = new_height, new_edges, problem
        elif len(height) >= size:
            no = problem
            if found.condition == wanted:
                break
    return [problem for problem in (yes, no) if problem]


def _step(rng, height, edges):
    """Changes the graph at one edge. Vertex 0 stays lowest, and edges rise."""
    height, edges = list(height), list(edges)
    a, b, _ = edges.pop(rng.randrange(len(edges)))
    x, y = len(height), len(height) + 1
    near = rng.choice([v for edge in edges if b in edge[:2] for v in edge[:2] if v != a] or [b])
    paths = rng.choice(
        [
            *[[(a, x, b)]] * 2,
            *[[(a, x, b), (a, y, b)]] * 3,
            *[[(a, b), (a, x, b)]] * 3,
            [(a, b), (a, x, y, b)],
            [(a, x, y, b), (a, y), (x, b)],
            [(a, b), (a, x, b), (near, x)],
            [(a, b), (a, near)],
            [(a, b), (b, x)] if rng.random() < 0.3 else [(a, b), (a, x), (x, near)],
            [],
        ]
    )
    if not paths:
        return height, [*edges, (a, b, 0)]
    while len(height) <= max(chain(*paths)):
        height.append(rng.uniform(height[a], 2 * height[b] - height[a]))
    for path in paths:
        edges += [(*sorted(pair, key=height.__getitem__), 1) for pair in pairwise(path)]
    return height, edges


def _shuffled(rng, n, edges):
    name = rng.sample(range(n), n)
    edges = rng.sample(edges, len(edges))
    return Problem(n, tuple((name[a], name[b]) for a, b, _ in edges), tuple(c for *_, c in edges), outer=True)


def planted(seed, n):
    """A problem with a drawing: as many edges of a random one as leave it outer and 1-planar.

    It has many sources. Its rotation, and a capacity of 0 on half the uncrossed edges, are the drawing's.
    """
    rng = random.Random(seed)
    pairs = [(v, min(n - 1, v + rng.randint(1, 5))) for v in range(n - 1) for _ in range(2)]
    whole = replace(outer_problem(pairs, k=len(pairs) * n), outer=False)
    sweep = taut_sweep(whole, whole.vertices, lambda e, v: rng.random() < 0.5)
    kept, seen = [], None
    for e in rng.sample(range(len(pairs)), len(pairs)):
        part = whole.subproblem(whole.vertices, [*kept, e])
        erased = followed(whole, sweep, whole.vertices, [[f] for f in (*kept, e)])
        view = check_drawing(part, coordinates(part, erased))
        if max(view.counts) <= 1 and len(view.outer_vertices) == n:
            kept, seen = [*kept, e], view
    capacity = tuple(count or rng.randint(0, 1) for count in seen.counts)
    rotation = tuple(tuple(seen.rotation[v]) for v in range(n))
    return Problem(n, tuple(pairs[e] for e in kept), capacity, rotation, outer=True)


def spiral(half_turns):
    """A strip of quadrangles that must wind round and round to be upward and outerplanar."""
    edges = []
    for i in range(2 * half_turns):
        inner, outside = 2 * i, 2 * i + 1
        rising = i % 4 < 2
        edges += [(v, v + 2) if rising else (v + 2, v) for v in (inner, outside)]
        edges.append((outside, inner) if i % 4 in (0, 3) else (inner, outside))
    return outer_problem([*edges, (4 * half_turns, 4 * half_turns + 1)], k=0)
