import random

import pytest

from all_drawings import found_states, random_atoms, texts
from samples import random_graph
from upk_solve import Graph
from upk_solve.hardness import Reduction
from upk_solve.methods import claims as method
from upk_solve.model.claims import barriers, reduction
from upk_solve.model.claims.language import Query
from upk_solve.model.claims.parsing import Vocabulary


def reduced(graph, claims, fixed=False):
    query = Query((), Vocabulary(graph).parse(claims))
    return reduction.reduced(graph.problem(1, fixed_rotation=fixed), query).problem


def with_copies(graph, e, copies, capacity):
    """Edge `e` becomes a bundle, whose copies the rotation has side by side."""
    added = range(len(graph.edges), len(graph.edges) + copies - 1)
    rotation = {v: list(around) for v, around in graph.rotation.items()}
    for v, bundle in zip(graph.edges[e], ([*added[::-1], e], [e, *added])):
        at = rotation[v].index(e)
        rotation[v][at : at + 1] = bundle
    capacities = [*graph.capacity[:e], capacity, *graph.capacity[e + 1 :], *[capacity] * len(added)]
    return Graph([*graph.edges, *[graph.edges[e]] * len(added)], graph.vertices, capacities, rotation)


def narrowest_barrier(seed, fixed):
    """A random graph with the narrowest bundles that count as barriers, and claims about it."""
    rng = random.Random(seed)
    small = random_graph(seed, rng.randint(4, 5), rng.randint(6, 8), capacities=(0, 0, 1, 1))
    walls = range(rng.choice((1, 1, 2)))
    capacity = rng.choice((1, 1, 2)) if len(walls) == 1 else 1
    named = range(0 if seed % 3 == 0 else len(walls), len(small.edges))
    atoms = [*random_atoms(seed, small.problem(1), 2, named), ("crossed", rng.choice(named))]
    for copies in range(3, 9):
        graph = small
        for e in walls:
            graph = with_copies(graph, e, copies, capacity)
        claims = texts(graph, atoms)
        if sum(reduced(graph, claims, fixed).capacity) < sum(graph.capacity):
            return graph, claims
    return None


@pytest.mark.parametrize("seeds", [range(12), pytest.param(range(12, 700), marks=pytest.mark.slow)])
@pytest.mark.parametrize("only_levels", [False, True])
def test_the_reduction_keeps_the_states(seeds, only_levels, monkeypatch):
    if only_levels:
        monkeypatch.setattr(barriers, "_count_with_uncrossed_copies", lambda *_: 0)
    tried = 0
    for seed in seeds:
        fixed = seed % 2 == 0
        if case := narrowest_barrier(seed, fixed):
            tried += 1
            graph, claims = case
            with monkeypatch.context() as plain:
                plain.setattr(
                    method, "reduced", lambda p, q: reduction.Reduced(q, p, {a: a for a in q.atoms})
                )
                plain.setattr(method, "with_bundles_together", lambda _: None)
                expected = found_states(graph, 1, claims, fixed_rotation=fixed)
            assert found_states(graph, 1, claims, fixed_rotation=fixed) == expected, seed
    assert tried > len(seeds) / 4


def test_only_a_copy_of_the_barrier_can_cross_the_edge():
    graph = Graph(["ac", *["ab"] * 50])
    assert len(reduced(graph, ["crossed(a->c)"]).edges) == 3
    assert found_states(graph, 1, ["crossed(a->c)"]) == {(True,), (False,)}


@pytest.mark.parametrize(("copies", "states"), [(3, {(True,)}), (4, set())])
def test_a_bundle_that_can_just_be_crossed_is_no_barrier(copies, states):
    walls = [(u, v) for u in range(5) for v in range(u + 1, 5) if (u, v) not in ((1, 3), (0, 2))]
    graph = Graph([(1, 3), *walls, *[(0, 2)] * copies], capacity=[3, *[0] * len(walls), *[1] * copies])
    assert found_states(graph, 1, ["crossed(1->3)"]) == states


@pytest.mark.parametrize("case", ["1", "2", "3", "corollary"])
def test_the_barriers_of_the_paper_shrink_even_if_a_claim_names_one(case):
    built = Reduction("1,1,1,1,1,1", case)
    wall = next(part for part in built.parts if part.role == "barrier")
    claims = texts(built.graph, [("crossed", wall.edges[0]), ("crossed", built.paths[0][0])])
    assert len(reduced(built.graph, claims, built.fixed_rotation).edges) < 100


def test_the_narrowest_barriers_of_the_paper_shrink():
    built = Reduction("1,2,3", 2)
    assert (
        len(reduced(built.graph, texts(built.graph, [("crossed", e) for e in built.paths[0][:2]])).edges) < 30
    )
