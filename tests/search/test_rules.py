"""Each rule against the solver without it."""

from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, product
from random import Random

import pytest

from fuzzer import verdict
from judged import judged
from samples import random_graph, sampled
from searched import searched
from upk_solve import Graph, InputError
from upk_solve.model import Context, Model
from upk_solve.model.plugins import load_encoding
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.question import Question
from upk_solve.values.rules import COSTLY_RULES, PRUNING_RULES, RULES, active_rules

LOWER_BOUNDS = ("counting", "parts")
K5 = tuple(combinations(range(5), 2))


@pytest.mark.parametrize("rule", [rule for rule in (*RULES, "all") if rule not in LOWER_BOUNDS])
@sampled(12, 40)
def test_rule_changes_no_answer(rule, count):
    cases, least = judged(count), count * 3 // 4
    assert sum(expected for _, expected in cases) in range(least, len(cases) - least)
    # On problems this small, `auto` never gets to the costly rules.
    encoding = "parity" if rule in COSTLY_RULES else "auto"
    for problem, expected in cases:
        assert verdict(problem, Options(encoding=encoding, rules=rule)) == expected, problem


@cache
def dense_cases(count):
    """Mostly uncrossable edges, on both sides of the point where the answer turns."""
    cases = []
    for seed in range(count):
        edges = [*product(range(3), range(3, 7 + seed % 3)), *random_graph(seed, 9, 4).problem(0).edges]
        problem = Graph(map(sorted, edges)).problem(0)
        units = Random(seed).choices(range(len(edges)), k=4 * len(edges))
        for granted in range(2, len(units), 8):
            problem = replace(problem, capacity=tuple(units[:granted].count(e) for e in range(len(edges))))
            cases.append((problem, verdict(problem, Options(rules="none"))))
            if cases[-1][1]:
                break
    return cases


@pytest.mark.compiled
@pytest.mark.parametrize("rule", [*LOWER_BOUNDS, "all"])
@sampled(6, 30)
def test_lower_bound_changes_no_answer(rule, count):
    """The parameters let the bounds start on small graphs, and go first."""
    eager = {"heuristic.compile_edges": 0, "parts.least_edges": 0, "parts.size": 12}
    eager |= {"scheduler.bound_price": 1e-6, "scheduler.bound_patience": 5, "parts.neighbourhood": 30}
    refuters = Counter()
    for problem, expected in dense_cases(count):
        question = Question.of(problem, 1)
        bounds, effort = searched(
            question, rules=rule if rule != "all" else "all,-planarity", method_parameters=eager
        )
        assert (bounds.drawn is not None, bounds.refuted is None) == (expected, expected), problem
        assert effort.keys() & LOWER_BOUNDS
        refuters[bounds.refuted and bounds.refuted.method] += 1
    assert refuters[None] >= count
    assert sum(refuters[name] for name in LOWER_BOUNDS) >= count // 2


@pytest.mark.parametrize("rule", PRUNING_RULES)
@sampled(12, 40)
def test_pruning_rule_is_exercised(rule, count):
    def clauses(problem, rules):
        encoding = load_encoding("parity")(problem, Model(), Context(rules=frozenset(rules)))
        encoding.build()
        encoding.strengthen([list(pair) for pair in combinations(range(len(problem.edges)), 2)])
        return encoding.model.clauses

    changed = [clauses(problem, [rule]) != clauses(problem, []) for problem, _ in judged(count)[::3]]
    assert sum(changed) >= count // 8


def test_planarity_refutes_without_a_solver():
    bounds, effort = searched(Question.of(Problem(5, K5, (0,) * 10)))
    assert (bounds.refuted.method, set(effort)) == ("planarity", {"kernel", "planarity"})


def test_switches():
    default = set(RULES) - {"single-crossings", "parallel-edges"}
    assert active_rules(Options()) == active_rules(Options(encoding="parity", rules="default")) == default
    assert active_rules(Options(encoding="parity")) == set()
    assert active_rules(Options(rules="-twins")) == default - {"twins"}
    assert active_rules(Options(rules="all,-twins")) == set(RULES) - {"twins"}
    assert active_rules(Options(rules="trees, twins")) == {"trees", "twins"}
    with pytest.raises(InputError, match="no rule 'tree'"):
        active_rules(Options(rules="tree"))
