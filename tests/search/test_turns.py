"""Methods take turns by effort, so these tests count and do not time."""

import pytest

from samples import tournament
from searched import searched
from upk_solve.methods import Bounds, Drawn, exact
from upk_solve.methods.run import Run, at_most, finish
from upk_solve.methods.solving import Encoded, by_encoding
from upk_solve.model import Context, constraints
from upk_solve.search.findings import findings
from upk_solve.search.tally import cut_short, with_finding
from upk_solve.search.workers.worker import Holding, Preface
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.options import Options
from upk_solve.values.question import Question
from upk_solve.values.result import Result, Status


@pytest.mark.parametrize(("n", "drawn"), [(4, True), (5, False)])
def test_an_answer_does_not_wait_for_another_turn(n, drawn):
    found = finish(at_most(1, by_encoding("turning", tournament(n).problem(0), Run(Options()))))
    assert isinstance(found, Drawn) == drawn


def test_the_next_question_pays_for_an_answer():
    solver = Encoded("parity", tournament(7).problem(5), Context(), Run(Options())).solver
    assert list(solver.solve()) == []
    [owed] = solver.solve()
    assert owed > 1


def test_lcr_ends_with_its_bounds_where_the_model_is_too_large(monkeypatch):
    monkeypatch.setattr(constraints, "MAX_CONSTRAINTS", 10)
    graph, news = tournament(8), []
    options = Options(rules="planarity,heuristic", method_parameters={"scheduler.give_up": 500})
    with pytest.raises(LimitExceeded, match="the limit is 10") as refusal:
        news.extend(findings(Bounds(Question.about(graph, options)), options))
    result = Result(name="", graph=graph, status=Status.BOUNDED)
    for finding in news:
        result = result if isinstance(finding, Holding | Preface) else with_finding(result, graph, finding)
    result = cut_short(result, refusal.value)
    assert (result.status, result.stop, result.lower) == ("bounded", "size-limit", 1)
    assert result.drawing is not None


def test_a_kernel_that_was_hard_gets_the_costly_rules_at_once_at_the_next_k(monkeypatch):
    started = []

    def never_cheaply(name, problem, run, *more):
        started.append("symmetries" in run.rules)
        while not started[-1]:
            yield 1000
        return (yield from by_encoding(name, problem, run, *more))

    monkeypatch.setattr(exact, "by_encoding", never_cheaply)
    bounds, _ = searched(tournament(7), methods="planarity,exact")
    assert (bounds.lower, bounds.upper, started) == (2, 2, [False, True, True])
