"""Counting bounds for tests."""

from upk_solve.methods.counting import Counting
from upk_solve.methods.counting.hubs import routings
from upk_solve.methods.run import at_most, finish


def bicliques(problem, effort, seed=0, per_k=1):
    """All that the search proposes for these capacities, however far from refuting them."""
    found = []

    def search():
        for spent, stars in routings(problem, [per_k] * len(problem.edges), seed, Counting.Parameters()):
            found.extend([stars.biclique()] if stars else [])
            yield spent

    finish(at_most(effort, search()))
    return found


def is_refuted_by_counting(problem, effort=600):
    return any(biclique.count(problem).refutes for biclique in bicliques(problem, effort, per_k=0))
