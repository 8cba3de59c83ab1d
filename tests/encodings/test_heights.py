"""The rules `heights` and `adjacent-crossings`, on problems in which edges may be crossed three times."""

import hashlib
from itertools import combinations, product

import pytest

from samples import sampled
from symmetric import wrong_answers
from upk_encodings.parity import Parity
from upk_encodings.parity import encoding as parity
from upk_encodings.parity.orbits import Automorphisms
from upk_encodings.parity.symmetry import NormalForm, form_by_heights
from upk_encodings.shared.pruning import symmetry_rule
from upk_solve.model import Context, Model
from upk_solve.values.problem import Problem

CAPACITIES = [(0, 0, 3), (0, 0, 3, 4), (0, 0, 0, 4)]
K33 = tuple(product(range(3), range(3, 6)))


@pytest.mark.parametrize("rules", ["heights", "heights,parallel-edges", "adjacent-crossings", "all"])
@sampled(24, 300)
def test_they_change_no_answer(rules, count):
    assert list(wrong_answers(rules, count, CAPACITIES)) == []


def test_sorting_a_whole_orbit_is_caught(monkeypatch):
    def too_eager(problem):
        orbits = [[orbit.first, *orbit.others] for orbit in Automorphisms(problem).orbits()]
        lower = [pair for orbit in orbits for pair in combinations(orbit, 2)]
        return NormalForm(lower, form_by_heights(problem).further_left)

    monkeypatch.setattr(parity, "form_by_heights", too_eager)
    assert any(wrong_answers("heights", 300, CAPACITIES))


def test_ordering_a_third_edge_is_caught(monkeypatch):
    def too_eager(problem):
        fan = max((*problem.incoming, *problem.outgoing), key=len)
        return NormalForm([], list(combinations(fan[:3], 2)))

    monkeypatch.setattr(parity, "form_by_heights", too_eager)
    assert any(wrong_answers("heights", 300, CAPACITIES))


@pytest.mark.parametrize(
    ("capacities", "rule"),
    [((3, 3), "heights"), ((0, 4), "heights"), ((2, 4), "symmetries"), ((0, 0), "symmetries")],
)
def test_the_least_positive_capacity_chooses_the_rule(capacities, rule):
    problem = Problem(3, ((0, 1), (0, 2)), capacities)
    assert symmetry_rule(problem, Context(rules={"heights", "symmetries"})) == rule


def test_the_clauses_are_those_that_stored_proofs_hold():
    context = Context(rules={"heights", "adjacent-crossings"})
    Parity(Problem(6, K33, (4,) * 9), model := Model(), context).build()
    digest = hashlib.sha256(repr([list(clause) for clause in model.clauses]).encode()).hexdigest()
    assert digest[:16] == "9f917ea7fad90bae"
