"""The rule `clusters`, on problems in which edges may be crossed more than once."""

import hashlib
from random import Random

import pytest

from samples import random_graph, sampled
from symmetric import wrong_answers
from upk_encodings.parity import Parity
from upk_encodings.parity.clusters import Clusters
from upk_solve.backends import open_session
from upk_solve.model import Context, Model
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem

CAPACITIES = [(0, 0, 2), (0, 0, 2, 3), (0, 2)]


@pytest.mark.parametrize("rules", ["clusters", "all"])
@sampled(24, 300)
def test_it_changes_no_answer(rules, count):
    assert list(wrong_answers(rules, count, CAPACITIES)) == []


def test_a_count_that_is_one_too_strict_is_caught(monkeypatch):
    limit = Clusters.limit
    monkeypatch.setattr(Clusters, "limit", lambda self, model, load, most: limit(self, model, load, most - 1))
    assert any(wrong_answers("clusters", 300, CAPACITIES))


def test_the_clauses_hold_exactly_within_the_bound():
    """Also with several components, parallel edges, and pairs that cross more than once."""
    seen = set()
    for seed in range(150):
        rng, model = Random(seed), Model()
        problem = random_graph(seed, 9, rng.randint(4, 14), parallel=seed % 2).problem(2)
        bound, crossings, total = rng.randint(2, 5), [], 0
        for e in range(len(problem.edges)):
            literals = model.variables(rng.randint(0, 2))
            count = rng.randint(0, len(literals))
            model.clauses += [(x if i < count else -x,) for i, x in enumerate(literals)]
            crossings += [(x, e) for x in literals]
            total += count
        Clusters(problem).limit(model, crossings, bound)
        assert (open_session(model, Options()).solve() is not None) == (total <= bound)
        seen.add(total - bound)
    assert {0, 1} <= seen


def test_two_triangles_are_clusters_before_they_are_joined():
    edges = ((0, 1), (2, 4), (1, 2), (3, 4), (0, 2), (2, 3))
    members = [{e} for e in range(len(edges))]
    for one, other in Clusters(Problem(5, edges, (2,) * 6)).merges:
        members.append(members[one] | members[other])
    assert {0, 2, 4} in members
    assert {1, 3, 5} in members
    assert members[-1] == set(range(6))


def test_the_clauses_are_those_that_stored_proofs_hold():
    edges = tuple((v, w) for v in range(9) for w in range(v + 1, 9) if (v * w + w) % 3)
    Parity(Problem(9, edges, (2,) * len(edges)), model := Model(), Context(rules={"clusters"})).build()
    digest = hashlib.sha256(repr([list(clause) for clause in model.clauses]).encode()).hexdigest()
    assert digest[:16] == "2560cd77fd07bfa9"
