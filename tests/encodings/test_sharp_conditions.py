"""Just beyond its condition, each pruning rule would turn a yes into a no."""

from itertools import pairwise

import pytest

from fuzzer import verdict
from upk_encodings.parity import encoding as parity
from upk_solve import Graph
from upk_solve.methods import solving
from upk_solve.model import Context, Cross
from upk_solve.values.options import Options


def lens(tails, fan, capacities):
    """Edges 0 and 1 rise within an uncrossable wheel, past the edges from c, which have capacity 1.

    One such edge leads to the left, and a `fan` of them to the right. Edge 0 can afford only the left, which
    sends edge 1 to the right, though each ends on the other side. With two `tails` they also start there.
    """
    right = [*dict.fromkeys(tails), *range(fan), "q"]
    rim = [*pairwise([tails[0], "l", "p", "q"]), *pairwise(right)]
    spokes = [(v, "top") for v in (*right, "l", "p")]
    crossed = [("c", v) for v in ("l", *range(fan))]
    capacity = [*capacities, *[1] * len(crossed), *[0] * len(rim + spokes)]
    return Graph([(tails[1], "q"), (tails[0], "p"), *crossed, *rim, *spokes], capacity=capacity).problem(0)


@pytest.mark.parametrize(
    ("rule", "problem", "most"),
    [
        ("adjacent-edges", lens("aa", 3, (2, 4)), 0),
        ("adjacent-edges", lens("aa", 6, (5, 7)), 0),
        ("single-crossings", lens("ab", 4, (3, 6)), 1),
        ("single-crossings", lens("ab", 7, (6, 9)), 1),
    ],
)
def test_two_edges_must_cross_just_beyond_the_capacities_of_a_rule(rule, problem, most, monkeypatch):
    for encoding in ("parity", "levels", "auto"):
        assert verdict(problem, Options(encoding=encoding, rules=rule))
        assert verdict(problem, Options(encoding=encoding, rules="all"))
    allowed, fits = parity.most_crossings, solving.fits
    assert allowed(problem, Context(rules=frozenset([rule])), 0, 1) > most

    def whatever_the_capacities(problem, context, e, f):
        return most if {e, f} == {0, 1} else allowed(problem, context, e, f)

    def fits_the_rule(problem, sweep, weights):
        """The relaxation may hit on a drawing that its clauses were to exclude."""
        return fits(problem, sweep) and sweep.count(Cross(0, 1)) + sweep.count(Cross(1, 0)) <= most

    monkeypatch.setattr(parity, "most_crossings", whatever_the_capacities)
    monkeypatch.setattr(solving, "fits", fits_the_rule)
    assert not verdict(problem, Options(encoding="parity", rules=rule))


@pytest.mark.parametrize(("tails", "fan", "capacities"), [("aa", 2, (2, 3)), ("ab", 3, (3, 5))])
def test_just_within_them_another_drawing_takes_its_place(tails, fan, capacities):
    assert verdict(lens(tails, fan, capacities), Options(encoding="parity", rules="all"))


def test_a_fixed_rotation_can_force_adjacent_edges_of_capacity_1_to_cross():
    """Two parallel edges leave in one order, and arrive in the other."""
    rotation = {"a": [2, 1, 0], "b": [1, 0, 3]}
    twisted = Graph(["ab", "ab", "sa", "bt"], capacity=[None, None, 0, 0], rotation=rotation)
    options = Options(encoding="parity", rules="all")
    assert [verdict(twisted.problem(k, fixed_rotation=True), options) for k in (0, 1)] == [False, True]
