import random
from itertools import combinations, permutations, product

import pytest

from samples import sampled
from upk_solve import InputError
from upk_solve.backends import OutOfEffort, open_session, sat
from upk_solve.model import Assignment, Model
from upk_solve.values.options import Options

BACKENDS = ["pysat", "cpsat", "z3"]


def random_model(seed, scale=1):
    rng = random.Random(seed)
    model = Model()
    order = model.order(4, lambda i, j: (i, j) == (2, 1))
    free = model.variables(4)

    def literals(count):
        return [rng.choice((1, -1)) * rng.randint(1, model.variable_count) for _ in range(count)]

    for _ in range(7):
        model.add(*literals(3))
    for _ in range(3):
        weights = [rng.randint(1, 3) * scale + rng.randrange(2) for _ in range(7)]
        model.at_most(literals(7), rng.randint(3, 9) * scale, weights)
    return model, order, free


def satisfiable(model, order, free):
    return any(
        model.is_satisfied_by(Assignment([1, *(order(*pair) for pair in combinations(ranking, 2)), *values]))
        for ranking in permutations(range(4))
        for values in product(*((x, -x) for x in free))
    )


@pytest.mark.parametrize("scale", [1, 10**9])
@pytest.mark.parametrize("backend", BACKENDS)
@sampled(18, 60)
def test_agrees_with_enumeration(backend, scale, count):
    outcomes, choices = [], open_session(Model(), Options(backend=backend)).lowerings
    ways = [dict(zip(choices, values)) for values in product(*choices.values())]
    for seed in range(count):
        model, order, free = random_model(seed, scale)
        outcomes.append(satisfiable(model, order, free))
        assignment = open_session(
            model, Options(backend=backend, seed=seed % 2, parameters=ways[seed % len(ways)])
        ).solve()
        assert (assignment is not None) == outcomes[-1], seed
        assert assignment is None or model.is_satisfied_by(assignment)
    assert count / 6 < sum(outcomes) < count * 5 / 6


@pytest.mark.parametrize("backend", [*BACKENDS, *(f"pysat:{name}" for name in sat.solver_names()), "lazy"])
def test_a_growing_model_enumerates_all_orders(backend):
    model = Model()
    order = model.order(4)
    session = open_session(
        model,
        Options(parameters={"order_as": "on-demand"}) if backend == "lazy" else Options(backend=backend),
    )
    found = []
    while (assignment := session.solve(10_000)) is not None:
        assert model.is_satisfied_by(assignment)
        found.append(tuple(assignment.sorted(order)))
        model.add(*(-order(*pair) for pair in combinations(found[-1], 2)))
    assert sorted(found) == list(permutations(range(4)))


@pytest.mark.parametrize("backend", BACKENDS)
def test_running_out_of_effort_is_no_answer(backend):
    model = Model()
    pigeons = [model.variables(7) for _ in range(8)]
    for holes in pigeons:
        model.add(*holes)
    for first, second in combinations(pigeons, 2):
        for x, y in zip(first, second):
            model.add(-x, -y)
    session = open_session(model, Options(backend=backend))
    with pytest.raises(OutOfEffort):
        session.solve(1)
    assert session.solve() is None
    assert session.statistics()["conflicts"] > 0


@pytest.mark.parametrize(
    ("backend", "good"),
    [("pysat", {"elim": 0}), ("cpsat", {"cp_model_presolve": True}), ("z3", {"relevancy": 0})],
)
def test_parameters(backend, good):
    assert open_session(Model(), Options(backend=backend, parameters=good)).solve() is not None
    with pytest.raises(InputError, match="nonsense"):
        open_session(Model(), Options(backend=backend, parameters={"nonsense": 1})).solve()
