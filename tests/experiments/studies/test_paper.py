import pytest

from upk_experiments.studies.paper import Paper, gadget_lemmas, study
from upk_experiments.studies.paper.checks import Solver, each, same
from upk_experiments.studies.paper.testing import has_acyclic_outer_planarization
from upk_solve import Graph, InputError
from upk_solve.families import generate
from upk_solve.hardness import gate
from upk_solve.values.options import Options


@pytest.mark.slow
def test_every_claim_holds(tmp_path):
    assert Paper().run(tmp_path) == 0
    table = (tmp_path / "paper.md").read_text()
    assert (
        "| Theorem 3, as printed | g-ell-level0 | erratum: lcr ≤ Δ(bw − 2) = 0 fails | lcr = 1 | ok |"
        in table
    )


@pytest.mark.parametrize(
    ("least", "most", "holds"), [(1, 1, True), (1, None, True), (2, None, False), (0, 0, False)]
)
def test_an_lcr_check_can_fail(least, most, holds, tmp_path):
    check = Solver(tmp_path, Options(), {}).lcr_check("claim", next(generate("fan")), least, most)
    assert (check.found, check.holds) == ("lcr = 1", holds)


@pytest.mark.parametrize(
    ("outcomes", "status"), [([True], 0), ([True, None], 3), ([None, False], 1), ([], 1)]
)
def test_the_gravest_verdict_is_the_exit_status(outcomes, status, tmp_path, monkeypatch):
    checks = [same("a", "b", "c", "c"), each("claim", "instance", "expected", outcomes)]
    monkeypatch.setitem(study._SECTIONS, "lower", lambda solver: checks)
    assert Paper(sections=["lower"]).run(tmp_path) == status


def test_theorem_8s_condition():
    assert has_acyclic_outer_planarization(next(generate("tournament", n=4)))
    assert not has_acyclic_outer_planarization(next(generate("tournament", n=5)))
    assert has_acyclic_outer_planarization(Graph(["ab"]))


def test_an_unknown_section():
    with pytest.raises(InputError, match="lower, upper, testing, gadgets"):
        Paper(sections=["middle"])


def test_a_lemma_on_the_gadgets_can_fail(tmp_path, monkeypatch):
    solver = Solver(tmp_path, Options(), {})
    monkeypatch.setattr(gadget_lemmas, "_BARRIER_OF_THE_PAPER", 40)
    assert next(gadget_lemmas.checks(solver)).holds
    monkeypatch.setattr(gadget_lemmas, "gate", lambda p: gate(p - 1))
    assert next(gadget_lemmas.checks(solver))[-2:] == ("sometimes", False)
