import random
from dataclasses import replace

import pytest

from all_drawings import (
    brute_force_states,
    found_states,
    random_atoms,
    setting,
    texts,
    true_at_crossing,
    true_at_vertex,
)
from samples import random_graph
from upk_solve import Graph
from upk_solve.values.errors import InternalError
from upk_solve.workbench import goals as workbench
from upk_solve.workbench.goals import Example, Exhausted, each_claim


def small_case(seed):
    rng = random.Random(seed)
    capacities = rng.choice([(None,), (None, 0), (0, 1, 2), (0, 0, 1, 3)])
    graph = random_graph(
        seed, rng.randint(3, 6), rng.randint(2, 7), parallel=seed % 3 == 0, capacities=capacities
    )
    k, fixed = rng.choice((0, 1, 1, 2)), seed % 2 == 0
    problem = graph.problem(k, fixed_rotation=fixed)
    atoms = random_atoms(seed, problem, 4)
    return graph, k, fixed, texts(graph, atoms), brute_force_states(problem, atoms)


def cases(fast, slow):
    return [range(fast), pytest.param(range(fast, slow), marks=pytest.mark.slow)]


@pytest.mark.parametrize("seeds", cases(25, 1500))
def test_the_states_are_those_of_the_brute_force(seeds):
    for seed in seeds:
        graph, k, fixed, claims, expected = small_case(seed)
        assert found_states(graph, k, claims, fixed_rotation=fixed) == expected, seed


@pytest.mark.parametrize("seeds", cases(2, 60))
@pytest.mark.parametrize("backend", ["cpsat", "z3", "pysat:kissat"])
def test_every_back_end_finds_them(backend, seeds):
    for seed in seeds:
        graph, k, fixed, claims, expected = small_case(seed)
        assert found_states(graph, k, claims, fixed_rotation=fixed, backend=backend) == expected, seed


@pytest.mark.parametrize("seeds", cases(12, 700))
def test_compound_claims_under_an_assumption(seeds):
    for seed in seeds:
        graph, k, fixed, (a, b, c, d), states = small_case(seed)
        claims = [b, f"not {b} and {c} or {d}", f"not ({c} or {d})"]
        expected = {
            goal
            for p, q, r, s in states
            if p or not q
            for goal in enumerate((q, (not q and r) or s, not (r or s)))
        }
        found = list(each_claim(setting(graph, k, claims, [f"{a} or not {b}"], fixed_rotation=fixed)))
        assert {
            goal for one in found if isinstance(one, Example) for goal in enumerate(one.values)
        } == expected, seed
        goals = {(i, value) for i in range(3) for value in (False, True)}
        assert {one.goal for one in found if isinstance(one, Exhausted)} == (
            goals - expected if expected else {None}
        )


def random_drawing(seed):
    """A graph with its rotation and its crossing counts as capacities, and the events of the drawing."""
    rng = random.Random(seed)
    count = rng.randint(5, 9)
    line, ends, loads, events, rotation = [], [], [], [], {}
    for v in range(count):
        for _ in range(rng.choice((0, 1, 1, 3)) if len(line) > 1 else 0):
            i = rng.randrange(len(line) - 1)
            events.append(tuple(line[i : i + 2]))
            line[i : i + 2] = line[i + 1], line[i]
            loads[line[i]] += 1
            loads[line[i + 1]] += 1
        last = v == count - 1
        start = 0 if last else rng.randint(0, len(line))
        below = line[start : None if last else start + rng.randint(0, 3)]
        above = list(range(len(ends), len(ends) + (0 if last else rng.randint(0 if below else 1, 3))))
        ends += [[v, None] for _ in above]
        loads += [0] * len(above)
        for e in below:
            ends[e][1] = v
        line[start : start + len(below)] = above
        rotation[v] = below + above[::-1]
        events.append((v, range(v), below, above))
    return Graph(ends, range(count), loads, rotation), events


@pytest.mark.parametrize("seeds", cases(10, 600))
def test_what_a_random_drawing_shows_is_possible_within_its_own_crossing_counts(seeds):
    for seed in seeds:
        graph, events = random_drawing(seed)
        atoms = random_atoms(seed, graph.problem(0), 6) + [("cross", *e) for e in events if len(e) == 2][:3]
        true = set().union(
            *((true_at_crossing if len(e) == 2 else true_at_vertex)(atoms, *e) for e in events)
        )
        given = [text if atom in true else f"not {text}" for atom, text in zip(atoms, texts(graph, atoms))]
        assert found_states(graph, 0, [], given, fixed_rotation=seed % 2 == 0) == {()}, seed


@pytest.mark.parametrize(("k", "fixed", "states"), [(1, False, 2), (1, True, 1), (2, True, 2)])
def test_adjacent_edges_cross_once_where_the_rotation_lets_them_and_else_twice(k, fixed, states):
    edges = ["sa", "ab", "ac", "bt", "ct"]
    rotation = {"a": [0, 2, 1]}
    graph = Graph([*edges, "tu"], capacity=[0, None, None, 0, 0, 0], rotation=rotation | {"t": [3, 4, 5]})
    assert len(found_states(graph, k, ["cross(a->b, a->c)"], fixed_rotation=fixed)) == states


def test_a_drawing_that_belies_the_model_is_no_answer(monkeypatch):
    draw = workbench.coordinates_in_order

    def mirrored(problem, sweep):
        drawing = draw(problem, sweep)
        flipped = tuple(tuple((-x, y) for x, y in route) for route in drawing.edges)
        return replace(
            drawing, vertices={v: (-x, y) for v, (x, y) in drawing.vertices.items()}, edges=flipped
        )

    monkeypatch.setattr(workbench, "coordinates_in_order", mirrored)
    with pytest.raises(InternalError, match="other values"):
        found_states(Graph(["ab", "ac"]), 0, [], ["left(a->b, a->c)"])
