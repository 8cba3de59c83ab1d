"""A made-up feature: nothing drops it, and nothing that is unaware of it gets it or says no."""

from dataclasses import dataclass, replace

import pytest

from samples import tournament
from searched import searched
from upk_solve import Graph
from upk_solve.drawing.certified import certified_drawing
from upk_solve.evidence.proof import prove
from upk_solve.kernel import KERNEL_RULES, kernel_of
from upk_solve.kernel.step import quotient
from upk_solve.methods import Method, Question, Refuted
from upk_solve.methods.choice import BUILT_IN
from upk_solve.model import Context, Model, Problem, Unsupported, plugins
from upk_solve.search import decide
from upk_solve.values.options import Options
from upk_solve.values.problem import digest
from upk_solve.values.rules import RULES, rules_for


@dataclass(frozen=True)
class WithTunnels(Problem):
    """Crossings in a tunnel are free, so a plain no need not be a no here."""

    tunnels: int = 0


@dataclass(frozen=True)
class WithBudget(Question):
    budget: int = 0


def with_tunnels(graph, k=0, **variant):
    plain = graph.problem(k, **variant)
    return WithTunnels(
        plain.vertex_count, plain.edges, plain.capacity, plain.rotation, plain.outer, tunnels=9
    )


K5 = with_tunnels(tournament(5))
REDUCIBLE = with_tunnels(Graph([*tournament(5).edges, (4, 5), (0, 6), (6, 4), *[(1, 2)] * 12][::-1]), 1)


class Aware(Method):
    handles = frozenset({"tunnels"})
    refutes = True

    def slices(self):
        if self.question.base.tunnels == 9:
            yield Refuted(0)


class Unaware(Aware):
    handles = frozenset({"capacities", "rotation", "outer"})


def test_a_new_field_is_a_feature_once_it_is_set():
    assert (K5.features, replace(K5, tunnels=0).features) == ({"tunnels"}, set())
    assert WithBudget(K5, (1,) * 10, 0, 3, budget=2).features == {"tunnels", "budget"}


def test_nothing_drops_it():
    question = Question(K5, (1,) * 10, 0, 3)
    derived = [
        K5.subproblem([0, 1], [0]),
        K5.spanned_by([1, 2]),
        quotient(K5, [0, 1], [[0]], [0]),
        question.at(2),
        *(rule(REDUCIBLE).problem for rule in KERNEL_RULES.values()),
    ]
    assert {problem.tunnels for problem in derived} == {9}
    assert digest(replace(K5, tunnels=0)) == digest(tournament(5).problem(0)) != digest(K5)
    assert digest(K5) != digest(replace(K5, tunnels=8))


def test_no_rule_applies():
    assert rules_for(K5.features, RULES) == set()
    assert kernel_of(REDUCIBLE, RULES).steps == () != kernel_of(replace(REDUCIBLE, tunnels=0), RULES).steps
    parity = plugins.load_encoding("parity")
    assert parity(K5, Model(), Context(rules=frozenset(RULES))).context.rules == set()


@pytest.mark.parametrize("methods", ["default", "all", *BUILT_IN, f"{__file__}:Unaware"])
@pytest.mark.parametrize("outer", [False, True])
def test_no_method_gets_it(methods, outer):
    plain = tournament(5).problem(0, outer=outer)
    for question in (Question.of(replace(K5, outer=outer)), WithBudget(plain, (0,) * 10, 0, 0, budget=1)):
        with pytest.raises(Unsupported, match="does not support this problem"):
            searched(question, methods=methods)


@pytest.mark.parametrize("encoding", plugins.names())
def test_no_encoding_gets_it(encoding):
    with pytest.raises(Unsupported, match="does not cover the feature `tunnels`"):
        decide(replace(K5, outer=encoding == "circular"), Options(encoding=encoding))


def test_no_proof_and_no_verifier_passes_over_it():
    with pytest.raises(Unsupported, match="tunnels"):
        prove(K5, Options())
    with pytest.raises(Unsupported, match="tunnels"):
        certified_drawing(with_tunnels(tournament(5), 1), decide(tournament(5).problem(1)))


def test_a_method_that_declares_it_is_the_only_one_to_run():
    bounds, effort = searched(Question.of(K5), methods=f"default,{__file__}:Aware")
    assert (bounds.refuted.trusted, set(effort)) == ("Aware", {"Aware"})
