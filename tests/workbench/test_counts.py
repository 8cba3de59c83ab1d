"""Claims that count crossings, `implies`, and claims about simple drawings."""

import random
from collections import Counter
from functools import cache
from itertools import combinations

import pytest

import upk_solve
from all_drawings import setting
from brute_force import placings, spliced, swaps
from samples import random_graph, sampled
from upk_solve import Graph, InputError
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.workbench.goals import Example, all_states, each_claim

COMPARISONS = {">=": int.__ge__, "<=": int.__le__, "==": int.__eq__, "<": int.__lt__, ">": int.__gt__}


def crossings_of_all_drawings(problem):
    """Each is a sorted tuple of pairs, with repeats."""
    ways = placings(problem)

    @cache
    def futures(placed, line):
        if len(placed) == problem.vertex_count:
            return {()}
        found = set()
        for v, start, below, above in ways(placed, line):
            found |= futures(placed | {v}, spliced(line, start, len(below), above))
        for start, pair in swaps(line):
            edges = tuple(sorted(e for e, _ in pair))
            found |= {
                tuple(sorted((edges, *rest))) for rest in futures(placed, spliced(line, start, 2, pair))
            }
        return found

    def is_simple(crossings):
        common = Counter(crossings)
        pairs = combinations(enumerate(problem.edges), 2)
        return all(common[e, f] + len({*one} & {*other}) < 2 for (e, one), (f, other) in pairs)

    return [each for each in futures(frozenset(), ()) if not problem.simple or is_simple(each)]


@sampled(45, 2000)
def test_counts_agree_with_the_brute_force(count):
    sizes = Counter()
    for seed in range(count):
        rng = random.Random(seed)
        graph = random_graph(
            seed,
            rng.randint(3, 5),
            rng.randint(3, 5),
            parallel=seed % 4 == 1,
            capacities=(None, None, 0, 1, 3),
        )
        options = {"fixed_rotation": seed % 2 == 0, "simple": seed % 5 == 0}
        drawings = crossings_of_all_drawings(graph.problem(2, **options))
        edges, name = range(len(graph.edges)), Vocabulary(graph).edge
        counts = [
            (rng.sample(edges, size), rng.choice([*COMPARISONS]), rng.randint(0, 5 - size - (size > 0)))
            for size in rng.sample(range(3), 2)
        ]
        claims = [f"crossings({', '.join(map(name, named))}) {sign} {n}" for named, sign, n in counts]
        expected = {
            tuple(
                COMPARISONS[sign](sum({*named} <= {*pair} for pair in drawing), n)
                for named, sign, n in counts
            )
            for drawing in drawings
        }
        asked = setting(graph, 2, claims, backend=("pysat", "pysat", "cpsat", "z3")[seed // 2 % 4], **options)
        assert {each.values for each in all_states(asked) if isinstance(each, Example)} == expected, seed
        seen = {
            item for each in each_claim(asked) if isinstance(each, Example) for item in enumerate(each.values)
        }
        assert seen == {item for state in expected for item in enumerate(state)}, seed
        sizes[len(expected)] += 1
    assert sizes[2] + sizes[3] + sizes[4] > count / 4


def test_a_barrier_keeps_the_copies_that_a_count_needs():
    graph = Graph([*[("s", "t")] * 30, ("a", "b")], capacity=[1] * 30 + [3])
    claims = ["crossings(a->b) == 3", "crossings(a->b) > 3", "crossings() >= 5"]
    answers = upk_solve.ask(graph, 1, claims)
    assert [each.answer for each in answers] == ["sometimes", "never", "sometimes"]


def test_implies_binds_most_loosely_and_its_proofs_pass(tmp_path):
    graph = Graph([("a", "b"), ("c", "d"), ("e", "f")])
    claims = {
        "crossings(a->b)>=2 or cross(a->b, c->d) implies crossed(a->b) and crossings() > 0": "always",
        "crossed(a->b) implies crossed(c->d)": "sometimes",
        "crossings(a->b, c->d) ≥ 2 implies below(a, b) implies not cross(a->b, e->f)": "always",
        "crossings() > 999999999999": "never",
    }
    answers = upk_solve.ask(graph, 2, claims, proof=tmp_path)
    assert [each.answer for each in answers] == list(claims.values())
    assert all(upk_solve.verify(each).verified for each in answers)
    [simple] = upk_solve.ask(graph, 2, "crossings(a->b, c->d) == 2", simple=True, proof=tmp_path)
    assert simple.answer == "never"
    assert "among simple drawings" in upk_solve.verify(simple).claims[-1].statement


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("crossings(a->b)", "expected a comparison"),
        ("crossings(a->b) = 2", "expected a comparison"),
        ("crossings() >= -1", "whole number"),
        ("crossings() <", "whole number"),
        ("crossings(a->b, a->b) > 1", "two different edges"),
        ("crossed(a->b) implies", "the claim ends"),
    ],
)
def test_a_bad_count_is_pointed_at(claim, message):
    with pytest.raises(InputError, match=message):
        upk_solve.ask(Graph([("a", "b")]), 1, claim)
