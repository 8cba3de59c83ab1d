"""A parameter may leave an answer open. It must not change it, and must not be lost."""

import json
from collections import Counter
from itertools import combinations

import pytest
import z3
from ortools.sat.sat_parameters_pb2 import SatParameters

from command import graph_file, upk
from samples import tournament
from upk_solve import InputError, lcr, solve
from upk_solve.backends import OutOfEffort, open_session, trusted
from upk_solve.cli import main
from upk_solve.families import generate
from upk_solve.model import Model
from upk_solve.search.answering import answer
from upk_solve.values.errors import Inconclusive, SolverLimit
from upk_solve.values.options import Options

FIXING = "fix_variables_to_their_hinted_value"


@pytest.fixture(scope="module")
def two_planar():
    """A yes at k = 2 that `parity` reaches only after refinements, so that CP-SAT gets hints."""
    return next(iter(generate("random-dag", n=12, m=30, seed=2)))


def pigeons(holes):
    model = Model()
    rows = [model.variables(holes) for _ in range(holes + 1)]
    for row in rows:
        model.add(*row)
    for first, second in combinations(rows, 2):
        for x, y in zip(first, second):
            model.add(-x, -y)
    return model


def session(model, backend, parameters, spent=None):
    return open_session(model, Options(backend=backend, parameters=parameters), spent)


def test_fixing_the_hint_gives_no_false_no(two_planar):
    keywords = {"backend": "cpsat", "encoding": "parity", "parameters": {FIXING: True}}
    results = [solve(two_planar, 2, seed=seed, **keywords) for seed in range(6)]
    left_open = [result for result in results if result.status != "yes"]
    assert left_open
    for result in left_open:
        assert (result.status, result.stop, result.lower) == ("unknown", "inconclusive", 0)
        assert FIXING in result.message


@pytest.mark.parametrize(
    ("backend", "parameters", "named"),
    [
        ("cpsat", {FIXING: True}, FIXING),
        ("cpsat", {"num_workers": f"1 {FIXING}: true"}, FIXING),
        ("cpsat", {f"num_workers: 1 {FIXING}": True}, FIXING),
        ("cpsat", {"subsolver_params": f"{{name: 'no_lp' {FIXING}: true}}"}, "subsolver_params"),
        ("cpsat", {"use_exact_lp_reason": False}, "use_exact_lp_reason"),
        ("cpsat", {"use_optional_variables": True}, "use_optional_variables"),
        ("cpsat", {"num_workers": 10, "cp_model_presolve": False}, "cp_model_presolve and num_workers"),
        ("z3", {"logic": "QF_UF"}, "logic"),
        ("z3", {"SMT.Arith.Ignore-Int": True}, "SMT.Arith.Ignore-Int"),
    ],
)
def test_an_untrusted_parameter_allows_a_yes_but_no_no(backend, parameters, named):
    assert session(Model(), backend, parameters).solve() is not None
    with pytest.raises(Inconclusive, match=named):
        session(pigeons(3), backend, parameters).solve()


@pytest.mark.parametrize(("backend", "name"), [("cpsat", "symmetry_level"), ("z3", "phase_selection")])
def test_a_parameter_is_untrusted_until_it_is_listed(backend, name, monkeypatch):
    monkeypatch.setattr(trusted, backend.upper(), getattr(trusted, backend.upper()) - {name})
    with pytest.raises(Inconclusive, match=name):
        session(pigeons(3), backend, {name: 1}).solve()


def test_an_untrusted_parameter_raises_no_lower_bound():
    result = lcr(tournament(5), backend="z3", encoding="parity", parameters={"arith.ignore_int": True})
    assert (result.status, result.lower) == ("bounded", 0)


@pytest.mark.parametrize(
    ("backend", "parameters"),
    [
        ("pysat", {"phase": False, "chrono": 2, "restartint": 50}),
        ("cpsat", {FIXING: False}),
        ("cpsat", {"num_search_workers": 2}),
        ("cpsat", {"num_workers": 10}),
        ("cpsat", {"search_branching": "PORTFOLIO_SEARCH", "linearization_level": 2}),
        ("cpsat", {"max_time_in_seconds": 600, "max_number_of_conflicts": 10**6, "max_memory_in_mb": 8000}),
        ("z3", {"smt.arith.solver": 6, "phase_selection": 5, "restart_factor": 1.5}),
        ("z3", {"timeout": 0, "rlimit": 0, "max_conflicts": 2**32 - 1, "max_memory": 8000}),
    ],
)
def test_a_harmless_parameter_keeps_both_answers(backend, parameters):
    for k, status in enumerate(("no", "yes")):
        assert (
            solve(tournament(5), k, backend=backend, encoding="parity", parameters=parameters).status
            == status
        )


@pytest.mark.parametrize(
    ("backend", "parameter"),
    [
        ("cpsat", "max_number_of_conflicts=1"),
        ("cpsat", "max_time_in_seconds=0"),
        ("cpsat", "max_time_in_seconds=0.0001"),
        ("cpsat", "max_deterministic_time=0.0001"),
        ("cpsat", "max_memory_in_mb=1"),
        ("cpsat", "stop_after_presolve=true"),
        ("cpsat", "stop_after_root_propagation=true"),
        ("z3", "max_conflicts=1"),
        ("z3", "max_memory=1"),
        ("z3", "restart.max=0"),
        ("z3", "rlimit=100"),
        ("z3", "timeout=1"),
    ],
)
def test_a_limit_of_the_solver_ends_in_unknown(two_planar, tmp_path, capsys, backend, parameter):
    flags = ["-k", "2", "--backend", backend, "--encoding", "parity", "--parameter", parameter, "--json"]
    assert main(["solve", str(graph_file(tmp_path, two_planar)), *flags]) == 3
    result = json.loads(capsys.readouterr().out)
    assert (result["status"], result["stop"]) == ("unknown", "solver-limit")
    assert parameter in result["message"].lower()


