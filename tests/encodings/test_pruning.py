"""The costly pruning rules on tight and symmetric problems, where a rule that prunes too much says no."""

from itertools import combinations, permutations, product

import networkx as nx
import pytest

from fuzzer import verdict
from samples import random_graph, sampled
from symmetric import symmetric_boundary, wrong_answers
from upk_encodings.parity import cuts
from upk_encodings.parity import encoding as parity
from upk_encodings.parity.orbits import Automorphisms
from upk_encodings.parity.short_cycles import short_cycles
from upk_encodings.parity.symmetry import NormalForm, normal_form
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.rules import COSTLY_RULES, PRUNING_RULES

SEEDS = 120
BASIC = "adjacent-edges,single-crossings"


@pytest.mark.parametrize("rules", [*(f"{BASIC},{rule}" for rule in COSTLY_RULES), ",".join(PRUNING_RULES)])
@sampled(20, SEEDS)
def test_rules_change_no_answer(rules, count):
    assert list(wrong_answers(rules, count)) == []


@pytest.mark.slow
def test_rules_change_no_answer_on_many_more():
    assert list(wrong_answers(",".join(PRUNING_RULES), 2500)) == []


@sampled(20, SEEDS)
def test_the_second_stage_of_auto_changes_no_answer(count):
    options = Options(rules="all,-heuristic", method_parameters={"exact.first_try": 0})
    for seed in range(count):
        for problem, expected in symmetric_boundary(seed, None):
            assert verdict(problem, options) == expected, problem


@sampled(20, SEEDS)
def test_symmetries_near_hubs_change_no_answer(count):
    assert list(wrong_answers(f"{BASIC},symmetries,near-hubs", count)) == []


@pytest.mark.parametrize("reverse", [False, True])
def test_equal_paths_are_ordered_at_their_larger_hub_in_either_direction(reverse):
    """Three paths of three edges lead from 0 to 1, and 1 has more edges."""
    edges = [edge for v in (2, 4, 6) for edge in ((0, v), (v, v + 1), (v + 1, 1))] + [(1, 8), (1, 9), (8, 9)]
    problem = Problem(10, tuple(edge[::-1] if reverse else edge for edge in edges), (1,) * len(edges))

    def hubs(**choice):
        pairs = normal_form(problem, **choice).further_left[:3]
        return {v for e, f in pairs for v in set(edges[e]) & set(edges[f])}

    assert (hubs(), hubs(near_hubs=True)) == ({0}, {1})


def test_sorting_a_whole_orbit_is_caught(monkeypatch):
    def too_eager(problem, near_hubs):
        orbits = [[orbit.first, *orbit.others] for orbit in Automorphisms(problem).orbits()]
        lower = [pair for orbit in orbits for pair in combinations(orbit, 2)]
        return NormalForm(lower, normal_form(problem).further_left)

    monkeypatch.setattr(parity, "normal_form", too_eager)
    assert any(wrong_answers(f"{BASIC},symmetries", SEEDS))


def test_a_cut_that_fixes_which_of_two_crossing_edges_starts_lower_is_caught(monkeypatch):
    def too_eager(encoding):
        edges = encoding.problem.edges
        for (e, f), (cross, *_) in encoding.crossed.items():
            if len({*edges[e], *edges[f]}) == 4:
                encoding.model.add(-cross, encoding.below(edges[e][0], edges[f][0]))

    monkeypatch.setitem(cuts.BY_RULE, "odd-pairs", too_eager)
    assert any(wrong_answers(f"{BASIC},odd-pairs", SEEDS))


def automorphisms_by_brute_force(problem):
    edges = sorted(zip(problem.edges, problem.capacity))
    return [
        image
        for image in permutations(problem.vertices)
        if sorted(((image[tail], image[head]), capacity) for (tail, head), capacity in edges) == edges
    ]


@sampled(20, SEEDS)
def test_orbits_are_those_of_the_stabilisers(count):
    moved = 0
    for seed in range(count):
        problem = symmetric_boundary(seed, None)[0][0]
        if problem.vertex_count > 7:
            continue
        group = automorphisms_by_brute_force(problem)
        moved += len(group) > 1
        for first, others, fixed in Automorphisms(problem).orbits():
            assert {image[first] for image in group} == {first, *others}
            assert all(image[v] == v for image in group for v in fixed)
            group = [image for image in group if image[first] == first]
        assert len(group) == 1
    assert moved >= count / 12


def test_vertices_that_only_look_alike_share_no_orbit():
    """Colour refinement cannot tell a zigzag ring of 12 from two of 6."""
    rings = [(0, 6), (12, 3), (18, 3)]
    edges = [
        (start + i, start + half + (i + step) % half)
        for start, half in rings
        for i, step in product(range(half), (0, 1))
    ]
    orbit = next(Automorphisms(Problem(24, tuple(edges), (1,) * 24)).orbits())
    assert (orbit.first, orbit.others) == (0, [1, 2, 3, 4, 5])


def test_short_cycles_are_cycles_and_the_shortest_is_among_them():
    for seed in range(40):
        problem = random_graph(seed, 10, 16, parallel=seed % 2).problem(1)
        found = short_cycles(problem)
        for cycle in found:
            ring = nx.MultiGraph([problem.edges[e] for e in cycle])
            assert nx.is_connected(ring)
            assert {degree for _, degree in ring.degree} == {2}
        parallel = len(set(problem.edges)) < len(problem.edges)
        assert len(found[0]) == (2 if parallel else nx.girth(nx.Graph(problem.edges)))
