"""The shares of effort that the policy gives, on made-up methods and on the real ones."""

from itertools import product, repeat

import pytest

from samples import random_graph, tournament
from searched import searched
from upk_solve import Graph
from upk_solve.methods import Bounds, Method, Question
from upk_solve.methods.method import Nearer, Role
from upk_solve.methods.run import Run, at_most, finish
from upk_solve.search.scheduler import Scheduler
from upk_solve.values.options import Options

PATIENT = {"heuristic_patience": 1e6, "bound_patience": 10**9}


class Drawing(Method):
    def slices(self):
        return repeat(100)


class Bounding(Drawing):
    role = Role.BOUND


class Solving(Drawing):
    role, refutes = Role.SOLVER, True


class Overloaded(Solving):
    size = 160_000


class Hopeless(Drawing):
    def is_promising(self):
        return False


class Gaining(Method):
    def slices(self):
        while True:
            yield from (100, Nearer())


def efforts(*kinds, lower=1, upper=2, effort=300_000, time_limit=1, **parameters):
    options = Options(
        time_limit=time_limit, method_parameters={f"scheduler.{k}": v for k, v in parameters.items()}
    )
    bounds, scheduler = Bounds(Question.about(tournament(9), options), lower, upper), Scheduler(Run(options))
    for kind in kinds:
        scheduler.start(kind(bounds, scheduler.run))
    finish(at_most(effort, (pause.effort for pause in scheduler.pauses())))
    return [scheduler.effort[kind.name] for kind in kinds]


def ratio(*kinds, **keywords):
    first, second = efforts(*kinds, **keywords)
    return first / second


def about(value):
    return pytest.approx(value, rel=0.05)


@pytest.mark.parametrize(("kind", "key"), [(Drawing, "heuristic_price"), (Bounding, "bound_price")])
def test_a_share_is_the_inverse_of_the_price(kind, key):
    assert ratio(Solving, kind, beside_solver=1, **PATIENT, **{key: 3}) == about(3)


def test_a_solver_that_can_settle_the_last_k_gets_most_of_the_effort_unless_k_is_high():
    assert ratio(Solving, Drawing, **PATIENT) > 4
    assert ratio(Solving, Bounding, **PATIENT) > 4
    assert ratio(Solving, Bounding, lower=7, upper=8, **PATIENT) < 2.5


def test_a_heuristic_gets_most_while_the_bounds_are_far_apart():
    assert ratio(Drawing, Solving, upper=20, **PATIENT) > 2


def test_a_solver_beyond_its_size_makes_way_for_a_heuristic():
    assert ratio(Drawing, Overloaded, **PATIENT) > 4
    assert ratio(Drawing, Overloaded, lower=3, upper=4, **PATIENT) > 40


def test_a_method_without_hope_or_without_gains_gets_less():
    assert ratio(Drawing, Hopeless, **PATIENT) > 3
    assert ratio(Gaining, Drawing) > 5


def test_effort_in_vain_grows_as_the_root_of_all_effort():
    short, long = (efforts(Solving, Drawing, effort=effort)[1] for effort in (300_000, 4_800_000))
    assert 3.5 < long / short < 5


def test_only_a_time_limit_or_a_solver_keeps_a_method_in_vain_going():
    assert efforts(Drawing, time_limit=None, give_up=1000) == [1100]
    assert efforts(Drawing, give_up=1000, effort=5000) == [5000]
    assert efforts(Solving, Drawing, time_limit=None, give_up=100)[1] > 1000


def test_on_a_hard_no_the_solver_has_most_of_the_effort():
    bounds, effort = searched(Graph(product("abc", range(7))), 1, rules="heuristic,counting")
    assert bounds.refuted
    assert effort["exact"] > 0.7 * effort.total()


@pytest.mark.compiled
def test_on_a_large_tangle_the_heuristic_has_the_most():
    _, effort = searched(random_graph(0, 200, 450), effort=20_000)
    assert effort["heuristic"] > 0.4 * effort.total() > 4 * effort["exact"]