@pytest.mark.parametrize(
    ("backend", "limit"), [("cpsat", "max_number_of_conflicts"), ("z3", "smt.max_conflicts")]
)
def test_a_limit_holds_for_all_calls_and_models_together(backend, limit):
    spent, calls = {}, 0
    first = session(pigeons(10), backend, {limit: 2000}, spent)

    def in_slices():
        nonlocal calls
        while (calls := calls + 1) < 1000:
            try:
                first.solve(50)
            except OutOfEffort:
                continue

    with pytest.raises(SolverLimit, match="conflicts=2000"):
        in_slices()
    assert calls > 1
    assert 2000 <= first.statistics()["conflicts"] < 2100
    with pytest.raises(SolverLimit):
        session(pigeons(2), backend, {limit: 2000}, spent).solve()


@pytest.mark.parametrize(
    ("backend", "parameters", "message"),
    [
        ("pysat", {"elim": 2}, "elim=2; it goes from 0 to 1"),
        ("pysat", {"restartint": 0}, "restartint=0; it goes from 1"),
        ("pysat", {"phase": 1.0}, "phase=1.0"),
        ("pysat", {"block": 1}, "block=1; it takes chrono"),
        ("pysat:glucose4", {"phase": 0}, "takes no parameters"),
        ("cpsat", {"num_wokers": 1}, "none of that name"),
        ("cpsat", {"num_workers": "many"}, "num_workers=many"),
        ("cpsat", {"max_time_in_seconds": -1}, "max_time_in_seconds"),
        ("z3", {"timeout": 2**32 + 1}, "timeout=4294967297"),
        ("z3", {"timeout": "soon"}, "timeout=soon"),
        ("z3", {"phase_selection": 99}, "phase_selection=99"),
        ("z3", {"max_memory": 1, "nonsense": 1}, "nonsense=1"),
    ],
)
def test_a_bad_parameter_is_refused_before_any_work(backend, parameters, message):
    with pytest.raises(InputError, match=message):
        solve(tournament(2), 0, backend=backend, parameters=parameters)


def test_a_search_that_never_ends_on_an_empty_model_does_not_hang_the_check_of_its_parameter():
    result = solve(tournament(5), 1, backend="cpsat", parameters={"use_probing_search": True}, time_limit=20)
    assert result.status == "yes"


def test_a_log_goes_to_standard_error(tmp_path):
    flags = ["--backend", "cpsat", "--encoding", "parity", "--json"]
    logging = ["--parameter", "log_search_progress=true", "--parameter", "log_to_stdout=true"]
    ended = upk("solve", graph_file(tmp_path, tournament(5)), "-k", 0, *flags, *logging)
    assert json.loads(ended.stdout)["status"] == "no"
    assert "Starting CP-SAT" in ended.stderr


def cpsat_settings():
    for field in SatParameters.DESCRIPTOR.fields:
        if field.enum_type:
            yield from ((field.name, value.name) for value in field.enum_type.values)
        elif isinstance(field.default_value, bool):
            yield field.name, not field.default_value
        elif isinstance(field.default_value, int | float):
            yield from ((field.name, value) for value in (0, 3))


def z3_settings():
    """Also untrusted ones, but for those that write files."""
    known = z3.SimpleSolver().param_descrs()
    values = {z3.Z3_PK_BOOL: (False, True), z3.Z3_PK_UINT: range(7), z3.Z3_PK_DOUBLE: (1.5,)}
    for name in map(known.get_name, range(known.size())):
        if "dump" not in name and "log" not in name:
            chosen = values.get(known.get_kind(name), ())
            yield from ((name, value) for value in chosen[: None if name in trusted.Z3 else 2])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("backend", "settings"),
    [
        ("cpsat", lambda: (setting for setting in cpsat_settings() if setting[0] in trusted.CPSAT)),
        ("z3", z3_settings),
        ("pysat", lambda: ((name, x) for name, values in trusted.CADICAL.items() for x in values[:3])),
    ],
)
def test_no_setting_changes_an_answer(backend, settings, capfd):
    """A hint can mislead only a second call of the solver, which this yes needs."""
    graph = next(iter(generate("random-dag", n=7, m=15, seed=8)))
    assert solve(graph, 1, backend="cpsat", encoding="parity").statistics["solver.calls"] > 1
    outcomes = Counter()
    for name, value in settings():
        for k, right in enumerate(("no", "yes")):
            options = Options(backend=backend, encoding="parity", parameters={name: value}, time_limit=10)
            result = answer(graph, k, options)
            assert result.status in (right, "unknown") or result.stop == "bad-input", (name, value)
            outcomes[result.status] += 1
    assert min(outcomes["yes"], outcomes["no"]) > outcomes.total() / 6
    assert capfd.readouterr().out == ""
